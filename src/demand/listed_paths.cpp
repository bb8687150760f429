#include "demand/listed_paths.hpp"

#include <algorithm>

#include "demand/industry.hpp"

namespace skyloom::core::demand {
namespace {

/// A change of less than a period either way, taken the shorter way round.
Minutes shorter_way(Minutes change, Minutes period) {
  return change > period / 2 ? change - period : change < -period / 2 ? change + period : change;
}

}  // namespace

ListedPaths::ListedPaths(const Case& anchor, const QsiWeights& weights) : anchor_(anchor), weights_(weights) {
  for (const FlightId id : anchor.flights().ids()) {
    if (anchor.flights()[id].on_sale()) routes_[ends_of(anchor.flights()[id])].push_back(id);
  }
}

std::span<const FlightId> ListedPaths::flights_on(Ends route) const {
  const auto found = routes_.find(route);
  return found == routes_.end() ? std::span<const FlightId>() : found->second;
}

std::vector<const Flight*> ListedPaths::legs_of(const Path& path) const {
  std::vector<const Flight*> legs;
  legs.reserve(path.flights.size());
  for (const FlightId id : path.flights) legs.push_back(&anchor_.flights()[id]);
  return legs;
}

Minutes ListedPaths::elapsed(TimedLegs legs) const {
  Minutes total = legs.front()->block;
  for (std::size_t n = 1; n < legs.size(); ++n) total += wait(*legs[n - 1], *legs[n]) + legs[n]->block;
  return total;
}

double ListedPaths::timing(const Flight& first, Minutes lost) const {
  return weights_.timing(first.departure.local(anchor_.airports()[first.origin].utc_offset), lost);
}

double ListedPaths::ratio(const Path& path, TimedLegs now) const {
  const Minutes period = anchor_.period();
  const auto was = [&](std::size_t n) -> const Flight& { return anchor_.flights()[path.flights[n]]; };
  const auto later = [&](std::size_t n) {
    return shorter_way(now[n]->departure.minutes() - was(n).departure.minutes(), period);
  };
  const auto longer = [&](std::size_t n) { return now[n]->block - was(n).block; };
  Minutes lost = longer(0);
  for (std::size_t n = 1; n < now.size(); ++n) {
    const Minutes before = wait(was(n - 1), was(n));
    const Minutes gained = shorter_way(later(n) - later(n - 1), period) - longer(n - 1);
    const Minutes least = was(n - 1).next == path.flights[n] ? 0 : std::min(before, min_connect(was(n)));
    if (before + gained < least) return 0;
    lost += gained + longer(n);
  }
  return timing(*now.front(), lost) / timing(was(0), 0);
}

double ListedPaths::weight(std::span<const FlightId> ids, TimedLegs legs, Minutes least_flying) const {
  int through = 0;
  for (std::size_t n = 1; n < legs.size(); ++n) through += legs[n - 1]->next == ids[n] ? 1 : 0;
  return weights_.service(through, static_cast<int>(legs.size()) - 1 - through) *
         timing(*legs.front(), elapsed(legs) - least_flying);
}

Minutes ListedPaths::least_flying(MarketId market) const {
  Minutes least = kNoJourney;
  for (const PathId id : anchor_.content(market).paths) {
    Minutes flying = 0;
    for (const FlightId leg : anchor_.paths()[id].flights) flying += anchor_.flights()[leg].block;
    least = std::min(least, flying);
  }
  return least;
}

std::map<std::pair<Ends, Ends>, PathId> ListedPaths::routings(MarketId market) const {
  std::map<std::pair<Ends, Ends>, PathId> busiest;
  for (const PathId id : anchor_.content(market).paths) {
    const Path& path = anchor_.paths()[id];
    if (path.flights.size() != 2 || anchor_.flights()[path.flights[0]].next == path.flights[1]) continue;
    PathId& model = busiest[{ends_of(anchor_.flights()[path.flights[0]]), ends_of(anchor_.flights()[path.flights[1]])}];
    if (!model || path.demand > anchor_.paths()[model].demand) model = id;
  }
  return busiest;
}

bool ListedPaths::connect(const Flight& in, const Flight& out) const {
  return wait(in, out) >= min_connect(out) && wait(in, out) <= weights_.max_connect_minutes;
}

// A listed connection is never lost for a longer wait, so a small move must not win one at that limit: its wait has to
// be halved. One that was missed waited for nearly a whole period.
bool ListedPaths::newly_connect(FlightId in, FlightId out, TimedLegs now) const {
  const Minutes before = wait(anchor_.flights()[in], anchor_.flights()[out]);
  if (anchor_.flights()[in].next == out || !connect(*now[0], *now[1])) return false;
  return before < min_connect(*now[1]) ||
         (before > weights_.max_connect_minutes && 2 * wait(*now[0], *now[1]) <= before);
}

bool ListedPaths::may_connect(FlightId in, FlightId out, Minutes reach) const {
  const Minutes before = wait(anchor_.flights()[in], anchor_.flights()[out]);
  const Minutes short_by = wrap(min_connect(anchor_.flights()[out]) - before, anchor_.period());
  return (short_by > 0 && short_by <= reach) || (before > weights_.max_connect_minutes && before <= 2 * reach);
}

double ListedPaths::ratio_to(const Path& model, TimedLegs connection) const {
  const std::array legs{&anchor_.flights()[model.flights[0]], &anchor_.flights()[model.flights[1]]};
  // A model that is itself missed, and waits for the next day, would make any fair connection weigh absurdly much.
  const Minutes waits = wait(*legs[0], *legs[1]);
  const Minutes beyond = waits > kDay / 2 ? waits - wait(*connection[0], *connection[1]) : 0;
  return timing(*connection.front(), elapsed(connection) - elapsed(legs) + beyond) / timing(*legs.front(), 0);
}

PathId ListedPaths::fares_like(MarketId market, bool nonstop) const {
  const auto busiest = [&](bool of_nonstops) {
    PathId found;
    double most = 0;
    for (const PathId id : anchor_.content(market).paths) {
      const Path& path = anchor_.paths()[id];
      if ((path.flights.size() == 1) != of_nonstops || path.demand <= most) continue;
      found = id;
      most = path.demand;
    }
    return found;
  };
  const PathId like = busiest(nonstop);
  return like || anchor_.markets()[market].fare ? like : busiest(!nonstop);
}

}  // namespace skyloom::core::demand
