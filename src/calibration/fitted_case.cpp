#include "calibration/fitted_case.hpp"

#include <algorithm>
#include <cmath>

#include "demand/market_rows.hpp"

namespace skyloom::core::calibration {
namespace {

/// So that the tables can be read.
double to_six_digits(double value) {
  if (value <= 0) return 0;
  const double scale = std::pow(10, std::clamp(5 - std::floor(std::log10(value)), 0.0, 20.0));
  return std::round(value * scale) / scale;
}

void set_day_factors(const DemandFit& fit, CaseData& data) {
  const auto correct = [&](DayFactors factors) {
    double before = 0;
    double after = 0;
    for (const int day : Days::every()) {
      before += factors[day];
      factors[day] *= fit.on_day(day);
      after += factors[day];
    }
    for (double& factor : factors.values) factor = after > 0 ? std::round(1000 * factor * before / after) / 1000 : 0;
    return factors;
  };
  data.settings.day_factors = correct(data.settings.day_factors.value_or(DayFactors{{1, 1, 1, 1, 1, 1, 1}}));
  for (Market& market : data.markets) {
    if (market.day_factors) market.day_factors = correct(*market.day_factors);
  }
}

double days_of_travel(const CaseData& data, const Market& market) {
  double sum = 0;
  for (const int day : demand::travel_days(data, market)) sum += data.day_factor(market, day);
  return sum;
}

/// `growth` is that of the airline's own demand, beyond what new day factors explain.
void set_share_and_size(Market& market, double growth, std::optional<double> observed, bool size_is_stated) {
  constexpr double kLargestShare = 0.9;
  constexpr double kLargestChange = 4;
  const std::optional<double> before = market.share;
  if (observed) {
    market.share = to_six_digits(std::min(*observed, 1.0));
  } else if (before && market.size && size_is_stated && *before < 1) {
    const double share = *before * std::clamp(growth, 1 / kLargestChange, kLargestChange);
    market.share = to_six_digits(std::min(share, std::max(*before, kLargestShare)));
  }
  if (market.size) market.size = to_six_digits(*market.size * growth * (before ? *before / *market.share : 1));
}

}  // namespace

CaseData fitted_case(const Case& airline, const Learnt& learnt, const IdVector<MarketId, char>& size_is_stated) {
  CaseData data = airline.data();
  if (learnt.day_factors) set_day_factors(learnt.demand, data);
  const IdVector<PathId, double>& factors = learnt.demand.on_paths();
  for (Correction& row : data.corrections) row.change *= factors[airline.path_of(row.itinerary)];
  for (const MarketId id : data.markets.ids()) {
    Market& market = data.markets[id];
    double travellers = 0;
    double dearer = 0;
    for (const ItineraryId sold : airline.content(id).itineraries) {
      Itinerary& row = data.itineraries[sold];
      const PathId path = airline.path_of(sold);
      const double of_day = row.day != 0 && data.day_factor(market, row.day) > 0 ? data.day_factor(market, row.day) : 1;
      row.demand = to_six_digits(row.demand * factors[path] / of_day) * of_day;
      if (learnt.fares[path] != 1) row.fare = to_six_digits(row.fare * learnt.fares[path]);
      travellers += row.demand;
      dearer += row.demand * (learnt.fares[path] - 1);
    }
    if (travellers == 0) {
      // Nobody is carried here yet, but a proposal may serve it.
      if (market.size) market.size = to_six_digits(*market.size * learnt.demand.on_market(id));
      continue;
    }
    if (market.fare && dearer != 0) market.fare = to_six_digits(*market.fare * (1 + dearer / travellers));
    const double days = days_of_travel(data, market);
    const double busier = days > 0 ? days / days_of_travel(airline.data(), airline.markets()[id]) : 1;
    set_share_and_size(market, travellers / airline.content(id).demand / busier, learnt.shares[id],
                       size_is_stated[id] != 0);
  }
  return data;
}

IdVector<MarketId, std::optional<double>> observed_shares(const Case& airline, const Observations& observations,
                                                          const Loads& loads) {
  IdVector<MarketId, std::optional<double>> shares(airline.markets().size());
  for (const Observation& seen : observations) {
    if (!seen.shown.used || seen.share.value_or(0) == 0) continue;
    double listed = 0;
    double carried = 0;
    for (const MarketId id : seen.markets) {
      listed += airline.content(id).demand;
      for (const PathId path : airline.content(id).paths) carried += loads.demand[path] * loads.boarding[path];
    }
    for (const MarketId id : seen.markets) shares[id] = *seen.share * (carried > 0 ? listed / carried : 1);
  }
  return shares;
}

}  // namespace skyloom::core::calibration
