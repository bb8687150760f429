#include "scenario/figures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/tables/cell_values.hpp"
#include "scenario/filters.hpp"

namespace skyloom::core::scenario {
namespace {

/// Keeps to the range of the case's tables, so that the edited case can be written and read again.
void adjust(const Edit& edit, double& figure, std::string_view what, io::NumberRange range = io::kAmount) {
  figure = edit.adjusted(figure);
  if (range.contains(figure)) return;
  throw refusal(edit,
                fmt::format("{} would be {:g}, which is {}", what, figure, figure < 0 ? "negative" : "too large"));
}

template <class Key>
IdVector<Key, char> marked(const std::vector<Key>& chosen, std::size_t count) {
  IdVector<Key, char> marks(count);
  for (const Key id : chosen) marks[id] = 1;
  return marks;
}

void scale_costs(const Edit& edit, CaseData& data) {
  const std::vector<FleetId> chosen = matching_fleets(edit, data);
  for (const FleetId id : chosen) {
    Fleet& fleet = data.fleets[id];
    if (fleet.cost_per_hour) adjust(edit, *fleet.cost_per_hour, "a cost_per_hour");
    adjust(edit, fleet.cost_per_departure, "a cost_per_departure");
  }
  for (CostOverride& row : data.costs) {
    if (row.cost && std::ranges::count(chosen, row.fleet) > 0) adjust(edit, *row.cost, "a cost", io::kSigned);
  }
}

void price_fuel(const Edit& edit, CaseData& data) {
  if (std::ranges::none_of(data.fleets, [](const Fleet& fleet) { return fleet.fuel_per_hour > 0; })) {
    throw refusal(edit, "no fleet has a fuel_per_hour, so the price of fuel changes nothing");
  }
  if (data.settings.fuel_price == 0 && edit.action == Action::scale) {
    throw refusal(edit, "the case has no fuel_price to scale");
  }
  adjust(edit, data.settings.fuel_price, "the fuel_price");
}

void scale_demand(const Edit& edit, CaseData& data) {
  const std::vector<ItineraryId> chosen = matching_itineraries(edit, data);
  for (const ItineraryId id : chosen) adjust(edit, data.itineraries[id].demand, "a demand");
  const auto scaled = marked(chosen, data.itineraries.size());
  for (Correction& row : data.corrections) {
    if (scaled[row.itinerary] != 0) adjust(edit, row.change, "a correction", io::kSigned);
  }
}

/// Demand is stated for the whole master list, so a flight stays in it, and only can no longer be flown.
void withdraw_flights(const Edit& edit, CaseData& data) {
  const std::vector<FlightId> chosen = matching_flights(edit, data.flights, data.airports);
  const auto withdrawn = marked(chosen, data.flights.size());
  std::erase_if(data.costs, [&](const CostOverride& row) { return withdrawn[row.flight] != 0; });
  for (const FlightId id : chosen) {
    Flight& flight = data.flights[id];
    flight.status = FlightStatus::candidate;
    flight.today = {};
    flight.next = {};
    if (flight.lock) flight.lock = FleetId{};
    for (const FleetId fleet : data.fleets.ids()) data.costs.push_back({id, fleet, std::nullopt});
  }
  for (Flight& flight : data.flights) {
    if (flight.next && withdrawn[flight.next] != 0) flight.next = {};
  }
}

}  // namespace

bool edits_in_place(const Edit& edit) {
  if (edit.kind == Kind::flights) return edit.action == Action::remove;
  return edit.kind == Kind::costs || edit.kind == Kind::fuel || edit.kind == Kind::demand || edit.kind == Kind::fares;
}

void edit_in_place(const Edit& edit, CaseData& data) {
  switch (edit.kind) {
    case Kind::costs:
      return scale_costs(edit, data);
    case Kind::fuel:
      return price_fuel(edit, data);
    case Kind::demand:
      return scale_demand(edit, data);
    case Kind::flights:
      return withdraw_flights(edit, data);
    default:
      for (const ItineraryId id : matching_itineraries(edit, data)) adjust(edit, data.itineraries[id].fare, "a fare");
  }
}

}  // namespace skyloom::core::scenario
