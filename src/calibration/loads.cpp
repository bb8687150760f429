#include "calibration/loads.hpp"

#include <algorithm>
#include <cmath>
#include <future>
#include <numbers>
#include <utility>

#include "demand/normal.hpp"
#include "evaluation/evaluate.hpp"
#include "evaluation/expected.hpp"

namespace skyloom::core::calibration {
namespace {

double normal_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

IdVector<PathId, double> by_path(const Case& airline, const Mix& mix, double ItineraryTraffic::* figure) {
  IdVector<PathId, double> sums(airline.paths().size());
  for (const ItineraryId id : airline.itineraries().ids()) sums[airline.path_of(id)] += mix.itineraries[id].*figure;
  return sums;
}

/// The travellers of a path that is not flown ask for no seat.
IdVector<PathId, double> offered_demand(const Case& airline, const Mix& mix) {
  IdVector<PathId, double> wanted = by_path(airline, mix, &ItineraryTraffic::demand);
  const auto offered = airline.offered(*airline.today());
  for (const PathId id : wanted.ids()) wanted[id] *= offered[id] != 0 ? 1 : 0;
  return wanted;
}

Loads without_network(const Case& airline, IdVector<PathId, double> wanted, bool random) {
  Loads loads{.demand = std::move(wanted)};
  loads.pool_demand = by_pool(airline, loads.demand);
  IdVector<MarketId, double> spreads;
  for (const MarketId id : airline.markets().ids()) spreads.push_back(random ? airline.spread(id) : 0);
  loads.log_variance = pool_variation(airline, loads.demand, spreads, airline.data().settings.correlation);
  for (double& variance : loads.log_variance) variance = std::log1p(variance);
  loads.kept.assign(airline.pools().size(), 1);
  loads.gained.assign(airline.pools().size(), 0);
  return loads;
}

/// The demand that sells `passengers`, which must be fewer than the seats.
double demand_that_sells(double passengers, double seats, double log_variance) {
  double wanted = passengers;
  // Sales are concave in demand, so Newton's steps approach it from below.
  for (int step = 0; step < 40; ++step) {
    const Sales sold = sales(wanted, seats, log_variance);
    if (passengers - sold.passengers <= 1e-9 * seats || sold.slope <= 0) break;
    wanted += (passengers - sold.passengers) / sold.slope;
  }
  return wanted;
}

void add_network(const Case& airline, const IdVector<PathId, double>& carried, const IdVector<PoolId, double>& boarded,
                 Loads& loads) {
  constexpr double kSoldOut = 0.999;
  for (const PathId id : carried.ids())
    loads.boarding.push_back(loads.demand[id] > 0 ? carried[id] / loads.demand[id] : 0);
  const IdVector<PoolId, double> seats = airline.seats(*airline.today());
  for (const PoolId pool : seats.ids()) {
    if (seats[pool] == 0) continue;
    const double wanted = loads.pool_demand[pool];
    const double passengers = std::clamp(boarded[pool], 0.0, kSoldOut * seats[pool]);
    double reaching = demand_that_sells(passengers, seats[pool], loads.log_variance[pool]);
    if (boarded[pool] > passengers) reaching = std::max(reaching, wanted);
    if (reaching < wanted) loads.kept[pool] = reaching / wanted;
    loads.gained[pool] = std::max(0.0, reaching - wanted);
  }
}

/// Sums over some draws.
struct DrawnLoads {
  IdVector<PathId, double> carried;
  IdVector<PoolId, double> alone;  ///< What each pool would sell if there were no network.
};

class LoadSimulator {
 public:
  LoadSimulator(const Case& airline, const Sampling& sampling)
      : airline_(airline),
        sampling_(sampling),
        model_(demand::PassengerModel::judged(airline)),
        wanted_(model_.demand(airline, airline.offered(*airline.today()))),
        seats_(airline.seats(*airline.today())),
        at_mean_(evaluation::solve_mix(airline, model_, *airline.today(), wanted_)) {}

  Loads run() const {
    if (!airline_.has_spread()) return Loads::of(airline_, at_mean_, false);
    const int draws = 2 * sampling_.pairs;
    const int threads = std::clamp(sampling_.threads, 1, draws);
    std::vector<DrawnLoads> drawn(static_cast<std::size_t>(draws));
    const auto work = [&](int first) {
      for (int at = first; at < draws; at += threads) drawn[static_cast<std::size_t>(at)] = draw(at);
    };
    std::vector<std::future<void>> helpers;
    for (int thread = 1; thread < threads; ++thread) helpers.push_back(std::async(std::launch::async, work, thread));
    work(0);
    for (std::future<void>& helper : helpers) helper.get();
    return mean_of(drawn);
  }

