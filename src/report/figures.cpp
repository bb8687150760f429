#include "report/figures.hpp"

#include <array>
#include <numeric>

namespace skyloom::core::report {

int arrival_day(const Case& airline, FlightId flight) {
  const Flight& leg = airline.flights()[flight];
  const Minutes shift = airline.airports()[leg.destination].utc_offset - airline.airports()[leg.origin].utc_offset;
  const Minutes arrival = airline.local_departure(flight).minutes() + leg.block + shift;
  return whole_periods(arrival, kDay);
}

const char* status_word(FlightStatus status) {
  constexpr std::array kNames{"mandatory", "optional", "candidate"};
  return kNames.at(static_cast<std::size_t>(status));
}

const char* count_word(RuleCount count) {
  constexpr std::array kNames{"departures", "arrivals",   "seats",     "block_hours", "changes",
                              "on_ground",  "exceptions", "imbalance", "fleet_types", "close_departures"};
  return kNames.at(static_cast<std::size_t>(count));
}

std::optional<double> gain_on_today(const Result& result) {
  if (!result.plan || !result.today) return std::nullopt;
  return result.plan->contribution() - result.today->contribution();
}

int aircraft_used(const Evaluation& evaluation) {
  return std::reduce(evaluation.flyability.aircraft.begin(), evaluation.flyability.aircraft.end());
}

int aircraft_owned(const Case& airline) {
  int owned = 0;
  for (const Fleet& fleet : airline.fleets()) owned += fleet.aircraft;
  return owned;
}

}  // namespace skyloom::core::report
