#include "evaluation/mix/price_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "evaluation/mix/core_gradient.hpp"

namespace skyloom::core::evaluation {
namespace {

// These settings bear on speed alone. Radii are parts of a pool's mean fare.
constexpr double kFirstRadius = 0.2;
constexpr double kLeastRadius = 1e-4;
constexpr double kDearestHint = 5;
constexpr double kShrink = 0.6;  ///< Of a radius, from one stage to the next.
constexpr double kReach = 2;     ///< How many radii a price may move in a stage.
constexpr int kStages = 15;
constexpr int kStagesThatAHintSaves = 4;
constexpr double kFirstSteps = 10;
constexpr double kMoreSteps = 1.35;
constexpr double kMostPriceSteps = 700;
constexpr int kLastFirstStage = 11;
constexpr double kFirstWarmSteps = 40;
constexpr double kSettledMove = 0.002;
constexpr double kFewUnsettled = 0.01;   ///< Of the pools.
constexpr std::size_t kFewOffers = 200;  ///< Simplex needs no help with so few.

/// For each seat pool, the mean fare of those who ask for it, shared among their flights. Zero where nobody does.
std::vector<double> fare_scales(const MixProblem& problem, const SeatRows& rows) {
  std::vector<double> money(rows.seats().size()), travellers(rows.seats().size());
  for (const Offer& offer : problem.offers) {
    for (const int pool : rows.of(offer.path)) {
      money[pool] += offer.rate * offer.most * offer.fare / static_cast<double>(rows.of(offer.path).size());
      travellers[pool] += offer.rate * offer.most;
    }
  }
  for (std::size_t i = 0; i < money.size(); ++i) money[i] = travellers[i] > 0 ? money[i] / travellers[i] : 0;
  return money;
}

double radius_at(int stage) { return kFirstRadius * std::pow(kShrink, stage); }

/// `prices` may be of more pools, or fewer.
void take_prices(std::span<const double> prices, const std::vector<double>& scale, PriceEstimate& estimate) {
  for (std::size_t i = 0; i < std::min(prices.size(), scale.size()); ++i) {
    if (prices[i] > 0) estimate.prices[i] = std::min(prices[i], kDearestHint * scale[i]);
  }
}

/// A start that has a mix needs fewer steps, and stops once few prices still move.
void refine(const MixProblem& problem, const SeatRows& rows, const std::vector<double>& scale, int first_stage,
            PriceEstimate& estimate) {
  const bool warm = !estimate.sent.empty();
  double steps = warm ? kFirstWarmSteps : kFirstSteps * std::pow(kMoreSteps, first_stage);
  CoreMix core(problem, rows);
  for (int stage = first_stage; stage < kStages; ++stage, steps *= kMoreSteps) {
    core.centre(estimate.prices, estimate.radius, estimate.sent);
    const CorePoint reached = descend(core, {core.values_of(estimate.sent), estimate.prices}, estimate.radius, kReach,
                                      static_cast<int>(std::min(steps, kMostPriceSteps)));
    estimate.sent = core.mix_of(reached.values);
    double unsettled = 0;
    for (std::size_t i = 0; i < scale.size(); ++i) {
      const double moved = std::abs(reached.prices[i] - estimate.prices[i]);
      if (moved > kSettledMove * scale[i]) ++unsettled;
      estimate.radius[i] = std::max({kShrink * estimate.radius[i], moved, kLeastRadius * scale[i]});
    }
    estimate.prices = reached.prices;
    if (warm && stage > first_stage && unsettled < kFewUnsettled * static_cast<double>(scale.size())) break;
  }
  for (double& radius : estimate.radius) radius *= kReach;
}

/// The last mix in this problem's offers. Each itinerary carries the share of its demand that it did.
std::vector<double> carried_over(const MixProblem& problem, const Mix& last) {
  const auto known = [&](ItineraryId id) { return id.index() < std::ssize(last.itineraries); };
  IdVector<ItineraryId, int> first_redirection(last.itineraries.size(), -1);
  for (int n = static_cast<int>(last.redirections.size()) - 1; n >= 0; --n) {
    const Redirection& row = last.redirections[n];
    first_redirection[row.from ? row.from : row.to] = n;
  }
  std::vector<double> sent(problem.offers.size());
  for (const DemandGroup& group : problem.groups) {
    double left = group.travellers;
    for (int j = group.begin; j < group.redirects; ++j) {
      const Offer& offer = problem.offers[j];
      const ItineraryTraffic was = known(offer.to) ? last.itineraries[offer.to] : ItineraryTraffic{};
      sent[j] = was.demand > 0 ? offer.most * (1 - was.spilled / was.demand) : offer.most;
      left -= sent[j];
    }
    for (int j = group.redirects; j < group.end && left > 0; ++j) {
      const ItineraryId to = problem.offers[j].to;
      const ItineraryId key = group.from ? group.from : to;
      for (int n = known(key) ? first_redirection[key] : -1; n >= 0 && n < std::ssize(last.redirections); ++n) {
        const Redirection& row = last.redirections[n];
        if (row.from == group.from && row.to == to) sent[j] = std::min(left, row.sent);
        if (!group.from || row.from != group.from) break;
      }
      left -= sent[j];
    }
  }
  return sent;
}

/// The seats by which each pool is overfull, or has a price and is not full, as a part of its seats.
std::vector<double> misfits(const MixProblem& problem, const SeatRows& rows, const PriceEstimate& estimate) {
  std::vector<double> load(rows.seats().size());
  for (std::size_t j = 0; j < problem.offers.size(); ++j) {
    if (estimate.sent[j] == 0) continue;
    for (const int pool : rows.of(problem.offers[j].path)) load[pool] += problem.offers[j].rate * estimate.sent[j];
  }
  for (std::size_t i = 0; i < load.size(); ++i) {
    const double excess = (load[i] - rows.seats()[i]) / std::max(1.0, rows.seats()[i]);
    load[i] = estimate.prices[i] > 0 ? std::abs(excess) : std::max(0.0, excess);
  }
  return load;
}

double revenue_of(const MixProblem& problem, const std::vector<double>& sent) {
  double revenue = 0;
  for (std::size_t j = 0; j < sent.size(); ++j) revenue += sent[j] * problem.offers[j].rate * problem.offers[j].fare;
  return revenue;
}

}  // namespace

PriceEstimate estimate_prices(const MixProblem& problem, const SeatRows& rows, std::span<const double> hint) {
  const std::vector<double> scale = fare_scales(problem, rows);
  PriceEstimate estimate{.prices = std::vector<double>(scale.size()), .radius = scale};
  if (problem.offers.size() <= kFewOffers) return estimate;
  const int first_stage = hint.size() == scale.size() ? kStagesThatAHintSaves : 0;
  if (first_stage > 0) take_prices(hint, scale, estimate);
  for (double& radius : estimate.radius) radius *= radius_at(first_stage);
  refine(problem, rows, scale, first_stage, estimate);
  return estimate;
}

PriceEstimate estimate_prices(const MixProblem& problem, const SeatRows& rows, const Mix& last) {
  if (problem.offers.size() <= kFewOffers) return estimate_prices(problem, rows, std::span<const double>{});
  const std::vector<double> scale = fare_scales(problem, rows);
  PriceEstimate estimate{
      .prices = std::vector<double>(scale.size()), .radius = scale, .sent = carried_over(problem, last)};
  take_prices(last.seat_prices, scale, estimate);
  const std::vector<double> misfit = misfits(problem, rows, estimate);

  // A pool that no longer fits unsettles all prices a little, and so do new fares, which no pool shows.
  double squares = 0;
  for (const double part : misfit) squares += std::min(part * part, 1.0);
  const double repriced = last.revenue > 0 ? std::abs(revenue_of(problem, estimate.sent) / last.revenue - 1) : 1;
  const double doubt = std::sqrt(squares / static_cast<double>(misfit.size())) + repriced;
  int first_stage = 0;
  while (first_stage < kLastFirstStage && radius_at(first_stage + 1) > doubt) ++first_stage;
  const double least = radius_at(first_stage);
  for (std::size_t i = 0; i < scale.size(); ++i) estimate.radius[i] *= std::clamp(misfit[i], least, kFirstRadius);
  refine(problem, rows, scale, first_stage, estimate);
  return estimate;
}

}  // namespace skyloom::core::evaluation
