#include "calibration/observations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "calibration/screening.hpp"
#include "demand/market_rows.hpp"

namespace skyloom::core::calibration {
namespace {

std::optional<double> fare_in(const TrafficRow& row) {
  if (row.revenue && row.passengers.value_or(0) > 0) return *row.revenue / *row.passengers;
  return row.fare;
}

/// For a case that has no cabins. Only each cabin's first row is added, since a second is another departure.
std::vector<TrafficRow> with_cabins_added(std::span<const TrafficRow> rows) {
  std::vector<TrafficRow> sums;
  using Key = std::tuple<TrafficLevel, std::string, std::string, std::string, std::optional<int>, std::optional<int>>;
  std::map<Key, std::pair<std::size_t, std::set<std::string>>> places;
  for (const TrafficRow& row : rows) {
    if (!row.cabin.empty()) {
      const auto [entry, fresh] =
          places.try_emplace({row.level, row.flight, row.origin, row.destination, row.from, row.to});
      auto& [place, cabins] = entry->second;
      if (cabins.insert(row.cabin).second && !fresh) {
        TrafficRow& sum = sums[place];
        const auto paid = [](const TrafficRow& part) -> std::optional<double> {
          if (part.passengers == 0.0) return 0;
          return fare_in(part) && part.passengers ? std::optional(*fare_in(part) * *part.passengers) : std::nullopt;
        };
        const auto add = [](auto a, auto b) { return a && b ? std::optional(*a + *b) : std::nullopt; };
        sum.revenue = add(paid(sum), paid(row));
        sum.passengers = add(sum.passengers, row.passengers);
        sum.seats = add(sum.seats, row.seats);
        sum.fare = sum.share = std::nullopt;
        continue;
      }
      place = sums.size();
      cabins = {row.cabin};
    }
    sums.push_back(row);
    sums.back().cabin.clear();
  }
  return sums;
}

class Observer {
 public:
  explicit Observer(const Case& airline) : airline_(airline), today_(*airline.today()) {
    for (const FlightId id : airline.flights().ids()) {
      const Flight& flight = airline.flights()[id];
      named_[std::string(undated_name(flight))].push_back(id);
      if (flight.day != 0) named_[flight.name].push_back(id);
      if (flown(id)) routes_[{airport(flight.origin), airport(flight.destination)}].push_back(id);
    }
    const auto offered = airline.offered(today_);
    for (const PathId id : offered.ids()) {
      const std::vector<FlightId>& legs = airline.paths()[id].flights;
      if (offered[id] == 0 || legs.empty()) continue;
      paths_[{airline.flights()[legs.front()].origin, airline.flights()[legs.back()].destination}].push_back(id);
    }
  }

  void add(const TrafficRow& row) {
    Observation one = observed(row);
    if (!row.of_one_date()) {
      sums_.push_back({.rows = 1});
      all_.push_back(std::move(one));
      return;
    }
    const FitRow& shown = one.shown;
    const auto [entry, fresh] = groups_.try_emplace({shown.level, shown.flight, shown.origin, shown.destination,
                                                     shown.cabin, shown.day, one.cause, !shown.observed},
                                                    all_.size());
    const double paying = std::max(1.0, shown.observed.value_or(1));
    if (one.fare) *one.fare *= paying;
    if (fresh) sums_.emplace_back();
    Sums& sums = sums_[entry->second];
    sums = {sums.rows + 1, sums.paying + (one.fare ? paying : 0), sums.shares + (one.share ? 1 : 0)};
    if (fresh) {
      all_.push_back(std::move(one));
    } else {
      merge(all_[entry->second], one);
    }
    all_[entry->second].shown.dates = sums.rows;
  }

  Observations finish() && {
    for (std::size_t at = 0; at < all_.size(); ++at) {
      Observation& sum = all_[at];
      const auto [rows, paying, shares] = sums_[at];
      if (sum.shown.observed) *sum.shown.observed /= rows;
      if (sum.shown.seats) *sum.shown.seats /= rows;
      if (paying > 0) *sum.fare /= paying;
      if (shares > 0) *sum.share /= shares;
      for (Observation::Load& load : sum.loads) load.weight /= rows;
    }
    return std::move(all_);
  }

 private:
  struct Sums {
    int rows = 0;
    double paying = 0;
    int shares = 0;
  };
  using Group = std::tuple<TrafficLevel, std::string, std::string, std::string, std::string, int, std::string, bool>;

