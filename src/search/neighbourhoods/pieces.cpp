#include "search/neighbourhoods/pieces.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace skyloom::core::search {
namespace {

/// One fleet has one aircraft more or fewer at one airport from some time on.
struct Ripple {
  int fleet = 0;
  int airport = 0;
  int order = 0;  ///< Twice the time of day, and one more for a departure.
  int sign = 0;
  int change = 0;

  auto key() const { return std::tie(fleet, airport, order, sign, change); }
};

/// Turns one station's ripples to begin after its longest calm, when its aircraft are most likely as they were.
void begin_after_calm(std::span<Ripple> ripples, Minutes period) {
  int first = 0;
  int longest = ripples.front().order + 2 * period - ripples.back().order;
  for (const int index : Range{1, count_of(ripples)}) {
    const int calm = ripples[index].order - ripples[index - 1].order;
    if (calm > longest) std::tie(first, longest) = std::pair{index, calm};
  }
  std::ranges::rotate(ripples, ripples.begin() + first);
}

std::vector<Ripple> ripples_of(const Trips& trips, const Move& move) {
  const Minutes period = trips.airline().period();
  std::vector<Ripple> ripples;
  ripples.reserve(4 * move.size());
  for (const int index : indices(move)) {
    const Change& change = move[index];
    const Trip& trip = trips[change.trip];
    for (const auto& [fleet, sign] : {std::pair{change.from, -1}, std::pair{change.to, 1}}) {
      if (fleet == trips.idle()) continue;
      ripples.push_back({fleet, trip.origin, 2 * trip.departure + 1, -sign, index});
      ripples.push_back({fleet, trip.destination, 2 * (trips.ready(change.trip, fleet) % period), sign, index});
    }
  }
  std::ranges::sort(ripples, {}, &Ripple::key);
  for (auto first = ripples.begin(); first != ripples.end();) {
    const auto last = std::find_if(first, ripples.end(), [&](const Ripple& ripple) {
      return ripple.fleet != first->fleet || ripple.airport != first->airport;
    });
    begin_after_calm({first, last}, period);
    first = last;
  }
  return ripples;
}

}  // namespace

std::vector<Move> balanced_pieces(const Trips& trips, const Move& move) {
  if (move.size() < 4) return {move};
  std::vector<int> leader(move.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](int change) {
    while (leader[change] != change) change = leader[change] = leader[leader[change]];
    return change;
  };

  // Gains and losses pair off like brackets. Each station's cancel out, so the stack is empty between stations.
  std::vector<Ripple> open;
  for (const Ripple& ripple : ripples_of(trips, move)) {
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

}  // namespace skyloom::core::search
