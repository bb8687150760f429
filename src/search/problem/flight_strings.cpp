#include "search/problem/flight_strings.hpp"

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

FlightStrings::FlightStrings(const Case& airline, const Scale& scale)
    : airline_(airline), fare_(scale.fare), fleets_(count_of(airline.fleets())) {
  chain_flights();
  price_strings();
  terms_.resize(pairs());
  add_rule_rows();
  add_choice_rows();
}

void FlightStrings::chain_flights() {
  const auto& flights = airline_.flights();
  string_of_.assign(flights.size(), -1);
  IdVector<FlightId, char> follows(flights.size());
  for (const Flight& flight : flights) {
    if (flight.next) follows[flight.next] = 1;
  }
  for (const FlightId id : flights.ids()) {
    if (follows[id] == 0) add_string(id);
  }
  // What is left are closed loops of through flights.
  for (const FlightId id : flights.ids()) {
    if (string_of_[id.index()] < 0) add_string(id);
  }
}

void FlightStrings::add_string(FlightId first) {
  const auto& flights = airline_.flights();
  FlightString string{.origin = flights[first].origin.index(), .departure = flights[first].departure.minutes()};
  for (FlightId id = first; id && string_of_[id.index()] < 0; id = flights[id].next) {
    string_of_[id.index()] = size();
    string.flights.push_back(id.index());
    string.destination = flights[id].destination.index();
    string.must_fly = string.must_fly || airline_.must_fly(id);
  }
  strings_.push_back(std::move(string));
}

void FlightStrings::price_strings() {
  costs_.resize(pairs());
  ready_.resize(pairs());
  for (const int string : indices(strings_)) {
    Minutes soonest = std::numeric_limits<Minutes>::max();
    for (const int fleet : Range{0, fleets_}) {
      double cost = aircraft(fleet) > 0 ? 0 : kForbidden;
      Minutes ready = strings_[string].departure;
      for (const int index : strings_[string].flights) {
        const FlightId flight{index};
        cost += in_fares(airline_.cost(flight, FleetId{fleet}).value_or(kForbidden));
        ready += airline_.ready(flight, FleetId{fleet}) - airline_.flights()[flight].departure.minutes();
      }
      costs_[pair(string, fleet)] = cost;
      ready_[pair(string, fleet)] = ready;
      soonest = std::min(soonest, ready);
    }
    costs_[pair(string, unflown())] = strings_[string].must_fly ? kForbidden : 0;
    ready_[pair(string, unflown())] = soonest;
  }
}

void FlightStrings::add_term(FlightId flight, int fleet, double weight) {
  std::vector<RowTerm>& terms = terms_[pair(string_of(flight.index()), fleet)];
  const int row = count_of(rows_);
  if (terms.empty() || terms.back().row != row) terms.push_back({row, 0});
  terms.back().weight += weight;
}

void FlightStrings::add_rule_rows() {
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

void FlightStrings::add_choice_rows() {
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

bool FlightStrings::flyable(int string) const {
  for (const int fleet : Range{0, fleets_}) {
    if (allows(string, fleet)) return true;
  }
  return false;
}

Assignment FlightStrings::assignment_in(const Plan& plan) const {
  Assignment assignment;
  for (const FlightString& string : strings_) {
    const FleetId fleet = plan[FlightId{string.flights.front()}];
    assignment.push_back(fleet ? fleet.index() : unflown());
  }
  return assignment;
}

Plan FlightStrings::plan_of(const Assignment& assignment) const {
  Plan plan = airline_.empty_plan();
  for (const FlightId flight : plan.ids()) {
    const int fleet = assignment[string_of(flight.index())];
    if (fleet != unflown()) plan[flight] = FleetId{fleet};
  }
  return plan;
}

}  // namespace skyloom::core::search