  const std::string& airport(AirportId id) const { return airline_.airports()[id].name; }
  bool flown(FlightId id) const { return today_[id] && airline_.flights()[id].kind == FlightKind::passenger; }

  static void merge(Observation& sum, const Observation& one) {
    const auto add = [](std::optional<double>& to, std::optional<double> more) {
      if (more) to = to.value_or(0) + *more;
    };
    add(sum.shown.observed, one.shown.observed);
    add(sum.shown.seats, one.shown.seats);
    add(sum.fare, one.fare);
    add(sum.share, one.share);
    sum.departures.insert(sum.departures.end(), one.departures.begin(), one.departures.end());
    for (const Observation::Load& load : one.loads) {
      const auto same = std::ranges::find_if(
          sum.loads, [&](const auto& known) { return known.pool == load.pool && known.seats == load.seats; });
      if (same == sum.loads.end()) {
        sum.loads.push_back(load);
      } else {
        same->weight += load.weight;
      }
    }
  }

  /// How many times a row counts what leaves on `day`, which is 0 in a daily case.
  static double times(const TrafficRow& row, int day) {
    if (!row.from) return day == 0 ? 1 : 1.0 / kDaysInWeek;
    const int days = *row.to - *row.from + 1;
    if (day == 0) return days;
    const int whole_weeks = days / kDaysInWeek;
    return whole_weeks + (wrap(day - weekday_on(*row.from), kDaysInWeek) < days % kDaysInWeek ? 1 : 0);
  }

  Observation observed(const TrafficRow& row) const {
    Observation one{.shown = {.level = row.level,
                              .flight = row.flight,
                              .origin = row.origin,
                              .destination = row.destination,
                              .cabin = row.cabin,
                              .day = airline_.weekly() && row.of_one_date() ? weekday_on(*row.from) : 0,
                              .row = row.row,
                              .observed = row.passengers},
                    .fare = fare_in(row),
                    .share = row.share,
                    .days = times(row, 0)};
    std::vector<CabinId> cabins;
    for (const CabinId cabin : airline_.cabins()) {
      if (row.cabin.empty() || airline_.data().cabins[cabin] == row.cabin) cabins.push_back(cabin);
    }
    if (cabins.empty()) {
      one.leave_out("unknown cabin", fmt::format("cabins.csv has no cabin '{}'", row.cabin));
    } else if (row.level == TrafficLevel::market) {
      add_journeys(row, cabins, one);
    } else {
      add_loads(row, cabins, one);
    }
    if (!one.shown.used || one.stands_in) one.shown.day = 0;
    return one;
  }

  std::vector<FlightId> on_route(const TrafficRow& row) const {
    const auto found = routes_.find({row.origin, row.destination});
    return found == routes_.end() ? std::vector<FlightId>() : found->second;
  }

  /// The days that today's schedule flies of the row's flight. The legs of one number are called `NUMBER-ORIGIN`.
  std::vector<FlightId> namesakes(const TrafficRow& row) const {
    auto found = named_.find(row.flight);
    if (found == named_.end()) found = named_.find(row.flight + "-" + row.origin);
    std::vector<FlightId> flights;
    if (found == named_.end()) return flights;
    for (const FlightId id : found->second) {
      const Flight& flight = airline_.flights()[id];
      const bool same_leg = (row.origin.empty() || row.origin == airport(flight.origin)) &&
                            (row.destination.empty() || row.destination == airport(flight.destination));
      if (same_leg && flown(id)) flights.push_back(id);
    }
    return flights;
  }

