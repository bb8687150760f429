#include "report/page.hpp"

#include <algorithm>

#include "report/fit_report.hpp"
#include "report/page_assets.hpp"
#include "report/page_data.hpp"
#include "report/summary.hpp"

namespace skyloom::core::report {
namespace {

/// JSON has `<` only inside strings. Escaped there, no name can close the element or open a comment in it.
void embed_json(std::string& page, std::string_view id, std::string_view json) {
  page.append(R"(<script type="application/json" id=")").append(id).append(R"(">)");
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    page.append(json.substr(0, at)).append("\\u003c");
    json.remove_prefix(at + 1);
  }
  page.append(json).append("</script>\n");
}

std::string page_with(std::string_view summary, std::string_view data, bool has_map) {
  std::string page(page_head());
  embed_json(page, "summary", summary);
  embed_json(page, "data", data);
  if (has_map) embed_json(page, "world", world_outline());
  page.append(page_tail());
  return page;
}

}  // namespace

std::string result_page(const Case& airline, const Result& result) {
  const bool has_positions =
      std::ranges::any_of(airline.airports(), [](const Airport& airport) { return airport.position.has_value(); });
  return page_with(compact_summary_json(airline, result), result_page_data(airline, result),
                   result.plan && has_positions);
}

std::string calibration_page(const Case& airline, const Fit& fit) {
  return page_with(calibration_summary_json(airline, fit), calibration_page_data(airline, fit), false);
}

std::string comparison_page(const Case& airline, std::span<const Result> results) {
  return page_with(comparison_summary_json(airline, results), comparison_page_data(airline, results), false);
}

}  // namespace skyloom::core::report
