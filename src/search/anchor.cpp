#include "search/anchor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/params.hpp"
#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {
namespace {

/// More than any two plans differ by. A higher price would choose the same plan, and only cost precision.
double decisive_price(const Case& airline) {
  double sum = 1;
  for (const MarketId market : airline.markets().ids()) {
    const MarketContent& content = airline.content(market);
    double fare = 0;
    for (const ItineraryId id : content.itineraries) fare = std::max(fare, airline.net_fare(id));
    sum += fare * content.demand;
  }
  for (const Correction& row : airline.data().corrections)
    sum += std::abs(row.change * airline.net_fare(row.itinerary));
  for (const FlightId flight : airline.flights().ids()) {
    double cost = 0;
    for (const FleetId id : airline.fleets().ids())
      cost = std::max(cost, std::abs(airline.cost(flight, id).value_or(0)));
    sum += cost;
  }
  for (const FleetId id : airline.fleets().ids()) sum += airline.aircraft_cost(id) * airline.fleets()[id].aircraft;
  for (const Rule& rule : airline.rules()) {
    if (!rule.penalty) continue;
    const auto [least, most] = network::count_range(airline, rule);
    sum += *rule.penalty * std::max(rule.breach(least), rule.breach(most));
  }
  return 2 * sum;
}

}  // namespace

Anchor::Anchor(const Case& airline, Plan plan, double price, bool binds)
    : plan_(std::move(plan)), price_(price), binds_(binds && price > 0) {
  for (const FlightId id : plan_.ids()) plan_[id] = airline.flights()[id].lock.value_or(plan_[id]);
}

Anchor Anchor::at_price(const Case& airline, Plan plan, double price) {
  return {airline, std::move(plan), std::min(price, decisive_price(airline)), true};
}

Anchor Anchor::against_noise(const Case& airline, Plan plan) {
  const Scale scale(airline);
  const double price = SearchParams::from_environment().what_if.change_penalty * scale.flight * scale.fare;
  return {airline, std::move(plan), price, false};
}

Plan Anchor::plan_in(const Case& airline) const {
  Plan plan = plan_;
  plan.resize(airline.flights().size());
  return plan;
}

bool Anchor::is_change(const Case& airline, FlightId flight, FleetId fleet) const {
  return fleet != fleet_of(flight) && (fleet || airline.flights()[flight].kind == FlightKind::passenger);
}

int Anchor::changes(const Case& airline, const Plan& plan) const {
  int count = 0;
  for (const Series& series : airline.series()) {
    const auto days =
        std::ranges::count_if(series.flights, [&](FlightId id) { return is_change(airline, id, plan[id]); });
    count += binds_ ? days > 0 : static_cast<int>(days);
  }
  return count;
}

void Anchor::charge_in(lp::LinearModel& model, const Case& airline, const network::FleetColumns& columns,
                       double price) const {
  for (const Series& series : airline.series()) {
    const int any_day = series.flights.size() > 1 ? model.add_column({.profit = -price, .upper = 1}) : -1;
    for (const FlightId flight : series.flights) {
      // The flight changes by `unflown` plus the sum of these terms.
      const double unflown = is_change(airline, flight, {}) ? 1 : 0;
      std::vector<lp::Term> terms;
      for (const auto& [fleet, column] : columns.of_flight[flight]) {
        const double weight = (is_change(airline, flight, fleet) ? 1 : 0) - unflown;
        if (weight != 0) terms.push_back({column, weight});
      }
      if (any_day >= 0) {
        terms.push_back({any_day, -1});
        model.add_row({-lp::kInfinity, -unflown, std::move(terms)});
      } else {
        model.constant -= price * unflown;
        for (const auto& [column, weight] : terms) model.columns[column].profit -= price * weight;
      }
    }
  }
}

}  // namespace skyloom::core::search
