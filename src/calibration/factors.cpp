#include "calibration/factors.hpp"

#include <array>
#include <map>
#include <string_view>

namespace skyloom::core::calibration {
namespace {

enum class Cause {
  overall,
  day,
  connecting,
  cabin,
  airport,
  market,
  market_cabin,
  hour,
  route,
  route_cabin,
  route_day,
  flight,
  flight_cabin,
  departure
};

/// How wrong a forecast is expected to be, for each cause. Forecasts of real markets miss by about a quarter.
constexpr std::array kDeviations{2.0, 0.15, 0.15, 0.5, 0.06, 0.22, 0.2, 0.04, 0.08, 0.15, 0.04, 0.18, 0.15, 0.07};
constexpr Minutes kHourBand = 3 * 60;

}  // namespace

class Factors::Builder {
 public:
  Builder(const Case& airline, Values& variances) : airline_(airline), variances_(variances) {}

  std::size_t place(Cause cause, int a = 0, int b = 0, int c = 0) {
    const auto [entry, fresh] = places_.try_emplace({static_cast<int>(cause), a, b, c}, variances_.size());
    const double deviation = kDeviations[static_cast<std::size_t>(cause)];
    if (fresh) variances_.push_back(deviation * deviation);
    return entry->second;
  }

  Places of(MarketId id) {
    const Market& market = airline_.markets()[id];
    const int name = names_.try_emplace(airline_.data().listed_name(market), id.index()).first->second;
    Places places{kOverall, place(Cause::market, name)};
    std::array ends{market.origin, market.destination};
    if (const std::vector<PathId>& paths = airline_.content(id).paths; !paths.empty() && !(ends[0] && ends[1])) {
      const std::vector<FlightId>& legs = airline_.paths()[paths.front()].flights;
      if (!legs.empty()) ends = {airline_.flights()[legs.front()].origin, airline_.flights()[legs.back()].destination};
    }
    for (const AirportId end : ends) {
      if (end) places.push_back(place(Cause::airport, end.index()));
    }
    if (market.cabin == kMainCabin) return places;
    places.push_back(place(Cause::cabin, market.cabin.index()));
    places.push_back(place(Cause::market_cabin, name, market.cabin.index()));
    return places;
  }

  Places of(PoolId pool) {
    const auto [own, cabin] = airline_.pools()[pool];
    const FlightId id = original(own);
    const Flight& flight = airline_.flights()[id];
    const int from = flight.origin.index();
    const int to = flight.destination.index();
    const int series = airline_.series_of(id).index();
    Places places{place(Cause::route, from, to), place(Cause::flight, series),
                  place(Cause::hour, airline_.local_departure(id).minutes() / kHourBand)};
    if (flight.day != 0) {
      places.insert(places.end(), {of_day(flight.day), place(Cause::route_day, from, to, flight.day),
                                   place(Cause::departure, id.index(), cabin.index())});
    }
    if (cabin == kMainCabin) return places;
    places.push_back(place(Cause::route_cabin, from, to, cabin.index()));
    places.push_back(place(Cause::flight_cabin, series, cabin.index()));
    return places;
  }

 private:
  /// A retimed copy takes the factors of the flight that it would replace.
  FlightId original(FlightId id) const {
    const Flight& flight = airline_.flights()[id];
    if (flight.today || !flight.choice) return id;
    for (const FlightId other : airline_.alternatives(flight.choice)) {
      const Flight& flown = airline_.flights()[other];
      if (flown.today && flown.origin == flight.origin && flown.destination == flight.destination) return other;
    }
    return id;
  }

  const Case& airline_;
  Values& variances_;
  std::map<std::array<int, 4>, std::size_t> places_;
  std::map<std::string_view, int> names_;
};

Factors::Factors(const Case& airline) : airline_(airline) {
  Builder builder(airline, variances_);
  builder.place(Cause::overall);
  for (const int day : Days::every()) builder.place(Cause::day, day);
  connecting_ = builder.place(Cause::connecting);
  for (const MarketId id : airline.markets().ids()) of_market_.push_back(builder.of(id));
  for (const PoolId id : airline.pools().ids()) of_pool_.push_back(builder.of(id));
}

double Factors::on_market(MarketId market, const Values& values) const {
  double sum = 0;
  for (const std::size_t place : of_market_[market]) sum += values[place];
  return sum;
}

IdVector<PathId, double> Factors::on_paths(const Values& values) const {
  IdVector<MarketId, double> markets(of_market_.size());
  for (const MarketId id : markets.ids()) markets[id] = on_market(id, values);
  IdVector<PoolId, double> pools(of_pool_.size());
  for (const PoolId id : pools.ids()) {
    for (const std::size_t place : of_pool_[id]) pools[id] += values[place];
  }
  IdVector<PathId, double> sums(airline_.paths().size());
  for (const PathId id : sums.ids()) {
    const Path& path = airline_.paths()[id];
    const auto legs = static_cast<double>(path.pools.size());
    sums[id] = markets[path.market] + (legs > 1 ? values[connecting_] : 0);
    for (const PoolId pool : path.pools) sums[id] += pools[pool] / legs;
  }
  return sums;
}

Factors::Values Factors::from_paths(const IdVector<PathId, double>& values) const {
  Values sums(size());
  IdVector<MarketId, double> markets(of_market_.size());
  IdVector<PoolId, double> pools(of_pool_.size());
  for (const PathId id : values.ids()) {
    const Path& path = airline_.paths()[id];
    const auto legs = static_cast<double>(path.pools.size());
    markets[path.market] += values[id];
    if (legs > 1) sums[connecting_] += values[id];
    for (const PoolId pool : path.pools) pools[pool] += values[id] / legs;
  }
  for (const MarketId id : markets.ids()) {
    for (const std::size_t place : of_market_[id]) sums[place] += markets[id];
  }
  for (const PoolId id : pools.ids()) {
    for (const std::size_t place : of_pool_[id]) sums[place] += pools[id];
  }
  return sums;
}

}  // namespace skyloom::core::calibration
