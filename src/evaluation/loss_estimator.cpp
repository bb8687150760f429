#include "evaluation/loss_estimator.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::evaluation {

LossEstimator::LossEstimator(const Case& airline, const demand::PassengerModel& model, const Evaluation& plan)
    : airline_(airline),
      model_(model),
      plan_(plan),
      prices_(path_prices(airline, plan.mix.seat_prices)),
      offered_(airline.offered(plan.plan)),
      value_now_(airline.markets().size()),
      ladders_(airline.pools().size()),
      demand_(airline.itineraries().size()),
      load_(airline.paths().size()),
      shift_(airline.pools().size()) {
  for (const MarketId market : value_now_.ids()) {
    value_now_[market] = price_market(market);
    for (const DemandGroup& group : problem_.groups) add_steps(group);
  }
  load_now_ = load_;
  for (const PoolId pool : ladders_.ids()) {
    Ladders& own = ladders_[pool];
    std::ranges::sort(own.shed, {}, &Step::loss);
    std::ranges::sort(own.fill, {}, &Step::loss);
  }
}

LossEstimator::Fallback LossEstimator::fallback_of(const DemandGroup& group) const {
  Fallback found;
  for (int j = group.redirects; j < group.end; ++j) {
    const double value = earns(problem_.offers[j]);
    if (value > found.best) {
      found = {j, value, found.best};
    } else {
      found.second = std::max(found.second, value);
    }
  }
  return found;
}

double LossEstimator::price_market(MarketId market) {
  constexpr double kTiedFare = 1e-6;
  problem_.groups.clear();
  problem_.offers.clear();
  model_.market_demand(airline_, market, offered_, demand_);
  problem_.add_market(airline_, model_, market, offered_, demand_);
  for (const PathId path : airline_.content(market).paths) load_[path] = 0;
  double value = 0;
  for (const DemandGroup& group : problem_.groups) {
    const Fallback fallback = fallback_of(group);
    double left = group.travellers;
    for (int j = group.begin; j < group.redirects; ++j) {
      const Offer& offer = problem_.offers[j];
      const double margin = earns(offer) - fallback.best;
      double share = margin > 0 ? 1 : 0;
      // The prices do not say how many of those at the margin board, but the plan does.
      if (const ItineraryTraffic& now = plan_.mix.itineraries[offer.to];
          std::abs(margin) <= kTiedFare * offer.fare && now.demand > 0) {
        share = 1 - now.spilled / now.demand;
      }
      left -= share * offer.most;
      load_[offer.path] += share * offer.most;
      value += share * offer.most * earns(offer);
    }
    if (fallback.offer < 0) continue;
    value += left * fallback.best;
    load_[problem_.offers[fallback.offer].path] += left * problem_.offers[fallback.offer].rate;
  }
  return value;
}

void LossEstimator::add_steps(const DemandGroup& group) {
  const auto add = [&](const Offer& offer, std::vector<Step> Ladders::* ladder, double loss, double seats) {
    if (seats <= 0) return;
    for (const PoolId pool : airline_.paths()[offer.path].pools) {
      // It is better to leave a seat empty than to lose more than its price.
      if (ladder == &Ladders::fill && loss >= plan_.mix.seat_prices[pool]) continue;
      (ladders_[pool].*ladder).push_back({std::max(0.0, loss), seats});
    }
  };
  const Fallback fallback = fallback_of(group);
  double left = group.travellers;
  for (int j = group.begin; j < group.redirects; ++j) {
    const Offer& offer = problem_.offers[j];
    const double spilled = plan_.mix.itineraries[offer.to].spilled;
    add(offer, &Ladders::shed, earns(offer) - fallback.best, offer.most - spilled);
    add(offer, &Ladders::fill, fallback.best - earns(offer), spilled);
    left -= offer.most - spilled;
  }
  for (int j = group.redirects; j < group.end; ++j) {
    const Offer& offer = problem_.offers[j];
    const double boarded = std::min(left * offer.rate, plan_.mix.itineraries[offer.to].recaptured);
    add(offer, &Ladders::shed, (earns(offer) - fallback.second) / offer.rate, boarded);
    add(offer, &Ladders::fill, (fallback.best - earns(offer)) / offer.rate, left * offer.rate - boarded);
  }
}

double LossEstimator::climb(const std::vector<Step>& ladder, double seats, double beyond) {
  double loss = 0;
  for (const Step& step : ladder) {
    if (seats <= step.seats) return loss + seats * step.loss;
    loss += step.seats * step.loss;
    seats -= step.seats;
  }
  return loss + seats * beyond;
}

double LossEstimator::shifting_loss(PoolId pool) const {
  const auto& [shed, fill] = ladders_[pool];
  if (shift_[pool] <= 0) return climb(fill, -shift_[pool], plan_.mix.seat_prices[pool]);
  const FlightTraffic& now = plan_.pools[pool];
  const double excess = now.passengers + shift_[pool] - now.seats;
  if (excess <= 0 || shed.empty() || now.passengers <= 0) return 0;
  // The newcomers are taken to be like those on board, so every step of the ladder grows with them.
  const double growth = 1 + shift_[pool] / now.passengers;
  return growth * climb(shed, excess / growth, shed.back().loss);
}

double LossEstimator::loss_without(std::span<const FlightId> flights) {
  double loss = -stations_.saved_without(flights);
  std::vector<PathId> closed;
  for (const FlightId flight : flights) {
    loss -= plan_.flights[flight].cost;
    for (const PoolId pool : airline_.pools_of(flight)) loss += plan_.pools[pool].seats * plan_.mix.seat_prices[pool];
    for (const PathId path : airline_.paths_on(flight)) {
      if (offered_[path] != 0) closed.push_back(path);
      offered_[path] = 0;
    }
  }
  std::ranges::sort(closed);  // A market's paths are numbered together.
  std::vector<PoolId> shifted;
  MarketId last;
  for (const PathId gone : closed) {
    const MarketId market = airline_.paths()[gone].market;
    if (market == last) continue;
    last = market;
    loss += value_now_[market] - price_market(market);
    for (const PathId path : airline_.content(market).paths) {
      if (load_[path] == load_now_[path]) continue;
      for (const PoolId pool : airline_.paths()[path].pools) {
        if (shift_[pool] == 0) shifted.push_back(pool);
        shift_[pool] += load_[path] - load_now_[path];
      }
    }
  }
  for (const FlightId flight : flights) {
    for (const PoolId pool : airline_.pools_of(flight)) shift_[pool] = 0;
  }
  for (const PoolId pool : shifted) {
    loss += shifting_loss(pool);
    shift_[pool] = 0;
  }
  for (const PathId path : closed) offered_[path] = 1;
  return loss;
}

}  // namespace skyloom::core::evaluation
