#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "domain/case_data.hpp"

namespace skyloom::core::io {

/// The shortest cells that the reader expands to given dated rows. In a daily case, they are the rows' own names.
class WeekNames {
 public:
  explicit WeekNames(const CaseData& data);

  /// The flight that an itinerary or an aircraft takes after `landed`.
  std::string_view onward(FlightId landed, FlightId next) const;
  std::string path(const Itinerary& itinerary) const;
  std::string_view choice(const Flight& flight) const;
  std::string market(const Itinerary& itinerary) const;
  /// A set of flights: a bare name where it has all the days.
  std::string flights(const std::vector<FlightId>& ids) const;
  /// The demand before its day's factor.
  double daily_demand(const Itinerary& itinerary) const;

  /// The days on which the undated name of this row exists.
  Days days_of(FlightId id) const;
  Days days_of(ItineraryId id) const;

 private:
  const CaseData& data_;
  std::unordered_map<std::string_view, ByDay<FlightId>> flights_;
  std::unordered_map<std::string_view, ByDay<ItineraryId>> itineraries_;
};

}  // namespace skyloom::core::io
