#include "search/maintenance/refleeting.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "network/flyability.hpp"
#include "network/maintenance/aircraft_lines.hpp"
#include "network/rules/exceptions.hpp"

namespace skyloom::core::search {
namespace {

using network::Relink;

// In typical flight revenues.
constexpr double kFirstDayPrice = 0.003;
constexpr double kDearDayPrice = 0.3;
constexpr double kLastDayPrice = 30;
constexpr double kRefleetingPenalty = 0.002;  // For each flight, as the values flatter every change.

constexpr double kHurriedGrowth = 1.6;
constexpr std::size_t kLongestExchange = 10;  // Flights of each aircraft.
constexpr std::size_t kLongestCycle = 60;
constexpr int kStartsInARound = 60;
constexpr int kRefusalsInARound = 20;  // By the rules, which are slow to ask.
constexpr int kRoundPatience = 4;

/// One aircraft's way on from a flight, on a clock that runs past the period.
struct LineOfFlying {
  struct Stop {
    FlightId after;
    Minutes lands = 0;
    Minutes leaves = 0;
  };
  FleetId fleet;
  std::vector<Stop> stops;
};

/// The flights that a hard rule allows only one fleet on all the days that they fly.
IdVector<FlightId, char> kept_to_one_fleet(const Case& airline) {
  IdVector<FlightId, char> kept(airline.flights().size());
  for (const Rule& rule : airline.rules()) {
    if (rule.count != RuleCount::exceptions || rule.penalty || rule.max != 0.0 || !rule.fleets.empty()) continue;
    for (const std::vector<FlightId>& days : network::matching_series(airline, rule)) {
      for (const FlightId day : days) kept[day] = 1;
    }
  }
  return kept;
}

class Refleeting {
 public:
  Refleeting(const Case& airline, const Case& unchecked, const Plan& plan, const FleetValues& values,
             const RefleetingSettings& settings)
      : airline_(airline),
        unchecked_(unchecked),
        original_(plan),
        values_(values),
        settings_(settings),
        calendar_(airline),
        lines_(airline, calendar_, plan, network::connect_in_turn(airline, plan), settings.seed),
        penalties_(penalties_of(plan).value_or(0)),
        price_(kFirstDayPrice * settings.typical_revenue) {}

  Refleeted run(Meter& meter) {
    Refleeted result;
    for (const FleetId fleet : airline_.fleets().ids()) lines_.stir(fleet, 10 * kRoundPatience, settings_.deadline);
    for (; price_ < kLastDayPrice * settings_.typical_revenue && !routed() && !settings_.deadline.passed();
         price_ *= meter.spent() ? kHurriedGrowth : (edited_ ? 1 : settings_.growth)) {
      refusals_ = 0;
      edited_ = false;
      if (result.stubborn.empty() && price_ > kDearDayPrice * settings_.typical_revenue) {
        for (const FleetId fleet : airline_.fleets().ids()) result.stubborn.push_back(lines_.overdue_flights(fleet));
      }
      for (const FleetId fleet : airline_.fleets().ids()) relieve(fleet);
      if (calendar_.has_capacity()) lines_.improve({}, 5 * kRoundPatience, settings_.deadline);
      meter.charge(network::kTicksInALineStep * static_cast<double>(std::exchange(lines_.steps, 0)));
    }
    if (routed()) result.plan = lines_.plan();
    return result;
  }

 private:
  bool routed() const {
    for (const FleetId fleet : airline_.fleets().ids()) {
      if (lines_.overdue(fleet) > 0) return false;
    }
    return true;
  }

  void relieve(FleetId fleet) {
    lines_.shuffle(fleet, 2);  // Even a fleet that is in order, so that it has other lines to offer.
    lines_.stir(fleet, kRoundPatience);
    use_spare(fleet);
    std::vector<FlightId> late = lines_.overdue_flights(fleet);
    for (int n = 0; n < kStartsInARound && !late.empty() && refusals_ < kRefusalsInARound; ++n) {
      if (settings_.deadline.passed()) return;
      const FlightId flight = late[lines_.below(late.size())];
      std::erase(late, flight);
      if (!exchange_after(flight) && !drop_after(flight) && !move_cycle(flight)) continue;
      lines_.stir(fleet, kRoundPatience);
      late = lines_.overdue_flights(fleet);
    }
  }

