#include "skyloom/exchange.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "api/convert.hpp"
#include "api/prepare.hpp"
#include "api/settings.hpp"
#include "io/output.hpp"
#include "io/ssim.hpp"
#include "io/workbook_export.hpp"
#include "lp/model_files.hpp"
#include "models/export_model.hpp"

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

  if (extension == ".xlsx") return core::export_workbook(tables, plan);
  if (extension == ".ssim") {
    return core::export_ssim(tables, plan ? *plan : required_today(tables, "give a plan to export"),
                             {options.from, options.to, options.airline}, warnings);
  }
  if (extension != ".mps" && extension != ".lp") {
    throw core::InputError("the file's extension says what to export: use .ssim, .xlsx, .mps or .lp");
  }
  if (plan) throw core::InputError("a model holds no plan: leave the plan out, or export to .ssim or .xlsx");
  const core::LinearModel model = core::export_model(core_of(prepare(airline).airline), model_named(options.model),
                                                     algorithm_named(options.algorithm));
  return extension == ".mps" ? core::mps_text(model) : core::lp_text(model);
}

}  // namespace

void Imported::write(const std::filesystem::path& folder) const {
  guarded([&] { core::write_case(folder, files); });
}

Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline) {
  return guarded([&] {
    core::Diagnostics warnings;
    core::SsimImport imported = core::import_ssim(file, {date, airline}, warnings);
    return Imported{std::move(imported.files), core::describe(imported.counts), to_public(warnings)};
  });
}

std::vector<Diagnostic> export_case(const Case& airline, const std::filesystem::path& file,
                                    const ExportOptions& options) {
  return guarded([&] {
    refuse_source(airline, file);
    core::check_output_file(file);
    core::Diagnostics warnings;
    core::write_file(file, exported_bytes(airline, lower_extension(file), options, warnings));
    return to_public(warnings);
  });
}

}  // namespace skyloom
