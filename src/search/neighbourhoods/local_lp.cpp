#include "search/neighbourhoods/local_lp.hpp"

#include <utility>

namespace skyloom::core::search {

void LocalLp::choose_owners(int seed, SearchRng& rng) {
  takes_part_.assign(trips_.fleets() + 1, 0);
  takes_part_[schedule_.owner(seed)] = 1;
  takes_part_[trips_.idle()] |= static_cast<char>(rng.chance(0.8));
  // Drawn through the trips, large fleets come up more often.
  for (int draws = 1 + rng.below(4); draws > 0; --draws) {
    takes_part_[rng.chance(0.5) ? schedule_.owner(rng.below(trips_.size())) : rng.below(trips_.fleets())] = 1;
  }
}

/// Grows a set of airports along flights, and frees the trips between them; or frees those in a window of time.
void LocalLp::choose_trips(int seed, SearchRng& rng) {
  constexpr int kWanted = 100;
  const Minutes period = trips_.airline().period();
  const bool by_time = rng.chance(0.5);
  const Minutes start = trips_[seed].departure;
  const Minutes span = by_time ? period / 4 + rng.below(period / 2) : period;

  free_trips_.clear();
  std::vector<char> reached(trips_.airline().airports().size());
  std::vector<int> frontier{trips_[seed].destination, trips_[seed].origin};
  std::vector<std::vector<int>> arriving(reached.size());
  for (int turn = 0; !frontier.empty() && count_of(free_trips_) < kWanted; ++turn) {
    if (turn >= 2) std::swap(frontier[rng.below(count_of(frontier))], frontier.back());
    const int airport = frontier.back();
    frontier.pop_back();
    if (std::exchange(reached[airport], 1) != 0) continue;
    free_trips_.insert(free_trips_.end(), arriving[airport].begin(), arriving[airport].end());
    for (const int owner : indices(takes_part_)) {
      if (takes_part_[owner] == 0) continue;
      for (const Schedule::Event& event : schedule_.events(owner, airport)) {
        if (!event.leaves || wrap(event.time - start, period) >= span) continue;
        const int destination = trips_[event.trip].destination;
        (reached[destination] != 0 ? free_trips_ : arriving[destination]).push_back(event.trip);
        frontier.push_back(destination);
      }
      lp_.ticks += 10 * count_of(schedule_.events(owner, airport));
    }
  }
  if (count_of(free_trips_) > 2 * kWanted) free_trips_.resize(2 * kWanted);
}

void LocalLp::build(double mending_reward, SearchRng& rng) {
  const int seed = rng.below(trips_.size());
  choose_owners(seed, rng);
  choose_trips(seed, rng);
  std::vector<Change> options;
  for (const int trip : free_trips_) {
    for (const int owner : indices(takes_part_)) {
      if (takes_part_[owner] == 0 || owner == schedule_.owner(trip) || !trips_.allows(trip, owner)) continue;
      options.push_back({trip, schedule_.owner(trip), owner});
    }
  }
  lp_.load(lp_.formulate(std::move(options), mending_reward));
}

void LocalLp::propose(const Gains& gains, float noise, float reluctance, SearchRng& rng, Move& move) {
  constexpr int kMostRoundings = 8;
  move.clear();
  const std::vector<Change>& options = lp_.options();
  std::vector<double> profits = lp_.profits();
  double stay = 0;
  for (const int column : indices(options)) {
    const Change& option = options[column];
    const int owner = schedule_.owner(option.trip);
    if (column == 0 || options[column - 1].trip != option.trip) {
      stay = noise * rng.symmetric() + (option.from == owner ? reluctance : 0);
    }
    profits[column] += gains.plain(option) + noise * rng.symmetric() + (option.to == owner ? reluctance : 0) - stay;
  }
  if (!lp_.dive(profits, kMostRoundings)) return;

  for (int first = 0, last = 0; first < count_of(options); first = last) {
    const int trip = options[first].trip;
    int owner = options[first].from;
    for (; last < count_of(options) && options[last].trip == trip; ++last) {
      if (lp_.values()[last] > 0.5) owner = options[last].to;
    }
    if (owner != schedule_.owner(trip)) move.push_back({trip, schedule_.owner(trip), owner});
  }
}

}  // namespace skyloom::core::search
