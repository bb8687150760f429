#include "solve/paper/printed_mix.hpp"

#include <algorithm>
#include <cmath>

#include "lp/solver.hpp"
#include "solve/mip/pooled_mix.hpp"

namespace skyloom::core::solve {

PrintedMix::PrintedMix(lp::LinearModel& model, const Case& airline, const demand::PassengerModel& passengers,
                       const network::FleetColumns& fleets)
    : model_(model),
      airline_(airline),
      passengers_(passengers),
      demands_(add_corrected_demand(model, airline, passengers, fleets)),
      spills_(airline.itineraries().size()),
      listed_(airline.itineraries().size()) {
  for (const demand::MarketModel& market : passengers.markets) {
    for (const Recapture& row : market.rates) listed_[row.from].push_back(row);
  }

  IdVector<PoolId, Expression> wanted(airline.pools().size());
  for (const ItineraryId p : airline.itineraries().ids()) {
    add_to_objective(model, airline.net_fare(p) * demands_[p].value);  // (1) less (2)
    for (const PoolId pool : airline.pools_of(p)) wanted[pool] += demands_[p].value;
  }
  for (const PoolId pool : airline.pools().ids()) {
    const lp::Row capacity = wanted[pool] <= usable_seats(airline, fleets, pool);  // (13), before its t_pr
    capacity_rows_.push_back(add_constraint(model, "capacity", capacity));
  }
  for (const ItineraryId p : airline.itineraries().ids()) {
    if (demands_[p].most > 0) add_column({p, ItineraryId{}, 1}, nullptr);
  }
}

template <class Visit>
void PrintedMix::for_each_rate(ItineraryId from, const Visit& visit) const {
  if (demands_[from].most == 0) return;
  const MarketId market = airline_.itineraries()[from].market;
  if (passengers_.markets[market].recapture == demand::RecaptureForm::pooled) {
    for (const ItineraryId r : airline_.content(market).itineraries) {
      if (r != from && passengers_.pooled_rate[r] > 0) visit(Recapture{from, r, passengers_.pooled_rate[r]});
    }
  } else {
    for (const Recapture& row : listed_[from]) visit(row);
  }
}

void PrintedMix::add_demand_row(ItineraryId p, lp::Solver* solver) {
  Spill& spill = spills_[p];
  Expression sent;
  for (const int column : spill.columns) sent += Expression::of(column);
  spill.row = add_constraint(model_, "demand", sent <= demands_[p].value);  // (14)
  if (solver != nullptr) solver->add_row(model_.rows.back());
}

void PrintedMix::add_column(const Recapture& redirection, lp::Solver* solver) {
  const auto& [p, r, rate] = redirection;
  Spill& spill = spills_[p];
  // Without its row (14), a column that earns more than it loses would make the LP unbounded.
  if (spill.row < 0 && (r || airline_.net_fare(p) <= 0)) add_demand_row(p, solver);

  std::vector<lp::Term> rows;
  if (spill.row >= 0) rows.push_back({spill.row, 1});
  for (const PoolId pool : airline_.pools_of(p)) rows.push_back({capacity_rows_[pool], -1});
  double profit = -airline_.net_fare(p);  // (3)
  if (r) {
    for (const PoolId pool : airline_.pools_of(r)) rows.push_back({capacity_rows_[pool], rate});
    profit += rate * airline_.net_fare(r);  // (4)
    generated_.emplace(p, r);
  }

  const int column = add_variable(model_, "t", {.profit = profit}).terms[0].index;
  spill.columns.push_back(column);
  for (const lp::Term& row : rows) model_.add_term(row.index, column, row.value);
  if (solver != nullptr) solver->add_column(model_.columns.back(), rows);
}

bool PrintedMix::overspills(ItineraryId p, std::span<const double> values) const {
  double excess = -demands_[p].value.constant;
  for (const lp::Term& term : demands_[p].value.terms) excess -= term.value * values[term.index];
  for (const int column : spills_[p].columns) excess += values[column];
  return excess > 1e-7;
}

PrintedMix::Growth PrintedMix::grow(lp::Solver& solver) {
  const std::vector<double> values = solver.values();
  const std::vector<double> duals = solver.duals();
  IdVector<ItineraryId, double> margin;  // The fare less the price of its seats.
  for (const ItineraryId p : airline_.itineraries().ids()) {
    margin.push_back(airline_.net_fare(p));
    for (const PoolId pool : airline_.pools_of(p)) margin[p] -= duals[capacity_rows_[pool]];
  }

  Growth growth;
  for (const ItineraryId p : airline_.itineraries().ids()) {
    const double forgone = margin[p] + (spills_[p].row < 0 ? 0 : duals[spills_[p].row]);
    if (spills_[p].row < 0 && overspills(p, values)) {
      add_demand_row(p, &solver);
      ++growth.added;
    }
    Recapture best;
    double gain = 1e-9 * std::abs(airline_.net_fare(p));
    for_each_rate(p, [&](const Recapture& row) {
      const double reduced_profit = row.rate * margin[row.to] - forgone;
      if (reduced_profit <= gain || generated_.contains({p, row.to})) return;
      gain = reduced_profit;
      best = row;
    });
    if (!best.to) continue;
    add_column(best, &solver);
    ++growth.added;
    growth.most_gain += gain * demands_[p].most;
  }
  return growth;
}

IdVector<PoolId, double> PrintedMix::seat_prices(const lp::Solver& solver) const {
  IdVector<PoolId, double> prices;
  for (const int row : capacity_rows_) prices.push_back(solver.duals()[row]);
  return prices;
}

void PrintedMix::complete() {
  for (const ItineraryId p : airline_.itineraries().ids()) {
    if (spills_[p].row < 0 && demands_[p].most > 0) add_demand_row(p, nullptr);
    for_each_rate(p, [&](const Recapture& row) {
      if (!generated_.contains({p, row.to})) add_column(row, nullptr);
    });
  }
}

std::size_t PrintedMix::missing_columns() const {
  std::size_t pairs = 0;
  for (const ItineraryId p : airline_.itineraries().ids()) for_each_rate(p, [&](const Recapture&) { ++pairs; });
  return pairs - generated_.size();
}

}  // namespace skyloom::core::solve
