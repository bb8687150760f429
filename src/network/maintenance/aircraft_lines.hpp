#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <span>
#include <utility>
#include <vector>

#include "domain/limits.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "network/rotations.hpp"

namespace skyloom::core::network {

inline constexpr double kTicksInALineStep = 8;

/// A flight's fleet, or none, and what its aircraft does next.
struct Relink {
  FlightId flight;
  FleetId fleet;
  Onward onward;
};

struct NewFleet {
  FlightId flight;
  FleetId fleet;  ///< None to drop it.
};

/// What a change of fleets may do to the lines.
struct SpliceLimits {
  const IdVector<FleetId, int>& most_aircraft;
  int most_harm = 0;  ///< In days overdue. Below zero, it must save that many.
  int tries = 0;      ///< Swaps, to mend the lines that it leaves late.
};

/// The lines of flying of a balanced plan, and a local search that brings them to their checks. Its measure is the days
/// overdue: those by which checks are too far apart, and all the days of a cycle that has none.
/// At a base with a capacity a check needs a booking. An edit keeps those that it names and takes any that are free.
class AircraftLines {
 public:
  AircraftLines(const Case& airline, const CheckCalendar& calendar, const Plan& plan, const Connections& connections,
                std::uint64_t seed);

  const Plan& plan() const { return plan_; }
  const Onward& onward(FlightId flight) const { return stays_[flight].onward; }
  FlightId before(FlightId flight) const { return stays_[flight].before; }
  /// Whether the flight goes on as a through flight, and so keeps its aircraft.
  bool tied(FlightId flight) const { return onward(flight).flight == airline_->flights()[flight].next; }
  const std::vector<FlightId>& arrivals(FleetId fleet, AirportId airport) const { return arrivals_[fleet][airport]; }
  int aircraft(FleetId fleet) const { return aircraft_[fleet]; }
  /// Here, in `overdue_flights` and in `improve`, no fleet stands for all.
  int overdue(FleetId fleet) const { return fleet ? overdue_[fleet] : std::reduce(overdue_.begin(), overdue_.end()); }
  /// The flights after which an aircraft is on its way to a late check, or to none.
  std::vector<FlightId> overdue_flights(FleetId fleet);
  /// If the aircraft off two flights to one airport are ready there together, the whole periods, in minutes, to add to
  /// the second's times to show it.
  std::optional<Minutes> meeting(FlightId first, FlightId second);

  /// What an edit would add to the days overdue of all fleets. It must leave every line closed.
  int change_from(std::span<const Relink> edit);
  void apply(std::span<const Relink> edit);
  /// Lets aircraft that meet swap their onward lines, until none is overdue or `patience` tries for each flight have
  /// brought no progress.
  void improve(FleetId fleet, int patience, const Deadline& deadline = {});
  /// A plainer search, which keeps the harm that it does. Re-fleeting runs it briefly between its own moves.
  void stir(FleetId fleet, int patience, const Deadline& deadline = {});
  /// Makes that many tries for each flight, and takes the swaps that do no harm.
  void shuffle(FleetId fleet, double tries);
  /// The lines with more aircraft, which wait where a short search finds them of most use.
  AircraftLines with_spare(FleetId fleet, int count = 1, const Deadline& deadline = {});

  /// Changes some flights' fleets, which must keep the balance, and joins the lines up again near those flights alone.
  /// Returns what that adds to the days overdue. None, and nothing is changed, if it cannot keep to the limits.
  /// Afterwards only the days overdue of all fleets together are known, until the next `apply`.
  std::optional<int> splice(std::span<const NewFleet> changes, const SpliceLimits& limits);
  /// Undoes the last `splice`.
  void unsplice();

  int below(std::size_t count) { return static_cast<int>(dice_() % count); }

  long steps = 0;  ///< Of work so far, each about the reading of one flight.

 private:
  class Walk;
  class Splice;

  struct Stay {
    Onward onward;
    FlightId before;
    Minutes ready = 0;  ///< These and the checks count from the start of the period in which the flight leaves.
    Minutes leaves = 0;
    int days = 0;  ///< Until the start of the onward flight's period.
    CheckDates checks;
    int gaps = 0;  ///< The days overdue between its own checks.
    long seen = 0;
  };

  void set(const Relink& link);
  void relink(std::span<const Relink> edit);
  /// The checks that the stay after a flight is long enough for.
  CheckDates open_dates(FlightId flight) const;
  /// Those who are booked at the flight's destination on that date.
  std::vector<FlightId>& booked_on(FlightId flight, int date);
  void cancel_bookings(FlightId flight);
  /// Enters the stay's own, and with `more` adds all that are free.
  void make_bookings(FlightId flight, bool more);
  /// Whether the stay gained a check, which it may take from one of `fleet`. Then `undo_` has the flights.
  bool try_booking(FlightId flight, FleetId fleet, int most_harm);
  void index_flights();
  /// Keeps `arrivals_` right for a flight that is about to take this fleet.
  void move_arrival(FlightId flight, FleetId fleet);
  /// From the check after `start`, or round the cycle through it if that has none.
  int overdue_from(FlightId start) { return std::max(0, lateness_from(start)); }
  /// The same, and below zero where the next check is early.
  int lateness_from(FlightId start);
  /// Of the stretches between checks that these flights' stays are part of.
  int overdue_around(std::span<const Relink> links);
  int overdue_through(FlightId flight);
  /// The flights after which an aircraft is between the same two checks as after this one, into `stretch_`.
  void list_stretch(FlightId flight);
  /// Another flight whose aircraft is on the ground with this one's, and their `meeting`. None if it finds none.
  std::pair<FlightId, Minutes> draw_partner(FlightId flight);
  /// Whether the two aircraft swapped their onward lines.
  bool try_swap(FlightId flight, FlightId other, Minutes shift, int most_harm);

  const Case* airline_;
  const CheckCalendar* calendar_;
  Plan plan_;
  IdVector<FlightId, Stay> stays_;
  IdVector<FleetId, std::vector<FlightId>> flights_;
  IdVector<FleetId, IdVector<AirportId, std::vector<FlightId>>> arrivals_;
  IdVector<FleetId, int> aircraft_;
  IdVector<FleetId, int> overdue_;
  std::vector<FlightId> checked_;                ///< The flights of all fleets that need checks.
  std::vector<std::vector<FlightId>> bookings_;  ///< By airport and day. Empty if no base has a capacity.
  std::vector<Relink> undo_;                     ///< Of the last edit to be weighed.
  bool leaves_overdue_ = false;                  ///< Whether that edit leaves one of its stretches overdue.
  std::vector<Relink> spliced_;                  ///< Undoes the last splice, from the back.
  int spliced_harm_ = 0;
  std::vector<FlightId> stretch_;
  std::minstd_rand dice_;
  long visit_ = 0;
};

}  // namespace skyloom::core::network