  void add_loads(const TrafficRow& row, const std::vector<CabinId>& cabins, Observation& one) const {
    const bool of_flight = row.level == TrafficLevel::flight;
    std::vector<FlightId> flights = of_flight ? namesakes(row) : on_route(row);
    const auto counted = [&](FlightId id) { return times(row, airline_.flights()[id].day) > 0; };
    if (std::ranges::any_of(flights, counted)) {
      std::erase_if(flights, [&](FlightId id) { return !counted(id); });
    } else if (of_flight && row.of_one_date() && !(flights.empty() && on_route(row).empty())) {
      one.stands_in = true;
      one.shown.note = flights.empty() ? "not in today's schedule, so it counts towards its route"
                                       : "not flown on these weekdays, so it counts towards its other days";
      if (flights.empty()) flights = on_route(row);
    } else {
      const std::string route = fmt::format("from {} to {}", row.origin, row.destination);
      return one.leave_out(of_flight ? "flight not in today's schedule" : "segment not in today's schedule",
                           fmt::format("today's schedule has no flight {}{}",
                                       !of_flight           ? route
                                       : row.origin.empty() ? "'" + row.flight + "'"
                                                            : "'" + row.flight + "' " + route,
                                       flights.empty() ? "" : " on those dates"));
    }
    one.shown.origin = airport(airline_.flights()[flights.front()].origin);
    one.shown.destination = airport(airline_.flights()[flights.front()].destination);
    const bool mean_departure = of_flight && (!row.from || one.stands_in);
    for (const FlightId id : flights) {
      const double weight =
          mean_departure ? 1.0 / static_cast<double>(flights.size()) : times(row, airline_.flights()[id].day);
      for (const CabinId cabin : cabins) {
        one.loads.push_back({airline_.pool(id, cabin), airline_.seats(cabin, today_[id]), weight});
      }
    }
    settle_seats(row, one);
  }

  static void settle_seats(const TrafficRow& row, Observation& one) {
    double seats = 0;
    double weight = 0;
    for (const Observation::Load& load : one.loads) {
      seats += load.weight * load.seats;
      weight += load.weight;
    }
    if (row.seats) {
      for (Observation::Load& load : one.loads) {
        load.seats = seats > 0 ? load.seats * (*row.seats / seats) : *row.seats / weight;
      }
    }
    one.shown.seats = row.seats.value_or(seats);
    if (row.of_one_date() && row.passengers) one.departures.push_back({*row.from, *row.passengers, *one.shown.seats});
  }

  void add_journeys(const TrafficRow& row, const std::vector<CabinId>& cabins, Observation& one) const {
    for (const AirportId origin : airports_called(airline_.data(), row.origin)) {
      for (const AirportId destination : airports_called(airline_.data(), row.destination)) {
        const auto found = paths_.find({origin, destination});
        if (found == paths_.end()) continue;
        for (const PathId id : found->second) {
          const Path& path = airline_.paths()[id];
          const double weight = times(row, airline_.flights()[path.flights.front()].day);
          if (weight == 0 || !passes_filter(cabins, airline_.markets()[path.market].cabin)) continue;
          one.journeys.push_back({id, weight});
          if (std::ranges::count(one.markets, path.market) == 0) one.markets.push_back(path.market);
        }
      }
    }
    if (one.journeys.empty()) {
      return one.leave_out("market without itineraries",
                           fmt::format("today's schedule has no itinerary from {} to {}", row.origin, row.destination));
    }
    if (row.passengers || !row.share) return;
    double size = 0;
    for (const MarketId id : one.markets) {
      const Market& market = airline_.markets()[id];
      if (!market.size) return;
      for (const int day : demand::travel_days(airline_.data(), market)) {
        size += *market.size * airline_.data().day_factor(market, day) * times(row, airline_.weekly() ? day : 0);
      }
    }
    one.shown.observed = *row.share * size;
  }

  const Case& airline_;
  const Plan& today_;
  std::unordered_map<std::string, std::vector<FlightId>> named_;
  std::map<std::pair<std::string, std::string>, std::vector<FlightId>> routes_;
  std::map<std::pair<AirportId, AirportId>, std::vector<PathId>> paths_;
  std::map<Group, std::size_t> groups_;
  Observations all_;
  std::vector<Sums> sums_;  ///< For each of `all_`.
};

}  // namespace

std::vector<AirportId> airports_called(const CaseData& data, const std::string& name) {
  std::vector<AirportId> of_city;
  for (const AirportId id : data.airports.ids()) {
    if (data.airports[id].name == name) return {id};
    if (data.airports[id].city == name) of_city.push_back(id);
  }
  return of_city;
}

Observations observe(const Case& airline, std::span<const TrafficRow> rows) {
  Observer observer(airline);
  if (airline.data().cabins.empty()) {
    for (const TrafficRow& row : with_cabins_added(rows)) observer.add(row);
  } else {
    for (const TrafficRow& row : rows) observer.add(row);
  }
  Observations observations = std::move(observer).finish();
  screen(airline, observations);
  return observations;
}

}  // namespace skyloom::core::calibration