 private:
  /// Each pair takes the part that all markets share from the middle of a slice of its own.
  DrawnLoads draw(int at) const {
    const int pair = at / 2;
    std::seed_seq seeds{static_cast<std::uint32_t>(sampling_.seed), static_cast<std::uint32_t>(sampling_.seed >> 32),
                        static_cast<std::uint32_t>(pair), std::uint32_t{3}};
    std::mt19937_64 engine(seeds);
    const double sign = at % 2 == 0 ? 1 : -1;
    const double common = sign * demand::normal_quantile((pair + 0.5) / (2 * sampling_.pairs));
    IdVector<ItineraryId, double> wanted = wanted_;
    for (const MarketId market : airline_.markets().ids()) {
      const double factor = evaluation::lognormal_factor(airline_.spread(market), airline_.data().settings.correlation,
                                                         common, sign * demand::standard_normal(engine));
      for (const ItineraryId id : airline_.content(market).itineraries) wanted[id] *= factor;
    }
    const Mix mix = evaluation::solve_mix(airline_, model_, *airline_.today(), wanted, at_mean_.seat_prices);
    DrawnLoads drawn{by_path(airline_, mix, &ItineraryTraffic::carried),
                     by_pool(airline_, offered_demand(airline_, mix))};
    for (const PoolId pool : seats_.ids()) drawn.alone[pool] = std::min(drawn.alone[pool], seats_[pool]);
    return drawn;
  }

  /// What a pool sells alone has a known mean, so the draws need tell only of the rest. That takes far fewer.
  Loads mean_of(const std::vector<DrawnLoads>& drawn) const {
    Loads loads = without_network(airline_, offered_demand(airline_, at_mean_), true);
    const auto count = static_cast<double>(drawn.size());
    IdVector<PathId, double> carried(airline_.paths().size());
    for (const DrawnLoads& one : drawn) {
      for (const PathId id : carried.ids()) carried[id] += one.carried[id] / count;
    }
    IdVector<PoolId, double> boarded = by_pool(airline_, carried);
    for (const PoolId pool : boarded.ids()) {
      boarded[pool] += sales(loads.pool_demand[pool], seats_[pool], loads.log_variance[pool]).passengers;
      for (const DrawnLoads& one : drawn) boarded[pool] -= one.alone[pool] / count;
    }
    add_network(airline_, carried, boarded, loads);
    return loads;
  }

  const Case& airline_;
  Sampling sampling_;
  demand::PassengerModel model_;
  IdVector<ItineraryId, double> wanted_;
  IdVector<PoolId, double> seats_;
  Mix at_mean_;
};

}  // namespace

Sales sales(double demand, double seats, double log_variance) {
  if (seats <= 0) return {};
  if (demand <= 0 || log_variance <= 0) return {std::min(demand, seats), demand < seats ? 1.0 : 0.0};
  const double sigma = std::sqrt(log_variance);
  const double room = (std::log(seats / demand) + log_variance / 2) / sigma;
  const double slope = normal_below(room - sigma);
  return {demand * slope + seats * normal_below(-room), slope};
}

IdVector<PoolId, double> by_pool(const Case& airline, const IdVector<PathId, double>& values) {
  IdVector<PoolId, double> sums(airline.pools().size());
  for (const PathId id : values.ids()) {
    for (const PoolId pool : airline.paths()[id].pools) sums[pool] += values[id];
  }
  return sums;
}

IdVector<PoolId, double> pool_variation(const Case& airline, const IdVector<PathId, double>& demand,
                                        const IdVector<MarketId, double>& spreads, double correlation) {
  IdVector<PoolId, double> of_market(airline.pools().size());
  IdVector<PoolId, double> together(airline.pools().size());
  IdVector<PoolId, double> apart(airline.pools().size());
  for (const MarketId market : airline.markets().ids()) {
    for (const PathId id : airline.content(market).paths) {
      for (const PoolId pool : airline.paths()[id].pools) of_market[pool] += demand[id] * spreads[market];
    }
    for (const PathId id : airline.content(market).paths) {
      for (const PoolId pool : airline.paths()[id].pools) {
        const double deviation = std::exchange(of_market[pool], 0);
        together[pool] += deviation;
        apart[pool] += deviation * deviation;
      }
    }
  }
  IdVector<PoolId, double> variation = by_pool(airline, demand);
  for (const PoolId pool : variation.ids()) {
    const double mean = variation[pool];
    if (mean > 0)
      variation[pool] = std::lerp(apart[pool], together[pool] * together[pool], correlation) / (mean * mean);
  }
  return variation;
}

Loads Loads::of(const Case& airline, const Mix& mean, bool random) {
  Loads loads = without_network(airline, offered_demand(airline, mean), random);
  const IdVector<PathId, double> carried = by_path(airline, mean, &ItineraryTraffic::carried);
  add_network(airline, carried, by_pool(airline, carried), loads);
  return loads;
}

Loads Loads::simulated(const Case& airline, const Sampling& sampling) { return LoadSimulator(airline, sampling).run(); }

void Loads::blend(const Loads& other) {
  for (const PoolId pool : kept.ids()) {
    kept[pool] = (kept[pool] + other.kept[pool]) / 2;
    gained[pool] = (gained[pool] + other.gained[pool]) / 2;
  }
  for (const PathId id : boarding.ids()) boarding[id] = (boarding[id] + other.boarding[id]) / 2;
}

double Loads::expected(const Observation& seen) const {
  double sum = 0;
  for (const auto& [pool, seats, weight] : seen.loads) {
    sum += weight * sales(reaching(pool, pool_demand[pool]), seats, log_variance[pool]).passengers;
  }
  for (const auto& [path, weight] : seen.journeys) sum += weight * demand[path] * boarding[path];
  return sum;
}

double Loads::demand_of(const Observation& seen) const {
  double sum = 0;
  for (const Observation::Load& load : seen.loads) sum += load.weight * pool_demand[load.pool];
  for (const auto& [path, weight] : seen.journeys) sum += weight * demand[path];
  return sum;
}

}  // namespace skyloom::core::calibration
