#include "solve/two_plans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/today.hpp"
#include "network/flyability.hpp"
#include "network/maintenance/routing.hpp"
#include "solve/explain.hpp"
#include "solve/random_demand.hpp"

namespace skyloom::core::solve {
namespace {

CaseData with_today(CaseData data, const Plan& plan) {
  for (const FlightId id : data.flights.ids()) {
    data.flights[id].today = plan[id];
    data.flights[id].lock.reset();
  }
  return data;
}

/// Finds each row of `own` among `joint` by name, or adds it. `convert` gives it the joint ids. One whose name is taken
/// by a row that is not `alike` is marked with `mark`.
template <class Key, class Row, class Convert, class Alike>
IdVector<Key, Key> join_rows(IdVector<Key, Row>& joint, const IdVector<Key, Row>& own, const std::string& mark,
                             const Convert& convert, const Alike& alike) {
  std::unordered_map<std::string, Key> known;
  for (const Key id : joint.ids()) known.emplace(joint[id].name, id);
  IdVector<Key, Key> ids;
  for (const Key id : own.ids()) {
    Row row = own[id];
    convert(row, id);
    const auto found = known.find(row.name);
    if (found != known.end() && alike(joint[found->second], row)) {
      ids.push_back(found->second);
      continue;
    }
    if (found != known.end()) {
      if constexpr (requires { row.day; }) {
        row.name = dated_name(std::string(undated_name(row)) + mark, row.day);
      } else {
        row.name += mark;
      }
    }
    ids.push_back(joint.add(std::move(row)));
  }
  return ids;
}

template <class Key, class Value>
IdVector<Key, Value> moved_to(const IdVector<Key, Key>& ids, const IdVector<Key, Value>& values, std::size_t size) {
  IdVector<Key, Value> moved(size);
  for (const Key id : values.ids()) moved[ids[id]] = values[id];
  return moved;
}

/// Where the rows of the first case are in the joint one.
struct JointIds {
  IdVector<AirportId, AirportId> airports;
  IdVector<FleetId, FleetId> fleets;
  IdVector<FlightId, FlightId> flights;
  IdVector<ItineraryId, ItineraryId> itineraries;
};

JointIds join_case(CaseData& joint, const Case& first, const std::string& mark) {
  const auto as_it_is = [](auto& /*row*/, auto /*id*/) {};
  const auto always = [](const auto& /*a*/, const auto& /*b*/) { return true; };
  JointIds ids;
  ids.airports = join_rows(joint.airports, first.airports(), mark, as_it_is, always);
  ids.fleets = join_rows(joint.fleets, first.fleets(), mark, as_it_is,
                         [](const Fleet& a, const Fleet& b) { return a.seats == b.seats; });
  const auto place = [&](AirportId& airport) { airport = airport ? ids.airports[airport] : airport; };
  const auto place_flight = [&](Flight& flight, FlightId /*id*/) {
    place(flight.origin);
    place(flight.destination);
    flight.next = {};
    flight.choice = {};
  };
  ids.flights = join_rows(joint.flights, first.flights(), mark, place_flight, [](const Flight& a, const Flight& b) {
    return a.origin == b.origin && a.destination == b.destination && a.departure == b.departure && a.block == b.block;
  });
  const auto place_market = [&](Market& market, MarketId /*id*/) {
    place(market.origin);
    place(market.destination);
  };
  const auto markets = join_rows(joint.markets, first.markets(), mark, place_market, always);
  const auto place_itinerary = [&](Itinerary& itinerary, ItineraryId id) {
    itinerary.market = markets[itinerary.market];
    for (FlightId& flight : itinerary.flights) flight = ids.flights[flight];
    // The tables work out revenue with the joint case's costs of sale.
    itinerary.fare = (first.net_fare(id) + joint.settings.cost_per_passenger) / (1 - joint.settings.cost_per_revenue);
  };
  ids.itineraries = join_rows(
      joint.itineraries, first.itineraries(), mark, place_itinerary, [](const Itinerary& a, const Itinerary& b) {
        return a.market == b.market && a.flights == b.flights && std::abs(a.fare - b.fare) < 1e-7;
      });
  return ids;
}

/// The first plan's figures, by the joint ids. What is shown only of the second plan is left out.
Evaluation in_joint_ids(Evaluation scored, const Case& first, const Case& joint, const JointIds& ids) {
  IdVector<PoolId, PoolId> pools;
  for (const auto& [flight, cabin] : first.pools()) pools.push_back(joint.pool(ids.flights[flight], cabin));
  scored.plan = joint.today().value_or(joint.empty_plan());
  scored.flyability.aircraft = moved_to(ids.fleets, scored.flyability.aircraft, joint.fleets().size());
  scored.flyability.rules = network::check_flyability(joint, scored.plan, {}).rules;
  scored.flights = moved_to(ids.flights, scored.flights, joint.flights().size());
  scored.pools = moved_to(pools, scored.pools, joint.pools().size());
  scored.mix.itineraries = moved_to(ids.itineraries, scored.mix.itineraries, joint.itineraries().size());
  scored.mix.seat_prices = moved_to(pools, scored.mix.seat_prices, joint.pools().size());
  scored.mix.redirections.clear();
  scored.rotations.clear();
  return scored;
}

void require_alike(const Case& a, const Case& b) {
  const auto refuse = [](const char* what) {
    throw InputError(fmt::format("the two cases have different {}, so their plans cannot be set side by side", what));
  };
  const std::string& currency_a = a.data().settings.currency;
  const std::string& currency_b = b.data().settings.currency;
  if (a.period() != b.period()) refuse("periods");
  if (currency_a != currency_b && !currency_a.empty() && !currency_b.empty()) refuse("currencies");
  if ((a.has_cabins() || b.has_cabins()) && a.data().cabins != b.data().cabins) refuse("cabins");
}

}  // namespace

TwoPlans two_plans(const Case& airline, const Plan& a, const Plan& b, const PlanNames& names, const Limits& limits) {
  const PlanEvaluator judge(airline, {});
  TwoPlans both{with_today(airline.data(), a),
                {.status = Status::evaluated, .plan = judge.score(b), .today = judge.score(a), .names = names}};
  CaseData unlimited = both.shown;
  std::erase_if(unlimited.rules, [](const Rule& rule) { return rule.count == RuleCount::changes; });
  const Case from_a(std::move(unlimited));
  explain(both.result, PlanEvaluator(from_a, {}), limits.deadline.within(limits.deadline.remaining() / 2));
  if (airline.has_spread()) add_expected(airline, both.result, limits);
  return both;
}

TwoPlans two_plans(const Case& case_a, const Plan& a, const Case& case_b, const Plan& b, const PlanNames& names) {
  require_alike(case_a, case_b);
  CaseData data = case_b.data();
  data.rules = case_b.rules();
  const JointIds ids = join_case(data, case_a, "(" + names.today + ")");
  Plan first(data.flights.size());
  for (const FlightId flight : a.ids()) first[ids.flights[flight]] = a[flight] ? ids.fleets[a[flight]] : FleetId{};
  const Case joint(with_today(std::move(data), first));

  Result result{.status = Status::evaluated,
                .plan = evaluation::lengthened(PlanEvaluator(case_b, {}).score(b), case_b, joint),
                .today = in_joint_ids(PlanEvaluator(case_a, {}).score(a), case_a, joint, ids),
                .names = names};
  result.notes.push_back(
      fmt::format("Each plan is scored in its own case{}. The rules and fleets shown are those of {}.",
                  case_a.has_spread() || case_b.has_spread() ? ", at mean demand" : "", names.plan));
  return {joint.data(), std::move(result)};
}

}  // namespace skyloom::core::solve
