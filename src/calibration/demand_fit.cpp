#include "calibration/demand_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace skyloom::core::calibration {
namespace {

using Column = std::vector<double>;

constexpr double kLeastNoise = 0.02;
constexpr double kStandInNoise = 0.2;
/// Slopes are taken as if demand varied at least this much, or a flight would have none once it is full.
constexpr double kLeastLogVariance = 0.01;
/// Beyond the factor on everything.
constexpr double kLargestFactor = 10;
constexpr double kLongestStep = 0.7;
constexpr int kStepsInARound = 3;
constexpr int kMostGradientSteps = 200;

double dot(const Column& a, const Column& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

}  // namespace

double noise_of(const Observation& seen, const Loads& loads, double expected, double elasticity) {
  double variance = kLeastNoise * kLeastNoise + (seen.stands_in ? kStandInNoise * kStandInNoise : 0);
  if (seen.shown.dates == 0) return std::sqrt(variance);
  constexpr double kUsualLogVariance = 0.06;
  double of_a_date = seen.loads.empty() ? kUsualLogVariance : kLeastLogVariance;
  for (const Observation::Load& load : seen.loads) {
    if (seen.shown.cabin.empty() && loads.pool_demand[load.pool] < expected / 10) continue;
    of_a_date = std::max(of_a_date, loads.log_variance[load.pool]);
  }
  // A flight that is often full varies less than its demand.
  variance += of_a_date * std::pow(elasticity, 1.5) / seen.shown.dates;
  return std::sqrt(variance);
}

/// The observations as linear equations in the factors, each in units of its noise.
class DemandFit::Step {
 public:
  Step(const DemandFit& fit, const Loads& loads, bool wary) : fit_(fit), loads_(loads) {
    for (const Observation& seen : fit.observations_) {
      if (seen.fitted()) add(seen, wary);
    }
  }

  /// Solves (A V A' + I) y = misses + A values by conjugate gradients, where V has the factors' variances. The
  /// likeliest factors are then V A' y.
  Factors::Values solve() const {
    constexpr double kCloseEnough = 0.02;
    Column left = forward(fit_.values_);
    for (std::size_t at = 0; at < left.size(); ++at) left[at] += rows_[at].miss;
    Column y(left.size());
    Column direction = left;
    double squares = dot(left, left);
    const double goal = kCloseEnough * kCloseEnough * static_cast<double>(left.size());
    for (int step = 0; step < kMostGradientSteps && squares > goal; ++step) {
      Column image = forward(backward(direction));
      for (std::size_t at = 0; at < y.size(); ++at) image[at] += direction[at];
      const double length = squares / dot(direction, image);
      for (std::size_t at = 0; at < y.size(); ++at) {
        y[at] += length * direction[at];
        left[at] -= length * image[at];
      }
      const double before = std::exchange(squares, dot(left, left));
      for (std::size_t at = 0; at < y.size(); ++at) direction[at] = left[at] + squares / before * direction[at];
    }
    return backward(y);
  }

 private:
  /// The passengers that one more traveller on a pool, or on a path, adds.
  struct Row {
    std::vector<std::pair<PoolId, double>> pools;
    std::vector<std::pair<PathId, double>> paths;
    double miss = 0;
  };

  void add(const Observation& seen, bool wary) {
    const double expected = loads_.expected(seen);
    const double observed = std::min(*seen.shown.observed, seen.shown.seats.value_or(*seen.shown.observed));
    const double wanted = loads_.demand_of(seen);
    // Where a flight is modelled as full and was not, the slope is that of the chord down to what was observed.
    const bool too_many = observed < expected && wanted > expected;
    const double chord = too_many ? (1 - observed / expected) / std::log((wanted + 1) / (observed + 1)) : 0;
    Row row;
    double response = 0;
    for (const auto& [pool, seats, weight] : seen.loads) {
      const double own = loads_.pool_demand[pool];
      if (own <= 0) continue;
      const Sales sold =
          sales(loads_.reaching(pool, own), seats, std::max(kLeastLogVariance, loads_.log_variance[pool]));
      const double slope = std::max(sold.slope * loads_.kept[pool], std::min(1.0, chord) * sold.passengers / own);
      row.pools.emplace_back(pool, weight * std::min(1.0, slope));
      response += row.pools.back().second * own;
    }
    for (const auto& [path, weight] : seen.journeys) {
      row.paths.emplace_back(path, weight * std::min(1.0, loads_.boarding[path]));
      response += row.paths.back().second * loads_.demand[path];
    }
    const double scale = expected + 1;
    const double miss = std::min(1.5, (observed - expected) / scale);
    double noise = noise_of(seen, loads_, expected, std::min(1.0, response / scale));
    if (wary) noise = std::hypot(noise, miss / 3);
    row.miss = miss / noise;
    for (auto& term : row.pools) term.second /= scale * noise;
    for (auto& term : row.paths) term.second /= scale * noise;
    rows_.push_back(std::move(row));
  }

