#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "io/ssim/ssim_codes.hpp"
#include "io/ssim/ssim_records.hpp"

// What a plan changes in the file from which its case came.
namespace skyloom::core::io::ssim {

/// What becomes of a leg on one date. The default is no change.
struct LegChange {
  bool dropped = false;
  FleetId fleet;  ///< None if it keeps its aircraft.
  Minutes later_departure = 0;
  Minutes later_arrival = 0;
  Minutes origin_step = 0;  ///< In its offset from UTC, where the new time lies beyond a change of clocks.
  Minutes destination_step = 0;

  bool retimed() const { return later_departure != 0 || later_arrival != 0; }
  auto operator<=>(const LegChange&) const = default;
};

/// A plan against today's schedule. A flight that a scenario moves is retimed, and so is one that another replaces.
struct PlanChanges {
  IdVector<FlightId, LegChange> changed;
  Plan added;
  Plan written;  ///< The fleet of each flight whose type is written anew.
};

PlanChanges plan_changes(const Case& airline, const Plan& plan);

/// A file's dated legs, each as the flight that the case has for it.
class MatchedFile {
 public:
  /// `planned` are the case's dates, and `range` those to change. Throws `InputError` if a flight that the plan changes
  /// is not in the file.
  MatchedFile(const Case& airline, const PlanChanges& changes, const Codes& codes, const std::string& name,
              const std::vector<const Leg*>& legs, DateRange planned, DateRange range, Diagnostics& warnings);

  /// The local dates of the range whose flights are those that were planned.
  const std::set<Date>& dates() const { return dates_; }
  /// None if its flight starts on any other date, or if the case lacks it.
  FlightId flight(const Leg& leg, Date local_date) const;

 private:
  void match_flights(const PlanChanges& changes, const Codes& codes, DateRange planned, Diagnostics& warnings);
  void match_dates(DateRange planned, DateRange range, Diagnostics& warnings);

  const Case& airline_;
  const std::string& name_;
  const std::vector<const Leg*>& legs_;
  /// Legs of one kind have the same number, stations, local times and aircraft type.
  std::map<const Leg*, int> kinds_;
  std::map<std::pair<int, int>, FlightId> flights_;  ///< By kind and `day`.
  std::map<std::tuple<std::string, std::string, std::string, int>, FlightId>
      by_route_;  ///< By number, stations and `day`.
  std::set<Date> dates_;
};

}  // namespace skyloom::core::io::ssim
