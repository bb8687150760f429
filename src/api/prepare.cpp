#include "api/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "api/convert.hpp"
#include "calibration/calibrate.hpp"
#include "calibration/fit.hpp"
#include "demand/forecast.hpp"
#include "evaluation/accounts.hpp"
#include "evaluation/proposals.hpp"
#include "evaluation/review.hpp"
#include "evaluation/risk.hpp"
#include "evaluation/today.hpp"

namespace skyloom {
namespace {

core::Rule limit_on_changes(const core::Case& airline, int most) {
  if (most < 0) throw core::InputError(fmt::format("the most changes cannot be {}", most));
  required_today(airline, "a limit on changes needs one");
  const auto taken = ids_by_name(airline.rules());
  std::string name = "max-changes";
  while (taken.contains(name)) name += '+';
  return {.name = name, .count = core::RuleCount::changes, .max = most};
}

void override_spread(core::CaseData& data, const Overrides& overrides, std::vector<std::string>& notes) {
  data.settings.spread = overrides.spread.value_or(data.settings.spread);
  data.settings.correlation = overrides.correlation.value_or(data.settings.correlation);
  core::evaluation::check_spread(data.settings.spread, data.settings.correlation);
  if (overrides.spread == 0.0) {
    for (core::Market& market : data.markets) market.spread.reset();
  }
  const bool own = std::ranges::any_of(data.markets, [](const core::Market& row) { return row.spread.has_value(); });
  if (overrides.spread && own) notes.emplace_back("The markets that have a spread in markets.csv keep it.");
  if (overrides.correlation && !overrides.spread && data.settings.spread == 0 && !own) {
    notes.emplace_back("The correlation has no effect, as there is no spread.");
  }
}

}  // namespace

Prepared prepare(const Case& airline, const Overrides& overrides, const core::Limits& limits) {
  const auto& [max_changes, spread, correlation] = overrides;
  const core::Case& original = core_of(airline);
  const bool calibrates = core::calibration::needs_calibration(original.data());
  const bool lacks_demand = calibrates || core::demand::needs_forecast(original.data());
  const bool lacks_baseline = !original.data().baseline && core::evaluation::locks_out_today(original.data());
  if (!lacks_demand && !lacks_baseline && !max_changes && !spread && !correlation) return {airline};
  if (lacks_demand && core::evaluation::has_moves(original)) {
    throw core::InputError("the case has moved flights but no itineraries: forecast it before its flights are moved");
  }

  core::CaseData data = original.data();
  if (lacks_demand) data.baseline.reset();
  if (max_changes) data.rules.add(limit_on_changes(original, *max_changes));
  core::Diagnostics warnings;
  std::vector<std::string> notes;
  std::shared_ptr<const core::Fit> fit;
  if (calibrates) {
    // The traffic was carried under the case's own spread, whatever this run plans for.
    core::calibration::Calibrated calibrated = core::calibration::calibrate(
        std::move(data), {.threads = limits.threads, .deadline = limits.deadline}, warnings);
    data = std::move(calibrated.data);
    fit = std::make_shared<const core::Fit>(std::move(calibrated.fit));
    notes.push_back(
        fmt::format("The case has no itineraries, so {} were fitted to its traffic.", data.itineraries.size()));
  }
  override_spread(data, overrides, notes);
  if (lacks_demand && !calibrates) {
    data = core::demand::forecast(std::move(data), warnings);
    notes.push_back(fmt::format("The case has no itineraries, so {} were forecast from its market sizes.",
                                data.itineraries.size()));
  }
  if (data.baseline) {
    core::CaseData before = data.baseline->data();
    if (max_changes) before.rules.add(data.rules.back());
    std::vector<std::string> said_above;
    override_spread(before, overrides, said_above);
    data.baseline = std::make_shared<const core::Case>(std::move(before));
  } else if (core::evaluation::locks_out_today(data)) {
    data.baseline = std::make_shared<const core::Case>(core::evaluation::unlocked(core::Case(data)));
  }
  return {derived_case(airline, std::move(data), warnings), std::move(notes), warnings, std::move(fit)};
}

void complete(const Prepared& prepared, core::Result& result) {
  const core::Case& airline = core_of(prepared.airline);
  if (!prepared.warnings.empty()) result.notes.insert(result.notes.begin(), core::describe(prepared.warnings));
  result.notes.insert(result.notes.begin(), prepared.notes.begin(), prepared.notes.end());
  if (prepared.fit) result.fit = prepared.fit;
  // Of two plans side by side, the first only stands in for today's schedule.
  if (!result.fit && !result.names) result.fit = core::calibration::test_against_traffic(airline, result);
  core::evaluation::add_accounts(airline, result);
  if (result.plan) result.review = core::evaluation::review_plan(airline, result.plan->plan);
  // Like the other estimates, these need the built-in demand model.
  if (result.plan && !result.estimated_gain.empty()) {
    result.proposals = core::evaluation::appraise_proposals(airline, *result.plan);
  }
}

}  // namespace skyloom
