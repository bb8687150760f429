#include "search/construction/circulation.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "search/support/range.hpp"

namespace skyloom::core::search {

Circulation::Circulation(int nodes, std::vector<Arc> arcs)
    : arcs_(std::move(arcs)), potentials_(nodes), first_step_(nodes + 1), steps_(2 * arcs_.size()), visits_(nodes) {
  for (const Arc& arc : arcs_) {
    ++first_step_[arc.tail];
    ++first_step_[arc.head];
  }
  std::partial_sum(first_step_.begin(), first_step_.end(), first_step_.begin());
  for (const int index : indices(arcs_)) {
    steps_[--first_step_[arcs_[index].tail]] = 2 * index;
    steps_[--first_step_[arcs_[index].head]] = 2 * index + 1;
  }
}

Ticks Circulation::solve() {
  surplus_.assign(potentials_.size(), 0);
  for (Arc& arc : arcs_) {
    const Cost reduced = reduced_cost(arc);
    if (reduced != 0) arc.flow = reduced < 0 ? arc.capacity : 0;
    surplus_[arc.tail] -= arc.flow;
    surplus_[arc.head] += arc.flow;
  }
  for (const int node : indices(surplus_)) {
    while (surplus_[node] > 0) augment(node, nearest_shortage(node));
  }
  return std::exchange(ticks_, 0) + 5.0 * count_of(arcs_);
}

/// Dijkstra's method on reduced costs, which then moves the potentials so that the path found costs nothing.
int Circulation::nearest_shortage(int source) {
  visits_[source] = {.search = ++search_};
  heap_.assign(1, {0, source});
  settled_.clear();
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_, std::greater{});
    const auto [distance, node] = heap_.back();
    heap_.pop_back();
    if (distance > visits_[node].distance) continue;
    if (surplus_[node] < 0) {
      for (const int nearer : settled_) potentials_[nearer] += visits_[nearer].distance - distance;
      return node;
    }
    settled_.push_back(node);
    ticks_ += 30 + 4 * (first_step_[node + 1] - first_step_[node]);
    for (const int at : Range{first_step_[node], first_step_[node + 1]}) {
      const Arc& arc = arcs_[steps_[at] / 2];
      const bool backwards = steps_[at] % 2 == 1;
      if (arc.flow == (backwards ? 0 : arc.capacity)) continue;
      const int next = backwards ? arc.tail : arc.head;
      const Cost further = distance + (backwards ? -reduced_cost(arc) : reduced_cost(arc));
      if (visits_[next].search == search_ && visits_[next].distance <= further) continue;
      visits_[next] = {further, steps_[at], search_};
      heap_.emplace_back(further, next);
      std::ranges::push_heap(heap_, std::greater{});
    }
  }
  throw std::logic_error("a surplus can always flow back the way that it came");
}

void Circulation::augment(int source, int sink) {
  const auto along_path = [&](const auto& visit) {
    for (int node = sink; node != source;) {
      Arc& arc = arcs_[visits_[node].step / 2];
      const bool backwards = visits_[node].step % 2 == 1;
      visit(arc, backwards);
      node = backwards ? arc.head : arc.tail;
    }
  };
  int amount = std::min(surplus_[source], -surplus_[sink]);
  along_path([&](const Arc& arc, bool back) { amount = std::min(amount, back ? arc.flow : arc.capacity - arc.flow); });
  along_path([&](Arc& arc, bool back) { arc.flow += back ? -amount : amount; });
  surplus_[source] -= amount;
  surplus_[sink] += amount;
}

}  // namespace skyloom::core::search
