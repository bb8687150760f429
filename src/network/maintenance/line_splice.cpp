#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

#include "network/maintenance/aircraft_lines.hpp"

namespace skyloom::core::network {

/// One `splice`. It cuts the changed flights out of their lines, joins the loose ends at each airport, frees any
/// aircraft that this has tied up needlessly, and then lets the late aircraft swap with those that they meet.
class AircraftLines::Splice {
 public:
  explicit Splice(AircraftLines& lines) : lines_(lines), airline_(*lines.airline_), period_(airline_.period()) {}

  bool run(std::span<const NewFleet> changes, const SpliceLimits& limits) {
    for (const NewFleet& change : changes) edit_.push_back({change.flight});
    if (limits.most_harm < 0 && lines_.overdue_around(edit_) < -limits.most_harm) return false;
    edit_.clear();
    cut(changes);
    join_ends();
    make_edit();
    if (!free_aircraft(limits.most_aircraft)) return false;
    mend(std::min(0, limits.most_harm), limits.tries);
    return lines_.spliced_harm_ <= limits.most_harm;
  }

 private:
  /// An aircraft that has no onward flight, or a flight that has no aircraft.
  struct End {
    FleetId fleet;
    AirportId airport;
    bool leaves = false;
    FlightId flight;

    auto key() const { return std::tie(fleet, airport, leaves, flight); }
  };

  const Flight& row(FlightId flight) const { return airline_.flights()[flight]; }

  void cut(std::span<const NewFleet> changes) {
    const long changing = ++lines_.visit_;
    std::vector<FlightId> continued;
    for (const NewFleet& change : changes) {
      lines_.stays_[change.flight].seen = changing;
      if (row(change.flight).next) continued.push_back(row(change.flight).next);
    }
    const auto stays = [&](FlightId flight) { return lines_.stays_[flight].seen != changing; };
    for (const auto& [id, fleet] : changes) {
      const Flight& flight = row(id);
      if (const FleetId old = lines_.plan_[id]) {
        const FlightId onward = lines_.onward(id).flight;
        if (stays(lines_.before(id))) ends_.push_back({old, flight.origin, false, lines_.before(id)});
        if (stays(onward)) ends_.push_back({old, flight.destination, true, onward});
      }
      if (!fleet) {
        edit_.push_back({id});
        continue;
      }
      if (std::ranges::count(continued, id) == 0) ends_.push_back({fleet, flight.origin, true, id});
      if (flight.next) {
        edit_.push_back({id, fleet, {flight.next, airline_.ready(id, fleet) - flight.lands()}});
      } else {
        ends_.push_back({fleet, flight.destination, false, id});
      }
    }
  }

  /// Each aircraft takes the first flight that is still free, which in any order gives the least waiting.
  void join_ends() {
    std::ranges::sort(ends_, {}, &End::key);
    for (auto arrival = ends_.begin(); arrival != ends_.end();) {
      const auto departures = std::find_if(arrival, ends_.end(), std::mem_fn(&End::leaves));
      const auto last = departures + (departures - arrival);
      for (auto free = departures; free != last; ++free, ++arrival) {
        const Minutes ready = airline_.ready(arrival->flight, arrival->fleet);
        const auto wait = [&](const End& end) { return row(end.flight).departure.since(ready, period_); };
        std::iter_swap(free, std::ranges::min_element(free, last, {}, wait));
        const bool keeps_fleet = lines_.plan_[arrival->flight] == arrival->fleet;
        edit_.push_back({arrival->flight,
                         arrival->fleet,
                         {free->flight, ready + wait(*free) - row(arrival->flight).lands(),
                          keeps_fleet ? lines_.onward(arrival->flight).booked : 0}});
        joined_.emplace_back(wait(*free), arrival->flight);
        lines_.steps += 5 + (last - free);
      }
      arrival = last;
    }
  }

  void make_edit() {
    const int was = lines_.overdue_around(edit_);
    for (const Relink& link : edit_) {
      lines_.spliced_.push_back({link.flight, lines_.plan_[link.flight], lines_.onward(link.flight)});
      lines_.move_arrival(link.flight, link.fleet);
      if (link.fleet) watch(link.flight);
    }
    lines_.relink(edit_);
    const int harm = lines_.overdue_around(edit_) - was;
    lines_.overdue_[FleetId{0}] += harm;
    lines_.spliced_harm_ += harm;
    lines_.steps += 20 * std::ssize(edit_);
  }

