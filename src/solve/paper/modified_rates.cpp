#include "solve/paper/modified_rates.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace skyloom::core::solve {

ModifiedRates::ModifiedRates(const Case& airline, const demand::PassengerModel& true_rates, const Evaluation& judged)
    : airline_(airline), true_rates_(true_rates) {
  const auto offered = airline.offered(judged.plan);
  for (const ItineraryId p : airline.itineraries().ids()) {
    double margin = airline.net_fare(p);
    for (const PoolId pool : airline.pools_of(p)) margin -= judged.mix.seat_prices[pool];
    margin_.push_back(offered[airline.path_of(p)] ? std::max(0.0, margin) : 0);
    fixed_demand_.push_back(airline.itineraries()[p].demand);
    judged_demand_.push_back(judged.mix.itineraries[p].demand);
  }
}

/// Each traveller earns the margin of their own itinerary, or of the best redirection if that is more.
double ModifiedRates::value(MarketId market, const demand::PassengerModel& model,
                            const IdVector<ItineraryId, double>& demand) const {
  const std::vector<ItineraryId>& members = airline_.content(market).itineraries;
  double pooled = 0;
  if (model.markets[market].recapture == demand::RecaptureForm::pooled) {
    for (const ItineraryId r : members) pooled = std::max(pooled, model.pooled_rate[r] * margin_[r]);
  }
  std::map<ItineraryId, double> listed;
  for (const Recapture& row : model.markets[market].rates) {
    listed[row.from] = std::max(listed[row.from], row.rate * margin_[row.to]);
  }
  double total = 0;
  for (const ItineraryId p : members) {
    const auto best = listed.find(p);
    total += demand[p] * std::max(margin_[p], best == listed.end() ? pooled : best->second);
  }
  return total;
}

/// A market with no rates gets some, in proportion to its demands: nothing else in this model can move its travellers.
void ModifiedRates::scale(MarketId market, double factor, demand::PassengerModel& model) const {
  const demand::MarketModel& original = true_rates_.markets[market];
  demand::MarketModel& modified = model.markets[market];
  if (original.recapture == demand::RecaptureForm::listed) {
    modified.rates = original.rates;
    for (Recapture& row : modified.rates) row.rate = std::min(1.0, factor * row.rate);
    return;
  }
  modified.recapture = demand::RecaptureForm::pooled;
  const MarketContent& content = airline_.content(market);
  for (const ItineraryId r : content.itineraries) {
    const bool has_rate = original.recapture == demand::RecaptureForm::pooled;
    const double rate = has_rate ? true_rates_.pooled_rate[r] : fixed_demand_[r] / content.demand;
    model.pooled_rate[r] = std::min(1.0, factor * rate);
  }
}

int ModifiedRates::fit(MarketId market, demand::PassengerModel& model) const {
  constexpr double kTolerance = 1e-4;
  constexpr double kLargestFactor = 10;
  constexpr int kHalvings = 24;
  const MarketContent& content = airline_.content(market);
  const double target = value(market, true_rates_, judged_demand_);
  const auto excess = [&] { return value(market, model, fixed_demand_) - target; };
  const double before = excess();
  if (content.demand == 0 || std::abs(before) <= kTolerance * target) return 0;

  const demand::MarketModel old_form = model.markets[market];
  std::vector<double> old_rates;
  old_rates.reserve(content.itineraries.size());
  for (const ItineraryId r : content.itineraries) old_rates.push_back(model.pooled_rate[r]);

  double low = 0;
  double high = kLargestFactor;
  for (int halving = 0; halving < kHalvings; ++halving) {
    const double factor = (low + high) / 2;
    scale(market, factor, model);
    (excess() < 0 ? low : high) = factor;
  }
  scale(market, low, model);
  std::erase_if(model.markets[market].rates, [](const Recapture& row) { return row.rate == 0; });
  if (std::abs(excess()) < std::abs(before) - kTolerance * target) return static_cast<int>(content.itineraries.size());

  model.markets[market] = old_form;
  for (std::size_t at = 0; at < old_rates.size(); ++at) model.pooled_rate[content.itineraries[at]] = old_rates[at];
  return 0;
}

}  // namespace skyloom::core::solve
