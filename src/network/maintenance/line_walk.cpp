#include <algorithm>
#include <utility>

#include "network/maintenance/aircraft_lines.hpp"

namespace skyloom::core::network {

/// The random walk of `improve`. A late check is mended when its aircraft meets one whose check is early, so, as in
/// WalkSAT, most tries go to those two kinds of stretch. Only they may do harm, and harm that leads nowhere is undone:
/// else a large fleet would never be all in order at once.
class AircraftLines::Walk {
 public:
  Walk(AircraftLines& lines, FleetId fleet)
      : lines_(lines),
        fleet_(fleet),
        flights_(fleet ? lines.flights_[fleet] : lines.checked_),
        best_(lines.overdue(fleet)),
        late_{.sign = 1, .listed = IdVector<FlightId, char>(lines.plan_.size())},
        early_{.sign = -1, .listed = late_.listed} {
    for (const FlightId flight : lines.overdue_flights(fleet)) watch(late_, flight);
    for (const FlightId flight : flights_) {
      if (lines.stays_[flight].checks.any()) watch(early_, flight);
    }
  }

  void run(int patience, const Deadline& deadline) {
    constexpr long kRoundsOffTheClock = 2048;
    constexpr long kRoundsAstray = 300;  // For each day overdue, as they share the tries.
    const long most_idle = patience * std::ssize(flights_) / 2;
    for (long round = 0, idle = 0, astray = 0; best_ > 0 && idle < most_idle; ++round) {
      if (round % kRoundsOffTheClock == 0 && deadline.passed()) break;
      const int before = best_;
      one_round();
      idle = best_ < before ? 0 : idle + 1;
      astray = trail_.empty() ? 0 : astray + 1;
      if (astray > kRoundsAstray * (best_ + 1)) go_back();
    }
    go_back();
  }

 private:
  static constexpr std::size_t kHarmOneIn = 30;

  /// Each stretch whose lateness has this sign has a flight here. Others are taken off as they are drawn.
  struct Watched {
    int sign = 1;
    IdVector<FlightId, char> listed;
    std::vector<FlightId> flights;
  };

  FlightId any_of(const std::vector<FlightId>& flights) { return flights[lines_.below(flights.size())]; }

  void watch(Watched& watched, FlightId flight) {
    for (const FlightId each : {flight, lines_.stays_[flight].checks.any() ? lines_.before(flight) : flight}) {
      if (std::exchange(watched.listed[each], 1) == 0) watched.flights.push_back(each);
    }
  }

  /// A flight of such a stretch, or any if there is none.
  FlightId draw(Watched& watched) {
    while (!watched.flights.empty()) {
      FlightId& drawn = watched.flights[lines_.below(watched.flights.size())];
      lines_.list_stretch(drawn);
      const std::vector<FlightId>& stretch = lines_.stretch_;
      const bool twice = std::ranges::any_of(stretch, [&](FlightId id) { return id != drawn && watched.listed[id]; });
      if (!twice && watched.sign * lines_.lateness_from(stretch.front()) > 0) return any_of(stretch);
      watched.listed[drawn] = 0;
      drawn = watched.flights.back();
      watched.flights.pop_back();
    }
    return any_of(flights_);
  }

  /// Returns the flight whose aircraft it tried to swap with, if any.
  FlightId attempt(FlightId flight, bool may_harm) {
    const auto [other, shift] = lines_.draw_partner(flight);
    const int most_harm = may_harm && trail_.empty() && lines_.below(kHarmOneIn) == 0 ? 1 : 0;
    if (other && lines_.try_swap(flight, other, shift, most_harm)) note_move();
    return other;
  }

  /// The stay that ends a stretch may be checked sooner, so it is tried as well as those within.
  void attempt_booking(FlightId flight, bool may_harm) {
    const int most_harm = may_harm && trail_.empty() && lines_.below(kHarmOneIn) == 0 ? 1 : 0;
    if (lines_.try_booking(flight, fleet_, most_harm) || lines_.try_booking(lines_.onward(flight).flight, fleet_, 0))
      note_move();
  }

  void note_move() {
    best_ = std::min(best_, lines_.overdue(fleet_));
    trail_.insert(trail_.end(), lines_.undo_.begin(), lines_.undo_.end());
    if (lines_.overdue(fleet_) == best_) trail_.clear();
    for (const Relink& link : lines_.undo_) {
      if (lines_.leaves_overdue_) watch(late_, link.flight);
      watch(early_, link.flight);
    }
  }

  void one_round() {
    const FlightId met = attempt(draw(late_), true);
    if (met && lines_.below(2) == 0) {  // The other aircraft may have more to offer with another line.
      lines_.list_stretch(met);
      attempt(any_of(lines_.stretch_), false);
    }
    if (best_ > 0 && lines_.below(2) == 0) attempt(draw(early_), true);
    if (lines_.below(2) == 0) attempt(any_of(flights_), false);
    if (best_ == 0 || lines_.bookings_.empty()) return;
    attempt_booking(draw(late_), true);
    attempt_booking(any_of(flights_), false);
  }

  void go_back() {
    for (std::size_t n = trail_.size(); n > 0; --n) lines_.set(trail_[n - 1]);
    for (const Relink& link : trail_) {
      watch(late_, link.flight);
      watch(early_, link.flight);
    }
    trail_.clear();
    lines_.overdue_[fleet_ ? fleet_ : FleetId{0}] += best_ - lines_.overdue(fleet_);
  }

  AircraftLines& lines_;
  FleetId fleet_;
  const std::vector<FlightId>& flights_;
  int best_;
  Watched late_;
  Watched early_;
  std::vector<Relink> trail_;  ///< Undoes all since the lines were last at their best.
};

void AircraftLines::improve(FleetId fleet, int patience, const Deadline& deadline) {
  if (overdue(fleet) == 0) return;
  Walk(*this, fleet).run(patience, deadline);
  if (!fleet) index_flights();
}

}  // namespace skyloom::core::network