  Column forward(const Factors::Values& values) const {
    IdVector<PathId, double> more = fit_.factors_.on_paths(values);
    for (const PathId id : more.ids()) more[id] *= loads_.demand[id];
    const IdVector<PoolId, double> on_pools = by_pool(fit_.airline_, more);
    Column sums(rows_.size());
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      for (const auto& [pool, slope] : rows_[at].pools) sums[at] += slope * on_pools[pool];
      for (const auto& [path, slope] : rows_[at].paths) sums[at] += slope * more[path];
    }
    return sums;
  }

  Factors::Values backward(const Column& y) const {
    IdVector<PoolId, double> pools(loads_.pool_demand.size());
    IdVector<PathId, double> paths(loads_.demand.size());
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      for (const auto& [pool, slope] : rows_[at].pools) pools[pool] += slope * y[at];
      for (const auto& [path, slope] : rows_[at].paths) paths[path] += slope * y[at];
    }
    for (const PathId id : paths.ids()) {
      for (const PoolId pool : fit_.airline_.paths()[id].pools) paths[id] += pools[pool];
      paths[id] *= loads_.demand[id];
    }
    Factors::Values values = fit_.factors_.from_paths(paths);
    for (std::size_t at = 0; at < values.size(); ++at) values[at] *= fit_.factors_.variances()[at];
    return values;
  }

  const DemandFit& fit_;
  const Loads& loads_;
  std::vector<Row> rows_;
};

DemandFit::DemandFit(const Case& airline, const Observations& observations, bool forecast)
    : airline_(airline),
      observations_(observations),
      forecast_(forecast),
      factors_(airline),
      values_(factors_.size()),
      on_paths_(airline.paths().size(), 1),
      most_seats_(airline.seats(*airline.today())) {
  for (const Observation& seen : observations) {
    if (!seen.fitted() || seen.stands_in) continue;
    for (const Observation::Load& load : seen.loads)
      most_seats_[load.pool] = std::max(most_seats_[load.pool], load.seats);
  }
}

bool DemandFit::rescale(const Loads& loads) {
  double observed = 0;
  double wanted = 0;
  for (const Observation& seen : observations_) {
    if (!seen.fitted() || loads.demand_of(seen) == 0) continue;
    observed += *seen.shown.observed;
    wanted += loads.demand_of(seen);
  }
  if (observed == 0 || (wanted < 2 * observed && observed < 2 * wanted)) return false;
  values_[Factors::kOverall] = std::log(observed / wanted);
  std::ranges::fill(on_paths_, observed / wanted);
  return true;
}

void DemandFit::improve(Loads loads, bool wary) {
  IdVector<PathId, double> unfitted = loads.demand;
  for (const PathId id : unfitted.ids()) unfitted[id] /= on_paths_[id];
  for (int step = 0; step < kStepsInARound; ++step) {
    const Factors::Values goal = Step(*this, loads, wary).solve();
    // The last step is short, as a flight on the edge of being full would otherwise swing to and fro.
    const double part = step + 1 < kStepsInARound ? 1 : 0.5;
    for (std::size_t at = 0; at < goal.size(); ++at) {
      values_[at] += part * std::clamp(goal[at] - values_[at], -kLongestStep, kLongestStep);
    }
    set_factors(unfitted);
    for (const PathId id : unfitted.ids()) loads.demand[id] = unfitted[id] * on_paths_[id];
    loads.pool_demand = by_pool(airline_, loads.demand);
  }
}

void DemandFit::set_factors(const IdVector<PathId, double>& unfitted) {
  on_paths_ = factors_.on_paths(values_);
  IdVector<PathId, double> wanted = unfitted;
  for (const PathId id : on_paths_.ids()) {
    on_paths_[id] =
        std::clamp(std::exp(on_paths_[id]), overall() / (kLargestFactor * kLargestFactor), overall() * kLargestFactor);
    wanted[id] *= on_paths_[id];
  }
  const IdVector<PoolId, double> stated = by_pool(airline_, unfitted);
  const IdVector<PoolId, double> fitted = by_pool(airline_, wanted);
  for (const PathId id : on_paths_.ids()) {
    double within = 1;
    for (const PoolId pool : airline_.paths()[id].pools) {
      const double most =
          std::max(kMostDemandForASeat * most_seats_[pool], forecast_ ? stated[pool] * std::min(1.0, overall()) : 0);
      if (most_seats_[pool] > 0 && fitted[pool] > most) within = std::min(within, most / fitted[pool]);
    }
    on_paths_[id] *= within;
  }
}

double DemandFit::on_market(MarketId market) const { return std::exp(factors_.on_market(market, values_)); }
double DemandFit::on_day(int day) const { return std::exp(values_[Factors::of_day(day)]); }
double DemandFit::overall() const { return std::exp(values_[Factors::kOverall]); }

}  // namespace skyloom::core::calibration
