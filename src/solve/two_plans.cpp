#include "solve/two_plans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/today.hpp"
#include "network/flyability.hpp"
#include "network/maintenance/routing.hpp"
#include "solve/analyse.hpp"

namespace skyloom::core::solve {
namespace {

CaseData with_today(CaseData data, const Plan& plan) {
  for (const FlightId id : data.flights.ids()) {
    data.flights[id].today = plan[id];
    data.flights[id].lock.reset();
  }
  return evaluation::without_baseline(std::move(data));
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

/// A flight's name before any move, which another day would change.
const std::string& name_before(const Case& airline, FlightId id) {
  const Case& known = id.index() < std::ssize(airline.baseline().flights()) ? airline.baseline() : airline;
  return known.flights()[id].name;
}

bool on_one_route(const Flight& a, const Flight& b) {
  return a.origin == b.origin && a.destination == b.destination && a.block == b.block;
}

/// So that a copy which only the first case has is still seen as its flight at another time.
void join_choices(CaseData& joint, const Case& first, const JointIds& ids, const std::string& mark) {
  for (const ChoiceId own : first.data().choices.ids()) {
    ChoiceId choice;
    for (const FlightId id : first.alternatives(own)) choice = std::max(choice, joint.flights[ids.flights[id]].choice);
    if (!choice) choice = joint.choices.add(mark + first.data().choices[own]);
    for (const FlightId id : first.alternatives(own)) {
      Flight& flight = joint.flights[ids.flights[id]];
      if (!flight.choice) flight.choice = choice;
    }
  }
}

/// `joint` starts as the data of `second`. A flight that has another time in each is one flight of both.
JointIds join_case(CaseData& joint, const Case& first, const Case& second, const std::string& mark) {
  const auto as_it_is = [](auto& /*row*/, auto /*id*/) {};
  const auto always = [](const auto& /*a*/, const auto& /*b*/) { return true; };
  JointIds ids;
  ids.airports = join_rows(joint.airports, first.airports(), mark, as_it_is, always);
  ids.fleets = join_rows(joint.fleets, first.fleets(), mark, as_it_is,
                         [](const Fleet& a, const Fleet& b) { return a.seats == b.seats; });
  const auto place = [&](AirportId& airport) { airport = airport ? ids.airports[airport] : airport; };
  std::unordered_map<std::string_view, FlightId> unmoved;
  for (const FlightId id : second.flights().ids()) unmoved.emplace(name_before(second, id), id);
  const auto place_flight = [&](Flight& flight, FlightId id) {
    place(flight.origin);
    place(flight.destination);
    flight.next = {};
    flight.choice = {};
    const auto found = unmoved.find(name_before(first, id));
    if (found == unmoved.end()) return;
    const Flight& same = second.flights()[found->second];
    if (on_one_route(same, flight)) flight = same;
  };
  ids.flights = join_rows(joint.flights, first.flights(), mark, place_flight, [](const Flight& a, const Flight& b) {
    return on_one_route(a, b) && a.departure == b.departure;
  });
  join_choices(joint, first, ids, mark);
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

/// Gives the joint case a baseline with the first case's times and demand, and counts each move from there.
void count_moves_from_first(CaseData& joint, const Case& first, const Case& second, const JointIds& ids) {
  CaseData before = joint;
  for (const FlightId id : first.flights().ids()) {
    const Flight& own = first.flights()[id];
    Flight& flight = before.flights[ids.flights[id]];
    if (flight.departure == own.departure) continue;
    const Minutes half = joint.period / 2;
    joint.flights[ids.flights[id]].shift =
        wrap(flight.departure.minutes() - own.departure.minutes() + half, joint.period) - half;
    flight.departure = own.departure;
    flight = dated(flight, undated_name(own), own.day);
  }
  for (Itinerary& itinerary : before.itineraries) itinerary.demand = 0;
  for (const ItineraryId id : first.itineraries().ids()) {
    before.itineraries[ids.itineraries[id]].demand = first.itineraries()[id].demand;
    if (ids.itineraries[id].index() >= std::ssize(second.itineraries()))
      joint.itineraries[ids.itineraries[id]].demand = 0;
  }
  joint.baseline = std::make_shared<const Case>(std::move(before));
}

/// A case in which every plan has its true costs, whatever a scenario has locked, and none is scored elsewhere.
std::optional<Case> for_any_plan(const Case& airline) {
  if (!airline.data().baseline) return std::nullopt;
  return evaluation::unlocked(Case(evaluation::without_baseline(airline.data())));
}

/// `free` is from `for_any_plan`. Today's fleets came before the scenario's locks, so only another plan can break them.
Evaluation scored_in(const Case& airline, const std::optional<Case>& free, const Plan& plan, const Deadline& deadline,
                     network::Routing& known) {
  PlanEvaluator judge(free ? *free : airline, {});
  judge.route_until(deadline);
  judge.remember(known);
  const network::Routing routing = judge.route_given(judge.airline(), plan, {.deadline = Deadline(0)});
  known.keep(routing);
  Evaluation scored = judge.score(plan);
  if (free && plan != airline.today()) scored.flyability = network::check_flyability(airline, plan, routing);
  return scored;
}

/// The first plan's figures, by the joint ids. What is shown only of the second plan is left out.
Evaluation in_joint_ids(Evaluation scored, const Case& first, const Case& joint, const JointIds& ids) {
  IdVector<PoolId, PoolId> pools;
  for (const auto& [flight, cabin] : first.pools()) pools.push_back(joint.pool(ids.flights[flight], cabin));
  scored.plan = joint.today().value_or(joint.empty_plan());
  scored.flyability.aircraft = moved_to(ids.fleets, scored.flyability.aircraft, joint.fleets().size());
  scored.flyability.rules = network::check_flyability(joint.baseline(), scored.plan, {}).rules;
  scored.flights = moved_to(ids.flights, scored.flights, joint.flights().size());
  scored.pools = moved_to(pools, scored.pools, joint.pools().size());
  scored.mix.itineraries = moved_to(ids.itineraries, scored.mix.itineraries, joint.itineraries().size());
  scored.mix.seat_prices = moved_to(pools, scored.mix.seat_prices, joint.pools().size());
  scored.mix.redirections.clear();
  scored.rotations.clear();
  return scored;
}

/// Whether a connection of the same flights waits so much longer than in `other` that it must be for another day's.
bool is_missed(const Case& own, const Itinerary& sold, const Case& other, const Itinerary& made) {
  if (sold.flights.size() != made.flights.size()) return false;
  const auto wait = [](const Case& airline, const Itinerary& row, std::size_t n) {
    return airline.flights()[row.flights[n]].departure.since(airline.flights()[row.flights[n - 1]].lands(),
                                                             airline.period());
  };
  const auto same = [&](std::size_t n) {
    return undated_name(own.flights()[sold.flights[n]]) == undated_name(other.flights()[made.flights[n]]);
  };
  for (std::size_t n = 1; n < sold.flights.size(); ++n) {
    if (same(n - 1) && same(n) && wait(own, sold, n) - wait(other, made, n) > kDay / 2) return true;
  }
  return false;
}

/// The case without the travellers who make a connection in `other` and miss it here. None if there are none.
std::optional<Case> without_missed(const Case& own, const Case& other, const std::string& name,
                                   std::vector<std::string>& notes) {
  std::unordered_map<std::string_view, const Itinerary*> made;
  for (const Itinerary& row : other.itineraries()) {
    if (row.flights.size() > 1) made.emplace(row.name, &row);
  }
  IdVector<ItineraryId, char> missed(own.itineraries().size());
  double lost = 0;
  for (const ItineraryId id : missed.ids()) {
    const Itinerary& row = own.itineraries()[id];
    const auto found = made.find(row.name);
    if (found == made.end() || !is_missed(own, row, other, *found->second)) continue;
    missed[id] = 1;
    lost += row.demand;
  }
  if (lost == 0) return std::nullopt;
  CaseData data = own.data();
  for (const ItineraryId id : missed.ids()) data.itineraries[id].demand *= missed[id] != 0 ? 0 : 1;
  std::erase_if(data.recapture, [&](const Recapture& row) { return missed[row.to] != 0; });
  std::erase_if(data.corrections, [&](const Correction& row) { return missed[row.itinerary] != 0; });
  notes.push_back(
      fmt::format("The times of {} break the connections of {:.0f} travellers. They are counted as lost here, although "
                  "that case, scored alone, has them wait for a later day's flight.",
                  name, lost));
  return Case(std::move(data));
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
  const std::optional<Case> free = for_any_plan(airline);
  network::Routing known;
  TwoPlans both{with_today(airline.data(), a),
                {.status = Status::evaluated,
                 .plan = scored_in(airline, free, b, limits.deadline.within(limits.deadline.remaining() / 2), known),
                 .today = scored_in(airline, free, a, limits.deadline, known),
                 .names = names}};
  CaseData unlimited = both.shown;
  std::erase_if(unlimited.rules, [](const Rule& rule) { return rule.count == RuleCount::changes; });
  const Case from_a(std::move(unlimited));
  PlanEvaluator judge(from_a, {});
  judge.route_until(limits.deadline);
  judge.remember(known);
  explain(both.result, judge, limits.deadline.within(limits.deadline.remaining() / 2));
  if (airline.has_spread()) add_expected(free ? *free : airline, both.result, limits);
  return both;
}

TwoPlans two_plans(const Case& listed_a, const Plan& a, const Case& listed_b, const Plan& b, const PlanNames& names,
                   const Deadline& deadline) {
  require_alike(listed_a, listed_b);
  std::vector<std::string> notes;
  const std::optional<Case> lesser_a = without_missed(listed_a, listed_b, names.today, notes);
  const std::optional<Case> lesser_b = without_missed(listed_b, listed_a, names.plan, notes);
  const Case& case_a = lesser_a ? *lesser_a : listed_a;
  const Case& case_b = lesser_b ? *lesser_b : listed_b;
  CaseData data = case_b.data();
  data.rules = case_b.rules();
  const JointIds ids = join_case(data, case_a, case_b, "(" + names.today + ")");
  Plan first(data.flights.size());
  for (const FlightId flight : a.ids()) first[ids.flights[flight]] = a[flight] ? ids.fleets[a[flight]] : FleetId{};
  data = with_today(std::move(data), first);
  bool moves = case_a.data().baseline || case_b.data().baseline;
  for (const FlightId id : a.ids()) moves |= data.flights[ids.flights[id]].departure != case_a.flights()[id].departure;
  if (moves) count_moves_from_first(data, case_a, case_b, ids);
  const Case joint(std::move(data));

  network::Routing known;
  Evaluation second = scored_in(case_b, for_any_plan(case_b), b, deadline.within(deadline.remaining() / 2), known);
  Result result{.status = Status::evaluated,
                .plan = evaluation::lengthened(std::move(second), case_b, joint),
                .today = in_joint_ids(scored_in(case_a, for_any_plan(case_a), a, deadline, known), case_a, joint, ids),
                .notes = std::move(notes),
                .names = names};
  result.notes.push_back(
      fmt::format("Each plan is scored in its own case{}. The rules and fleets shown are those of {}.",
                  case_a.has_spread() || case_b.has_spread() ? ", at mean demand" : "", names.plan));
  return {joint.data(), std::move(result)};
}

}  // namespace skyloom::core::solve
