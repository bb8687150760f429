#include "calibration/fit.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "calibration/screening.hpp"

namespace skyloom::core::calibration {
namespace {

std::optional<FitError> error_of(const std::vector<FitRow>& rows) {
  FitError error;
  double passengers = 0;
  std::map<std::tuple<TrafficLevel, std::string_view, std::string_view>, double> routes;
  for (const FitRow& row : rows) {
    if (!row.after || !row.observed) continue;
    const double times = std::max(1, row.dates);
    const double miss = times * (*row.after - *row.observed);
    passengers += times * *row.observed;
    error.by_row += std::abs(miss);
    error.bias += miss;
    routes[{row.level, row.origin, row.destination}] += miss;
  }
  for (const auto& [route, miss] : routes) error.by_route += std::abs(miss);
  if (passengers == 0) return std::nullopt;
  return FitError{error.by_row / passengers, error.by_route / passengers, error.bias / passengers};
}

}  // namespace

Fit fit_of(const Observations& observations, const Loads& loads) {
  Fit fit;
  for (const Observation& seen : observations) {
    FitRow& row = fit.rows.emplace_back(seen.shown);
    if (!row.used) continue;
    row.after = loads.expected(seen);
    row.demand = loads.demand_of(seen);
  }
  fit.error = error_of(fit.rows);
  return fit;
}

Sampling sampling_for(const Case& airline, std::uint64_t seed, int threads) {
  constexpr std::size_t kItinerariesInAllPairs = 40'000;
  const std::size_t pairs = kItinerariesInAllPairs / std::max<std::size_t>(1, airline.itineraries().size());
  return {static_cast<int>(std::clamp<std::size_t>(pairs, 2, 6)), seed, threads};
}

std::shared_ptr<const Fit> test_against_traffic(const Case& airline, const Result& result) {
  const Case& flown = airline.baseline();
  if (!airline.data().traffic || !flown.today()) return nullptr;
  const bool drawn = result.expected && result.expected->today;
  const Loads loads = drawn                                 ? Loads::of(flown, result.expected->today->mean.mix, true)
                      : result.today && !flown.has_spread() ? Loads::of(flown, result.today->mix, false)
                                                            : Loads::simulated(flown, {.pairs = 2});
  return std::make_shared<const Fit>(fit_of(observe(flown, airline.data().traffic->rows), loads));
}

Diagnostics check_traffic(const Case& airline) {
  if (!airline.data().traffic) return {};
  if (airline.baseline().today()) return unused_rows(observe(airline.baseline(), airline.data().traffic->rows));
  return {{Severity::warning, "traffic.csv", 0, "", "traffic without a schedule",
           "it is not used, because no flight has a fleet, so the schedule that carried it is not known"}};
}

}  // namespace skyloom::core::calibration
