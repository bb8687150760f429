#include "workbench/handing_on.hpp"

#include "io/system/input.hpp"
#include "workbench/spare_threads.hpp"

namespace skyloom::workbench {
namespace {

constexpr const char* kDownload = "application/octet-stream";
/// Somebody is waiting. It limits how many gains and network values are exact, and a large week's draws.
constexpr double kSecondsForReport = 15;

}  // namespace

Reply framed_page(std::string report) {
  // The report carries its own policy for everything else.
  return {std::move(report), "text/html; charset=utf-8", kOk, "frame-ancestors 'self'"};
}

Reply scenario_result(const Scenario& scenario, const std::string& name, const std::atomic<bool>& closing) {
  const Result result =
      scenario.evaluate({.time_limit = kSecondsForReport, .threads = spare_threads(), .interrupt = &closing});
  return name == "result.xlsx" ? Reply{result.workbook(), kDownload} : framed_page(result.report());
}

Reply comparison_reply(const std::optional<Scenario>& first, const Scenario& second, const std::atomic<bool>& closing) {
  if (!first) return scenario_result(second, "report.html", closing);
  const bool namesakes = first->name() == second.name();
  const DiffOptions options{.name_a = first->name() + (namesakes ? " A" : ""),
                            .name_b = second.name() + (namesakes ? " B" : ""),
                            .case_b = second.airline(),
                            .time_limit = kSecondsForReport,
                            .interrupt = &closing};
  return framed_page(diff(first->airline(), first->plan(), second.plan(), options).report());
}

Reply ssim_reply(const Scenario& scenario, ExportOptions options, const std::filesystem::path& scratch,
                 std::vector<Diagnostic>& warnings) {
  const std::filesystem::path file = scratch / "schedule.ssim";
  options.plan = scenario.plan();
  warnings = export_case(scenario.airline(), file, options);
  Reply reply{core::io::read_file(file), kDownload};
  std::filesystem::remove(file);
  return reply;
}

}  // namespace skyloom::workbench
