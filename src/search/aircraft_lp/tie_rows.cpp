#include "search/aircraft_lp/tie_rows.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::search {

TieRows::TieRows(const SearchProblem& problem, std::span<const int> arc_of_pair, float primal_weight)
    : primal_weight_(primal_weight),
      pace_(problem.params.aircraft_lp.exception_price_pace),
      least_price_(problem.params.aircraft_lp.first_group_price * problem.scale.flight) {
  const double forbidding = problem.params.aircraft_lp.most_exception_price * problem.scale.flight;
  budgets_.resize(problem.strings.rows().size());
  for (const TiedStrings& tie : problem.strings.ties()) {
    const SideRow& row = problem.strings.rows()[tie.budget];
    Budget& budget = budgets_[tie.budget];
    budget.most = row.penalty ? row.upper : std::floor(row.upper + 2 * row.tolerance);
    budget.limit = std::max(0.0, row.penalty.value_or(forbidding));
    budget.price = budget.most > 0 ? std::min(least_price_, budget.limit) : budget.limit;
    has_open_prices_ = has_open_prices_ || budget.most > 0 || tie.allowed > 0;
    add_flight(problem.strings, tie, arc_of_pair);
  }
}

void TieRows::add_flight(const FlightStrings& strings, const TiedStrings& tie, std::span<const int> arc_of_pair) {
  const int first = count_of(patterns_);
  int most_days = 1;
  for (int pattern = -1; const TiedStrings::Day& day : tie.days) {
    if (std::exchange(pattern, day.pattern) != day.pattern) patterns_.push_back({{count_of(days_), count_of(days_)}});
    const int first_arc = count_of(arcs_);
    for (const auto& [string, fleet] : day.pairs) arcs_.push_back(arc_of_pair[strings.pair(string, fleet)]);
    days_.push_back({{first_arc, count_of(arcs_)},
                     static_cast<float>(day.each),
                     static_cast<float>(day.beyond),
                     static_cast<float>(day.short_of),
                     primal_weight_ / static_cast<float>(day.pairs.size() + 1)});
    ++patterns_.back().days.last;
    most_days = std::max(most_days, patterns_.back().days.size());
  }
  flights_.push_back(
      {{first, count_of(patterns_)}, tie.budget, tie.allowed, 1 / (static_cast<float>(most_days) * primal_weight_)});
}

void TieRows::weigh(std::span<float> weights) const {
  for (const int arc : arcs_) ++weights[arc];
}

double TieRows::count(const Flight& flight, std::span<const float> flows) const {
  double cost = 0;
  for (const int pattern : flight.patterns) {
    for (const int index : patterns_[pattern].days) {
      const Day& day = days_[index];
      float flown = 0;
      for (const int at : day.arcs) flown += flows[arcs_[at]];
      const float excess = flown - patterns_[pattern].share;
      cost += day.each * flown + std::max(day.beyond * excess, -day.short_of * excess);
    }
  }
  return cost - flight.allowed;
}

void TieRows::set_price(Flight& flight, double price, std::span<float> charges) {
  const auto rise = static_cast<float>(price - std::exchange(flight.price, price));
  for (const int pattern : flight.patterns) {
    for (const int index : patterns_[pattern].days) {
      for (const int at : days_[index].arcs) charges[arcs_[at]] += days_[index].each * rise;
    }
  }
}

/// Each price grows by a factor while its count is too high, and shrinks while it is too low. Any price bounds.
void TieRows::move_prices(std::span<const float> flows, std::span<float> charges) {
  const auto moved = [&](double price, double excess, double limit) {
    return std::min(std::max(price * std::exp(pace_ * std::clamp(excess, -1.0, 1.0)), least_price_ / 100), limit);
  };
  std::vector<double> counts(budgets_.size());
  for (Flight& flight : flights_) {
    const double excess = count(flight, flows);
    const double limit = budgets_[flight.budget].price;
    counts[flight.budget] += std::max(0.0, excess);
    set_price(flight, flight.allowed > 0 ? moved(begun_ ? flight.price : least_price_, excess, limit) : limit, charges);
  }
  for (const int row : indices(budgets_)) {
    Budget& budget = budgets_[row];
    if (budget.most > 0) budget.price = moved(budget.price, counts[row] / budget.most - 1, budget.limit);
  }
}

