#include "evaluation/accounts.hpp"

#include <algorithm>
#include <array>

#include "demand/qsi.hpp"
#include "evaluation/evaluate.hpp"

namespace skyloom::core::evaluation {
namespace {

constexpr double kKilometresInAMile = 1.609344;

std::optional<double> distance_between(const Case& airline, const AirportPair& pair) {
  const auto& from = airline.airports()[pair.first].position;
  const auto& to = airline.airports()[pair.second].position;
  if (!from || !to) return std::nullopt;
  return demand::great_circle_km(*from, *to) / (airline.data().settings.in_miles() ? kKilometresInAMile : 1);
}

/// The accounts that a flown flight is part of. A positioning flight is on no route.
std::array<Account*, 3> accounts_with(Accounts& accounts, FleetId fleet, PairId pair) {
  return {&accounts.airline, &accounts.fleets[fleet], pair ? &accounts.pairs[pair] : &accounts.positioning};
}

void book_flight(Account& account, const Case& airline, const Evaluation& schedule, FlightId id,
                 std::optional<double> distance) {
  const Flight& flight = airline.flights()[id];
  const FlightTraffic& traffic = schedule.flights[id];
  ++account.flights;
  account.block_hours += flight.block / 60.0;
  account.cost += traffic.cost;
  if (cost_of_flying(airline, id, schedule.plan[id]))
    account.fuel_cost += airline.fuel_cost(schedule.plan[id], flight.block);
  if (flight.kind != FlightKind::passenger) return;
  ++account.passenger_flights;
  account.seats += traffic.seats;
  account.boardings += traffic.passengers;
  account.revenue += traffic.revenue;
  account.unmeasured += distance ? 0 : 1;
  account.distance += distance.value_or(0);
  account.seat_distance += traffic.seats * distance.value_or(0);
  account.passenger_distance += traffic.passengers * distance.value_or(0);
}

void book_journeys(Accounts& accounts, const Case& airline, const AirportPairs& pairs, const Evaluation& schedule,
                   const Path& path) {
  const std::vector<FlightId>& legs = path.flights;
  double carried = 0;
  double revenue = 0;
  for (const ItineraryId id : path.itineraries) {
    carried += schedule.mix.itineraries[id].carried;
    revenue += schedule.mix.itineraries[id].carried * airline.net_fare(id);
  }
  if (carried == 0 || !std::ranges::all_of(legs, [&](FlightId leg) { return bool(schedule.plan[leg]); })) return;
  const auto changes = [&](FlightId in, FlightId out) { return airline.flights()[in].next != out; };
  const bool connects = std::ranges::adjacent_find(legs, changes) != legs.end();
  for (auto leg = legs.begin(); leg != legs.end(); ++leg) {
    const PairId pair = pairs.of[*leg];
    for (Account* account : accounts_with(accounts, schedule.plan[*leg], pair)) {
      account->connecting += connects ? carried : 0;
    }
    const auto is_here = [&](FlightId other) { return pairs.of[other] == pair; };
    if (std::any_of(legs.begin(), leg, is_here)) continue;
    double block = 0;
    double elsewhere = 0;
    for (const FlightId other : legs) {
      block += airline.flights()[other].block;
      elsewhere += is_here(other) ? 0 : airline.flights()[other].block;
    }
    accounts.pairs[pair].beyond_revenue += revenue * elsewhere / block;
  }
}

}  // namespace

Accounts accounts_of(const Case& airline, const AirportPairs& pairs, const Evaluation& schedule) {
  Accounts accounts{.fleets = IdVector<FleetId, Account>(airline.fleets().size()),
                    .pairs = IdVector<PairId, Account>(pairs.all.size())};
  for (const PairId pair : pairs.all.ids()) {
    const std::optional<double> distance = distance_between(airline, pairs.all[pair]);
    for (const FlightId id : pairs.all[pair].flights) {
      if (!schedule.plan[id]) continue;
      const bool empty = airline.flights()[id].kind == FlightKind::positioning;
      for (Account* account : accounts_with(accounts, schedule.plan[id], empty ? PairId{} : pair)) {
        book_flight(*account, airline, schedule, id, distance);
      }
    }
  }
  for (const Path& path : airline.paths()) {
    if (path.flights.size() > 1) book_journeys(accounts, airline, pairs, schedule, path);
  }
  for (const FleetId fleet : airline.fleets().ids()) {
    const int used = schedule.flyability.aircraft[fleet];
    for (Account* account : {&accounts.airline, &accounts.fleets[fleet]}) {
      account->aircraft_days += used * airline.data().days();
      account->cost += used * airline.aircraft_cost(fleet);
    }
  }
  accounts.airline.cost += schedule.station_cost;
  return accounts;
}

void add_accounts(const Case& airline, Result& result) {
  const AirportPairs pairs(airline);
  const auto add = [&](Evaluation& schedule) { schedule.accounts = accounts_of(airline, pairs, schedule); };
  if (result.plan) add(*result.plan);
  if (result.expected) add(result.expected->plan.mean);

  // Pairs are numbered in the order of their first flights, so the baseline's come first.
  const AirportPairs pairs_today(airline.baseline());
  const auto add_today = [&](Evaluation& schedule) {
    schedule.accounts = accounts_of(airline.baseline(), pairs_today, schedule);
    schedule.accounts->pairs.resize(pairs.all.size());
  };
  if (result.today) add_today(*result.today);
  if (result.expected && result.expected->today) add_today(result.expected->today->mean);
}

}  // namespace skyloom::core::evaluation
