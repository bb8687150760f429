#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "domain/case.hpp"
#include "domain/result.hpp"

// What a plan asks of the rest of the airline. These need a result with a plan and today's schedule.
namespace skyloom::core::report {

/// A flight as one schedule flies it. All is empty where it does not.
struct FlownAs {
  std::string fleet;
  std::string departure;
  std::string arrival;

  auto operator<=>(const FlownAs&) const = default;
};

/// The days of one flight that change alike. Each figure is the plan's less today's, over those days.
struct FlightChange {
  std::string flight;  ///< Undated, and today's name for a flight that is retimed.
  std::string origin;
  std::string destination;
  std::string change;
  FlownAs today;
  FlownAs plan;
  bool positioning = false;
  Days days;  ///< Today's, but for a flight that is added.
  double seats = 0;
  double passengers = 0;
  double revenue = 0;
  double cost = 0;
  std::optional<double> expected_effect;
  std::set<std::size_t> groups;  ///< Their numbers, from 1.

  double effect() const { return revenue - cost; }
};

/// In the order of the case's flights.
std::vector<FlightChange> flight_changes(const Case& airline, const Result& result);

/// One flight's departures or arrivals that only one of the schedules has at that airport, time and day.
struct SlotChange {
  std::string airport;
  std::string time;  ///< Local, as are the days.
  std::string movement;
  std::string action;
  std::string flight;
  std::string other_airport;
  std::string fleet;
  Days days;
};

/// By airport and time. A slot that one flight leaves and another takes is in neither list.
std::vector<SlotChange> slot_changes(const Case& airline, const Result& result);

std::string change_table(const Case& airline, const Result& result);
std::string slot_table(const Case& airline, const Result& result);

}  // namespace skyloom::core::report
