#include "search/moves/local_lp.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace skyloom::core {
namespace {

/// The fewest aircraft that are ready at any moment from one ripple of the LP up to the next, round the day.
int least_level(const std::vector<Schedule::Event>& events, const Schedule::Event& from, const Schedule::Event& to) {
  const int first = static_cast<int>(std::upper_bound(events.begin(), events.end(), from) - events.begin());
  int last = static_cast<int>(std::lower_bound(events.begin(), events.end(), to) - events.begin());
  if (!(from < to)) last += count_of(events);
  int least = Schedule::level_before(events, first);
  for (const int index : Range{first, last}) least = std::min(least, events[index % events.size()].level);
  return least;
}

}  // namespace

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
      ticks += 10 * count_of(schedule_.events(owner, airport));
    }
  }
  if (count_of(free_trips_) > 2 * kWanted) free_trips_.resize(2 * kWanted);
}

void LocalLp::add_options(LinearModel& model) {
  options_.clear();
  for (const int trip : free_trips_) {
    Row cover{.upper = 1};
    for (const int owner : indices(takes_part_)) {
      if (takes_part_[owner] == 0 || owner == schedule_.owner(trip) || !trips_.allows(trip, owner)) continue;
      options_.push_back({trip, schedule_.owner(trip), owner});
      cover.terms.push_back({model.add_column({.upper = 1}), 1});
    }
    if (cover.terms.size() > 1) model.add_row(std::move(cover));
  }
}

/// Ground columns are the change in the aircraft that wait, so the fixed trips are only their lower bounds.
void LocalLp::add_timelines(LinearModel& model, int fleet) {
  struct Touching {
    int airport;
    Schedule::Event event;
    Term term;
  };
  const Minutes period = trips_.airline().period();
  std::vector<Touching> touching;
  Row count{.upper = static_cast<double>(schedule_.spare(fleet))};
  for (const int column : indices(options_)) {
    const Option& option = options_[column];
    if (option.from != fleet && option.to != fleet) continue;
    const double sign = option.to == fleet ? 1 : -1;
    const Trip& trip = trips_[option.trip];
    const Minutes ready = trips_.ready(option.trip, fleet);
    touching.push_back({trip.origin, {trip.departure, true, option.trip}, {column, -sign}});
    touching.push_back({trip.destination, {ready % period, false, option.trip}, {column, sign}});
    if (const int periods = ready / period; periods > 0) count.terms.push_back({column, sign * periods});
  }
  std::ranges::stable_sort(touching, [](const Touching& a, const Touching& b) {
    return a.airport != b.airport ? a.airport < b.airport : a.event < b.event;
  });

  for (int first = 0, last = 0; first < count_of(touching); first = last) {
    while (last < count_of(touching) && touching[last].airport == touching[first].airport) ++last;
    const auto& events = schedule_.events(fleet, touching[first].airport);
    const int overnight =
        model.add_column({.lower = -1.0 * least_level(events, touching[last - 1].event, touching[first].event)});
    count.terms.push_back({overnight, 1});
    Row node{.lower = 0, .upper = 0, .terms = {{overnight, 1}}};
    for (const int index : Range{first, last}) {
      node.terms.push_back(touching[index].term);
      if (index + 1 == last || !(touching[index].event < touching[index + 1].event)) continue;
      const int level = least_level(events, touching[index].event, touching[index + 1].event);
      const int waiting = model.add_column({.lower = -1.0 * level});
      node.terms.push_back({waiting, -1});
      model.add_row(std::exchange(node, {.lower = 0, .upper = 0, .terms = {{waiting, 1}}}));
    }
    node.terms.push_back({overnight, -1});
    model.add_row(std::move(node));
  }
  for (const Term& term : count.terms) model.columns[term.index].profit -= term.value * trips_.aircraft_cost(fleet);
  model.add_row(std::move(count));
}

void LocalLp::add_side_rows(LinearModel& model, double mending_reward) {
  std::map<int, std::vector<Term>> terms;
  for (const int column : indices(options_)) {
    const Option& option = options_[column];
    for (const RowTerm& term : trips_.terms(option.trip, option.to)) terms[term.row].push_back({column, term.weight});
    for (const RowTerm& term : trips_.terms(option.trip, option.from))
      terms[term.row].push_back({column, -term.weight});
  }
  for (auto& [index, sum] : terms) {
    const SideRow& row = trips_.rows()[index];
    if (row.penalty || mending_reward > 0) {
      sum.push_back({model.add_column({.profit = -row.penalty.value_or(mending_reward)}), 1});
      sum.push_back({model.add_column({.profit = -row.penalty.value_or(mending_reward)}), -1});
    }
    model.add_row({row.lower - schedule_.row_sum(index), row.upper - schedule_.row_sum(index), std::move(sum)});
  }
}

void LocalLp::build(double mending_reward, SearchRng& rng) {
  const int seed = rng.below(trips_.size());
  choose_owners(seed, rng);
  choose_trips(seed, rng);
  LinearModel model;
  add_options(model);
  for (const int fleet : Range{0, trips_.fleets()}) {
    if (takes_part_[fleet] != 0) add_timelines(model, fleet);
  }
  add_side_rows(model, mending_reward);
  profits_.clear();
  for (const Column& column : model.columns) profits_.push_back(column.profit);
  if (!options_.empty()) solver_.load(model);
  ticks += 20000 + 500.0 * count_of(profits_);
}

bool LocalLp::dive() {
  constexpr int kMostRoundings = 8;
  std::vector<int> rounded;
  bool whole = false;
  while (!whole && count_of(rounded) <= kMostRoundings) {
    const SolveStatus status = solver_.solve_lp({.presolve = false});
    ticks += 50000 + 150.0 * count_of(profits_) + 4000.0 * static_cast<double>(solver_.simplex_iterations());
    if (status != SolveStatus::optimal) break;
    int nearest = -1;
    double most = 1e-4;
    for (const int column : indices(options_)) {
      const double value = solver_.values()[column];
      if (value > most && value < 1 - 1e-4) std::tie(nearest, most) = std::pair{column, value};
    }
    whole = nearest < 0;
    if (whole) break;
    rounded.push_back(nearest);
    solver_.set_column_bounds(nearest, std::round(most), std::round(most));
  }
  for (const int column : rounded) solver_.set_column_bounds(column, 0, 1);
  return whole;
}

void LocalLp::propose(const Gains& gains, float noise, float reluctance, SearchRng& rng, Move& move) {
  move.clear();
  if (options_.empty()) return;
  std::vector<double> profits = profits_;
  double stay = 0;
  for (const int column : indices(options_)) {
    const Option& option = options_[column];
    const int owner = schedule_.owner(option.trip);
    if (column == 0 || options_[column - 1].trip != option.trip) {
      stay = noise * rng.symmetric() + (option.from == owner ? reluctance : 0);
    }
    profits[column] += gains.plain(option) + noise * rng.symmetric() + (option.to == owner ? reluctance : 0) - stay;
  }
  solver_.set_profits(profits);
  if (!dive()) return;

  for (int first = 0, last = 0; first < count_of(options_); first = last) {
    const int trip = options_[first].trip;
    int owner = options_[first].from;
    for (; last < count_of(options_) && options_[last].trip == trip; ++last) {
      if (solver_.values()[last] > 0.5) owner = options_[last].to;
    }
    if (owner != schedule_.owner(trip)) move.push_back({trip, schedule_.owner(trip), owner});
  }
}

}  // namespace skyloom::core
