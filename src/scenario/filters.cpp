#include "scenario/filters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <unordered_map>

#include "io/case/case_reader.hpp"

namespace skyloom::core::scenario {
namespace {

/// Calls `visit` with each value that a row answers to.
template <class Visit>
void each_value(const Offer& offer, bool by_day, bool dated, const Visit& visit) {
  if (by_day) {
    if (offer.day != 0) visit(std::to_string(offer.day));
    return;
  }
  for (const std::string_view name : offer.names) {
    visit(name);
    if (dated && offer.day != 0) visit(dated_name(name, offer.day));
  }
}

void keep_matches(const Edit& edit, const Filter& filter, const Offering& offering, std::vector<char>& chosen) {
  const bool dated = std::ranges::any_of(filter.values, is_dated_name);
  Offer offer;
  const auto values_of = [&](std::size_t row, const auto& visit) {
    offer.names.clear();
    offer.day = 0;
    offering(row, filter.name, offer);
    each_value(offer, filter.name == "day", dated, visit);
  };
  std::unordered_map<std::string_view, bool> seen;
  for (const std::string& value : filter.values) seen[value] = false;
  for (std::size_t row = 0; row < chosen.size(); ++row) {
    bool matches = false;
    values_of(row, [&](std::string_view value) {
      if (const auto wanted = seen.find(value); wanted != seen.end()) matches = wanted->second = true;
    });
    if (!matches) chosen[row] = 0;
  }
  for (const std::string& wanted : filter.values) {
    if (seen[wanted]) continue;
    std::set<std::string> known;
    for (std::size_t row = 0; row < chosen.size(); ++row) {
      values_of(row, [&](std::string_view value) { known.emplace(value); });
    }
    throw refusal(edit, unknown(filter.name, wanted, {known.begin(), known.end()}));
  }
}

template <class Key>
std::vector<Key> as_ids(const std::vector<std::size_t>& rows) {
  return {rows.begin(), rows.end()};
}

void offer_ends(std::string_view filter, const Airport& origin, const Airport& destination, Offer& offer) {
  if (filter == "origin" || filter == "airport") offer.names.emplace_back(origin.name);
  if (filter == "destination" || filter == "airport") offer.names.emplace_back(destination.name);
}

}  // namespace

std::vector<std::size_t> matching_rows(const Edit& edit, std::string_view table, std::size_t rows,
                                       const Offering& offering) {
  std::vector<char> chosen(rows, 1);
  for (const Filter& filter : edit.filters) keep_matches(edit, filter, offering, chosen);
  std::vector<std::size_t> matches;
  for (std::size_t row = 0; row < rows; ++row) {
    if (chosen[row] != 0) matches.push_back(row);
  }
  if (matches.empty()) throw refusal(edit, fmt::format("no row of {} matches", table));
  return matches;
}

std::vector<FlightId> matching_flights(const Edit& edit, const IdVector<FlightId, Flight>& flights,
                                       const IdVector<AirportId, Airport>& airports) {
  const auto offering = [&](std::size_t row, std::string_view filter, Offer& offer) {
    const Flight& flight = flights[FlightId{row}];
    if (filter == "flight" || filter == "day") offer.day = flight.day;
    if (filter == "flight") offer.names.push_back(undated_name(flight));
    if (filter == "status") offer.names.push_back(io::status_words()[static_cast<std::size_t>(flight.status)]);
    offer_ends(filter, airports[flight.origin], airports[flight.destination], offer);
  };
  return as_ids<FlightId>(matching_rows(edit, "flights", flights.size(), offering));
}

std::vector<FleetId> matching_fleets(const Edit& edit, const CaseData& data) {
  const auto offering = [&](std::size_t row, std::string_view /*filter*/, Offer& offer) {
    offer.names.emplace_back(data.fleets[FleetId{row}].name);
  };
  return as_ids<FleetId>(matching_rows(edit, "fleets", data.fleets.size(), offering));
}

std::vector<ItineraryId> matching_itineraries(const Edit& edit, const CaseData& data) {
  const auto offering = [&](std::size_t row, std::string_view filter, Offer& offer) {
    const Itinerary& itinerary = data.itineraries[ItineraryId{row}];
    const Market& market = data.markets[itinerary.market];
    if (filter == "itinerary" || filter == "market" || filter == "day") offer.day = itinerary.day;
    if (filter == "itinerary") offer.names.push_back(undated_name(itinerary));
    if (filter == "market") offer.names.push_back(data.listed_name(market));
    if (filter == "cabin" && !data.cabins.empty()) offer.names.emplace_back(data.cabins[market.cabin]);
    offer_ends(filter, data.airports[data.flights[itinerary.flights.front()].origin],
               data.airports[data.flights[itinerary.flights.back()].destination], offer);
  };
  return as_ids<ItineraryId>(matching_rows(edit, "itineraries", data.itineraries.size(), offering));
}

}  // namespace skyloom::core::scenario
