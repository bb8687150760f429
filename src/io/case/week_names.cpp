#include "io/case/week_names.hpp"

#include <fmt/core.h>

#include <map>

#include "io/case/dated_names.hpp"
#include "io/tables/cell_values.hpp"

namespace skyloom::core::io {
namespace {

template <class Key, class Row>
Days days_with_a_row(const std::unordered_map<std::string_view, ByDay<Key>>& series, const Row& row) {
  Days days;
  if (row.day == 0) return days;
  const ByDay<Key>& ids = series.at(undated_name(row));
  for (const int day : Days::every()) {
    if (ids[day]) days.add(day);
  }
  return days;
}

void append_name(std::string& list, std::string_view name) { list.append(list.empty() ? "" : " ").append(name); }

}  // namespace

WeekNames::WeekNames(const CaseData& data) : data_(data) {
  for (const FlightId id : data.flights.ids()) {
    if (const Flight& row = data.flights[id]; row.day != 0) flights_[undated_name(row)][row.day] = id;
  }
  for (const ItineraryId id : data.itineraries.ids()) {
    if (const Itinerary& row = data.itineraries[id]; row.day != 0) itineraries_[undated_name(row)][row.day] = id;
  }
}

Days WeekNames::days_of(FlightId id) const { return days_with_a_row(flights_, data_.flights[id]); }

Days WeekNames::days_of(ItineraryId id) const { return days_with_a_row(itineraries_, data_.itineraries[id]); }

std::string_view WeekNames::onward(FlightId landed, FlightId next) const {
  if (!next) return {};
  const Flight& flight = data_.flights[next];
  const bool first = flight.day != 0 && data_.first_departure(landed, flights_.at(undated_name(flight)).values) == next;
  return first ? undated_name(flight) : flight.name;
}

std::string WeekNames::path(const Itinerary& itinerary) const {
  std::string list;
  FlightId landed;
  for (const FlightId id : itinerary.flights) {
    append_name(list, landed ? onward(landed, id) : undated_name(data_.flights[id]));
    landed = id;
  }
  return list;
}

std::string_view WeekNames::choice(const Flight& flight) const {
  if (!flight.choice) return {};
  const std::string_view whole = data_.choices[flight.choice];
  const auto [name, day] = split_dated(whole);
  return day == flight.day ? name : whole;
}

std::string WeekNames::market(const Itinerary& itinerary) const {
  const Market& row = data_.markets[itinerary.market];
  return dated_name(data_.listed_name(row), row.day == itinerary.day ? 0 : row.day);
}

std::string WeekNames::flights(const std::vector<FlightId>& ids) const {
  std::map<std::string_view, Days> listed;
  for (const FlightId id : ids) listed[undated_name(data_.flights[id])].add(data_.flights[id].day);
  std::string list;
  for (const FlightId id : ids) {
    const Flight& flight = data_.flights[id];
    if (flight.day == 0 || listed[undated_name(flight)] != days_of(id)) {
      append_name(list, flight.name);
    } else if (flight.day == *days_of(id).begin()) {
      append_name(list, undated_name(flight));
    }
  }
  return list;
}

double WeekNames::daily_demand(const Itinerary& itinerary) const {
  const auto factor_of = [&](const Itinerary& row) { return data_.day_factor(data_.markets[row.market], row.day); };
  const double factor = itinerary.day != 0 ? factor_of(itinerary) : 1;
  if (factor == 1) return itinerary.demand;
  if (factor == 0) {
    // Any figure would read back as none. Another day's keeps the row whole, for the day when the factor is edited.
    for (const ItineraryId other : itineraries_.at(undated_name(itinerary)).values) {
      if (other && factor_of(data_.itineraries[other]) != 0) return daily_demand(data_.itineraries[other]);
    }
    return 0;
  }
  // The division may miss the user's figure by a last digit, and by another on each day.
  const double quotient = itinerary.demand / factor;
  const auto typed = parse_number(fmt::format("{:.15g}", quotient));
  return typed && typed->value * factor == itinerary.demand ? typed->value : quotient;
}

}  // namespace skyloom::core::io
