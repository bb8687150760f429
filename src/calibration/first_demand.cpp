#include "calibration/first_demand.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "demand/forecast.hpp"
#include "demand/fresh_names.hpp"
#include "demand/qsi.hpp"

namespace skyloom::core::calibration {
namespace {

constexpr double kAssumedShare = 0.5;
constexpr double kLeastFare = 40;
constexpr double kSmallCabinFare = 2.5;
constexpr double kKmAMinute = 13;
constexpr Minutes kMinutesOnTheGround = 30;

struct Mean {
  double sum = 0;
  double weight = 0;

  void add(double value, double times) { *this = {sum + value * times, weight + times}; }
  std::optional<double> value() const { return weight > 0 ? std::optional(sum / weight) : std::nullopt; }
};

/// A market that the case lacks.
struct NewMarket {
  Mean passengers;  ///< For each departure of a route, or each day of a market.
  Mean fare;
  Mean share;
  double departures = 0;  ///< Of a route, in a day.
  double seats = 0;       ///< Likewise.
  Minutes block = 0;
  bool of_journeys = false;
};

/// Origin and destination as `traffic.csv` names them, and cabin.
using MarketKey = std::tuple<std::string, std::string, CabinId>;

class FirstDemand {
 public:
  FirstDemand(const Case& airline, bool lists_itineraries)
      : airline_(airline), data_(airline.data()), listed_(lists_itineraries), seats_(airline.seats(*airline.today())) {}

  CaseData run(const Observations& observations) && {
    if (!listed_) {
      for (const Observation& seen : observations) note_market(seen);
      add_markets(/*connects=*/true);
    }
    note_routes(observations);
    add_markets(/*connects=*/false);
    name_guesses();
    return std::move(data_);
  }

 private:
  const std::string& name(AirportId id) const { return data_.airports[id].name; }

  MarketKey route_of(PoolId pool) const {
    const Flight& flight = airline_.flights()[airline_.pools()[pool].flight];
    return {name(flight.origin), name(flight.destination), airline_.pools()[pool].cabin};
  }

  double seats_leaving(const std::vector<AirportId>& airports, CabinId cabin) const {
    double sum = 0;
    for (const FlightId id : airline_.flights().ids()) {
      if (passes_filter(airports, airline_.flights()[id].origin)) sum += seats_[airline_.pool(id, cabin)];
    }
    return sum / data_.days();
  }

  void note_market(const Observation& seen) {
    const FitRow& row = seen.shown;
    if (row.level != TrafficLevel::market || !row.observed || !seen.journeys.empty()) return;
    const std::vector<AirportId> origins = airports_called(data_, row.origin);
    const std::vector<AirportId> destinations = airports_called(data_, row.destination);
    if (origins.empty() || destinations.empty() || origins.front() == destinations.front()) return;
    IdVector<CabinId, double> seats;
    double all = 0;
    for (const CabinId cabin : airline_.cabins()) {
      const bool named = row.cabin.empty() || data_.cabins[cabin] == row.cabin;
      all += seats.emplace_back(named ? seats_leaving(origins, cabin) : 0);
    }
    for (const CabinId cabin : seats.ids()) {
      if (seats[cabin] == 0) continue;
      NewMarket& market = wanted_[{row.origin, row.destination, cabin}];
      const double times = std::max(1, row.dates) * seen.days;
      market.of_journeys = true;
      market.passengers.add(std::min(*row.observed / seen.days, all) * seats[cabin] / all, times);
      if (seen.fare) market.fare.add(*seen.fare, times);
      if (seen.share.value_or(0) > 0) market.share.add(*seen.share, times);
    }
  }

