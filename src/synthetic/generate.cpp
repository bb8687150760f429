#include "synthetic/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "demand/forecast.hpp"
#include "demand/passenger_model.hpp"
#include "network/flyability.hpp"
#include "synthetic/business_cabin.hpp"
#include "synthetic/hub_network.hpp"
#include "synthetic/week_pattern.hpp"

namespace skyloom::core::synthetic {
namespace {

struct FareClass {
  char letter;
  double fare;    ///< As a multiple of the market's.
  double demand;  ///< As a part of the path's.
};

constexpr FareClass kNonstopClasses[] = {{'Y', 1.9, 0.15}, {'M', 1.1, 0.35}, {'Q', 0.66, 0.5}};
constexpr FareClass kConnectingClasses[] = {{'M', 1.45, 0.35}, {'Q', 0.76, 0.65}};

double to_places(double value, double parts) { return std::round(value * parts) / parts; }

/// For each row, the first that has its undated name. The days of a flight or a market are adjusted together.
template <class Key, class Row>
IdVector<Key, Key> first_days(const IdVector<Key, Row>& rows) {
  std::unordered_map<std::string_view, Key> seen;
  IdVector<Key, Key> first;
  for (const Key id : rows.ids()) first.push_back(seen.try_emplace(undated_name(rows[id]), id).first->second);
  return first;
}

void add_fleets(CaseData& data) {
  const auto add = [&](const char* name, double seats, Minutes turn, std::optional<Minutes> range, const char* iata) {
    data.fleets.push_back({.name = name,
                           .seats = seats,
                           .turn = turn,
                           .cost_per_hour = 1400 + 21 * seats,
                           .cost_per_departure = 300 + 5 * seats,
                           .max_block = range,
                           .iata = iata});
  };
  add("RJ70", 70, 25, 180, "CR7");
  add("SN110", 110, 30, 300, "E95");
  add("NB150", 150, 40, std::nullopt, "320");
  add("LN190", 190, 45, std::nullopt, "321");
}

/// Every pair of cities with a nonstop, and the largest of the other pairs, sized by their populations.
void add_markets(HubNetwork& network, PortableDice& dice) {
  CaseData& data = network.data;
  std::set<std::pair<AirportId, AirportId>> pairs;
  for (const Flight& flight : data.flights) pairs.insert(std::minmax(flight.origin, flight.destination));
  const auto nonstop = pairs;
  std::vector<std::tuple<double, AirportId, AirportId>> others;
  for (const AirportId a : data.airports.ids()) {
    for (AirportId b{0}; b < a; b = AirportId{b.index() + 1}) {
      if (nonstop.contains({b, a}) || network.km(a, b) < 400) continue;
      others.emplace_back(-network.population[a] * network.population[b], b, a);
    }
  }
  std::ranges::sort(others);
  others.resize(std::min(others.size(), 2 * data.flights.size()));
  for (const auto& [size, a, b] : others) pairs.insert({a, b});

  for (const auto& [a, b] : pairs) {
    const double gravity = std::sqrt(network.population[a] * network.population[b]) * dice.uniform(0.6, 1.4);
    const double size = nonstop.contains({a, b}) ? 55 * gravity : 30 * gravity;
    const double fare = std::round((58 + 0.055 * network.km(a, b)) * dice.uniform(0.8, 1.25));
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
      data.markets.push_back({data.airports[from].name + "-" + data.airports[to].name, {}, from, to, size, fare});
    }
  }
}

IdVector<FlightId, double> flight_demand(const CaseData& data, const IdVector<ItineraryId, double>& demand) {
  IdVector<FlightId, double> loads(data.flights.size());
  for (const ItineraryId id : demand.ids()) {
    for (const FlightId flight : data.itineraries[id].flights) loads[flight] += demand[id];
  }
  return loads;
}

IdVector<ItineraryId, double> stated_demand(const CaseData& data) {
  IdVector<ItineraryId, double> demand;
  for (const Itinerary& itinerary : data.itineraries) demand.push_back(itinerary.demand);
  return demand;
}

/// Resizes the markets so that flights draw about what an airline would have scheduled them for.
void fit_markets_to_flights(CaseData& data) {
  constexpr double kTypical = 115;
  const auto first = first_days(data.markets);
  for (int pass = 0; pass < 3; ++pass) {
    const auto loads = flight_demand(data, stated_demand(data));
    IdVector<MarketId, std::pair<double, double>> sums(data.markets.size());
    for (const Itinerary& itinerary : data.itineraries) {
      for (const FlightId flight : itinerary.flights) {
        sums[first[itinerary.market]].first += itinerary.demand;
        sums[first[itinerary.market]].second += itinerary.demand * loads[flight] / kTypical;
      }
    }
    const auto factor = [&](MarketId id) { return std::sqrt(sums[first[id]].first / sums[first[id]].second); };
    for (Itinerary& itinerary : data.itineraries) itinerary.demand *= factor(itinerary.market);
    for (const MarketId id : data.markets.ids()) {
      if (sums[first[id]].first > 0) *data.markets[id].size *= factor(id);
    }
  }
}

/// Favours the morning and evening peaks and some flights by chance, so that not every flight is worth flying.
void vary_demand(CaseData& data, PortableDice& dice) {
  IdVector<FlightId, double> appeal;
  for (const FlightId first : first_days(data.flights)) {
    if (first.index() < std::ssize(appeal)) {
      appeal.push_back(appeal[first]);
      continue;
    }
    const Flight& flight = data.flights[first];
    const TimeOfDay local = flight.departure.local(data.airports[flight.origin].utc_offset);
    const bool peak = Window{TimeOfDay(7 * 60), TimeOfDay(10 * 60)}.contains(local) ||
                      Window{TimeOfDay(16 * 60), TimeOfDay(19 * 60)}.contains(local);
    appeal.push_back((peak ? 1.35 : 0.8) * dice.uniform(0.55, 1.45));
  }
  const auto first = first_days(data.markets);
  IdVector<MarketId, double> before(data.markets.size()), after(data.markets.size());
  for (Itinerary& itinerary : data.itineraries) {
    before[first[itinerary.market]] += itinerary.demand;
    itinerary.demand *= appeal[itinerary.flights.front()];
    after[first[itinerary.market]] += itinerary.demand;
  }
  for (const MarketId id : data.markets.ids()) {
    if (before[first[id]] > 0) *data.markets[id].size *= after[first[id]] / before[first[id]];
  }
}

/// Splits each path into fare classes, drops the markets that have none, and rounds to figures that read well.
void add_fare_classes(CaseData& data) {
  const auto markets = std::exchange(data.markets, {});
  MarketId last;
  for (const Itinerary& path : std::exchange(data.itineraries, {})) {
    if (std::exchange(last, path.market) != path.market) {
      Market& market = data.markets.emplace_back(markets[path.market]);
      market.size = to_places(*market.size, 10);
      market.share = std::max(0.001, to_places(*market.share, 1000));
    }
    using Classes = std::span<const FareClass>;
    for (const FareClass& sold : path.flights.size() == 1 ? Classes(kNonstopClasses) : Classes(kConnectingClasses)) {
      const double factor = data.day_factor(data.markets.back(), path.day);
      const Itinerary product{.market = MarketId{data.markets.size() - 1},
                              .flights = path.flights,
                              .fare = std::round(path.fare * sold.fare),
                              .demand = factor * std::max(0.01, to_places(path.demand / factor * sold.demand, 100))};
      data.itineraries.push_back(dated(product, std::string(undated_name(path)) + sold.letter, path.day));
    }
  }
}

/// Gives each trip the fleet with the least cost and spill, leg by leg, as a planner without a network model would.
Plan fleet_trips(const Case& airline, const std::vector<std::vector<FlightId>>& trips) {
  Plan plan = airline.empty_plan();
  for (const FlightId id : plan.ids()) {
    if (airline.flights()[id].status != FlightStatus::candidate) plan[id] = FleetId{0};
  }
  const auto loads =
      flight_demand(airline.data(), demand::PassengerModel::judged(airline).demand(airline, airline.offered(plan)));
  for (const auto& trip : trips) {
    if (!plan[trip.front()]) continue;
    double least = std::numeric_limits<double>::infinity();
    for (const FleetId fleet : airline.fleets().ids()) {
      double cost = 0;
      for (const FlightId flight : trip) {
        const double spilled_fare = 25 + 0.4 * airline.flights()[flight].block;
        cost += airline.cost(flight, fleet).value_or(std::numeric_limits<double>::infinity()) +
                spilled_fare * std::max(0.0, loads[flight] - airline.fleets()[fleet].seats);
      }
      if (cost >= least) continue;
      least = cost;
      for (const FlightId flight : trip) plan[flight] = fleet;
    }
  }
  return plan;
}

}  // namespace

