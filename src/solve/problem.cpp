#include "solve/problem.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace skyloom::core::solve {
namespace {

/// The flights of the fixed schedule become mandatory, unless they only position, and the others forbidden.
CaseData with_fixed_schedule(const Case& airline, const IdVector<FlightId, char>& flown) {
  CaseData data = airline.data();
  data.choices.clear();
  for (const FlightId id : data.flights.ids()) {
    data.flights[id].choice = {};
    if (flown[id] && data.flights[id].kind == FlightKind::positioning) continue;
    data.flights[id].status = flown[id] ? FlightStatus::mandatory : FlightStatus::candidate;
    if (flown[id]) continue;
    for (const FleetId fleet : data.fleets.ids()) data.costs.push_back({id, fleet, std::nullopt});
  }
  return data;
}

/// Each seat pool becomes a market of its own, which sells its part of every offered itinerary at a prorated net fare.
CaseData with_independent_legs(CaseData data, const Case& airline, const IdVector<FlightId, char>& flown) {
  data.settings.cost_per_passenger = data.settings.cost_per_revenue = 0;
  data.recapture.clear();
  data.corrections.clear();
  data.itineraries.clear();
  data.markets.clear();
  for (const auto& [flight, cabin] : airline.pools()) {
    data.markets.add({.name = data.flights[flight].name + data.cabin_suffix(cabin), .cabin = cabin});
  }

  for (const ItineraryId p : airline.itineraries().ids()) {
    const Itinerary& itinerary = airline.itineraries()[p];
    const bool offered = std::ranges::all_of(itinerary.flights, [&](FlightId leg) { return flown[leg] != 0; });
    if (!offered || airline.net_fare(p) <= 0) continue;
    double block = 0;
    for (const FlightId leg : itinerary.flights) block += data.flights[leg].block;
    for (const PoolId pool : airline.pools_of(p)) {
      const FlightId leg = airline.pools()[pool].flight;
      const double fare = airline.net_fare(p) * data.flights[leg].block / block;
      data.itineraries.add({itinerary.name, MarketId{pool.index()}, {leg}, fare, itinerary.demand});
    }
  }
  return data;
}

}  // namespace

IdVector<FlightId, char> fixed_schedule(const Case& airline) {
  const auto precedence = [&](FlightId id) {
    const Flight& flight = airline.flights()[id];
    return std::tuple(flight.lock ? (*flight.lock ? 0 : 2) : 1, flight.status == FlightStatus::candidate, !flight.today,
                      flight.status != FlightStatus::mandatory);
  };
  IdVector<FlightId, char> flown;
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    const bool chosen = !flight.choice || std::ranges::min(airline.alternatives(flight.choice), {}, precedence) == id;
    flown.push_back(flight.lock ? flight.locked_in() : chosen && flight.status != FlightStatus::candidate);
  }
  return flown;
}

Problem::Problem(const Case& airline, Model model, search::Anchor near)
    : anchor(std::move(near)), original_(airline), model_(model) {
  if (model == Model::ifam || model == Model::fam) {
    const auto flown = fixed_schedule(airline);
    CaseData data = with_fixed_schedule(airline, flown);
    edited_.emplace(model == Model::fam ? with_independent_legs(std::move(data), airline, flown) : std::move(data));
  }
  if (model == Model::direct) {
    passengers = demand::PassengerModel::judged(airline);
  } else if (model == Model::isd) {
    passengers = demand::PassengerModel::isd(airline);
  } else {
    passengers = demand::PassengerModel::asd(this->airline());
  }
}

network::FleetColumns Problem::add_plan(lp::LinearModel& model, const PairFilter& allowed, network::RulesKept kept,
                                        const network::FlightUnits& units) const {
  network::FleetColumns columns = network::add_flyable_plan(model, airline(), allowed, kept, units);
  if (anchor.binds()) anchor.charge_in(model, airline(), columns, anchor.price());
  return columns;
}

bool Problem::has_fixed_schedule() const {
  const auto is_mandatory = [](const Flight& flight) { return flight.status == FlightStatus::mandatory; };
  return edited_ || (original_.data().choices.empty() && std::ranges::all_of(original_.flights(), is_mandatory));
}

}  // namespace skyloom::core::solve