  void use_spare(FleetId fleet) {
    const double most_gain = price_ * calendar_.every_days(fleet) * airline_.data().days();
    while (lines_.overdue(fleet) > 0 && lines_.aircraft(fleet) < airline_.fleets()[fleet].aircraft &&
           airline_.aircraft_cost(fleet) < most_gain) {
      network::AircraftLines more = lines_.with_spare(fleet, 1, settings_.deadline);
      if (price_ * (lines_.overdue(fleet) - more.overdue(fleet)) <= airline_.aircraft_cost(fleet)) return;
      lines_ = std::move(more);
    }
  }

  LineOfFlying line_from(FlightId start, Minutes shift, std::size_t most_flights) const {
    LineOfFlying line{.fleet = lines_.plan()[start]};
    Minutes lands = airline_.flights()[start].lands() + shift;
    FlightId flight = start;
    do {
      const network::Onward& onward = lines_.onward(flight);
      line.stops.push_back({flight, lands, lands + onward.ground});
      flight = onward.flight;
      lands += onward.ground + airline_.flights()[flight].block;
    } while (flight != start && line.stops.size() <= most_flights);
    return line;
  }

  AirportId airport_of(const LineOfFlying::Stop& stop) const { return airline_.flights()[stop.after].destination; }

  /// Gives the aircraft of `taker` the first `taken` flights of `giver`, in place of its own first `given`.
  void splice(const LineOfFlying& taker, std::size_t given, const LineOfFlying& giver, std::size_t taken) {
    LineOfFlying::Stop from = taker.stops.front();
    const auto go_on_as = [&](const LineOfFlying::Stop& stop) {
      edit_.push_back({from.after, taker.fleet, {lines_.onward(stop.after).flight, stop.leaves - from.lands}});
    };
    for (std::size_t n = 0; n < taken; ++n) {
      go_on_as(giver.stops[n]);
      from = giver.stops[n + 1];
    }
    go_on_as(taker.stops[given]);
  }

  bool exchange_after(FlightId flight) {
    if (lines_.tied(flight)) return false;
    const LineOfFlying own = line_from(flight, 0, kLongestExchange);
    for (const FleetId fleet : airline_.fleets().ids()) {
      if (fleet == own.fleet) continue;
      for (const FlightId other : lines_.arrivals(fleet, airport_of(own.stops.front()))) {
        const std::optional<Minutes> shift = lines_.meeting(flight, other);
        if (shift && exchange(own, line_from(other, *shift, kLongestExchange))) return true;
      }
    }
    return false;
  }

  bool exchange(const LineOfFlying& own, const LineOfFlying& other) {
    lines_.steps += std::ssize(own.stops) * std::ssize(other.stops);
    for (std::size_t m = 0; m < own.stops.size(); ++m) {
      for (std::size_t n = m == 0 ? 1 : 0; n < other.stops.size(); ++n) {
        const LineOfFlying::Stop& a = own.stops[m];
        const LineOfFlying::Stop& b = other.stops[n];
        if (a.lands > b.leaves || b.lands > a.leaves || airport_of(a) != airport_of(b)) continue;
        if (lines_.tied(a.after) || lines_.tied(b.after)) continue;
        edit_.clear();
        splice(own, m, other, n);
        splice(other, n, own, m);
        if (try_edit()) return true;
      }
    }
    return false;
  }

  bool drop_after(FlightId flight) {
    if (lines_.tied(flight)) return false;
    const LineOfFlying line = line_from(flight, 0, kLongestExchange);
    for (std::size_t m = 1; m < line.stops.size(); ++m) {
      if (airport_of(line.stops[m]) != airport_of(line.stops.front()) || lines_.tied(line.stops[m].after)) continue;
      edit_.clear();
      splice(line, m, line, 0);
      for (std::size_t n = 1; n <= m; ++n) edit_.push_back({.flight = line.stops[n].after});
      if (try_edit()) return true;
    }
    return false;
  }

