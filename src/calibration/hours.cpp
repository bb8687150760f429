#include "calibration/hours.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "demand/qsi.hpp"

namespace skyloom::core::calibration {
namespace {

constexpr std::size_t kKnots = demand::QsiWeights::kHourKnots;
using Knots = std::array<double, kKnots>;

/// The normal equations of the logarithms of demand on the knots, with each market's own level taken out.
struct HourSums {
  std::array<Knots, kKnots> products{};
  Knots sums{};
};

void add_market_hours(const Case& airline, const demand::QsiWeights& weights, MarketId market, HourSums& total) {
  std::vector<std::pair<Knots, double>> flights;
  for (const PathId id : airline.content(market).paths) {
    const Path& path = airline.paths()[id];
    if (path.flights.size() != 1 || path.demand < 1 || !airline.flights()[path.flights.front()].today) continue;
    const TimeOfDay leaves = airline.local_departure(path.flights.front());
    const auto [before, part] = demand::QsiWeights::between_knots(leaves);
    Knots at{};
    at[before] = 1 - part;
    at[(before + 1) % kKnots] = part;
    flights.emplace_back(at, std::log(path.demand / weights.timing(leaves, 0)));
  }
  Knots mean{};
  for (const auto& [at, value] : flights) {
    for (std::size_t i = 0; i < kKnots; ++i) mean[i] += at[i] / static_cast<double>(flights.size());
  }
  // A flight's days are much alike, so together they count once.
  const double weight = 1.0 / airline.data().days();
  for (const auto& [at, value] : flights) {
    for (std::size_t i = 0; i < kKnots; ++i) {
      total.sums[i] += weight * (at[i] - mean[i]) * value;
      for (std::size_t j = 0; j < kKnots; ++j) total.products[i][j] += weight * (at[i] - mean[i]) * (at[j] - mean[j]);
    }
  }
}

}  // namespace

void learn_hours(const Case& fitted, CaseSettings& settings) {
  constexpr double kPullToOne = 1;  // As much as one flight says.
  constexpr int kSweeps = 200;
  const demand::QsiWeights weights = demand::QsiWeights::of(settings);
  if (weights.hours != Knots{}) return;
  HourSums total;
  for (const MarketId id : fitted.markets().ids()) {
    if (fitted.markets()[id].cabin == kMainCabin) add_market_hours(fitted, weights, id, total);
  }
  Knots logs{};
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t i = 0; i < kKnots; ++i) {
      double rest = total.sums[i];
      for (std::size_t j = 0; j < kKnots; ++j) rest -= j == i ? 0 : total.products[i][j] * logs[j];
      logs[i] = rest / (total.products[i][i] + kPullToOne);
    }
  }
  for (std::size_t i = 0; i < kKnots; ++i) {
    const double factor = std::round(1000 * std::clamp(std::exp(logs[i]), 0.25, 4.0)) / 1000;
    if (factor != 1) settings.qsi[demand::QsiWeights::hour_key(i)] = factor;
  }
}

}  // namespace skyloom::core::calibration
