#include "search/neighbourhoods/large_neighbourhood.hpp"

#include <utility>

#include "search/neighbourhoods/tie_changes.hpp"

namespace skyloom::core::search {

void LargeNeighbourhood::choose_fleets(StringId seed, SearchRng& rng) {
  takes_part_.assign(strings_.fleets() + 1, 0);
  takes_part_[strings_.option_index(schedule_.fleet_of(seed))] = 1;
  takes_part_.back() |= static_cast<char>(rng.chance(params_.unflown_chance));
  // Drawn through the strings, large fleets come up more often.
  for (int draws = 1 + rng.below(params_.most_fleet_draws); draws > 0; --draws) {
    const FleetId fleet = rng.chance(0.5) ? schedule_.fleet_of(StringId{rng.below(strings_.size())})
                                          : FleetId{rng.below(strings_.fleets())};
    takes_part_[strings_.option_index(fleet)] = 1;
  }
}

/// Grows a set of airports along flights, and frees the strings between them; or frees those in a window of time.
void LargeNeighbourhood::choose_strings(StringId seed, SearchRng& rng) {
  const Minutes period = strings_.airline().period();
  const bool by_time = rng.chance(params_.window_chance);
  const Minutes start = strings_[seed].departure;
  const Minutes usual_span = by_time ? period / 4 + rng.below(period / 2) : period;
  const Minutes span = whole_flights_ ? kDay : usual_span;
  const int wanted = whole_flights_ ? 1 + params_.whole_flight_strings / kDaysInWeek : params_.strings;

  free_strings_.clear();
  IdVector<AirportId, char> reached(strings_.airline().airports().size());
  std::vector<AirportId> frontier{strings_[seed].destination, strings_[seed].origin};
  IdVector<AirportId, std::vector<StringId>> arriving(reached.size());
  for (int step = 0; !frontier.empty() && count_of(free_strings_) < wanted; ++step) {
    if (step >= 2) std::swap(frontier[rng.below(count_of(frontier))], frontier.back());
    const AirportId airport = frontier.back();
    frontier.pop_back();
    if (std::exchange(reached[airport], 1) != 0) continue;
    free_strings_.insert(free_strings_.end(), arriving[airport].begin(), arriving[airport].end());
    for (const int option : indices(takes_part_)) {
      const FleetId fleet = strings_.option(option);
      if (takes_part_[option] == 0) continue;
      for (const TimelineEvent& event : schedule_.timeline(fleet, airport).events()) {
        if (!event.leaves || wrap(event.time - start, period) >= span) continue;
        const AirportId destination = strings_[event.string].destination;
        (reached[destination] != 0 ? free_strings_ : arriving[destination]).push_back(event.string);
        frontier.push_back(destination);
      }
      lp_.ticks += 10 * count_of(schedule_.timeline(fleet, airport).events());
    }
  }
  if (count_of(free_strings_) > 2 * wanted) free_strings_.resize(2 * wanted);
}

void LargeNeighbourhood::free_other_days(IdVector<StringId, char>& free) {
  for (const StringId string : std::vector(free_strings_)) {
    for (const int days : Range{1, kDaysInWeek}) {
      const StringId other = strings_.days_later(string, days);
      if (!other || takes_part_[strings_.option_index(schedule_.fleet_of(other))] == 0) continue;
      if (std::exchange(free[other], 1) == 0) free_strings_.push_back(other);
    }
  }
}

void LargeNeighbourhood::build(double repair_reward, SearchRng& rng) {
  const StringId seed{rng.below(strings_.size())};
  const bool tied = !strings_.ties().empty();
  whole_flights_ = tied && rng.chance(params_.whole_flight_chance);
  choose_fleets(seed, rng);
  choose_strings(seed, rng);
  IdVector<StringId, char> free(strings_.size());
  for (const StringId string : free_strings_) free[string] = 1;
  if (whole_flights_) free_other_days(free);
  std::vector<Change> options;
  for (const StringId string : free_strings_) {
    for (const int option : indices(takes_part_)) {
      const FleetId fleet = strings_.option(option);
      if (takes_part_[option] == 0 || fleet == schedule_.fleet_of(string) || !strings_.allows(string, fleet)) continue;
      const Change change{string, schedule_.fleet_of(string), fleet};
      if (!tied || repair_reward > 0 || !breaks_tie(schedule_, change, free)) options.push_back(change);
    }
  }
  lp_.load(lp_.formulate(std::move(options), repair_reward));
}

void LargeNeighbourhood::propose(const Gains& gains, float noise, float change_penalty, SearchRng& rng, Move& move) {
  move.clear();
  const std::vector<Change>& options = lp_.options();
  std::vector<double> profits = lp_.profits();
  double stay = 0;
  for (const int column : indices(options)) {
    const Change& option = options[column];
    const FleetId fleet = schedule_.fleet_of(option.string);
    if (column == 0 || options[column - 1].string != option.string) {
      stay = noise * rng.symmetric() + (option.from == fleet ? change_penalty : 0);
    }
    profits[column] += gains.plain(option) + noise * rng.symmetric() + (option.to == fleet ? change_penalty : 0) - stay;
  }
  if (!lp_.dive(profits, params_.most_roundings)) return;

  for (int first = 0, last = 0; first < count_of(options); first = last) {
    const StringId string = options[first].string;
    FleetId fleet = options[first].from;
    for (; last < count_of(options) && options[last].string == string; ++last) {
      if (lp_.values()[last] > 0.5) fleet = options[last].to;
    }
    if (fleet != schedule_.fleet_of(string)) move.push_back({string, schedule_.fleet_of(string), fleet});
  }
}

}  // namespace skyloom::core::search