  /// The longest waits come first: those are of aircraft that just missed a flight which another could take.
  bool free_aircraft(const IdVector<FleetId, int>& most) {
    const auto has_too_many = [&](FleetId fleet) { return lines_.aircraft_[fleet] > most[fleet]; };
    std::ranges::sort(joined_, std::greater{});
    for (const auto& [wait, flight] : joined_) {
      if (has_too_many(lines_.plan_[flight]) && shorten(flight)) make_edit();
    }
    return std::none_of(ends_.begin(), ends_.end(), [&](const End& end) { return has_too_many(end.fleet); });
  }

  /// Finds the edit that has this stay's onward flight leave a period sooner. Another aircraft that is waiting then
  /// takes it, and leaves its own flight to a third, and so on until this one is ready.
  bool shorten(FlightId flight) {
    const FleetId fleet = lines_.plan_[flight];
    const std::vector<FlightId>& others = lines_.arrivals_[fleet][row(flight).destination];
    FlightId onward = lines_.onward(flight).flight;
    Minutes leaves = lines_.stays_[flight].leaves - period_;
    edit_.clear();
    while (leaves < lines_.stays_[flight].ready) {
      FlightId taker;
      Minutes latest = leaves;
      for (const FlightId other : others) {
        const Stay& stay = lines_.stays_[other];
        const Minutes its_own = leaves - wrap(leaves - stay.ready, period_) + stay.leaves - stay.ready;
        if (its_own <= latest || other == flight || std::ranges::count(edit_, other, &Relink::flight) > 0) continue;
        std::tie(taker, latest) = std::pair{other, its_own};
      }
      lines_.steps += std::ssize(others) / 2;
      if (!taker) return false;
      const Onward& own = lines_.onward(taker);
      edit_.push_back({taker, fleet, {onward, own.ground - (latest - leaves), own.booked}});
      std::tie(onward, leaves) = std::pair{own.flight, latest};
    }
    edit_.push_back({flight, fleet, {onward, leaves - row(flight).lands(), lines_.onward(flight).booked}});
    return true;
  }

  void watch(FlightId flight) {
    if (std::ranges::count(watched_, flight) == 0) watched_.push_back(flight);
  }

  /// Lists the late stretch that has this stay, or else the one that its check ends. False if neither is late.
  bool list_late_stretch(FlightId flight) {
    if (lines_.calendar_->every_days(lines_.plan_[flight]) == 0) return false;
    const auto is_late = [&](FlightId within) {
      lines_.list_stretch(within);
      return lines_.overdue_from(lines_.stretch_.front()) > 0;
    };
    return is_late(flight) || (lines_.stays_[flight].checks.any() && is_late(lines_.before(flight)));
  }

  void mend(int enough, int tries) {
    while (lines_.spliced_harm_ > enough && tries > 0 && !watched_.empty()) {
      FlightId& drawn = watched_[lines_.below(watched_.size())];
      if (!list_late_stretch(drawn)) {
        drawn = watched_.back();
        watched_.pop_back();
        continue;
      }
      --tries;
      const FlightId flight = lines_.stretch_[lines_.below(lines_.stretch_.size())];
      const int was = lines_.overdue({});
      const auto [other, shift] = lines_.draw_partner(flight);
      if (!other || !lines_.try_swap(flight, other, shift, 0)) continue;
      lines_.spliced_harm_ += lines_.overdue({}) - was;
      lines_.spliced_.insert(lines_.spliced_.end(), lines_.undo_.begin(), lines_.undo_.end());
      watch(flight);
      watch(other);
    }
  }

  AircraftLines& lines_;
  const Case& airline_;
  Minutes period_;
  std::vector<End> ends_;
  std::vector<Relink> edit_;
  std::vector<std::pair<Minutes, FlightId>> joined_;  ///< Each aircraft that got a new onward flight, and its wait.
  std::vector<FlightId> watched_;                     ///< Their stretches may be late.
};

std::optional<int> AircraftLines::splice(std::span<const NewFleet> changes, const SpliceLimits& limits) {
  spliced_.clear();
  spliced_harm_ = 0;
  if (Splice(*this).run(changes, limits)) return spliced_harm_;
  unsplice();
  return std::nullopt;
}

void AircraftLines::unsplice() {
  for (; !spliced_.empty(); spliced_.pop_back(), steps += 5) {
    move_arrival(spliced_.back().flight, spliced_.back().fleet);
    set(spliced_.back());
  }
  overdue_[FleetId{0}] -= std::exchange(spliced_harm_, 0);
}

void AircraftLines::move_arrival(FlightId flight, FleetId fleet) {
  const Flight& row = airline_->flights()[flight];
  if (fleet == plan_[flight] || row.next) return;
  if (plan_[flight]) std::erase(arrivals_[plan_[flight]][row.destination], flight);
  if (fleet) arrivals_[fleet][row.destination].push_back(flight);
}

}  // namespace skyloom::core::network
