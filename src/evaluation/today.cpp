#include "evaluation/today.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace skyloom::core::evaluation {
namespace {

/// An added flight may give a rule's `each` another place, anywhere in the list, so rules are matched by name.
IdVector<RuleId, RuleOutcome> outcomes_in(const Evaluation& scored, const Case& own, const Case& whole) {
  std::unordered_map<std::string_view, RuleId> known;
  for (const RuleId id : own.rules().ids()) known.emplace(own.rules()[id].name, id);
  IdVector<RuleId, RuleOutcome> outcomes;
  for (const Rule& rule : whole.rules()) {
    const auto found = known.find(rule.name);
    outcomes.push_back(found != known.end() ? scored.flyability.rules[found->second] : RuleOutcome{});
  }
  return outcomes;
}

}  // namespace

Evaluation evaluate_today(const Case& airline, const demand::PassengerModel& model) {
  if (!airline.data().baseline) return evaluate(airline, model, *airline.today());
  const Case& baseline = airline.baseline();
  return lengthened(evaluate(baseline, demand::PassengerModel::judged(baseline), *baseline.today()), baseline, airline);
}

Evaluation lengthened(Evaluation scored, const Case& own, const Case& whole) {
  if (&own == &whole) return scored;
  scored.plan.resize(whole.flights().size());
  scored.flyability.aircraft.resize(whole.fleets().size());
  scored.flyability.rules = outcomes_in(scored, own, whole);
  scored.flights.resize(whole.flights().size());
  scored.pools.resize(whole.pools().size());
  scored.mix.itineraries.resize(whole.itineraries().size());
  scored.mix.seat_prices.resize(whole.pools().size());
  return scored;
}

bool has_moves(const Case& airline) {
  return std::ranges::any_of(airline.flights(), [](const Flight& flight) { return flight.today && flight.shift != 0; });
}

bool locks_out_today(const CaseData& data) {
  return std::ranges::any_of(data.flights, [](const Flight& row) { return row.lock && *row.lock != row.today; });
}

CaseData without_baseline(CaseData data) {
  data.baseline.reset();
  for (Flight& flight : data.flights) flight.shift = 0;
  return data;
}

Case unlocked(const Case& airline) {
  CaseData data = airline.data();
  for (Flight& flight : data.flights) {
    if (flight.lock != flight.today) flight.lock.reset();
  }
  return Case(std::move(data));
}

}  // namespace skyloom::core::evaluation
