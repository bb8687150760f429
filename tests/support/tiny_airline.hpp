#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::inline fixtures {

constexpr Minutes at(int hour, int minute = 0) { return hour * 60 + minute; }
constexpr Window window_of(Minutes from, Minutes to) { return {TimeOfDay(from), TimeOfDay(to)}; }

/// Builds a timetable by names, on one clock. Airports and markets appear as they are named.
struct AirlineBuilder {
  CaseData data;

  AirportId airport(const std::string& name);
  MarketId market(const std::string& name, std::optional<double> share = std::nullopt);
  FleetId fleet(const std::string& name, int aircraft, double seats, Minutes turn, double cost_per_hour);
  FlightId flight(const std::string& origin, const std::string& destination, Minutes departure, Minutes block,
                  FlightStatus status = FlightStatus::optional);
  /// In the market `ORIGIN-DESTINATION`.
  ItineraryId itinerary(const std::vector<FlightId>& flights, double fare, double demand);
  Case build() const { return Case(data); }
};

struct TinyOptions {
  int round_trips = 3;
  bool mandatory_flights = true;
  bool all_market_kinds = true;  ///< Otherwise every market has a share and nothing else.
};

/// A seeded airline of two fleets and one hub, small enough for brute force. It may have no flyable plan.
CaseData tiny_airline(std::uint64_t seed, const TinyOptions& options = {});

/// Visits every plan in which each fleet's flights balance at each airport; the caller checks the rest.
void for_each_balanced_plan(const Case& airline, const std::function<void(const Plan&)>& visit);

}  // namespace skyloom::core::inline fixtures
