#include "network/mip/flight_units.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "network/rules/exceptions.hpp"

namespace skyloom::core::network {
namespace {

class UnitJoiner {
 public:
  explicit UnitJoiner(const Case& airline) : airline_(airline) {
    for (const FlightId id : airline.flights().ids()) first_.push_back(id);
  }

  /// A flight's days have one fleet under a hard rule on `exceptions`. They are one unit if they also fly together:
  /// because they must, or under a hard rule on `day_exceptions`.
  void join_tied_days() {
    const IdVector<FlightId, int> together = flying_together();
    for (const Rule& rule : airline_.rules()) {
      if (!forbids(rule, RuleCount::exceptions)) continue;
      for (const std::vector<FlightId>& days : matching_series(airline_, rule)) {
        std::map<int, FlightId> known;
        for (const FlightId id : days) {
          if (together[id] != kAlone) join(known.try_emplace(together[id], id).first->second, id);
        }
      }
    }
  }

  void join_like_days() {
    for (const Series& series : airline_.series()) {
      std::map<std::tuple<FleetId, FlightStatus, std::optional<FleetId>, Minutes>, FlightId> known;
      for (const FlightId id : series.flights) {
        const Flight& flight = airline_.flights()[id];
        // A flight with two times today may move each of them apart.
        const Minutes time = flight.choice ? airline_.local_departure(id).minutes() : 0;
        join(known.try_emplace({flight.today, flight.status, flight.lock, time}, id).first->second, id);
      }
    }
  }

  FlightUnits take() {
    if (!joined_) return {};
    for (const FlightId id : first_.ids()) {
      if (const FlightId next = airline_.flights()[id].next) join(id, next);
    }
    for (const FlightId id : first_.ids()) first_[id] = find(id);
    return std::move(first_);
  }

 private:
  static constexpr int kAlone = 0;
  static constexpr int kAlways = -1;

  static bool forbids(const Rule& rule, RuleCount count) {
    return rule.count == count && !rule.penalty && rule.fleets.empty() && rule.max && rule.breach(1) > 0 &&
           *rule.max < 1;
  }

  /// Flights with the same label are all flown or none.
  IdVector<FlightId, int> flying_together() const {
    IdVector<FlightId, int> labels(first_.size(), kAlone);
    int label = kAlone;
    for (const Rule& rule : airline_.rules()) {
      if (!forbids(rule, RuleCount::day_exceptions)) continue;
      for (const CountGroup& group : day_exception_groups(airline_, rule).groups) {
        ++label;
        for (const AssignmentTerm& term : group.parts[group.base.today > 0 ? 0 : 1]) {
          if (!airline_.flights()[term.flight].choice) labels[term.flight] = label;
        }
      }
    }
    for (const FlightId id : labels.ids()) {
      if (airline_.must_fly(id)) labels[id] = kAlways;
    }
    return labels;
  }

  FlightId find(FlightId id) {
    while (first_[id] != id) id = first_[id] = first_[first_[id]];
    return id;
  }
  void join(FlightId one, FlightId other) {
    const FlightId a = find(one);
    const FlightId b = find(other);
    first_[std::max(a, b)] = std::min(a, b);
    joined_ = joined_ || a != b;
  }

  const Case& airline_;
  FlightUnits first_;
  bool joined_ = false;
};

}  // namespace

FlightUnits proven_units(const Case& airline) {
  if (!airline.weekly()) return {};
  UnitJoiner joiner(airline);
  joiner.join_tied_days();
  return joiner.take();
}

FlightUnits regular_units(const Case& airline) {
  UnitJoiner joiner(airline);
  joiner.join_tied_days();
  joiner.join_like_days();
  return joiner.take();
}

int count_units(const Case& airline, const FlightUnits& units) {
  int count = 0;
  for (const FlightId id : airline.flights().ids()) count += static_cast<int>(units.empty() || units[id] == id);
  return count;
}

}  // namespace skyloom::core::network
