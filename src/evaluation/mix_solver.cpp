#include "evaluation/mix_solver.hpp"

#include <stdexcept>

#include "lp/solver.hpp"

namespace skyloom::core {

MixSolution optimise_mix(const Case& airline, const MixProblem& problem, const IdVector<FlightId, double>& seats,
                         const IdVector<FlightId, double>&) {
  LinearModel model;
  for (const double limit : seats) model.add_row({.upper = limit});
  for (const Pool& pool : problem.pools) {
    const int row = model.add_row({.upper = pool.travellers});
    for (int j = pool.begin; j < pool.end; ++j) {
      const Offer& offer = problem.offers[j];
      model.add_column({.profit = offer.rate * offer.fare, .upper = j < pool.redirects ? offer.most : kInfinity});
      model.add_term(row, j, 1);
      for (const FlightId flight : airline.paths()[offer.path].flights) model.add_term(flight.index(), j, offer.rate);
    }
  }
  Solver solver(model);
  const LpMethod method = problem.offers.size() > 5000 ? LpMethod::interior_point : LpMethod::dual_simplex;
  if (solver.solve_lp({.method = method}) != SolveStatus::optimal) throw std::runtime_error("the mix did not solve");
  return {solver.values(), {solver.duals().begin(), solver.duals().begin() + std::ssize(seats)}};
}

}  // namespace skyloom::core
