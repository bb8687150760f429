#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "domain/case_data.hpp"
#include "scenario/edit.hpp"

// A filter that matches nothing is refused, since it would pass for an edit with no effect.
namespace skyloom::core::scenario {

/// What one row has for one filter. With a `day`, each name also answers to `NAME@DAY`.
struct Offer {
  std::vector<std::string_view> names;
  int day = 0;
};

/// Is given an empty offer to fill. For the filter `day`, only the offer's day counts.
using Offering = std::function<void(std::size_t row, std::string_view filter, Offer& offer)>;

std::vector<std::size_t> matching_rows(const Edit& edit, std::string_view table, std::size_t rows,
                                       const Offering& offering);

std::vector<FlightId> matching_flights(const Edit& edit, const IdVector<FlightId, Flight>& flights,
                                       const IdVector<AirportId, Airport>& airports);
std::vector<FleetId> matching_fleets(const Edit& edit, const CaseData& data);
std::vector<ItineraryId> matching_itineraries(const Edit& edit, const CaseData& data);

/// The row that a cell of the edit names.
template <class Key, class Row>
Key named_by(const Edit& edit, std::string_view what, std::string_view name, const IdVector<Key, Row>& table) {
  std::vector<std::string_view> known;
  for (const Key id : table.ids()) {
    if (table[id].name == name) return id;
    known.push_back(table[id].name);
  }
  throw refusal(edit, unknown(what, name, known));
}

}  // namespace skyloom::core::scenario
