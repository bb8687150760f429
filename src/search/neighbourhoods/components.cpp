#include "search/neighbourhoods/components.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace skyloom::core::search {
namespace {

/// One fleet has one aircraft more or fewer at one airport from some time on.
struct LevelChange {
  FleetId fleet;
  AirportId airport;
  int order = 0;  ///< See `TimelineEvent`.
  int sign = 0;
  int change = 0;

  auto key() const { return std::tie(fleet, airport, order, sign, change); }
};

/// Turns one station's level changes to begin after its longest gap, when its aircraft are most likely as they were.
void begin_after_longest_gap(std::span<LevelChange> steps, Minutes period) {
  int first = 0;
  int longest = steps.front().order + 2 * period - steps.back().order;
  for (const int index : Range{1, count_of(steps)}) {
    const int gap = steps[index].order - steps[index - 1].order;
    if (gap > longest) std::tie(first, longest) = std::pair{index, gap};
  }
  std::ranges::rotate(steps, steps.begin() + first);
}

std::vector<LevelChange> level_changes(const FlightStrings& strings, const Move& move) {
  const Minutes period = strings.airline().period();
  std::vector<LevelChange> steps;
  steps.reserve(4 * move.size());
  for (const int index : indices(move)) {
    const Change& change = move[index];

    for (const auto& [fleet, sign] : {std::pair{change.from, -1}, std::pair{change.to, 1}}) {
      if (fleet == strings.unflown()) continue;
      const TimelineArc arc(strings, change.string, fleet);
      steps.push_back({fleet, arc.origin, arc.departure.order(), -sign, index});
      steps.push_back({fleet, arc.destination, arc.ready.order(), sign, index});
    }
  }
  std::ranges::sort(steps, {}, &LevelChange::key);
  for (auto first = steps.begin(); first != steps.end();) {
    const auto last = std::find_if(first, steps.end(), [&](const LevelChange& step) {
      return step.fleet != first->fleet || step.airport != first->airport;
    });
    begin_after_longest_gap({first, last}, period);
    first = last;
  }
  return steps;
}

}  // namespace

std::vector<Move> balanced_components(const FlightStrings& strings, const Move& move, bool whole_flights) {
  if (move.size() < 4) return {move};
  std::vector<int> leader(move.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](int change) {
    while (leader[change] != change) change = leader[change] = leader[leader[change]];
    return change;
  };

  // Gains and losses pair off like brackets. Each station's cancel out, so the stack is empty between stations.
  std::vector<LevelChange> open;
  for (const LevelChange& step : level_changes(strings, move)) {
    if (open.empty() || open.back().sign == step.sign) {
      open.push_back(step);
      continue;
    }
    const int joined = find(open.back().change);
    leader[find(step.change)] = joined;
    open.pop_back();
  }

  std::map<int, int> first_of_tie;
  for (const int index : Range{0, whole_flights ? count_of(move) : 0}) {
    for (const int tie : strings.ties_of(move[index].string)) {
      const int joined = find(first_of_tie.try_emplace(tie, index).first->second);
      leader[find(index)] = joined;
    }
  }

  std::vector<Move> components;
  std::vector<int> component_of(move.size(), -1);
  for (const int index : indices(move)) {
    int& component = component_of[find(index)];
    if (component < 0) {
      component = count_of(components);
      components.emplace_back();
    }
    components[component].push_back(move[index]);
  }
  return components;
}

}  // namespace skyloom::core::search
