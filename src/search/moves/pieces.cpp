#include "search/moves/pieces.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace skyloom::core {
namespace {

/// One fleet has one aircraft more or fewer at one airport from some time on.
struct Ripple {
  int fleet = 0;
  int airport = 0;
  long order = 0;
  int sign = 0;
  int change = 0;

  auto key() const { return std::tie(fleet, airport, order, sign, change); }
};

/// A time's place in a day that begins when the fleet has no aircraft ready there: no shortfall can span that moment.
long order_from_empty(const Schedule& schedule, int fleet, int airport, Minutes time, bool leaves) {
  const auto& events = schedule.events(fleet, airport);
  const auto empty = std::ranges::find(events, 0, &Schedule::Event::level);
  const Minutes start = empty == events.end() ? 0 : empty->time + 1;
  return 2L * wrap(time - start, schedule.trips().airline().period()) + static_cast<long>(leaves);
}

std::vector<Ripple> ripples_of(const Schedule& schedule, const Move& move) {
  const Trips& trips = schedule.trips();
  std::vector<Ripple> ripples;
  ripples.reserve(4 * move.size());
  for (const int index : indices(move)) {
    const Change& change = move[index];
    const Trip& trip = trips[change.trip];
    for (const auto& [fleet, sign] : {std::pair{change.from, -1}, std::pair{change.to, 1}}) {
      if (fleet == trips.idle()) continue;
      const Minutes ready = trips.ready(change.trip, fleet);
      ripples.push_back({fleet, trip.origin, order_from_empty(schedule, fleet, trip.origin, trip.departure, true), -sign, index});
      ripples.push_back({fleet, trip.destination, order_from_empty(schedule, fleet, trip.destination, ready, false), sign, index});
    }
  }
  std::ranges::sort(ripples, {}, &Ripple::key);
  return ripples;
}

}  // namespace

std::vector<Move> balanced_pieces(const Schedule& schedule, const Move& move) {
  if (move.size() < 4) return {move};
  std::vector<int> leader(move.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](int change) {
    while (leader[change] != change) change = leader[change] = leader[leader[change]];
    return change;
  };

  // Gains and losses pair off like brackets. Each station's cancel out, so the stack is empty between stations.
  std::vector<Ripple> open;
  for (const Ripple& ripple : ripples_of(schedule, move)) {
    if (open.empty() || open.back().sign == ripple.sign) {
      open.push_back(ripple);
      continue;
    }
    const int joined = find(open.back().change);
    leader[find(ripple.change)] = joined;
    open.pop_back();
  }

  std::vector<Move> pieces;
  std::vector<int> piece_of(move.size(), -1);
  for (const int index : indices(move)) {
    int& piece = piece_of[find(index)];
    if (piece < 0) {
      piece = count_of(pieces);
      pieces.emplace_back();
    }
    pieces[piece].push_back(move[index]);
  }
  return pieces;
}

}  // namespace skyloom::core
