#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "domain/case.hpp"

// Routing by brute force, which shares nothing with the router. The case has one row of maintenance, for all fleets.
namespace skyloom::core::inline fixtures {

/// A closed line of flying: its days, and the dates and bases at which it can be checked.
struct CheckedCycle {
  int days = 0;
  std::vector<std::pair<int, AirportId>> chances;

  auto operator<=>(const CheckedCycle&) const = default;
};

/// Whether each cycle, from the `first`, can have checks enough in the places that are not `taken`.
inline bool can_book(const Case& airline, const std::vector<CheckedCycle>& cycles, std::size_t first = 0,
                     std::map<std::pair<int, AirportId>, int> taken = {}) {
  if (first == cycles.size()) return true;
  const Maintenance& rule = airline.data().maintenance.front();
  const auto& [days, chances] = cycles[first];
  const std::function<bool(std::size_t, int)> book = [&](std::size_t n, int first_date) {
    const int date = cycles[first].chances[n].first;
    int& count = taken[{wrap(date, airline.data().days()), cycles[first].chances[n].second}];
    if (count == rule.capacity) return false;
    ++count;
    bool done =
        first_date + cycles[first].days - date <= rule.every_days && can_book(airline, cycles, first + 1, taken);
    for (std::size_t m = cycles[first].chances.size() - 1; m > n && !done; --m) {
      done = cycles[first].chances[m].first - date <= rule.every_days && book(m, first_date);
    }
    --count;
    return done;
  };
  if (chances.empty() || chances.front().first + days - chances.back().first > rule.every_days) return false;
  const auto too_far = [&](const auto& a, const auto& b) { return b.first - a.first > rule.every_days; };
  if (std::ranges::adjacent_find(chances, too_far) != chances.end()) return false;
  for (std::size_t n = 0; n < chances.size(); ++n) {
    if (book(n, chances[n].first)) return true;
  }
  return false;
}

/// Tries every way to connect one fleet's flights, with every way to let its own aircraft wait, and flies each out.
class EveryRouting {
 public:
  EveryRouting(const Case& airline, const Plan& plan, FleetId fleet) : airline_(airline), fleet_(fleet) {
    for (const FlightId flight : plan.ids()) {
      if (plan[flight] == fleet) flights_.push_back(flight);
    }
    next_.resize(flights_.size());
    leaves_.resize(flights_.size());
    taken_.resize(flights_.size());
    connect(0, 0);
  }

  /// Those that work for the fleet alone, with their aircraft. Without a capacity, no more than it takes to find the
  /// fewest.
  std::set<std::pair<int, std::vector<CheckedCycle>>> ways;

 private:
  const Flight& flight(std::size_t n) const { return airline_.flights()[flights_[n]]; }
  const Maintenance& rule() const { return airline_.data().maintenance.front(); }
  int most_aircraft() const {
    return ways.empty() || rule().capacity ? airline_.fleets()[fleet_].aircraft : ways.begin()->first - 1;
  }

  void connect(std::size_t n, int aircraft) {
    if (n == flights_.size()) {
      if (auto all = cycles(); can_book(airline_, all)) ways.emplace(aircraft, std::move(all));
      return;
    }
    const Minutes period = airline_.period();
    const Minutes ready = airline_.ready(flights_[n], fleet_);
    for (std::size_t m = 0; m < flights_.size(); ++m) {
      if (taken_[m] || flight(m).origin != flight(n).destination) continue;
      if (flight(n).next && flight(n).next != flights_[m]) continue;
      taken_[m] = true;
      next_[n] = m;
      for (Minutes leaves = ready + flight(m).departure.since(ready, period);
           aircraft + leaves / period <= most_aircraft(); leaves += period) {
        leaves_[n] = leaves;
        connect(n + 1, aircraft + leaves / period);
        if (flight(n).next) break;
      }
      taken_[m] = false;
    }
  }

  /// The times are local.
  bool can_be_checked(int date, Minutes lands, Minutes leaves) const {
    if (rule().any_time)
      return std::max(date * kDay + 1, lands + *rule().duration) <= std::min((date + 1) * kDay, leaves);
    const Minutes closes = date * kDay + rule().window.to.minutes();
    const Minutes within = std::min(leaves, closes) - std::max(lands, closes - rule().window.length());
    return within >= rule().duration.value_or(rule().window.length());
  }

  std::vector<CheckedCycle> cycles() const {
    std::vector<CheckedCycle> all;
    std::vector<bool> seen(flights_.size());
    for (std::size_t start = 0; start < flights_.size(); ++start) {
      if (seen[start]) continue;
      CheckedCycle& cycle = all.emplace_back();
      for (std::size_t n = start; !seen[n]; n = next_[n]) {
        seen[n] = true;
        const AirportId airport = flight(n).destination;
        const Minutes clock = cycle.days * kDay + airline_.airports()[airport].utc_offset;
        for (int date = cycle.days - 2; date * kDay < clock + leaves_[n] + kDay; ++date) {
          if (!passes_filter(rule().airports, airport)) break;
          if (can_be_checked(date, clock + flight(n).lands(), clock + leaves_[n]))
            cycle.chances.emplace_back(date, airport);
        }
        cycle.days += leaves_[n] / airline_.period() * airline_.data().days();
      }
    }
    return all;
  }

  const Case& airline_;
  FleetId fleet_;
  std::vector<FlightId> flights_;
  std::vector<std::size_t> next_;
  std::vector<Minutes> leaves_;
  std::vector<bool> taken_;
};

inline double cost_of(const Case& airline, const IdVector<FleetId, int>& aircraft) {
  double cost = 0;
  for (const FleetId fleet : aircraft.ids()) cost += aircraft[fleet] * airline.aircraft_cost(fleet);
  return cost;
}

/// The aircraft with which a plan of two fleets makes all its checks. None if their own are too few.
inline std::optional<IdVector<FleetId, int>> cheapest_aircraft(const Case& airline, const Plan& plan) {
  const EveryRouting first(airline, plan, FleetId{0});
  const EveryRouting second(airline, plan, FleetId{1});
  std::optional<IdVector<FleetId, int>> best;
  for (const auto& [first_aircraft, first_cycles] : first.ways) {
    for (auto [second_aircraft, cycles] : second.ways) {
      const IdVector<FleetId, int> aircraft{first_aircraft, second_aircraft};
      if (best && cost_of(airline, *best) <= cost_of(airline, aircraft)) continue;
      cycles.insert(cycles.end(), first_cycles.begin(), first_cycles.end());
      if (can_book(airline, cycles)) best = aircraft;
    }
  }
  return best;
}

}  // namespace skyloom::core::inline fixtures