  /// With listed itineraries, only a route that none uses gets a market. Otherwise one that no nonstop does.
  void note_routes(const Observations& observations) {
    std::set<MarketKey> sold;
    for (const Itinerary& itinerary : data_.itineraries) {
      if (itinerary.flights.size() > 1 && !listed_) continue;
      for (const FlightId id : itinerary.flights)
        sold.insert(route_of(airline_.pool(id, data_.markets[itinerary.market].cabin)));
    }
    IdVector<CabinId, Mean> load_factors(static_cast<std::size_t>(airline_.cabins().count));
    for (const Observation& seen : observations) {
      if (!seen.shown.used || seen.shown.seats.value_or(0) == 0) continue;
      for (const auto& [pool, seats, weight] : seen.loads) {
        if (sold.contains(route_of(pool))) continue;
        NewMarket& market = wanted_[route_of(pool)];
        const double times = weight * std::max(1, seen.shown.dates);
        if (seen.fare) market.fare.add(*seen.fare, times);
        if (!seen.shown.observed || seats == 0) continue;
        market.passengers.add(seats * *seen.shown.observed / *seen.shown.seats, times);
        load_factors[airline_.pools()[pool].cabin].add(*seen.shown.observed / *seen.shown.seats, times * seats);
      }
    }
    for (const PoolId pool : seats_.ids()) {
      const Flight& flight = airline_.flights()[airline_.pools()[pool].flight];
      const bool known = wanted_.contains(route_of(pool));
      const bool guessed = airline_.itineraries().empty() && seats_[pool] > 0 && !sold.contains(route_of(pool));
      if (!flight.today || !flight.on_sale() || !(known || guessed)) continue;
      NewMarket& market = wanted_[route_of(pool)];
      market.departures += 1.0 / data_.days();
      market.seats += seats_[pool] / data_.days();
      market.block = flight.block;
    }
    for (auto& [key, market] : wanted_) {
      const std::optional<double> load_factor = load_factors[std::get<CabinId>(key)].value();
      if (market.passengers.value() || market.departures == 0) continue;
      unobserved_.emplace(std::get<0>(key), std::get<1>(key));
      if (load_factor) market.passengers.add(*load_factor * market.seats / market.departures, 1);
    }
  }

  double fare_by_distance(const Market& row, Minutes block) const {
    const auto& from = data_.airports[row.origin].position;
    const auto& to = data_.airports[row.destination].position;
    constexpr Minutes kUsualJourney = 180;
    const double km = from && to ? demand::great_circle_km(*from, *to)
                                 : kKmAMinute * std::max(0, (block > 0 ? block : kUsualJourney) - kMinutesOnTheGround);
    return std::round((kLeastFare + std::cbrt(km * km)) * (row.cabin == kMainCabin ? 1 : kSmallCabinFare));
  }

  Market bare_row(const MarketKey& key) const {
    const auto& [origin, destination, cabin] = key;
    Market row{.name = origin + "-" + destination + data_.cabin_suffix(cabin),
               .origin = airports_called(data_, origin).front(),
               .destination = airports_called(data_, destination).front(),
               .cabin = cabin};
    row.from_city = name(row.origin) != origin;
    row.to_city = name(row.destination) != destination;
    return row;
  }

  /// The fares that are known, over those by distance. It carries their currency to the other routes.
  double fare_level() const {
    Mean level;
    for (const auto& [key, market] : wanted_) {
      if (const auto fare = market.fare.value()) level.add(*fare / fare_by_distance(bare_row(key), market.block), 1);
    }
    return level.value().value_or(1);
  }

  /// A row of `markets.csv` that sells nothing lends the new market its figures. `travellers` fly with the airline.
  Market full_row(const MarketKey& key, const NewMarket& market, double travellers, double level) {
    Market row = bare_row(key);
    if (const auto stated = stated_.find(row.name); stated != stated_.end() && stated->second.second) {
      row.name = std::get<0>(key) + "-" + std::get<1>(key) + "/own" + data_.cabin_suffix(row.cabin);
    } else if (stated != stated_.end()) {
      row.share = stated->second.first.share;
      row.fare = stated->second.first.fare;
      row.spread = stated->second.first.spread;
    }
    if (market.share.value()) row.share = market.share.value();
    if (market.fare.value().value_or(0) > 0) row.fare = market.fare.value();
    assumed_shares_ += row.share ? 0 : 1;
    assumed_fares_ += row.fare ? 0 : 1;
    row.share = row.share.value_or(kAssumedShare);
    row.fare = row.fare.value_or(std::round(level * fare_by_distance(row, market.block)));
    row.size = travellers / *row.share;
    return row;
  }

  /// Forecasts the wanted markets apart from the case's own, and appends them.
  void add_markets(bool connects) {
    CaseData apart = data_;
    apart.markets.clear();
    apart.itineraries.clear();
    apart.recapture.clear();
    apart.corrections.clear();
    if (!connects) apart.settings.qsi["max_stops"] = 0;
    note_stated_markets();
    const double level = fare_level();
    std::map<std::string, double, std::less<>> travellers;
    for (const auto& [key, market] : wanted_) {
      const double daily = market.passengers.value().value_or(0) * (market.of_journeys ? 1 : market.departures);
      if (daily <= 0) continue;
      const Market row = full_row(key, market, daily, level);
      travellers[row.name] = daily * data_.days();
      for (const int day : Days::first(data_.days())) apart.markets.add(dated(row, row.name, data_.weekly() ? day : 0));
      routes_ += connects ? 0 : 1;
    }
    wanted_.clear();
    if (apart.markets.empty()) return;
    Diagnostics unserved;  // Their rows of traffic are reported instead.
    apart = demand::forecast(std::move(apart), unserved);
    scale_to(travellers, apart);
    append(std::move(apart), travellers);
  }

