#include "solve/mip/seat_cuts.hpp"

#include <optional>

namespace skyloom::core::solve {
namespace {

constexpr double kLeastExcess = 0.05;  // Seats.
constexpr double kFraction = 1e-6;

/// The most violated cut whose U falls just short of `seats`. Taking a column into S adds its load to the left, and its
/// limit times the share of aircraft with that many seats to the right, so S is the columns that are fuller than that.
std::optional<lp::Row> cut_below(const Case& airline, const Formulation& mip, PoolId pool, double seats,
                                 std::span<const double> values) {
  double large_share = 0;
  for (const auto& [fleet, column] : mip.fleets.of_flight[airline.pools()[pool].flight]) {
    if (airline.seats(pool, fleet) >= seats) large_share += values[column];
  }
  if (large_share > 1 - kFraction) return std::nullopt;

  Expression load;
  double most = 0;
  for (const Boarding& boarding : mip.boardings[pool]) {
    if (values[boarding.column] <= (large_share + kFraction) * boarding.most) continue;
    load.terms.push_back({boarding.column, boarding.rate});
    most += boarding.rate * boarding.most;
  }
  lp::Row cut = load <= usable_seats(airline, mip.fleets, pool, most);
  double excess = 0;
  for (const lp::Term& term : cut.terms) excess += term.value * values[term.index];
  if (excess < kLeastExcess) return std::nullopt;
  return cut;
}

}  // namespace

std::vector<lp::Row> violated_seat_cuts(const Case& airline, const Formulation& mip, std::span<const double> values) {
  std::vector<lp::Row> cuts;
  for (const PoolId pool : mip.boardings.ids()) {
    for (const auto& [fleet, column] : mip.fleets.of_flight[airline.pools()[pool].flight]) {
      if (values[column] < kFraction) continue;
      auto cut = cut_below(airline, mip, pool, airline.seats(pool, fleet), values);
      if (cut) cuts.push_back(std::move(*cut));
    }
  }
  return cuts;
}

}  // namespace skyloom::core::solve
