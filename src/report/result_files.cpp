#include "report/result_files.hpp"

#include <array>
#include <future>
#include <string_view>

#include "domain/diagnostics.hpp"
#include "report/fit_report.hpp"
#include "report/flight_changes.hpp"
#include "report/page.hpp"
#include "report/proposal_table.hpp"
#include "report/result_tables.hpp"
#include "report/result_workbook.hpp"
#include "report/step_tables.hpp"
#include "report/summary.hpp"

namespace skyloom::core::report {
namespace {

struct ResultFileKind {
  const char* name;
  std::string (*text)(const Case&, const Result&);
  bool (*applies)(const Result&);
};

bool for_every_result(const Result& /*result*/) { return true; }
bool for_a_plan(const Result& result) { return result.plan.has_value(); }
bool for_two_schedules(const Result& result) { return result.plan && result.today; }
bool for_cabins(const Result& result) { return result.plan && result.plan->cabins.size() > 1; }
bool for_rules(const Result& result) { return result.plan && !result.plan->flyability.rules.empty(); }
bool for_change_groups(const Result& result) { return result.plan && !result.change_groups.empty(); }
bool for_accounts(const Result& result) { return result.plan && result.plan->accounts; }
bool for_a_review(const Result& result) { return !result.review.empty(); }
bool for_steps(const Result& result) { return result.plan && !result.steps.empty(); }
bool for_proposals(const Result& result) { return !result.proposals.empty(); }
bool for_traffic(const Result& result) { return result.fit != nullptr; }
std::string result_fit_table(const Case& /*airline*/, const Result& result) { return fit_table(*result.fit); }
bool for_iterations(const Result& result) { return !result.iterations.empty(); }

constexpr std::array kResultFileKinds{
    ResultFileKind{"plan.csv", plan_table, for_a_plan},
    ResultFileKind{"summary.json", summary_json, for_every_result},
    ResultFileKind{"itineraries.csv", itinerary_table, for_a_plan},
    ResultFileKind{"markets.csv", market_table, for_a_plan},
    ResultFileKind{"rotations.csv", rotation_table, for_a_plan},
    ResultFileKind{"routes.csv", route_table, for_accounts},
    ResultFileKind{"fleet_figures.csv", fleet_figure_table, for_accounts},
    ResultFileKind{"review.csv", review_table, for_a_review},
    ResultFileKind{"cabin_loads.csv", cabin_load_table, for_cabins},
    ResultFileKind{"rule_outcomes.csv", rule_outcome_table, for_rules},
    ResultFileKind{"change_groups.csv", change_group_table, for_change_groups},
    ResultFileKind{"steps.csv", step_table, for_steps},
    ResultFileKind{"proposals.csv", proposal_table, for_proposals},
    ResultFileKind{"iterations.csv", iteration_table, for_iterations},
    ResultFileKind{"fit.csv", result_fit_table, for_traffic},
    ResultFileKind{"changes.csv", change_table, for_two_schedules},
    ResultFileKind{"slots.csv", slot_table, for_two_schedules},
    ResultFileKind{"result.xlsx", result_workbook, for_every_result},
    ResultFileKind{"report.html", result_page, for_every_result},
};

/// An earlier plan must not pass for this result's, but it may be the start of this very run, and the only copy.
void set_earlier_plan_aside(const std::filesystem::path& folder, const std::string& prefix, const ResultFiles& files) {
  const std::filesystem::path plan = folder / (prefix + "plan.csv");
  std::error_code ignored;
  if (files.contains(prefix + "plan.csv") || !std::filesystem::is_regular_file(plan, ignored)) return;
  io::check_result_folder(plan.parent_path());
  io::keep_copy(plan);
}

/// Each of `prefixes` is empty or a subfolder that gets a result.
void replace_results(const std::filesystem::path& folder, const ResultFiles& files,
                     const std::vector<std::string>& prefixes, const io::CaseFolders& cases) {
  std::vector<std::string> stale{"compare.csv"};
  for (const std::string& prefix : prefixes) {
    set_earlier_plan_aside(folder, prefix, files);
    for (const ResultFileKind& kind : kResultFileKinds) stale.push_back(prefix + kind.name);
  }
  std::error_code error;
  for (std::filesystem::directory_iterator step(folder / "steps", error), end; !error && step != end;
       step.increment(error)) {
    const bool numbered = step->path().stem().string().find_first_not_of("0123456789") == std::string::npos;
    if (numbered && step->path().extension() == ".csv") stale.push_back("steps/" + step->path().filename().string());
  }
  io::write_folder(folder, files, stale, cases);
}

}  // namespace

std::vector<std::string> result_file_names(const Case& /*airline*/, const Result& result) {
  std::vector<std::string> names;
  for (const ResultFileKind& kind : kResultFileKinds) {
    if (kind.applies(result)) names.emplace_back(kind.name);
  }
  return names;
}

std::string result_file(const Case& airline, const Result& result, const std::string& name) {
  for (const ResultFileKind& kind : kResultFileKinds) {
    if (kind.name == name && kind.applies(result)) return kind.text(airline, result);
  }
  std::string message = "this result has no file '" + name + "'; it has";
  for (const std::string& other : result_file_names(airline, result)) message.append(" ").append(other);
  throw InputError(message);
}

ResultFiles result_files(const Case& airline, const Result& result) {
  // The page and the workbook each take as long as all the tables, and all come out of a solve's time limit.
  const std::string page_name = "report.html";
  const std::string workbook_name = "result.xlsx";
  auto page = std::async([&] { return result_page(airline, result); });
  auto workbook = std::async([&] { return result_workbook(airline, result); });
  ResultFiles files = step_plan_files(airline, result);
  for (const ResultFileKind& kind : kResultFileKinds) {
    if (kind.name == page_name || kind.name == workbook_name || !kind.applies(result)) continue;
    files[kind.name] = kind.text(airline, result);
  }
  files[page_name] = page.get();
  files[workbook_name] = workbook.get();
  return files;
}

void write_result(const std::filesystem::path& folder, const Case& airline, const Result& result,
                  const io::CaseFolders& cases) {
  replace_results(folder, result_files(airline, result), {""}, cases);
}

ResultFiles comparison_files(const Case& airline, std::span<const Result> results) {
  return {{"compare.csv", comparison_table(airline, results)},
          {"summary.json", comparison_summary_json(airline, results)},
          {"report.html", comparison_page(airline, results)}};
}

void write_comparison(const std::filesystem::path& folder, const Case& airline, std::span<const Result> results,
                      const io::CaseFolders& cases) {
  ResultFiles files = comparison_files(airline, results);
  std::vector<std::string> prefixes{""};
  for (const Result& result : results) {
    prefixes.push_back(std::string(name_of(result.model)) + '/');
    for (auto& [name, text] : result_files(airline, result)) files[prefixes.back() + name] = std::move(text);
  }
  replace_results(folder, files, prefixes, cases);
}

}  // namespace skyloom::core::report
