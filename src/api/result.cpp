#include "skyloom/result.hpp"

#include <system_error>
#include <utility>

#include "api/closing_text.hpp"
#include "api/convert.hpp"
#include "io/system/output.hpp"
#include "report/result_files.hpp"
#include "report/step_tables.hpp"

namespace skyloom {
namespace {

/// Calls `use` with the result, network values and all.
template <class State, class Use>
auto with_values(const State& state, const Use& use) {
  if (!state.network_values.valid()) return use(state.result);
  core::Result whole = state.result;
  whole.network_values = state.network_values.get();
  return use(whole);
}

/// The result's `own` case, if that names a folder, and the earlier ones that must go. The case that was read stays.
core::io::CaseFolders case_folders(const Case& airline, const std::filesystem::path& folder, const std::string& own) {
  core::io::CaseFolders cases;
  for (const char* name : {kProposedCase, kRetimedCase}) {
    std::error_code missing;
    if (!std::filesystem::equivalent(Access::state(airline).source, folder / name, missing)) cases[name] = {};
  }
  if (own.empty()) return cases;
  refuse_source(airline, folder / own);
  cases[own] = airline.files();
  return cases;
}

}  // namespace

Result::Result(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::string Result::status() const { return core::name_of(state_->result.status); }

std::string Result::stop() const { return core::name_of(state_->result.stop); }

bool Result::flyable() const { return state_->result.plan && state_->result.plan->flyability.flyable(); }

std::optional<Plan> Result::plan() const {
  if (!state_->result.plan) return std::nullopt;
  return to_public(core_of(state_->airline), state_->result.plan->plan);
}

std::optional<double> Result::contribution() const {
  if (!state_->result.plan) return std::nullopt;
  return state_->result.plan->contribution();
}

std::optional<double> Result::expected_contribution() const {
  if (!state_->result.expected) return std::nullopt;
  return state_->result.expected->plan.mean.contribution();
}

const std::vector<std::string>& Result::notes() const { return state_->result.notes; }

Case Result::airline() const { return state_->airline; }

std::string Result::summary_json() const {
  return core::report::result_file(core_of(state_->airline), state_->result, "summary.json");
}

std::string Result::text() const { return closing_text(core_of(state_->airline), state_->result); }

Files Result::tables() const {
  const core::Case& airline = core_of(state_->airline);
  return with_values(*state_, [&](const core::Result& result) {
    Files tables = core::report::step_plan_files(airline, state_->result);
    for (const std::string& name : core::report::result_file_names(airline, result)) {
      if (name.ends_with(".csv")) tables.emplace(name, core::report::result_file(airline, result, name));
    }
    return tables;
  });
}

std::string Result::workbook() const {
  return with_values(*state_, [&](const core::Result& result) {
    return core::report::result_file(core_of(state_->airline), result, "result.xlsx");
  });
}

std::string Result::report() const {
  return with_values(*state_, [&](const core::Result& result) {
    return core::report::result_file(core_of(state_->airline), result, "report.html");
  });
}

void Result::write(const std::filesystem::path& folder) const {
  guarded([&] {
    refuse_source(state_->airline, folder);
    const core::io::CaseFolders cases =
        case_folders(state_->airline, folder, state_->result.plan ? state_->case_folder : "");
    with_values(*state_, [&](const core::Result& result) {
      core::report::write_result(folder, core_of(state_->airline), result, cases);
    });
  });
}

Comparison::Comparison(std::shared_ptr<const State> state) : state_(std::move(state)) {}

std::vector<std::string> Comparison::models() const {
  std::vector<std::string> names;
  names.reserve(state_->results.size());
  for (const core::Result& result : state_->results) names.emplace_back(core::name_of(result.model));
  return names;
}

Result Comparison::result(const std::string& model) const {
  return guarded([&] {
    for (const core::Result& result : state_->results) {
      if (model == core::name_of(result.model)) return Access::make<Result>(state_->airline, result);
    }
    throw core::InputError("the comparison has no model '" + model + "'");
  });
}

std::string Comparison::summary_json() const {
  return core::report::comparison_files(core_of(state_->airline), state_->results).at("summary.json");
}

std::string Comparison::table() const {
  return core::report::comparison_files(core_of(state_->airline), state_->results).at("compare.csv");
}

std::string Comparison::text() const { return comparison_text(core_of(state_->airline), state_->results); }

void Comparison::write(const std::filesystem::path& folder) const {
  guarded([&] {
    refuse_source(state_->airline, folder);
    core::report::write_comparison(folder, core_of(state_->airline), state_->results,
                                   case_folders(state_->airline, folder, ""));
  });
}

}  // namespace skyloom
