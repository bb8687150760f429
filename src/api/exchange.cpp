#include "skyloom/exchange.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "api/convert.hpp"
#include "api/prepare.hpp"
#include "api/settings.hpp"
#include "io/case/case_files.hpp"
#include "io/case/workbook_export.hpp"
#include "io/ssim/ssim.hpp"
#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "lp/model_files.hpp"
#include "solve/export_model.hpp"

namespace skyloom {
namespace {

std::string lower_extension(const std::filesystem::path& file) {
  std::string extension = file.extension().string();
  std::ranges::transform(extension, extension.begin(), [](unsigned char letter) { return std::tolower(letter); });
  return extension;
}

std::string exported_bytes(const Case& airline, const std::string& extension, const ExportOptions& options,
                           core::Diagnostics& warnings) {
  const core::Case& tables = core_of(airline);
  std::optional<core::Plan> plan;
  if (options.plan) plan = to_core(tables, *options.plan);

  if (!options.onto.empty() && extension != ".ssim") {
    throw core::InputError("--onto puts a plan into an SSIM file, so the output must end in .ssim");
  }
  if (options.positioning && extension != ".ssim") {
    throw core::InputError("--positioning adds flights to an SSIM file, so the output must end in .ssim");
  }
  if (extension == ".xlsx") return core::io::export_workbook(tables, plan);
  if (extension == ".ssim") {
    const core::Plan& flown = plan ? *plan : required_today(tables, "give a plan to export");
    const core::io::SsimExportOptions dates{options.from, options.to, options.airline, options.positioning};
    if (options.onto.empty()) return core::io::export_ssim(tables, flown, dates, warnings);
    return core::io::export_onto_ssim(tables, flown, options.onto.filename().string(),
                                      core::io::read_file(options.onto), dates, warnings);
  }
  if (extension != ".mps" && extension != ".lp") {
    throw core::InputError("the file's extension says what to export: use .ssim, .xlsx, .mps or .lp");
  }
  if (plan) throw core::InputError("a model holds no plan: leave the plan out, or export to .ssim or .xlsx");
  const core::lp::LinearModel model = core::solve::export_model(
      core_of(prepare(airline).airline), model_named(options.model), algorithm_named(options.algorithm));
  return extension == ".mps" ? core::lp::mps_text(model) : core::lp::lp_text(model);
}

}  // namespace

Case read_timetable(const std::filesystem::path& path) {
  return guarded([&] {
    core::Diagnostics warnings;
    core::Case timetable(core::io::read_case(path, warnings, core::io::CaseUse::timetable));
    return Access::make<Case>(std::move(timetable), to_public(warnings), std::filesystem::absolute(path));
  });
}

std::vector<Diagnostic> export_case(const Case& airline, const std::filesystem::path& file,
                                    const ExportOptions& options) {
  return guarded([&] {
    refuse_source(airline, file);
    core::io::check_output_file(file, {options.onto});
    core::Diagnostics warnings;
    core::io::write_file(file, exported_bytes(airline, lower_extension(file), options, warnings));
    return to_public(warnings);
  });
}

}  // namespace skyloom
