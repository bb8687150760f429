#include "evaluation/mix/price_estimate.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::evaluation {
namespace {

// These settings bear on speed alone. Radii are parts of a pool's mean fare.
constexpr double kFirstRadius = 0.2;
constexpr double kLeastRadius = 1e-4;
constexpr double kDearestHint = 5;
constexpr double kShrink = 0.6;  ///< Of a radius, from one stage to the next.
constexpr double kReach = 2;     ///< How many radii a price may move in a stage.
constexpr double kPoolRadius = 0.5;
constexpr double kOwnStride = 0.2;  ///< The part of its range that a column crosses in a step, one radius out.
constexpr double kRedirectStride = 0.06;
constexpr double kLeastWeight = 1e-4;
constexpr int kStages = 15;
constexpr int kStagesThatAHintSaves = 4;
constexpr double kFirstSteps = 10;
constexpr double kMoreSteps = 1.35;
constexpr std::size_t kFewOffers = 200;  ///< Simplex needs no help with so few.

/// The primal-dual hybrid gradient method on one core, reflected and anchored as by Halpern, with each price held near
/// its start.
class CoreGradient {
 public:
  CoreGradient(const CoreMix& core, const PriceEstimate& from) : values(core.values_of(from.sent)) {
    add_rows(core, from);
    add_columns(core);
  }

  void iterate(int steps) {
    const std::vector<double> first_values = values;
    const std::vector<double> first_prices = prices;
    std::vector<double> x = values;
    std::vector<double> y = prices;
    std::vector<double> load(prices.size());
    for (int step = 0; step < steps; ++step) {
      const double anchor = 1.0 / (step + 2);
      for (std::size_t c = 0; c < columns_.size(); ++c) {
        const GradientColumn& column = columns_[c];
        const std::span terms(terms_.data() + column.begin, terms_.data() + column.end);
        double gain = column.profit;
        for (const lp::Term& term : terms) gain -= term.value * y[term.index];
        values[c] = std::min(std::max(x[c] + column.step * gain, 0.0), column.most);
        const double reflected = 2 * values[c] - x[c];
        x[c] = reflected + anchor * (first_values[c] - reflected);
        if (reflected == 0) continue;
        for (const lp::Term& term : terms) load[term.index] += term.value * reflected;
      }
      for (std::size_t r = 0; r < rows_.size(); ++r) {
        const GradientRow& row = rows_[r];
        prices[r] = std::min(std::max(y[r] + row.step * (load[r] - row.room), row.least), row.most);
        const double reflected = 2 * prices[r] - y[r];
        y[r] = reflected + anchor * (first_prices[r] - reflected);
        load[r] = 0;
      }
    }
  }

  std::vector<double> values;
  std::vector<double> prices;

 private:
  struct GradientRow {
    double room = 0;
    double radius = 0;
    double least = 0;
    double most = 0;
    double step = 0;
  };
  struct GradientColumn {
    double profit = 0;
    double most = 0;
    double step = 0;
    int begin = 0;
    int end = 0;
  };

  void add_rows(const CoreMix& core, const PriceEstimate& from) {
    prices = from.prices;
    prices.resize(core.room.size());
    for (std::size_t r = 0; r < from.prices.size(); ++r) {
      const double reach = kReach * from.radius[r];
      rows_.push_back({core.room[r], from.radius[r], std::max(0.0, prices[r] - reach), prices[r] + reach});
    }
    for (const int group : core.row_groups) {
      rows_.push_back({core.room[rows_.size()], kPoolRadius * core.key_spread(group, from.radius), 0, lp::kInfinity});
    }
    spill_ = core.room;
    for (const CoreMix::Move& move : core.moves) {
      const int row = core.group_row(move.group);
      if (row >= 0 && move.sign < 0) spill_[row] += move.most;
      if (!core.redirects(move)) continue;
      rows_[row].radius = std::max(rows_[row].radius, kPoolRadius * core.spread(move.offer, from.radius));
    }
  }

  /// The two kinds of step are each other's reciprocals, as in Pock and Chambolle, so the method converges.
  void add_columns(const CoreMix& core) {
    std::vector<double> weight(rows_.size(), kLeastWeight);
    columns_.reserve(core.moves.size());
    for (const CoreMix::Move& move : core.moves) {
      const int begin = static_cast<int>(terms_.size());
      const int row = core.group_row(move.group);
      core.seat_terms(move, terms_);
      if (row >= 0) terms_.push_back({row, move.sign});
      const double most = core.redirects(move) ? spill_[row] : move.most;
      const double stride = (core.redirects(move) ? kRedirectStride : kOwnStride) * most;
      double doubt = 0;
      for (const lp::Term& term : std::span(terms_).subspan(begin)) {
        doubt += std::abs(term.value) * rows_[term.index].radius;
        weight[term.index] += std::abs(term.value) * stride;
      }
      const double step = doubt > 0 ? stride / doubt : 0;
      columns_.push_back({core.profit(move), most, step, begin, static_cast<int>(terms_.size())});
    }
    for (std::size_t r = 0; r < rows_.size(); ++r) rows_[r].step = rows_[r].radius / weight[r];
  }

  std::vector<GradientRow> rows_;
  std::vector<GradientColumn> columns_;
  std::vector<lp::Term> terms_;
  std::vector<double> spill_;  ///< For a group's row, the most travellers that the core can redirect.
};

/// For each seat pool, the mean fare of those who ask for it, shared among their flights. Zero where nobody does.
std::vector<double> fare_scales(const MixProblem& problem, const SeatRows& rows) {
  std::vector<double> money(rows.seats().size()), travellers(rows.seats().size());
  for (const Offer& offer : problem.offers) {
    for (const int pool : rows.of(offer.path)) {
      money[pool] += offer.rate * offer.most * offer.fare / static_cast<double>(rows.of(offer.path).size());
      travellers[pool] += offer.rate * offer.most;
    }
  }
  for (std::size_t i = 0; i < money.size(); ++i) money[i] = travellers[i] > 0 ? money[i] / travellers[i] : 0;
  return money;
}

}  // namespace

PriceEstimate estimate_prices(const MixProblem& problem, const SeatRows& rows, std::span<const double> hint) {
  const std::vector<double> scale = fare_scales(problem, rows);
  PriceEstimate estimate{.prices = std::vector<double>(scale.size()), .radius = scale};
  if (problem.offers.size() <= kFewOffers) return estimate;
  const int first_stage = hint.size() == scale.size() ? kStagesThatAHintSaves : 0;
  for (std::size_t i = 0; i < scale.size(); ++i) {
    estimate.radius[i] *= kFirstRadius * std::pow(kShrink, first_stage);
    if (first_stage > 0 && hint[i] > 0) estimate.prices[i] = std::min(hint[i], kDearestHint * scale[i]);
  }
  CoreMix core(problem, rows);
  for (int stage = first_stage; stage < kStages; ++stage) {
    core.centre(estimate.prices, estimate.radius, estimate.sent);
    CoreGradient gradient(core, estimate);
    gradient.iterate(static_cast<int>(kFirstSteps * std::pow(kMoreSteps, stage)));
    estimate.sent = core.mix_of(gradient.values);
    for (std::size_t i = 0; i < scale.size(); ++i) {
      const double moved = std::abs(gradient.prices[i] - estimate.prices[i]);
      estimate.radius[i] = std::max({kShrink * estimate.radius[i], moved, kLeastRadius * scale[i]});
      estimate.prices[i] = gradient.prices[i];
    }
  }
  for (double& radius : estimate.radius) radius *= kReach;
  return estimate;
}

}  // namespace skyloom::core::evaluation
