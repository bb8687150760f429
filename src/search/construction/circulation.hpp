#pragma once

#include <cstdint>
#include <vector>

#include "domain/meter.hpp"

namespace skyloom::core::search {

/// A minimum-cost circulation, by successive shortest paths. From nearly optimal potentials most paths are a few arcs
/// long, which makes it far quicker than the simplex method from nothing.
class Circulation {
 public:
  using Cost = std::int64_t;

  struct Arc {
    int tail = 0;
    int head = 0;
    int capacity = 0;
    Cost cost = 0;
    int flow = 0;
  };

  Circulation(int nodes, std::vector<Arc> arcs);

  /// The caller may change their costs between solves.
  std::vector<Arc>& arcs() { return arcs_; }
  /// Any will do as a start. An arc's reduced cost is its cost, plus its tail's potential, less its head's, and the
  /// work grows with the capacity of the arcs where that is negative.
  std::vector<Cost>& potentials() { return potentials_; }

  Ticks solve();

 private:
  struct Visit {
    Cost distance = 0;
    int step = 0;  ///< That led here: twice an arc, and one more if it is taken backwards.
    int search = 0;
  };

  Cost reduced_cost(const Arc& arc) const { return arc.cost + potentials_[arc.tail] - potentials_[arc.head]; }
  int nearest_shortage(int source);
  void augment(int source, int sink);

  std::vector<Arc> arcs_;
  std::vector<Cost> potentials_;
  std::vector<int> first_step_;  ///< By node, into `steps_`.
  std::vector<int> steps_;
  std::vector<int> surplus_;
  std::vector<Visit> visits_;
  std::vector<int> settled_;
  std::vector<std::pair<Cost, int>> heap_;
  int search_ = 0;
  Ticks ticks_ = 0;
};

}  // namespace skyloom::core::search
