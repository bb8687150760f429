#include "solve/paper/revision.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "solve/paper/modified_rates.hpp"

namespace skyloom::core::solve {
namespace {

constexpr double kSameDemand = 1e-6;  // Travellers.

/// The markets with an error, worst first, and at most `most` of them.
std::vector<MarketId> worst_markets(const IdVector<MarketId, double>& errors, std::size_t most) {
  std::vector<MarketId> worst;
  for (const MarketId market : errors.ids()) {
    if (errors[market] > 0) worst.push_back(market);
  }
  std::ranges::stable_sort(worst, std::greater{}, [&](MarketId market) { return errors[market]; });
  worst.resize(std::min(worst.size(), most));
  return worst;
}

}  // namespace

Reviser::Reviser(Problem& problem, const PlanEvaluator& evaluator, Algorithm algorithm)
    : problem_(problem), evaluator_(evaluator), algorithm_(algorithm) {}

bool Reviser::has_work() const {
  if (problem_.model() == Model::fam || problem_.model() == Model::ifam) return false;
  if (evaluator_.is_external()) return true;
  const auto follows_schedule = [](const demand::MarketModel& market) {
    return market.demand != demand::DemandForm::fixed;
  };
  return problem_.model() != Model::direct && std::ranges::any_of(evaluator_.passengers().markets, follows_schedule);
}

int Reviser::revise(const Evaluation& judged) {
  return problem_.model() == Model::asd ? revise_rates(judged) : revise_corrections(judged);
}

int Reviser::revise_corrections(const Evaluation& judged) {
  const Case& airline = problem_.airline();
  const auto offered = airline.offered(judged.plan);
  const auto estimate = problem_.passengers.demand(airline, offered);
  IdVector<MarketId, double> errors(airline.markets().size());
  IdVector<MarketId, int> wrong(airline.markets().size());
  for (const ItineraryId p : estimate.ids()) {
    const double error = std::abs(estimate[p] - judged.mix.itineraries[p].demand);
    if (error <= kSameDemand) continue;
    errors[airline.itineraries()[p].market] += error * airline.itineraries()[p].fare;
    ++wrong[airline.itineraries()[p].market];
  }

  // The built-in evaluator's terms of every order have a closed form, which is as quick as the first-order one.
  // Terms that are listed one by one slow every solver down, so only the worst markets get them in each round.
  const bool closed_form = !evaluator_.is_external() && algorithm_ == Algorithm::best;
  const std::size_t most = closed_form ? errors.size() : std::max<std::size_t>(50, errors.size() / 10);
  int revised = 0;
  for (const MarketId market : worst_markets(errors, most)) {
    revised += wrong[market];
    if (closed_form) {
      problem_.passengers.markets[market] = evaluator_.passengers().markets[market];
      continue;
    }
    std::vector<PathId> dropped = airline.content(market).paths;
    std::erase_if(dropped, [&](PathId path) { return offered[path] != 0; });
    std::vector<double>& demand = observed_[market][dropped];
    demand.clear();
    for (const ItineraryId p : airline.content(market).itineraries) demand.push_back(judged.mix.itineraries[p].demand);
    fit_corrections(market);
  }
  return revised;
}

/// Adds terms until the market's demand is right on every schedule seen. A term also applies whenever more is dropped,
/// so the smaller sets come first, and the larger then make up what is left.
void Reviser::fit_corrections(MarketId market) {
  const Case& airline = problem_.airline();
  const std::vector<ItineraryId>& members = airline.content(market).itineraries;
  std::vector<Correction>& corrections = problem_.passengers.markets[market].corrections;
  std::vector<const Observations::value_type*> schedules;
  for (const auto& schedule : observed_[market]) schedules.push_back(&schedule);
  std::ranges::stable_sort(schedules, {}, [](const auto* schedule) { return schedule->first.size(); });

  IdVector<ItineraryId, double> estimate(airline.itineraries().size());
  for (const auto* schedule : schedules) {
    IdVector<PathId, char> offered(airline.paths().size(), 1);
    std::vector<ItineraryId> dropped;
    for (const PathId path : schedule->first) {
      offered[path] = 0;
      dropped.push_back(airline.paths()[path].itineraries.front());
    }
    // A term that outweighs all the others lifts each demand clear of the floor at zero, which would hide its error.
    double lift = 0;
    for (const Correction& correction : corrections) lift += std::abs(correction.change);
    const std::size_t first = corrections.size();
    for (const ItineraryId p : members) corrections.push_back({dropped, p, lift});
    problem_.passengers.market_demand(airline, market, offered, estimate);
    corrections.resize(first);

    for (std::size_t at = 0; at < members.size(); ++at) {
      const ItineraryId p = members[at];
      const double wanted = schedule->second[at];
      const double unfloored = estimate[p] - lift;
      if (std::abs(wanted - std::max(0.0, unfloored)) > kSameDemand)
        corrections.push_back({dropped, p, wanted - unfloored});
    }
  }
}

int Reviser::revise_rates(const Evaluation& judged) {
  const ModifiedRates rates(problem_.airline(), evaluator_.passengers(), judged);
  int revised = 0;
  for (const MarketId market : problem_.airline().markets().ids()) revised += rates.fit(market, problem_.passengers);
  return revised;
}

}  // namespace skyloom::core::solve
