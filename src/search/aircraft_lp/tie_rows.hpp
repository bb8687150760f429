#pragma once

#include <span>
#include <vector>

#include "domain/meter.hpp"
#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// The aircraft LP's rows that tie a flight's days to its own pattern (`network::TiedFlight`). Each flight's mixture of
/// patterns is one more primal variable, and each day's price is held within what an exception costs.
class TieRows {
 public:
  TieRows() = default;
  /// `arc_of_pair` numbers the LP's arcs.
  TieRows(const SearchProblem& problem, std::span<const int> arc_of_pair, float primal_weight);

  bool empty() const { return flights_.empty(); }
  /// Adds to each arc's weight the number of rows that it is in.
  void weigh(std::span<float> weights) const;

  /// Sets the prices of each pattern that is out of use so that its days share what the whole of it loses. Steps would
  /// leave them on the edge of paying, and so never idle. `gains` are the arcs' reduced profits, and are kept so.
  Ticks share_losses(std::span<const float> flows, std::span<float> gains, std::span<float> charges);
  /// Begins a run of steps in which only the arcs that are `active` move. It first moves the price of an exception
  /// where a maximum leaves that open. `flows` and `charges` are by arc.
  Ticks begin(std::span<const float> flows, std::span<const char> active, std::span<float> charges);
  /// One step, after the arcs' own. `ahead` is their extrapolated flows.
  Ticks step(std::span<const float> ahead, std::span<float> charges);
  /// Takes the prices off the arcs' profits, and returns what a bound must add for them.
  double relax(std::span<double> profits) const;

 private:
  struct Budget {
    double most = 0;   ///< Of the count.
    double limit = 0;  ///< Of the price.
    double price = 0;
  };
  struct Flight {
    Range patterns;
    int budget = 0;
    int allowed = 0;
    float step = 0;
    double price = 0;  ///< Of one more exception: the budget's, or less while it is within what is allowed.
  };
  struct Pattern {
    Range days;
    float share = 0;
    float ahead = 0;
    float pull = 0;  ///< The sum of its days' prices.
    bool active = false;
  };
  struct Day {
    Range arcs;
    float each = 0;
    float beyond = 0;
    float short_of = 0;
    float step = 0;
    float price = 0;
  };

  void add_flight(const FlightStrings& strings, const TiedStrings& tie, std::span<const int> arc_of_pair);
  double count(const Flight& flight, std::span<const float> flows) const;
  void set_price(Flight& flight, double price, std::span<float> charges);
  void move_prices(std::span<const float> flows, std::span<float> charges);
  void share_loss(Pattern& pattern, float limit, float level, std::span<const float> flows, std::span<float> gains,
                  std::span<float> charges);
  void move_shares(const Flight& flight);

  float primal_weight_ = 0;
  double pace_ = 0;
  double least_price_ = 0;
  bool has_open_prices_ = false;
  bool begun_ = false;
  std::vector<Budget> budgets_;  ///< By side row.
  std::vector<Flight> flights_;
  std::vector<Pattern> patterns_;
  std::vector<Day> days_;
  std::vector<int> arcs_;
};

}  // namespace skyloom::core::search
