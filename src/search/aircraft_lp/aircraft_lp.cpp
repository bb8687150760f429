#include "search/aircraft_lp/aircraft_lp.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "search/problem/timeline.hpp"

namespace skyloom::core::search {
namespace {

float next_row_price(const SideRow& row, float price, float step, float sum) {
  const double wanted = price / step + sum;
  const double next = step * (wanted - std::max(row.lower, std::min(wanted, row.upper)));
  return float(row.penalty ? std::clamp(next, -*row.penalty, *row.penalty) : next);
}

/// Holds a row's price within its penalty, and returns the row's part of the dual objective.
double row_dual_value(const SideRow& row, double& price) {
  if (row.penalty) price = std::clamp(price, -*row.penalty, *row.penalty);
  return price == 0 ? 0 : price * (price > 0 ? row.upper : row.lower);
}

}  // namespace

AircraftLp::AircraftLp(const SearchProblem& problem, double primal_weight)
    : strings_(&problem.strings),
      usual_steps_(problem.params.aircraft_lp.steps),
      primal_weight_(static_cast<float>(primal_weight * problem.scale.flight)),
      hopeless_loss_(static_cast<float>(problem.params.aircraft_lp.inactive_loss * problem.scale.flight)) {
  for (const StringId string : strings_->ids()) {
    for (const FleetId fleet : strings_->fleet_ids()) {
      const int periods = TimelineArc(*strings_, string, fleet).periods;
      if (strings_->allows(string, fleet))
        arcs_.push_back({.string = string, .fleet = fleet, .periods = float(periods)});
    }
  }
  build_timelines();
  potentials_.resize(nodes_.size());
  outflow_.resize(nodes_.size());
  cover_prices_.resize(strings_->size());
  covered_.resize(strings_->size());
  for (const FleetId fleet : strings_->fleet_ids()) aircraft_prices_.push_back(float(strings_->aircraft_cost(fleet)));
  counted_.resize(strings_->fleets());
  rows_ = strings_->rows();
  for (const int row : indices(rows_)) {
    if (rows_[row].is_budget) rows_[row].lower = -std::numeric_limits<double>::infinity();
    if (rows_[row].budget >= 0) breaches_.emplace_back(row, 0);
  }
  row_prices_.resize(rows_.size());
  row_sums_.resize(strings_->rows().size());
  ground_rows_ = ground_rows(*strings_, *this);
  charges_.resize(arcs_.size());
  has_rows_ = !row_sums_.empty() || !ground_rows_.empty();
  has_terms_ =
      std::ranges::any_of(arcs_, [&](const Arc& arc) { return !strings_->terms(arc.string, arc.fleet).empty(); });
  if (!strings_->ties().empty()) add_ties(problem);
  choose_steps();
}

void AircraftLp::add_ties(const SearchProblem& problem) {
  std::vector<int> arc_of_pair(strings_->pairs());
  for (const int index : indices(arcs_)) arc_of_pair[strings_->pair(arcs_[index].string, arcs_[index].fleet)] = index;
  ties_ = TieRows(problem, arc_of_pair, primal_weight_);
  ahead_.resize(arcs_.size());
}

Ticks AircraftLp::share_tied_losses() {
  std::vector<float> gains(arcs_.size());
  for (const int index : indices(arcs_)) {
    ahead_[index] = arcs_[index].flow;
    gains[index] = reduced_profit(arcs_[index]);
  }
  return ties_.share_losses(ahead_, gains, charges_) + 4.0 * count_of(arcs_);
}

Ticks AircraftLp::begin_ties() {
  std::vector<char> moves(arcs_.size());
  for (const int index : active_) moves[index] = 1;
  return ties_.begin(ahead_, moves, charges_);
}

/// Each run of arrivals and then departures, of one fleet at one airport, is one node.
void AircraftLp::build_timelines() {
  std::vector<std::tuple<FleetId, AirportId, TimelineEvent, int>> events;
  for (const int index : indices(arcs_)) {
    const Arc& arc = arcs_[index];
    const TimelineArc ends(*strings_, arc.string, arc.fleet);
    events.emplace_back(arc.fleet, ends.origin, ends.departure, index);
    events.emplace_back(arc.fleet, ends.destination, ends.ready, index);
  }
  std::sort(events.begin(), events.end());

  std::pair<FleetId, AirportId> station;
  NodeId first;
  bool left_last = false;
  for (const auto& [fleet, airport, event, index] : events) {
    if (station != std::pair{fleet, airport}) {
      station = {fleet, airport};
      first = NodeId{nodes_.size()};
      nodes_.push_back({first, fleet, true});
    } else if (left_last && !event.leaves) {
      nodes_.back() = {NodeId{nodes_.size()}, fleet, false};
      nodes_.push_back({first, fleet, true});
    }
    (event.leaves ? arcs_[index].tail : arcs_[index].head) = NodeId{nodes_.size() - 1};
    left_last = event.leaves;
  }
}

void AircraftLp::choose_steps() {
  IdVector<NodeId, float> degree(nodes_.size(), 2);
  cover_steps_.resize(covered_.size());
  aircraft_steps_.resize(counted_.size());
  row_steps_.resize(row_sums_.size());
  std::vector<float> row_weights(arcs_.size());
  ties_.weigh(row_weights);
  IdVector<NodeId, float> waiting_weights(nodes_.size(), 2);
  for (const GroundRow& row : ground_rows_) {
    float weight = 0;
    for (const GroundRow::NodeTerm& term : row.nodes) {
      weight += std::abs(term.weight);
      waiting_weights[term.node] += std::abs(term.weight);
    }
    for (const GroundRow::ArcTerm& term : row.arcs) {
      weight += std::abs(term.weight);
      row_weights[term.arc] += std::abs(term.weight);
    }
    ground_duals_.push_back({.step = primal_weight_ / std::max(weight, 1.0F)});
  }
  for (const int index : indices(arcs_)) {
    Arc& arc = arcs_[index];
    float column = 3 + arc.periods + row_weights[index];
    ++degree[arc.tail];
    ++degree[arc.head];
    ++cover_steps_[arc.string];
    aircraft_steps_[arc.fleet] += arc.periods;
    for (const RowTerm& term : strings_->terms(arc.string, arc.fleet)) {
      column += float(std::abs(term.weight));
      row_steps_[term.row] += float(std::abs(term.weight));
    }
    arc.step = 1 / (column * primal_weight_);
  }
  for (const auto& [row, breach] : breaches_) {
    ++row_steps_[row];
    ++row_steps_[rows_[row].budget];
  }
  for (const NodeId node : nodes_.ids()) {
    nodes_[node].step = primal_weight_ / degree[node];
    nodes_[node].waiting_step = 1 / ((waiting_weights[node] + float(nodes_[node].overnight)) * primal_weight_);
    if (nodes_[node].overnight) ++aircraft_steps_[nodes_[node].fleet];
  }
  for (auto* steps : std::initializer_list<std::vector<float>*>{&cover_steps_, &aircraft_steps_, &row_steps_}) {
    for (float& step : *steps) step = primal_weight_ / std::max(step, 1.0F);
  }
}

Range AircraftLp::nodes_of(FleetId fleet) const {
  const auto own = std::ranges::equal_range(nodes_, fleet, {}, &Node::fleet);
  return {static_cast<int>(own.begin() - nodes_.begin()), static_cast<int>(own.end() - nodes_.begin())};
}

float AircraftLp::row_charge(const Arc& arc) const {
  float charge = charges_[&arc - arcs_.data()];
  if (!has_terms_) return charge;
  for (const RowTerm& term : strings_->terms(arc.string, arc.fleet))
    charge += float(term.weight) * row_prices_[term.row];
  return charge;
}

float AircraftLp::night_price(FleetId fleet) const {
  const auto row = std::ranges::find(ground_rows_, fleet, &GroundRow::quota_of);
  return row == ground_rows_.end() ? 0 : -ground_duals_[row - ground_rows_.begin()].price;
}

Ticks AircraftLp::iterate(int steps) {
  Ticks tied = ties_.empty() ? 0 : share_tied_losses();
  // Most arcs are empty and far from paying, and sit these steps out.
  active_.resize(arcs_.size());
  int active = 0;
  for (const int index : indices(arcs_)) {
    active_[active] = index;
    active +=
        static_cast<int>(arcs_[index].flow > 0) | static_cast<int>(reduced_profit(arcs_[index]) > -hopeless_loss_);
  }
  active_.resize(active);
  if (!ties_.empty()) tied += begin_ties();
  for (int step = 0; step < steps; ++step) {
    move_flows();
    if (!ties_.empty()) tied += ties_.step(ahead_, charges_);
    move_breaches();
    move_duals();
    move_ground_duals();
  }
  const bool quick = !has_rows_ || ((!ties_.empty() || strings_->has_quotas()) && !has_terms_);
  double quota_terms = 0;
  for (const GroundRow& row : ground_rows_) quota_terms += row.quota_of ? count_of(row.arcs) + count_of(row.nodes) : 0;
  return tied + 4.0 * count_of(arcs_) + 2 * steps * quota_terms +
         steps * ((quick ? 4.0 : 8.0) * active + 3.0 * count_of(nodes_) + 6.0 * count_of(rows_));
}

void AircraftLp::move_flows() {
  for (const int index : active_) {
    Arc& arc = arcs_[index];
    const float flow = std::min(std::max(arc.flow + arc.step * reduced_profit(arc), 0.0F), 1.0F);
    const float ahead = 2 * flow - arc.flow;
    arc.flow = flow;
    outflow_[arc.tail] += ahead;
    outflow_[arc.head] -= ahead;
    covered_[arc.string] += ahead;
    counted_[arc.fleet] += arc.periods * ahead;
    if (!ahead_.empty()) ahead_[index] = ahead;
    if (!has_terms_) continue;
    for (const RowTerm& term : strings_->terms(arc.string, arc.fleet))
      row_sums_[term.row] += float(term.weight) * ahead;
  }

  float arriving = 0;
  for (const NodeId index : nodes_.ids()) {
    Node& node = nodes_[index];
    const float rise = potentials_[node.next] - potentials_[index] - node.ground_charge;
    const float move = node.waiting_step * (node.overnight ? rise - aircraft_prices_[node.fleet] : rise);
    const float waiting = std::max(0.0F, node.waiting + move);
    const float ahead = 2 * waiting - node.waiting;
    node.waiting = waiting;
    outflow_[index] += ahead - arriving;
    arriving = ahead;
    if (!node.overnight) continue;
    outflow_[node.next] -= ahead;
    counted_[node.fleet] += ahead;
    arriving = 0;
  }
}

void AircraftLp::move_breaches() {
  const float step = 0.5F / primal_weight_;
  for (auto& [row, breach] : breaches_) {
    const int budget = rows_[row].budget;
    const float drawn = breach + step * row_prices_[row];
    const float next = std::copysign(std::max(0.0F, std::abs(drawn) - step * row_prices_[budget]), drawn);
    row_sums_[row] -= 2 * next - breach;
    row_sums_[budget] += 2 * std::abs(next) - std::abs(breach);
    breach = next;
  }
}

void AircraftLp::move_duals() {
  for (const NodeId node : nodes_.ids()) potentials_[node] += nodes_[node].step * outflow_[node];
  for (const StringId string : covered_.ids()) {
    const float price = cover_prices_[string] + cover_steps_[string] * (covered_[string] - 1);
    cover_prices_[string] = (*strings_)[string].must_fly ? price : std::max(price, 0.0F);
  }
  for (const FleetId fleet : counted_.ids()) {
    const float short_by = counted_[fleet] - float(strings_->aircraft(fleet));
    aircraft_prices_[fleet] =
        std::max(aircraft_prices_[fleet] + aircraft_steps_[fleet] * short_by, float(strings_->aircraft_cost(fleet)));
  }
  for (const int index : indices(row_sums_)) {
    row_prices_[index] = next_row_price(rows_[index], row_prices_[index], row_steps_[index], row_sums_[index]);
  }
  for (auto* sums : std::initializer_list<std::vector<float>*>{&outflow_, &covered_, &counted_, &row_sums_})
    std::ranges::fill(*sums, 0.0F);
}

void AircraftLp::move_ground_duals() {
  for (const int index : indices(ground_rows_)) {
    const GroundRow& row = ground_rows_[index];
    GroundDual& dual = ground_duals_[index];
    float sum = 0;
    for (const GroundRow::ArcTerm& term : row.arcs) sum += term.weight * arcs_[term.arc].flow;
    for (const auto& [node, weight] : row.nodes) sum += weight * nodes_[node].waiting;
    const float price = next_row_price(row.bounds, dual.price, dual.step, 2 * sum - dual.last_sum);
    for (const GroundRow::ArcTerm& term : row.arcs) charges_[term.arc] += term.weight * (price - dual.price);
    for (const auto& [node, weight] : row.nodes) nodes_[node].ground_charge += weight * (price - dual.price);
    dual.price = price;
    dual.last_sum = sum;
  }
}

double AircraftLp::bound(std::vector<double> profits) const {
  double bound = ties_.relax(profits);
  std::vector<double> row_price(row_prices_.begin(), row_prices_.end());
  for (const int index : indices(row_price)) {
    SideRow row = rows_[index];
    if (row.budget >= 0) row.penalty = row_price[row.budget];
    bound += row_dual_value(row, row_price[index]);
  }
  IdVector<NodeId, double> ground_charges(nodes_.size());
  for (const int index : indices(ground_rows_)) {
    const GroundRow& row = ground_rows_[index];
    double price = ground_duals_[index].price;
    bound += row_dual_value(row.bounds, price);
    for (const GroundRow::ArcTerm& term : row.arcs) profits[term.arc] -= term.weight * price;
    for (const auto& [node, weight] : row.nodes) ground_charges[node] += weight * price;
  }

  // An aircraft must cost at least what it could earn by standing all day.
  IdVector<FleetId, double> aircraft_price(aircraft_prices_.begin(), aircraft_prices_.end());
  double standing = 0;
  for (const NodeId index : nodes_.ids()) {
    standing -= ground_charges[index];
    double& price = aircraft_price[nodes_[index].fleet];
    if (nodes_[index].overnight) price = std::max(price, std::exchange(standing, 0));
  }
  for (const FleetId fleet : aircraft_price.ids()) {
    aircraft_price[fleet] = std::max(aircraft_price[fleet], strings_->aircraft_cost(fleet));
    bound += (aircraft_price[fleet] - strings_->aircraft_cost(fleet)) * strings_->aircraft(fleet);
  }

  // Waiting must never pay, or the bound would be infinite. Two passes carry a lowered potential round the day.
  IdVector<NodeId, double> potential(potentials_.begin(), potentials_.end());
  for (int pass = 0; pass < 2; ++pass) {
    for (const NodeId index : nodes_.ids()) {
      const Node& node = nodes_[index];
      const double most = potential[index] + ground_charges[index] + (node.overnight ? aircraft_price[node.fleet] : 0);
      potential[node.next] = std::min(potential[node.next], most);
    }
  }

  IdVector<StringId, double> best(strings_->size(), -std::numeric_limits<double>::infinity());
  for (const int index : indices(arcs_)) {
    const Arc& arc = arcs_[index];
    double profit =
        profits[index] - potential[arc.tail] + potential[arc.head] - arc.periods * aircraft_price[arc.fleet];
    for (const RowTerm& term : strings_->terms(arc.string, arc.fleet)) profit -= term.weight * row_price[term.row];
    best[arc.string] = std::max(best[arc.string], profit);
  }
  for (const StringId string : best.ids())
    bound += (*strings_)[string].must_fly ? best[string] : std::max(0.0, best[string]);
  return bound;
}

}  // namespace skyloom::core::search
