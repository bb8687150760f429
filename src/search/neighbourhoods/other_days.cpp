#include "search/neighbourhoods/other_days.hpp"

#include <algorithm>

namespace skyloom::core::search {

std::vector<Move> on_other_days(const Schedule& schedule, const Move& move) {
  const FlightStrings& strings = schedule.strings();
  if (!strings.airline().weekly()) return {};
  std::vector<Move> copies;
  Move taken = move;
  for (const int days : Range{1, kDaysInWeek}) {
    Move copy;
    for (const Change& change : move) {
      const StringId string = strings.days_later(change.string, days);
      if (!string || schedule.fleet_of(string) != change.from || !strings.allows(string, change.to) ||
          std::ranges::count(taken, string, &Change::string) > 0) {
        break;
      }
      copy.push_back({string, change.from, change.to});
    }
    if (copy.size() < move.size()) continue;
    taken.insert(taken.end(), copy.begin(), copy.end());
    copies.push_back(std::move(copy));
  }
  return copies;
}

}  // namespace skyloom::core::search
