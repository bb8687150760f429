#pragma once

#include <span>
#include <vector>

#include "evaluation/mix/mix_problem.hpp"
#include "lp/linear_model.hpp"

namespace skyloom::core::evaluation {

/// The mix's seat rows: each path's seat pools in one array, for loops that visit them all many times.
class SeatRows {
 public:
  SeatRows(const Case& airline, const IdVector<PoolId, double>& seats);

  const std::vector<double>& seats() const { return seats_; }
  std::span<const int> of(PathId path) const {
    return {pools_.data() + start_[path.index()], pools_.data() + start_[path.index() + 1]};
  }
  int paths() const { return static_cast<int>(start_.size()) - 1; }
  double sum(PathId path, std::span<const double> by_pool) const {
    double total = 0;
    for (const int pool : of(path)) total += by_pool[pool];
    return total;
  }

 private:
  std::vector<double> seats_;
  std::vector<int> start_{0};
  std::vector<int> pools_;
};

/// The part of the mix LP that is in doubt near some seat prices.
///
/// Its base is the mix that those prices dictate: each itinerary carries all of its own demand or none, and the rest
/// of a group goes to one `key` redirection, or is lost. A column moves travellers between one offer and the key, so
/// most groups need no row. The first rows are the seat pools'.
class CoreMix {
 public:
  static constexpr int kLost = -1;  ///< In place of an offer: the travellers are not carried.

  struct Move {
    int group = 0;
    int offer = kLost;
    double sign = 1;  ///< Negative where it takes travellers from the offer.
    double most = 0;
  };

  CoreMix(const MixProblem& problem, const SeatRows& rows) : problem_(problem), seat_rows_(rows) {}

  /// Starts again from the base at `prices`, with the columns that could matter if each price is `radius` out, and
  /// those that it takes to express the mix `sent`, which may be empty.
  void centre(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent);
  /// In each group that `sent` does not serve best at `prices`, adds the columns in doubt. Returns whether there were
  /// any: if not, a mix and prices that are optimal for the core are optimal for the whole.
  bool widen(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent);
  /// From now on takes every redirection that is in doubt, and not the closest few.
  void open_fully(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent);

  std::vector<double> mix_of(std::span<const double> values) const;
  std::vector<double> values_of(std::span<const double> sent) const;

  double profit(const Move& move) const { return move.sign * (worth(move.group, move.offer) - key_worth(move.group)); }
  /// Appends its terms in the seat pools' rows.
  void seat_terms(const Move& move, std::vector<lp::Term>& terms) const;
  /// The row that keeps a group's key from going below zero, or a negative number where it cannot.
  int group_row(int group) const { return groups_[group].row; }
  /// Of the group that has this place in `row_groups`.
  double travellers_of(int row_group) const { return problem_.groups[row_groups[row_group]].travellers; }
  /// How much the value of a group's key, or of an offer, changes if each price moves by its `radius`.
  double key_spread(int group, std::span<const double> radius) const { return spread(groups_[group].key, radius); }
  double spread(int offer, std::span<const double> radius) const;
  /// Whether the move is to another redirection, or to `kLost`, rather than to or from a first choice.
  bool redirects(const Move& move) const {
    return move.offer == kLost || move.offer >= problem_.groups[move.group].redirects;
  }

  std::vector<Move> moves;
  std::vector<double> room;     ///< In each row, at the base.
  std::vector<int> row_groups;  ///< For the rows after the seat pools'.
  double loyalty = 0;           ///< Added to the fare of a first choice, to break ties in its favour.

 private:
  struct GroupState {
    int key = kLost;
    int row = -1;
    double rest = 0;     ///< The key's travellers at the base.
    bool loses = false;  ///< Whether there is a column for `kLost`.
  };
  struct PathPrice {
    double price = 0;
    double radius = 0;
  };
  struct Best {
    int offer = kLost;
    double value = 0;
  };

  double worth(int group, int offer) const;
  /// Sums prices and radii along each path, for the functions below.
  void price_paths(std::span<const double> prices, std::span<const double> radius);
  double value(int group, int offer) const;
  double doubt_in(int offer) const;
  double key_worth(int group) const { return worth(group, groups_[group].key); }
  Best best_redirect(int group) const;
  void set_base(int group, const Best& best);
  bool improvable(int group, std::span<const double> sent) const;
  void add_doubts(int group, const Best& best, std::span<const double> sent);
  void add_redirect(int group, int offer);

  const MixProblem& problem_;
  const SeatRows& seat_rows_;
  std::vector<GroupState> groups_;
  IdVector<PathId, PathPrice> paths_;
  std::vector<double> base_;
  std::vector<char> moving_;
  bool fully_open_ = false;
};

}  // namespace skyloom::core::evaluation