void TieRows::share_loss(Pattern& pattern, float limit, float level, std::span<const float> flows,
                         std::span<float> gains, std::span<float> charges) {
  constexpr float kShared = 0.8F;  // The rest keeps the pattern itself from the edge.
  const auto needed = [&](const Day& day) {
    float price = 0;
    for (const int at : day.arcs) price = std::max(price, day.price + gains[arcs_[at]]);
    return price;
  };
  float loss = level;
  for (const int index : pattern.days) {
    if (days_[index].short_of > 0) return;
    for (const int at : days_[index].arcs) {
      if (flows[arcs_[at]] > 0) return;
    }
    loss -= needed(days_[index]);
  }
  if (loss <= 0) return;
  pattern.pull = 0;
  for (const int index : pattern.days) {
    Day& day = days_[index];
    const float price =
        std::min(needed(day) + kShared * loss / static_cast<float>(pattern.days.size()), day.beyond * limit);
    for (const int at : day.arcs) {
      charges[arcs_[at]] += price - day.price;
      gains[arcs_[at]] -= price - day.price;
    }
    pattern.pull += day.price = price;
  }
}

Ticks TieRows::share_losses(std::span<const float> flows, std::span<float> gains, std::span<float> charges) {
  for (const Flight& flight : flights_) {
    float level = 0;
    for (const int own : flight.patterns) level += patterns_[own].share * patterns_[own].pull;
    for (const int own : flight.patterns) {
      if (patterns_[own].share > 0) continue;
      share_loss(patterns_[own], static_cast<float>(flight.price), level, flows, gains, charges);
    }
  }
  return 6.0 * count_of(arcs_);
}

Ticks TieRows::begin(std::span<const float> flows, std::span<const char> active, std::span<float> charges) {
  if (has_open_prices_ || !begun_) move_prices(flows, charges);
  begun_ = true;
  for (Pattern& pattern : patterns_) {
    const Range arcs{days_[pattern.days.first].arcs.first, days_[pattern.days.last - 1].arcs.last};
    pattern.active = false;
    for (const int at : arcs) pattern.active = pattern.active || active[arcs_[at]] != 0;
  }
  return (has_open_prices_ ? 8.0 : 2.0) * count_of(arcs_);
}

/// A step along the days' prices, projected on the mixtures by Michelot's method.
void TieRows::move_shares(const Flight& flight) {
  const std::span<Pattern> patterns = std::span(patterns_).subspan(flight.patterns.first, flight.patterns.size());
  for (Pattern& pattern : patterns) pattern.ahead = pattern.share + flight.step * pattern.pull;
  float level = 0;
  for (int kept = count_of(patterns) + 1;;) {
    float sum = 0;
    int above = 0;
    for (const Pattern& pattern : patterns) {
      sum += pattern.ahead > level ? pattern.ahead : 0;
      above += static_cast<int>(pattern.ahead > level);
    }
    if (sum <= 1 || above >= kept) break;
    kept = above;
    level = (sum - 1) / static_cast<float>(above);
  }
  for (Pattern& pattern : patterns) {
    const float share = std::max(0.0F, pattern.ahead - level);
    pattern.ahead = 2 * share - std::exchange(pattern.share, share);
  }
}

Ticks TieRows::step(std::span<const float> ahead, std::span<float> charges) {
  int visited = 0;
  for (const Flight& flight : flights_) {
    move_shares(flight);
    const auto limit = static_cast<float>(flight.price);
    for (const int own : flight.patterns) {
      Pattern& pattern = patterns_[own];
      if (!pattern.active && pattern.ahead == 0) continue;
      float pull = 0;
      for (const int index : pattern.days) {
        Day& day = days_[index];
        float excess = -pattern.ahead;
        for (const int at : day.arcs) excess += ahead[arcs_[at]];
        const float price =
            std::min(std::max(day.price + day.step * excess, -day.short_of * limit), day.beyond * limit);
        for (const int at : day.arcs) charges[arcs_[at]] += price - day.price;
        pull += day.price = price;
        visited += day.arcs.size();
      }
      pattern.pull = pull;
    }
  }
  return 3.0 * (visited + count_of(patterns_));
}

double TieRows::relax(std::span<double> profits) const {
  double bound = 0;
  for (const Budget& budget : budgets_) bound += budget.price * budget.most;
  for (const Flight& flight : flights_) {
    const double limit = std::min(flight.price, budgets_[flight.budget].price);
    double best = 0;
    for (const int pattern : flight.patterns) {
      double pull = 0;
      for (const int index : patterns_[pattern].days) {
        const Day& day = days_[index];
        const double price = std::clamp<double>(day.price, -day.short_of * limit, day.beyond * limit);
        for (const int at : day.arcs) profits[arcs_[at]] -= price + day.each * limit;
        pull += price;
      }
      best = std::max(best, pull);
    }
    bound += best + limit * flight.allowed;
  }
  return bound;
}

}  // namespace skyloom::core::search