  /// Gives a whole cycle to a fleet that has the aircraft, or drops it.
  bool move_cycle(FlightId flight) {
    const LineOfFlying line = line_from(flight, 0, kLongestCycle);
    if (lines_.onward(line.stops.back().after).flight != flight) return false;
    const int aircraft = line.stops.back().leaves / airline_.period();
    const auto move_to = [&](FleetId fleet) {
      edit_.clear();
      for (const auto& stop : line.stops) edit_.push_back({stop.after, fleet, lines_.onward(stop.after)});
      return try_edit(aircraft * ((fleet ? airline_.aircraft_cost(fleet) : 0) - airline_.aircraft_cost(line.fleet)));
    };
    for (const FleetId fleet : airline_.fleets().ids()) {
      const bool has_room = lines_.aircraft(fleet) + aircraft <= airline_.fleets()[fleet].aircraft;
      if (fleet != line.fleet && has_room && move_to(fleet)) return true;
    }
    return move_to({});
  }

  double worth(FlightId flight, FleetId fleet) const {
    return (fleet ? values_[flight][fleet] : -settings_.drop_penalty * settings_.typical_revenue) -
           (fleet != original_[flight] ? kRefleetingPenalty * settings_.typical_revenue : 0);
  }

  bool is_allowed(const Relink& link) const {
    if (!link.fleet) return !airline_.must_fly(link.flight);
    const Minutes turn = airline_.ready(link.flight, link.fleet) - airline_.flights()[link.flight].lands();
    return link.onward.ground >= turn && airline_.cost(link.flight, link.fleet);
  }

  /// The rules would refuse most exchanges in a regular week, and are slow to ask.
  bool splits_days(const Relink& link) const {
    if (!link.fleet || one_fleet_[link.flight] == 0) return false;
    return std::ranges::any_of(airline_.series()[airline_.series_of(link.flight)].flights, [&](FlightId day) {
      const FleetId fleet = lines_.plan()[day];
      return one_fleet_[day] != 0 && fleet && fleet != link.fleet &&
             std::ranges::count(edit_, day, &Relink::flight) == 0;
    });
  }

  /// None if the plan breaks a hard rule.
  std::optional<double> penalties_of(const Plan& plan) const {
    if (airline_.rules().empty() && airline_.data().choices.empty()) return 0;
    const Flyability flyability = network::check_flyability(unchecked_, plan);
    double sum = 0;
    for (const RuleOutcome& rule : flyability.rules) sum += rule.penalty;
    return flyability.flyable() ? std::optional(sum) : std::nullopt;
  }

  /// Makes the edit if the days overdue that it saves are worth what it loses.
  bool try_edit(double loss = 0) {
    if (refusals_ >= kRefusalsInARound) return false;
    for (const Relink& link : edit_) {
      if (!is_allowed(link) || splits_days(link)) return false;
      loss += worth(link.flight, lines_.plan()[link.flight]) - worth(link.flight, link.fleet);
    }
    if (loss >= price_ * 2 * kDaysInWeek) return false;
    const int saved = -lines_.change_from(edit_);
    if (saved <= 0 || loss >= price_ * saved) return false;
    Plan plan = lines_.plan();
    for (const Relink& link : edit_) plan[link.flight] = link.fleet;
    const std::optional<double> penalties = penalties_of(plan);
    if (!penalties || loss + *penalties - penalties_ >= price_ * saved) {
      ++refusals_;
      return false;
    }
    penalties_ = *penalties;
    lines_.apply(edit_);
    edited_ = true;
    return true;
  }

  const Case& airline_;
  const Case& unchecked_;
  const Plan& original_;
  const FleetValues& values_;
  RefleetingSettings settings_;
  network::CheckCalendar calendar_;
  network::AircraftLines lines_;
  double penalties_;
  double price_;  ///< Of a day overdue.
  IdVector<FlightId, char> one_fleet_ = kept_to_one_fleet(airline_);
  int refusals_ = 0;
  bool edited_ = false;  ///< In this round.
  std::vector<Relink> edit_;
};

}  // namespace

Refleeted refleet_for_checks(const Case& airline, const Case& unchecked, const Plan& plan, const FleetValues& values,
                             const RefleetingSettings& settings, Meter& meter) {
  return Refleeting(airline, unchecked, plan, values, settings).run(meter);
}

}  // namespace skyloom::core::search
