#include "evaluation/mix/core_gradient.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace skyloom::core::evaluation {
namespace {

// These settings bear on speed alone.
constexpr double kPoolRadius = 0.5;
constexpr double kOwnStride = 0.2;  ///< The part of its range that a column crosses in a step, one radius out.
constexpr double kRedirectStride = 0.06;
constexpr double kLeastWeight = 1e-4;

class CoreGradient {
 public:
  CoreGradient(const CoreMix& core, const CorePoint& from, std::span<const double> radius, double reach) {
    add_rows(core, from, radius, reach);
    add_columns(core, from);
    drop_idle_rows();
  }

  void iterate(int steps) {
    for (int step = 0; step < steps; ++step) {
      const double anchor = 1.0 / (step + 2);
      for (Block& block : blocks_) step_columns(block, anchor);
      for (std::size_t r = 0; r < rows_.size(); ++r) {
        GradientRow& row = rows_[r];
        Dual& dual = duals_[r];
        row.price = std::min(std::max(dual.price + row.step * (dual.load - row.room), row.least), row.most);
        const double reflected = 2 * row.price - dual.price;
        dual = {reflected + anchor * (row.first - reflected), 0};
      }
    }
  }

  void write_to(CorePoint& point) const {
    for (const Block& block : blocks_) {
      for (const GradientColumn& column : block.columns) point.values[column.move] = column.value;
    }
    for (const auto* rows : {&rows_, &idle_rows_}) {
      for (const GradientRow& row : *rows) {
        if (row.index < point.prices.size()) point.prices[row.index] = row.price;
      }
    }
  }

 private:
  struct GradientRow {
    std::size_t index = 0;  ///< In the core.
    double room = 0;
    double radius = 0;
    double first = 0;
    double least = 0;
    double most = 0;
    double weight = kLeastWeight;
    double step = 0;
    double price = 0;
  };
  /// What the columns read and write of a row.
  struct Dual {
    double price = 0;
    double load = 0;
  };
  struct GradientColumn {
    std::size_t move = 0;
    double profit = 0;
    double most = 0;
    double step = 0;
    double first = 0;
    double anchored = 0;
    double value = 0;
  };
  /// The columns with one number of terms, so that the loops over those are short and never mispredicted.
  struct Block {
    std::size_t width = 0;
    std::vector<GradientColumn> columns;
    std::vector<lp::Term> terms;
  };

  /// A `Width` of zero stands for any.
  template <std::size_t Width>
  void step_columns_of(Block& block, double anchor) {
    const std::size_t width = Width > 0 ? Width : block.width;
    const lp::Term* terms = block.terms.data();
    Dual* const duals = duals_.data();
    for (GradientColumn& column : block.columns) {
      double gain = column.profit;
#pragma GCC unroll 6
      for (std::size_t n = 0; n < width; ++n) gain -= terms[n].value * duals[terms[n].index].price;
      column.value = std::min(std::max(column.anchored + column.step * gain, 0.0), column.most);
      const double reflected = 2 * column.value - column.anchored;
      column.anchored = reflected + anchor * (column.first - reflected);
#pragma GCC unroll 6
      for (std::size_t n = 0; n < width; ++n) duals[terms[n].index].load += terms[n].value * reflected;
      terms += width;
    }
  }

  void step_columns(Block& block, double anchor) {
    switch (block.width) {
      case 1:
        return step_columns_of<1>(block, anchor);
      case 2:
        return step_columns_of<2>(block, anchor);
      case 3:
        return step_columns_of<3>(block, anchor);
      case 4:
        return step_columns_of<4>(block, anchor);
      case 5:
        return step_columns_of<5>(block, anchor);
      default:
        return step_columns_of<0>(block, anchor);
    }
  }

  void add_rows(const CoreMix& core, const CorePoint& from, std::span<const double> radius, double reach) {
    rows_.reserve(core.room.size());
    for (std::size_t r = 0; r < from.prices.size(); ++r) {
      const double price = from.prices[r];
      rows_.push_back(
          {r, core.room[r], radius[r], price, std::max(0.0, price - reach * radius[r]), price + reach * radius[r]});
    }
    for (const int group : core.row_groups) {
      const std::size_t r = rows_.size();
      rows_.push_back({r, core.room[r], kPoolRadius * core.key_spread(group, radius), 0, 0, lp::kInfinity});
    }
    spill_ = core.room;
    for (const CoreMix::Move& move : core.moves) {
      const int row = core.group_row(move.group);
      if (row >= 0 && move.sign < 0) spill_[row] += move.most;
      if (!core.redirects(move)) continue;
      rows_[row].radius = std::max(rows_[row].radius, kPoolRadius * core.spread(move.offer, radius));
    }
  }

  /// The two kinds of step are each other's reciprocals, as in Pock and Chambolle, so the method converges.
  void add_columns(const CoreMix& core, const CorePoint& from) {
    std::vector<lp::Term> terms;
    for (std::size_t c = 0; c < core.moves.size(); ++c) {
      const CoreMix::Move& move = core.moves[c];
      const int row = core.group_row(move.group);
      terms.clear();
      core.seat_terms(move, terms);
      if (row >= 0) terms.push_back({row, move.sign});
      const double most = core.redirects(move) ? spill_[row] : move.most;
      const double stride = (core.redirects(move) ? kRedirectStride : kOwnStride) * most;
      double doubt = 0;
      for (const lp::Term& term : terms) {
        doubt += std::abs(term.value) * rows_[term.index].radius;
        rows_[term.index].weight += std::abs(term.value) * stride;
      }
      while (blocks_.size() <= terms.size()) blocks_.push_back({blocks_.size()});
      Block& block = blocks_[terms.size()];
      const double value = from.values[c];
      block.columns.push_back({c, core.profit(move), most, doubt > 0 ? stride / doubt : 0, value, value, value});
      block.terms.insert(block.terms.end(), terms.begin(), terms.end());
    }
  }

  /// The load of a row with no terms never changes, so one step tells where its price goes.
  void drop_idle_rows() {
    std::vector<int> place(rows_.size(), -1);
    for (const Block& block : blocks_) {
      for (const lp::Term& term : block.terms) place[term.index] = 0;
    }
    for (GradientRow& row : std::exchange(rows_, {})) {
      row.step = row.radius / row.weight;
      row.price = row.first;
      if (place[row.index] < 0) {
        row.price = std::clamp(row.first - row.step * row.room, row.least, row.most);
        idle_rows_.push_back(row);
        continue;
      }
      place[row.index] = static_cast<int>(rows_.size());
      rows_.push_back(row);
      duals_.push_back({row.first, 0});
    }
    for (Block& block : blocks_) {
      for (lp::Term& term : block.terms) term.index = place[term.index];
    }
  }

  std::vector<GradientRow> rows_;
  std::vector<GradientRow> idle_rows_;
  std::vector<Dual> duals_;
  std::vector<Block> blocks_;
  std::vector<double> spill_;  ///< For a group's row, the most travellers that the core can redirect.
};

}  // namespace

CorePoint descend(const CoreMix& core, CorePoint from, std::span<const double> radius, double reach, int steps) {
  CoreGradient gradient(core, from, radius, reach);
  gradient.iterate(steps);
  gradient.write_to(from);
  return from;
}

}  // namespace skyloom::core::evaluation