CaseData generate(int flights, std::uint64_t seed, bool week, bool cabins) {
  const int most = week ? kMostGeneratedFlights / kDaysInWeek : kMostGeneratedFlights;
  if (flights < kFewestGeneratedFlights || flights > most) {
    throw InputError(fmt::format("a generated {} has {} to {} flights, not {}", week ? "week" : "airline",
                                 kFewestGeneratedFlights, most, flights));
  }
  PortableDice dice(seed);
  HubNetwork network = hub_network(flights, dice);
  add_fleets(network.data);
  add_markets(network, dice);
  network.data.settings = {
      .name = fmt::format("Synthetic {} ({} flights, seed {})", week ? "week" : "airline", flights, seed),
      .currency = "USD",
      .airline = "ZZ",
      .qsi = {{"outside", 1.5}, {"max_stops", 1}, {"max_connections", 6}}};
  if (week) spread_over_week(network, dice);
  Diagnostics unserved;
  CaseData data = demand::forecast(std::move(network.data), unserved);
  fit_markets_to_flights(data);
  vary_demand(data, dice);
  add_fare_classes(data);
  // For later forecasts and proposals. The demand above is invented, and follows no weights.
  data.settings.qsi["close_minutes"] = kNewCaseCloseMinutes;

  const Case airline(data);
  const Plan today = fleet_trips(airline, network.trips);
  const Flyability needs = network::check_flyability(airline, today);
  for (const FlightId id : today.ids()) data.flights[id].today = today[id];
  for (const FleetId id : data.fleets.ids()) data.fleets[id].aircraft = std::max(1, needs.aircraft[id]);
  if (cabins) add_business_cabin(data, dice);
  return data;
}

}  // namespace skyloom::core::synthetic
