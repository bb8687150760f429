#include "solve/mip/formulation.hpp"

#include <algorithm>
#include <functional>

#include "domain/diagnostics.hpp"
#include "solve/export_model.hpp"
#include "solve/paper/printed_mix.hpp"

namespace skyloom::core::solve {
namespace {

/// The classic model's revenue for each f_ki: each cabin of the leg seats its dearest fares first.
void add_leg_revenue(lp::LinearModel& model, const Case& legs, const network::FleetColumns& fleets) {
  IdVector<PoolId, std::vector<ItineraryId>> sold(legs.pools().size());
  for (const ItineraryId p : legs.itineraries().ids()) {
    if (legs.net_fare(p) > 0) sold[legs.pools_of(p).front()].push_back(p);
  }
  for (const PoolId pool : legs.pools().ids()) {
    std::vector<ItineraryId>& products = sold[pool];
    std::ranges::stable_sort(products, std::greater{}, [&](ItineraryId p) { return legs.net_fare(p); });
    for (const auto& [fleet, column] : fleets.of_flight[legs.pools()[pool].flight]) {
      double seats = legs.seats(pool, fleet);
      for (const ItineraryId p : products) {
        const double seated = std::min(seats, legs.itineraries()[p].demand);
        model.columns[column].profit += seated * legs.net_fare(p);
        seats -= seated;
      }
    }
  }
}

}  // namespace

Formulation formulate(const Problem& problem) {
  const Case& airline = problem.airline();
  Formulation mip;
  mip.fleets = problem.add_plan(mip.model);
  if (problem.model() == Model::fam) {
    add_leg_revenue(mip.model, airline, mip.fleets);
  } else {
    const CorrectedDemands demands = add_corrected_demand(mip.model, airline, problem.passengers, mip.fleets);
    mip.boardings = add_pooled_mix(mip.model, airline, problem.passengers, mip.fleets, demands);
  }
  return mip;
}

bool has_independent_legs(const Problem& problem) {
  const auto is_plain = [](const demand::MarketModel& market) {
    return market.demand == demand::DemandForm::fixed && market.corrections.empty() && market.rates.empty() &&
           market.recapture != demand::RecaptureForm::pooled;
  };
  return std::ranges::all_of(problem.passengers.markets, is_plain) &&
         std::ranges::all_of(problem.airline().paths(), [](const Path& path) { return path.flights.size() == 1; });
}

Formulation formulate_by_units(const Problem& problem, const network::FlightUnits& units) {
  Formulation mip;
  mip.fleets = problem.add_plan(mip.model, {}, network::RulesKept::all_but_checks, units);
  add_leg_revenue(mip.model, problem.airline(), mip.fleets);
  return mip;
}

lp::LinearModel export_model(const Case& airline, Model model, Algorithm algorithm) {
  const Problem problem(airline, model);
  if (algorithm == Algorithm::best || model == Model::fam) return formulate(problem).model;
  lp::LinearModel printed;
  const network::FleetColumns fleets = problem.add_plan(printed);
  PrintedMix mix(printed, problem.airline(), problem.passengers, fleets);
  constexpr std::size_t kMostPairs = 2'000'000;  // Each takes about a kilobyte until the file is written.
  if (const std::size_t pairs = mix.missing_columns(); pairs > kMostPairs) {
    throw InputError("the printed form needs a column for each of " + std::to_string(pairs) +
                     " pairs of itineraries, and the limit is " + std::to_string(kMostPairs) +
                     "; the algorithm best exports a smaller model with the same optimum");
  }
  mix.complete();
  return printed;
}

}  // namespace skyloom::core::solve
