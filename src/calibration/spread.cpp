#include "calibration/spread.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "calibration/loads.hpp"
#include "demand/normal.hpp"

namespace skyloom::core::calibration {
namespace {

constexpr double kFewestDegreesOfFreedom = 30;
constexpr int kFewestDatesForACorrelation = 14;
/// A departure far below its usual load had a cause of its own, and its logarithm would outweigh all the others.
constexpr double kEmptiest = 0.5;
constexpr double kLargestSpread = 1;

/// The logarithms of one flight's loads.
struct DatedLoads {
  struct Value {
    int date = 0;
    double load = 0;
    bool full = false;
  };
  std::vector<Value> values;
  double mean = 0;
  double concentration = 1;  ///< Herfindahl's index of its markets.
  std::pair<std::string_view, std::string_view> route;
};

/// A departure's expected deviation from its flight's mean, that of the square, and the part of it that is known.
struct Deviation {
  double mean = 0;
  double square = 0;
  double known = 1;
};

Deviation deviation_of(const DatedLoads::Value& value, double mean, double sigma) {
  const double z = (value.load - mean) / sigma;
  if (!value.full) return {z * sigma, z * z * sigma * sigma};
  const double beyond = std::erfc(z / std::numbers::sqrt2) / 2;
  const double hazard = beyond > 0 ? demand::normal_density(z) / beyond : z;
  return {hazard * sigma, (1 + z * hazard) * sigma * sigma, hazard * (hazard - z)};
}

std::vector<DatedLoads> dated_loads(const Case& airline, const Observations& observations, CabinId cabin,
                                    const IdVector<PoolId, double>& concentration) {
  std::vector<DatedLoads> flights;
  for (const Observation& seen : observations) {
    if (!seen.fitted() || seen.stands_in || seen.shown.level != TrafficLevel::flight) continue;
    const PoolId pool = seen.loads.front().pool;
    if (airline.pools()[pool].cabin != cabin || *seen.shown.observed < 1) continue;
    DatedLoads flight{.concentration = concentration[pool] > 0 ? concentration[pool] : 1,
                      .route = std::minmax<std::string_view>({seen.shown.origin, seen.shown.destination})};
    for (const auto& [date, passengers, seats] : seen.departures) {
      if (seats == 0) continue;
      const double load = std::min(std::max(passengers, kEmptiest * *seen.shown.observed), seats);
      flight.values.push_back({date, std::log(load), passengers >= kFullDeparture * seats});
      flight.mean += std::log(load);
    }
    // One load below the seats sets the mean and tells nothing more. To count such flights inflates the spread.
    if (std::ranges::count(flight.values, false, &DatedLoads::Value::full) < 2) continue;
    flight.mean /= static_cast<double>(flight.values.size());
    flights.push_back(std::move(flight));
  }
  return flights;
}

/// By expectation and maximisation, which also moves each flight's mean. Each mean costs a degree of freedom, less the
/// part of its departures that were full: on known draws, a whole one overstates the spread.
std::optional<double> censored_deviation(std::vector<DatedLoads>& flights) {
  double freedom = 0;
  for (const DatedLoads& flight : flights) {
    const auto all = static_cast<double>(flight.values.size());
    freedom += all - static_cast<double>(std::ranges::count(flight.values, false, &DatedLoads::Value::full)) / all;
  }
  if (freedom < kFewestDegreesOfFreedom) return std::nullopt;
  double sigma = 0.25;
  for (int pass = 0; pass < 60; ++pass) {
    double squares = 0;
    for (DatedLoads& flight : flights) {
      double sum = 0;
      for (const DatedLoads::Value& value : flight.values) {
        const Deviation deviation = deviation_of(value, flight.mean, sigma);
        sum += deviation.mean;
        squares += deviation.square;
      }
      flight.mean += sum / static_cast<double>(flight.values.size());
    }
    sigma = std::max(1e-4, std::sqrt(squares / freedom));
  }
  return sigma;
}

/// Between the flights of different routes on one date, which share little but what all markets do.
std::optional<double> covariance_on_a_date(const std::vector<DatedLoads>& flights, double sigma) {
  struct Sum {
    double deviation = 0;
    double known = 0;
  };
  std::map<int, std::map<std::pair<std::string_view, std::string_view>, Sum>> dates;
  for (const DatedLoads& flight : flights) {
    const double unbiased = std::sqrt(1 - 1 / static_cast<double>(flight.values.size()));
    for (const DatedLoads::Value& value : flight.values) {
      const Deviation deviation = deviation_of(value, flight.mean, sigma);
      Sum& sum = dates[value.date][flight.route];
      sum = {sum.deviation + deviation.mean, sum.known + deviation.known * unbiased};
    }
  }
  Sum products;
  for (const auto& [date, routes] : dates) {
    Sum earlier;
    for (const auto& [route, sum] : routes) {
      products = {products.deviation + earlier.deviation * sum.deviation, products.known + earlier.known * sum.known};
      earlier = {earlier.deviation + sum.deviation, earlier.known + sum.known};
    }
  }
  if (std::ssize(dates) < kFewestDatesForACorrelation || products.known < kFewestDegreesOfFreedom) return std::nullopt;
  return std::clamp(products.deviation / products.known, 0.0, sigma * sigma);
}

IdVector<PoolId, double> concentrations(const Case& airline) {
  const auto offered = airline.offered(*airline.today());
  IdVector<PathId, double> wanted;
  for (const PathId id : offered.ids()) wanted.push_back(offered[id] != 0 ? airline.paths()[id].demand : 0);
  return pool_variation(airline, wanted, IdVector<MarketId, double>(airline.markets().size(), 1), 0);
}

double to_thousandths(double value) { return std::round(value * 1000) / 1000; }

}  // namespace

// A flight's markets partly cancel. With a market's variance v, a correlation r and a concentration h, the flight's
// variance is v (r + (1 - r) h), and two flights have the covariance v r.
Variation estimate_variation(const Case& airline, const Observations& observations) {
  const IdVector<PoolId, double> concentration = concentrations(airline);
  Variation found;
  for (const CabinId cabin : airline.cabins()) {
    std::vector<DatedLoads> flights = dated_loads(airline, observations, cabin, concentration);
    const std::optional<double> sigma = censored_deviation(flights);
    found.spreads.emplace_back();
    if (!sigma) continue;
    double h = 0;
    for (const DatedLoads& flight : flights) h += flight.concentration / static_cast<double>(flights.size());
    const double of_flight = std::expm1(*sigma * *sigma);
    if (const auto shared = cabin == kMainCabin ? covariance_on_a_date(flights, *sigma) : std::nullopt) {
      found.correlation = to_thousandths(*shared / (*shared + (*sigma * *sigma - *shared) / h));
    }
    const double r = found.correlation.value_or(airline.data().settings.correlation);
    found.spreads.back() = to_thousandths(std::min(kLargestSpread, std::sqrt(of_flight / (r + (1 - r) * h))));
  }
  return found;
}

}  // namespace skyloom::core::calibration
