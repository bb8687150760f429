#include "search/problem/trips.hpp"

#include <algorithm>
#include <cmath>

#include "network/rules/rule_sums.hpp"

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

Trips::Trips(const Case& airline, const Scale& scale)
    : airline_(airline), fare_(scale.fare), fleets_(count_of(airline.fleets())) {
  chain_flights();
  price_trips();
  terms_.resize(pairs());
  add_rule_rows();
  add_choice_rows();
}

void Trips::chain_flights() {
  const auto& flights = airline_.flights();
  trip_of_.assign(flights.size(), -1);
  IdVector<FlightId, char> follows(flights.size());
  for (const Flight& flight : flights) {
    if (flight.next) follows[flight.next] = 1;
  }
  for (const FlightId id : flights.ids()) {
    if (follows[id] == 0) add_trip(id);
  }
  // What is left are closed loops of through flights.
  for (const FlightId id : flights.ids()) {
    if (trip_of_[id.index()] < 0) add_trip(id);
  }
}

void Trips::add_trip(FlightId first) {
  const auto& flights = airline_.flights();
  Trip trip{.origin = flights[first].origin.index(), .departure = flights[first].departure};
  for (FlightId id = first; id && trip_of_[id.index()] < 0; id = flights[id].next) {
    trip_of_[id.index()] = size();
    trip.flights.push_back(id.index());
    trip.destination = flights[id].destination.index();
    trip.must_fly = trip.must_fly || airline_.must_fly(id);
  }
  trips_.push_back(std::move(trip));
}

void Trips::price_trips() {
  costs_.resize(pairs());
  ready_.resize(pairs());
  for (const int trip : indices(trips_)) {
    Minutes soonest = std::numeric_limits<Minutes>::max();
    for (const int fleet : Range{0, fleets_}) {
      double cost = aircraft(fleet) > 0 ? 0 : kForbidden;
      Minutes ready = trips_[trip].departure;
      for (const int index : trips_[trip].flights) {
        const FlightId flight{index};
        cost += in_fares(airline_.cost(flight, FleetId{fleet}).value_or(kForbidden));
        ready += airline_.ready(flight, FleetId{fleet}) - airline_.flights()[flight].departure;
      }
      costs_[pair(trip, fleet)] = cost;
      ready_[pair(trip, fleet)] = ready;
      soonest = std::min(soonest, ready);
    }
    costs_[pair(trip, idle())] = trips_[trip].must_fly ? kForbidden : 0;
    ready_[pair(trip, idle())] = soonest;
  }
}

void Trips::add_term(FlightId flight, int fleet, double weight) {
  std::vector<RowTerm>& terms = terms_[pair(trip_of(flight.index()), fleet)];
  const int row = count_of(rows_);
  if (terms.empty() || terms.back().row != row) terms.push_back({row, 0});
  terms.back().weight += weight;
}

void Trips::add_rule_rows() {
  for (const Rule& rule : airline_.rules()) {
    if (rule.count == RuleCount::on_ground) continue;
    const network::LinearCount count = network::linear_count(airline_, rule);
    double unit = 0;
    for (const network::AssignmentTerm& term : count.terms) unit = std::max(unit, std::abs(term.weight));
    if (unit == 0) unit = 1;
    for (const network::AssignmentTerm& term : count.terms)
      add_term(term.flight, term.fleet.index(), term.weight / unit);

    SideRow row{.tolerance = 5e-8 / unit};
    if (rule.min) row.lower = (*rule.min - count.constant) / unit;
    if (rule.max) row.upper = (*rule.max - count.constant) / unit;
    if (rule.penalty) row.penalty = in_fares(*rule.penalty) * unit;
    rows_.push_back(row);
  }
}

void Trips::add_choice_rows() {
  for (const ChoiceId choice : airline_.data().choices.ids()) {
    if (airline_.alternatives(choice).size() < 2) continue;
    for (const FlightId flight : airline_.alternatives(choice)) {
      for (const int fleet : Range{0, fleets_}) add_term(flight, fleet, 1);
    }
    SideRow row{.upper = 1, .tolerance = 1e-7};
    if (airline_.must_fly(choice)) row.lower = 1;
    rows_.push_back(row);
  }
}

bool Trips::flyable(int trip) const {
  for (const int fleet : Range{0, fleets_}) {
    if (allows(trip, fleet)) return true;
  }
  return false;
}

Owners Trips::owners_in(const Plan& plan) const {
  Owners owners;
  for (const Trip& trip : trips_) {
    const FleetId fleet = plan[FlightId{trip.flights.front()}];
    owners.push_back(fleet ? fleet.index() : idle());
  }
  return owners;
}

Plan Trips::plan_of(const Owners& owners) const {
  Plan plan = airline_.empty_plan();
  for (const FlightId flight : plan.ids()) {
    const int owner = owners[trip_of(flight.index())];
    if (owner != idle()) plan[flight] = FleetId{owner};
  }
  return plan;
}

}  // namespace skyloom::core::search
