#include "search/problem/flight_strings.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::search {

Scale::Scale(const Case& airline) {
  double revenue = 0;
  double travellers = 0;
  for (const ItineraryId id : airline.itineraries().ids()) {
    revenue += airline.itineraries()[id].demand * std::abs(airline.net_fare(id));
    travellers += airline.itineraries()[id].demand;
  }
  double all_seats = 0;
  double aircraft = 0;
  for (const Fleet& fleet : airline.fleets()) {
    all_seats += fleet.seats * fleet.aircraft;
    aircraft += fleet.aircraft;
  }
  if (all_seats > 0) seats = all_seats / aircraft;
  if (revenue <= 0) return;
  fare = revenue / travellers;
  flight = std::clamp(travellers / static_cast<double>(airline.flights().size()), seats / 10, seats);
}

FlightStrings::FlightStrings(const Case& airline, const Scale& scale)
    : airline_(airline), fare_(scale.fare), fleets_(count_of(airline.fleets())) {
  chain_flights();
  if (airline.weekly()) link_days();
  price_strings();
  terms_.resize(pairs());
  add_rule_rows();
  add_choice_rows();
  add_station_costs();
}

void FlightStrings::chain_flights() {
  const auto& flights = airline_.flights();
  string_of_.resize(flights.size());
  IdVector<FlightId, char> follows(flights.size());
  for (const Flight& flight : flights) {
    if (flight.next) follows[flight.next] = 1;
  }
  for (const FlightId id : flights.ids()) {
    if (follows[id] == 0) add_string(id);
  }
  // What is left are closed loops of through flights.
  for (const FlightId id : flights.ids()) {
    if (!string_of_[id]) add_string(id);
  }
}

void FlightStrings::add_string(FlightId first) {
  const auto& flights = airline_.flights();
  FlightString string{.origin = flights[first].origin, .departure = flights[first].departure.minutes()};
  for (FlightId id = first; id && !string_of_[id]; id = flights[id].next) {
    string_of_[id] = StringId{size()};
    string.flights.push_back(id);
    for (const PoolId pool : airline_.pools_of(id)) string.pools.push_back(pool);
    string.destination = flights[id].destination;
    string.must_fly = string.must_fly || airline_.must_fly(id);
  }
  strings_.push_back(std::move(string));
}

void FlightStrings::price_strings() {
  costs_.resize(pairs());
  ready_.resize(pairs());
  for (const StringId string : strings_.ids()) {
    Minutes soonest = std::numeric_limits<Minutes>::max();
    for (const FleetId fleet : fleet_ids()) {
      double cost = aircraft(fleet) > 0 ? 0 : kForbidden;
      Minutes ready = strings_[string].departure;
      for (const FlightId flight : strings_[string].flights) {
        cost += in_fares(airline_.cost(flight, fleet).value_or(kForbidden));
        ready += airline_.ready(flight, fleet) - airline_.flights()[flight].departure.minutes();
      }
      costs_[pair(string, fleet)] = cost;
      ready_[pair(string, fleet)] = ready;
      soonest = std::min(soonest, ready);
    }
    costs_[pair(string, unflown())] = strings_[string].must_fly ? kForbidden : 0;
    ready_[pair(string, unflown())] = soonest;
  }
}

bool FlightStrings::is_required(StringId string) const {
  return strings_[string].must_fly || std::ranges::any_of(strings_[string].flights, [&](FlightId flight) {
           const ChoiceId choice = airline_.flights()[flight].choice;
           return choice && airline_.must_fly(choice);
         });
}

void FlightStrings::link_days() {
  days_later_.resize(size());
  for (const Series& series : airline_.series()) {
    for (const FlightId flight : series.flights) {
      for (const FlightId other : series.flights) {
        const auto leads = [&](FlightId id) { return strings_[string_of(id)].flights.front() == id; };
        const int days = wrap(airline_.flights()[other].day - airline_.flights()[flight].day, kDaysInWeek);
        if (leads(flight) && leads(other)) days_later_[string_of(flight)][days] = string_of(other);
      }
    }
  }
}

bool FlightStrings::flyable(StringId string) const {
  for (const FleetId fleet : fleet_ids()) {
    if (allows(string, fleet)) return true;
  }
  return false;
}

void FlightStrings::stay_near(const Anchor& anchor, double most) {
  anchor_ = anchor;
  for (const FlightId flight : airline_.flights().ids()) {
    const int days = anchor.binds() ? count_of(airline_.series()[airline_.series_of(flight)].flights) : 1;
    const double price = std::min(in_fares(anchor.price()) / days, most);
    const auto price_of = [&](FleetId fleet) { return anchor.is_change(airline_, flight, fleet) ? price : 0; };
    for (const FleetId fleet : fleet_ids()) costs_[pair(string_of(flight), fleet)] += price_of(fleet) - price_of({});
    linear_prices_.push_back(price);
    price_of_nothing_ += price_of({});
  }
}

Assignment FlightStrings::assignment_in(const Plan& plan) const {
  Assignment assignment;
  for (const FlightString& string : strings_) {
    assignment.push_back(plan[string.flights.front()]);
  }
  return assignment;
}

Plan FlightStrings::plan_of(const Assignment& assignment) const {
  Plan plan = airline_.empty_plan();
  for (const FlightId flight : plan.ids()) {
    plan[flight] = assignment[string_of(flight)];
  }
  return plan;
}

}  // namespace skyloom::core::search
