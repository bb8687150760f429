#include "evaluation/unflown.hpp"

#include <algorithm>
#include <cmath>

#include "evaluation/mix/mix_problem.hpp"
#include "network/stations.hpp"

namespace skyloom::core::evaluation {
namespace {

/// Some markets' closed-form value at one price of the new flight's seats, and the seats that they then take.
struct PricedMarkets {
  double price = 0;
  double value = 0;
  double load = 0;
};

class GainEstimator {
 public:
  GainEstimator(const Case& airline, const demand::PassengerModel& model, const Evaluation& evaluation)
      : airline_(airline),
        model_(model),
        evaluation_(evaluation),
        prices_(path_prices(airline, evaluation.mix.seat_prices)),
        offered_(airline.offered(evaluation.plan)),
        added_(offered_.size()),
        demand_(airline.itineraries().size()),
        value_now_(airline.markets().size()) {
    for (const MarketId market : value_now_.ids()) {
      gather({market});
      value_now_[market] = at_price(0).value;
    }
  }

  std::optional<double> gain(FlightId flight) {
    const FlightId replaced = flown_alternative(flight);
    const std::vector<PathId> switched = switched_paths(flight, replaced);
    std::vector<MarketId> markets;
    markets.reserve(switched.size());
    for (const PathId path : switched) markets.push_back(airline_.paths()[path].market);
    std::ranges::sort(markets);
    markets.erase(std::ranges::unique(markets).begin(), markets.end());

    double before = 0;
    for (const MarketId market : markets) before += value_now_[market];
    if (replaced) {
      double seats_value = 0;
      for (const PoolId pool : airline_.pools_of(replaced)) {
        seats_value += airline_.seats(pool, evaluation_.plan[replaced]) * evaluation_.mix.seat_prices[pool];
      }
      before += seats_value - evaluation_.flights[replaced].cost;
    }
    for (const PathId path : switched) added_[path] = offered_[path] ^= 1;
    const std::optional<double> after = with_best_fleet(flight, markets);
    for (const PathId path : switched) {
      offered_[path] ^= 1;
      added_[path] = 0;
    }
    before += stations_.to_open(airline_.flights()[flight].origin, airline_.flights()[flight].destination);
    return after ? std::optional(*after - before) : std::nullopt;
  }

 private:
  FlightId flown_alternative(FlightId flight) const {
    const ChoiceId choice = airline_.flights()[flight].choice;
    if (!choice) return {};
    for (const FlightId other : airline_.alternatives(choice)) {
      if (evaluation_.plan[other]) return other;
    }
    return {};
  }

  /// The paths that the change opens or closes.
  std::vector<PathId> switched_paths(FlightId flight, FlightId replaced) const {
    const auto flown = [&](FlightId leg) { return leg == flight || (leg != replaced && evaluation_.plan[leg]); };
    std::vector<PathId> paths;
    for (const PathId path : airline_.paths_on(flight)) {
      if (std::ranges::all_of(airline_.paths()[path].flights, flown)) paths.push_back(path);
    }
    if (replaced) {
      std::ranges::copy_if(airline_.paths_on(replaced), std::back_inserter(paths),
                           [&](PathId p) { return offered_[p]; });
    }
    paths.erase(std::ranges::unique(paths).begin(), paths.end());
    return paths;
  }

  void gather(const std::vector<MarketId>& markets) {
    problem_.groups.clear();
    problem_.offers.clear();
    for (const MarketId market : markets) {
      model_.market_demand(airline_, market, offered_, demand_);
      problem_.add_market(airline_, model_, market, offered_, demand_);
    }
  }

  PricedMarkets at_price(double price) const {
    const auto earns = [&](const Offer& o) { return o.rate * (o.fare - prices_[o.path] - price * added_[o.path]); };
    PricedMarkets total{price};
    for (const DemandGroup& group : problem_.groups) {
      double fallback = 0;
      double fallback_seats = 0;
      for (int j = group.redirects; j < group.end; ++j) {
        const Offer& offer = problem_.offers[j];
        if (earns(offer) <= fallback) continue;
        fallback = earns(offer);
        fallback_seats = offer.rate * added_[offer.path];
      }
      double left = group.travellers;
      for (int j = group.begin; j < group.redirects; ++j) {
        const Offer& offer = problem_.offers[j];
        if (earns(offer) <= fallback) continue;
        left -= offer.most;
        total.value += offer.most * earns(offer);
        total.load += offer.most * added_[offer.path];
      }
      total.value += left * fallback;
      total.load += left * fallback_seats;
    }
    return total;
  }

  /// The least of value + seats * price. That is convex and piecewise linear, so its tangents close in on the kink.
  double with_seats(double seats, PricedMarkets low, PricedMarkets high) const {
    constexpr int kMostSteps = 30;
    const auto total = [&](const PricedMarkets& at) { return at.value + seats * at.price; };
    for (int step = 0; step < kMostSteps && low.load > seats && low.load > high.load; ++step) {
      const double price =
          (low.value + low.load * low.price - high.value - high.load * high.price) / (low.load - high.load);
      const PricedMarkets middle = at_price(std::clamp(price, low.price, high.price));
      const double floor = total(low) + (seats - low.load) * (middle.price - low.price);
      (middle.load > seats ? low : high) = middle;
      if (total(middle) - floor <= 1e-9 * total(middle)) break;
    }
    return std::min(total(low), total(high));
  }

  /// No market spans two cabins, so each cabin is priced alone.
  std::optional<double> with_best_fleet(FlightId flight, const std::vector<MarketId>& markets) {
    IdVector<FleetId, std::optional<double>> earned(airline_.fleets().size());
    for (const FleetId fleet : earned.ids()) {
      const auto cost = airline_.cost(flight, fleet);
      if (cost && airline_.fleets()[fleet].aircraft > 0) earned[fleet] = -*cost;
    }
    for (const CabinId cabin : airline_.cabins()) {
      std::vector<MarketId> in_cabin = markets;
      std::erase_if(in_cabin, [&](MarketId market) { return airline_.markets()[market].cabin != cabin; });
      gather(in_cabin);
      double dearest = 0;
      for (const Offer& offer : problem_.offers) dearest = std::max(dearest, offer.fare);
      const PricedMarkets free = at_price(0);
      const PricedMarkets empty = at_price(dearest);
      for (const FleetId fleet : earned.ids()) {
        if (earned[fleet]) *earned[fleet] += with_seats(airline_.seats(cabin, fleet), free, empty);
      }
    }
    return earned.empty() ? std::nullopt : std::ranges::max(earned);
  }

  const Case& airline_;
  const demand::PassengerModel& model_;
  const Evaluation& evaluation_;
  network::StationBill stations_{airline_, evaluation_.plan};
  IdVector<PathId, double> prices_;
  IdVector<PathId, char> offered_;
  IdVector<PathId, char> added_;  ///< The offered paths that use the new flight.
  IdVector<ItineraryId, double> demand_;
  IdVector<MarketId, double> value_now_;
  MixProblem problem_;
};

}  // namespace

IdVector<FlightId, std::optional<double>> estimate_unflown(const Case& airline, const demand::PassengerModel& model,
                                                           const Evaluation& evaluation) {
  GainEstimator estimator(airline, model, evaluation);
  IdVector<FlightId, std::optional<double>> gains(airline.flights().size());
  for (const FlightId flight : gains.ids()) {
    if (!evaluation.plan[flight]) gains[flight] = estimator.gain(flight);
  }
  return gains;
}

}  // namespace skyloom::core::evaluation