  void note_stated_markets() {
    stated_.clear();
    for (const Market& row : data_.markets) stated_.try_emplace(std::string(undated_name(row)), row, false);
    for (const Itinerary& row : data_.itineraries)
      stated_.find(undated_name(data_.markets[row.market]))->second.second = true;
  }

  /// Listed rivals give a market another share than was assumed, and then its size must follow.
  static void scale_to(const std::map<std::string, double, std::less<>>& travellers, CaseData& apart) {
    std::map<std::string_view, double> sums;
    for (const Itinerary& row : apart.itineraries) sums[undated_name(apart.markets[row.market])] += row.demand;
    const auto factor = [&](const Market& row) {
      const double sum = sums[undated_name(row)];
      return sum > 0 ? travellers.find(undated_name(row))->second / sum : 1;
    };
    for (Itinerary& row : apart.itineraries) row.demand *= factor(apart.markets[row.market]);
    for (Market& row : apart.markets) *row.size *= factor(row);
  }

  void append(CaseData apart, const std::map<std::string, double, std::less<>>& names) {
    std::set<std::string, std::less<>> served;
    for (const Itinerary& row : apart.itineraries) served.emplace(undated_name(apart.markets[row.market]));
    const auto own = std::exchange(data_.markets, {});
    IdVector<MarketId, MarketId> renumbered;
    for (const Market& row : own) {
      const bool replaced = names.contains(undated_name(row)) && served.contains(undated_name(row));
      renumbered.push_back(replaced ? MarketId{} : data_.markets.add(row));
    }
    for (Itinerary& row : data_.itineraries) row.market = renumbered[row.market];
    renumbered.clear();
    for (const Market& row : apart.markets)
      renumbered.push_back(served.contains(undated_name(row)) ? data_.markets.add(row) : MarketId{});
    demand::FreshNames fresh(data_.itineraries);
    for (Itinerary& row : apart.itineraries) {
      row.market = renumbered[row.market];
      data_.itineraries.push_back(dated(row, fresh.take(std::string(undated_name(row)), row.day), row.day));
    }
  }

  void name_guesses() {
    auto& guesses = data_.settings.guesses;
    if (routes_ > 0) {
      guesses["connections"] = fmt::format(
          "Connections are not known in {} markets that were made from the loads of a route. All their passengers "
          "count as local, so a flight that feeds others is worth more than it seems.",
          routes_);
    }
    if (assumed_shares_ > 0) {
      guesses["shares"] = fmt::format(
          "The airline's share is assumed in {} markets: {:.0f}%, unless competitors.csv gives another. It sets how "
          "many travellers move between flights.",
          assumed_shares_, 100 * kAssumedShare);
    }
    if (assumed_fares_ > 0) {
      guesses["fares"] = fmt::format(
          "The fares of {} markets are assumed from their distance: {} + km^(2/3), and {} times that outside the main "
          "cabin, scaled to any fares that are known.",
          assumed_fares_, kLeastFare, kSmallCabinFare);
    }
    if (!unobserved_.empty()) {
      guesses["routes_without_traffic"] =
          fmt::format("Some cabin has no traffic on {}{}-{}. There it gets its mean load factor, if it has one.",
                      unobserved_.size() == 1 ? "" : fmt::format("{} routes, such as ", unobserved_.size()),
                      unobserved_.begin()->first, unobserved_.begin()->second);
    }
  }

  const Case& airline_;
  CaseData data_;
  bool listed_;
  IdVector<PoolId, double> seats_;
  std::map<MarketKey, NewMarket> wanted_;
  std::map<std::string, std::pair<Market, bool>, std::less<>> stated_;  ///< With whether it has itineraries.
  std::set<std::pair<std::string, std::string>> unobserved_;
  int routes_ = 0;
  int assumed_shares_ = 0;
  int assumed_fares_ = 0;
};

}  // namespace

CaseData with_first_demand(const Case& airline, const Observations& observations, bool lists_itineraries) {
  return FirstDemand(airline, lists_itineraries).run(observations);
}

}  // namespace skyloom::core::calibration
