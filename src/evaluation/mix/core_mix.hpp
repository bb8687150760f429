#pragma once

#include <span>
#include <vector>

#include "evaluation/mix/mix_problem.hpp"
#include "lp/linear_model.hpp"

namespace skyloom::core::evaluation {

/// The mix's seat rows: each path's flights in one array, for loops that visit them all many times.
class SeatRows {
 public:
  SeatRows(const Case& airline, const IdVector<FlightId, double>& seats);

  const std::vector<double>& seats() const { return seats_; }
  std::span<const int> of(PathId path) const {
    return {flights_.data() + start_[path.index()], flights_.data() + start_[path.index() + 1]};
  }
  double sum(PathId path, std::span<const double> by_flight) const {
    double total = 0;
    for (const int flight : of(path)) total += by_flight[flight];
    return total;
  }

 private:
  std::vector<double> seats_;
  std::vector<int> start_{0};
  std::vector<int> flights_;
};

/// The part of the mix LP that is in doubt near some seat prices.
///
/// Its base is the mix that those prices dictate: each itinerary carries all of its own demand or none, and the rest
/// of a pool goes to one `key` redirection, or is lost. A column moves travellers between one offer and the key, so
/// most pools need no row. The first rows are the flights'.
class CoreMix {
 public:
  static constexpr int kLost = -1;  ///< In place of an offer: the travellers are not carried.

  struct Move {
    int pool = 0;
    int offer = kLost;
    double sign = 1;  ///< Negative where it takes travellers from the offer.
    double most = 0;
  };

  CoreMix(const MixProblem& problem, const SeatRows& rows) : problem_(problem), seat_rows_(rows) {}

  /// Starts again from the base at `prices`, with the columns that could matter if each price is `radius` out, and
  /// those that it takes to express the mix `sent`, which may be empty.
  void centre(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent);
  /// In each pool that `sent` does not serve best at `prices`, adds the columns in doubt. Returns whether there were
  /// any: if not, a mix and prices that are optimal for the core are optimal for the whole.
  bool widen(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent);

  std::vector<double> mix_of(std::span<const double> values) const;
  std::vector<double> values_of(std::span<const double> sent) const;

  double profit(const Move& move) const { return move.sign * (worth(move.pool, move.offer) - key_worth(move.pool)); }
  /// Appends its terms in the flights' rows.
  void seat_terms(const Move& move, std::vector<lp::Term>& terms) const;
  /// The row that keeps a pool's key from going below zero, or a negative number where it cannot.
  int pool_row(int pool) const { return pools_[pool].row; }
  /// How much the value of a pool's key, or of an offer, changes if each price moves by its `radius`.
  double key_spread(int pool, std::span<const double> radius) const { return spread(pools_[pool].key, radius); }
  double spread(int offer, std::span<const double> radius) const;
  /// Whether the move is to another redirection, or to `kLost`, rather than to or from a first choice.
  bool redirects(const Move& move) const {
    return move.offer == kLost || move.offer >= problem_.pools[move.pool].redirects;
  }

  std::vector<Move> moves;
  std::vector<double> room;    ///< In each row, at the base.
  std::vector<int> row_pools;  ///< For the rows after the flights'.
  double loyalty = 0;          ///< Added to the fare of a first choice, to break ties in its favour.

 private:
  struct PoolState {
    int key = kLost;
    int row = -1;
    double rest = 0;     ///< The key's travellers at the base.
    bool loses = false;  ///< Whether there is a column for `kLost`.
  };
  struct Best {
    int offer = kLost;
    double value = 0;
  };

  double worth(int pool, int offer) const;
  double value(int pool, int offer, std::span<const double> prices) const;
  double key_worth(int pool) const { return worth(pool, pools_[pool].key); }
  Best best_redirect(int pool, std::span<const double> prices) const;
  void set_base(int pool, const Best& best, std::span<const double> prices);
  bool improvable(int pool, std::span<const double> prices, std::span<const double> sent) const;
  void add_doubts(int pool, const Best& best, std::span<const double> prices, std::span<const double> radius,
                  std::span<const double> sent);
  void add_redirect(int pool, int offer);

  const MixProblem& problem_;
  const SeatRows& seat_rows_;
  std::vector<PoolState> pools_;
  std::vector<double> base_;
  std::vector<char> moving_;
};

}  // namespace skyloom::core::evaluation
