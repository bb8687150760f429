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

std::string arrival_text(const Case& airline, FlightId flight) {
  std::string arrival = clock_text(airline.local_arrival(flight));
  if (const int day = arrival_day(airline, flight); day != 0) arrival += (day > 0 ? "+" : "") + std::to_string(day);
  return arrival;
}

const char* status_word(FlightStatus status) {
  constexpr std::array kNames{"mandatory", "optional", "candidate"};
  return kNames.at(static_cast<std::size_t>(status));
}

const char* count_word(RuleCount count) {
  constexpr std::array kNames{"departures",  "arrivals",         "seats",           "block_hours",
                              "changes",     "on_ground",        "exceptions",      "imbalance",
                              "fleet_types", "close_departures", "time_exceptions", "day_exceptions"};
  return kNames.at(static_cast<std::size_t>(count));
}

std::optional<double> gain_on_today(const Result& result) {
  if (!result.plan || !result.today) return std::nullopt;
  return result.plan->contribution() - result.today->contribution();
}

bool has_positioning(const Result& result) {
  const auto flies_one = [](const std::optional<Evaluation>& schedule) {
    return schedule && schedule->accounts && schedule->accounts->positioning.flights > 0;
  };
  return result.plan && (flies_one(result.plan) || flies_one(result.today));
}

double gain_without_positioning(const Evaluation& plan, const Evaluation& today) {
  return plan.contribution() - today.contribution() + plan.accounts->positioning.cost -
         today.accounts->positioning.cost;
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
