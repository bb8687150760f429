#pragma once

#include <vector>

#include "domain/meter.hpp"
#include "search/aircraft_lp/ground_rows.hpp"
#include "search/aircraft_lp/tie_rows.hpp"
#include "search/problem/market_table.hpp"

namespace skyloom::core::search {

/// The LP over flyable plans, followed by warm steps of the diagonally scaled primal-dual hybrid gradient method
/// (Pock and Chambolle, 2011) while its profits move.
class AircraftLp {
 public:
  struct Arc {
    StringId string;
    FleetId fleet;
    NodeId tail;
    NodeId head;
    float periods = 0;  ///< How often it spans the count time.
    float step = 0;
    float profit = 0;
    float flow = 0;
  };

  /// The primal weight is a share of the typical flight revenue. With a lower one, flows follow smaller gains.
  AircraftLp(const SearchProblem& problem, double primal_weight);
  explicit AircraftLp(const SearchProblem& problem) : AircraftLp(problem, problem.params.aircraft_lp.primal_weight) {}

  /// One for each pair of string and fleet that is allowed, in order of string. The caller sets their profits.
  std::vector<Arc>& arcs() { return arcs_; }
  const std::vector<Arc>& arcs() const { return arcs_; }
  /// What a unit more of each side row's sum costs.
  const std::vector<float>& row_prices() const { return row_prices_; }

  Ticks iterate(int steps);
  /// As many steps as are due between two changes of the profits.
  Ticks iterate() { return iterate(usual_steps_); }
  /// A proven upper bound on the LP with these exact profits, from the current duals.
  double bound(std::vector<double> profits) const;
  /// What the duals charge one of `arcs()` for its aircraft and its rows.
  float dual_cost(const Arc& arc) const {
    const float charge = has_rows_ ? row_charge(arc) : 0;
    return potentials_[arc.tail] - potentials_[arc.head] + arc.periods * aircraft_prices_[arc.fleet] + charge;
  }
  float row_charge(const Arc& arc) const;
  float cover_price(StringId string) const { return cover_prices_[string]; }
  float reduced_profit(const Arc& arc) const { return arc.profit - dual_cost(arc) - cover_prices_[arc.string]; }
  float aircraft_price(FleetId fleet) const { return aircraft_prices_[fleet]; }
  /// What one more night at a base is worth to a fleet with a quota.
  float night_price(FleetId fleet) const;

  /// A fleet's nodes are consecutive, and so are those of each of its airports, in order of time.
  Range nodes_of(FleetId fleet) const;
  /// Where an aircraft that waits gets to. The last node of an airport leads to its first.
  NodeId next_node(NodeId node) const { return nodes_[node].next; }
  float potential(NodeId node) const { return potentials_[node]; }
  /// What the ground rows charge an aircraft for waiting from there to the next node.
  float waiting_charge(NodeId node) const { return nodes_[node].ground_charge; }

 private:
  struct Node {
    NodeId next;
    FleetId fleet;
    bool overnight = false;  ///< Its ground arc spans the count time.
    float step = 0;
    float waiting_step = 0;
    float waiting = 0;
    float ground_charge = 0;
  };

  struct GroundDual {
    float step = 0;
    float price = 0;
    float last_sum = 0;
  };

  void build_timelines();
  void add_ties(const SearchProblem& problem);
  void choose_steps();
  Ticks share_tied_losses();
  Ticks begin_ties();
  void move_flows();
  void move_breaches();
  void move_duals();
  void move_ground_duals();

  const FlightStrings* strings_;
  int usual_steps_;
  float primal_weight_;
  float hopeless_loss_;
  std::vector<Arc> arcs_;
  std::vector<int> active_;
  IdVector<NodeId, Node> nodes_;
  IdVector<NodeId, float> potentials_;
  IdVector<StringId, float> cover_prices_;
  IdVector<FleetId, float> aircraft_prices_;  ///< At least the aircraft's own daily cost.
  std::vector<SideRow> rows_;                 ///< The side rows, less the budgets' minima, which no LP can enforce.
  std::vector<float> row_prices_;
  std::vector<std::pair<int, float>> breaches_;  ///< Of each row that has a budget, with its sign.
  IdVector<StringId, float> cover_steps_;
  IdVector<FleetId, float> aircraft_steps_;
  std::vector<float> row_steps_;
  IdVector<NodeId, float> outflow_;
  IdVector<StringId, float> covered_;
  IdVector<FleetId, float> counted_;
  std::vector<float> row_sums_;
  std::vector<GroundRow> ground_rows_;
  std::vector<GroundDual> ground_duals_;
  TieRows ties_;
  std::vector<float> ahead_;    ///< By arc, if there are ties: the extrapolated flow.
  std::vector<float> charges_;  ///< By arc, for the ground rows and the ties.
  bool has_rows_ = false;
  bool has_terms_ = false;  ///< In side rows.
};

}  // namespace skyloom::core::search
