#include "support/tiny_airline.hpp"

#include <algorithm>
#include <random>

namespace skyloom::core::inline fixtures {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  int between(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }
  bool one_in(int n) { return between(1, n) == 1; }

 private:
  std::mt19937_64 engine_;
};

void add_round_trips(AirlineBuilder& airline, Dice& dice, const TinyOptions& options) {
  for (int trip = 0; trip < options.round_trips; ++trip) {
    const std::string spoke = dice.one_in(2) ? "A" : "B";
    const Minutes leaves = 30 * dice.between(0, 47);
    const Minutes block = 30 * (dice.one_in(8) ? dice.between(20, 52) : dice.between(2, 6));
    const bool mandatory = options.mandatory_flights && dice.one_in(4);
    airline.flight("H", spoke, leaves, block, mandatory ? FlightStatus::mandatory : FlightStatus::optional);
    const Minutes returns = leaves + block + 30 * dice.between(1, 4);
    airline.flight(spoke, "H", returns, block, dice.one_in(4) ? FlightStatus::candidate : FlightStatus::optional);
  }
}

void add_itineraries(AirlineBuilder& airline, Dice& dice) {
  const auto sell = [&](const std::vector<FlightId>& flights, int most) {
    for (int fares = dice.between(1, 2); fares > 0; --fares) {
      const double fare = 10.0 * dice.between(6, 30);
      airline.itinerary(flights, fare, dice.between(most / 6, most));
    }
  };
  const auto& flights = airline.data.flights;
  for (const FlightId first : flights.ids()) {
    sell({first}, 70);
    for (const FlightId second : flights.ids()) {
      const bool joins = flights[first].destination == flights[second].origin;
      if (joins && flights[first].origin != flights[second].destination) sell({first, second}, 30);
    }
  }
}

void give_markets_their_kinds(CaseData& data, Dice& dice, const TinyOptions& options) {
  const Case plain(data);
  for (const MarketId market : data.markets.ids()) {
    if (!options.all_market_kinds || !dice.one_in(3)) data.markets[market].share = 0.1 * dice.between(2, 10);
    if (!options.all_market_kinds) continue;
    const bool rates = dice.one_in(3);
    const bool corrections = dice.one_in(3);
    const auto& members = plain.content(market).itineraries;
    for (const ItineraryId p : members) {
      for (const ItineraryId r : members) {
        if (p != r && rates && dice.one_in(2)) data.recapture.push_back({p, r, 0.1 * dice.between(1, 7)});
        if (plain.path_of(p) == plain.path_of(r) || !corrections || dice.one_in(2)) continue;
        data.corrections.push_back({{p}, r, 1.0 * dice.between(-20, 25)});
        const ItineraryId other = members.back();
        if (other != p && other != r) data.corrections.push_back({{p, other}, r, 1.0 * dice.between(-15, 5)});
      }
    }
  }
}

}  // namespace

AirportId AirlineBuilder::airport(const std::string& name) {
  for (const AirportId id : data.airports.ids()) {
    if (data.airports[id].name == name) return id;
  }
  return data.airports.add({.name = name});
}

MarketId AirlineBuilder::market(const std::string& name, std::optional<double> share) {
  const auto known = std::ranges::find(data.markets, name, &Market::name);
  const MarketId id = known == data.markets.end() ? data.markets.add({.name = name})
                                                  : MarketId{static_cast<int>(known - data.markets.begin())};
  if (share) data.markets[id].share = share;
  return id;
}

FleetId AirlineBuilder::fleet(const std::string& name, int aircraft, double seats, Minutes turn, double cost_per_hour) {
  return data.fleets.add(
      {.name = name, .aircraft = aircraft, .seats = seats, .turn = turn, .cost_per_hour = cost_per_hour});
}

FlightId AirlineBuilder::flight(const std::string& origin, const std::string& destination, Minutes departure,
                                Minutes block, FlightStatus status) {
  return data.flights.add({.name = "F" + std::to_string(data.flights.size() + 1),
                           .origin = airport(origin),
                           .destination = airport(destination),
                           .departure = PeriodTime(departure, data.period),
                           .block = block,
                           .status = status});
}

ItineraryId AirlineBuilder::itinerary(const std::vector<FlightId>& flights, double fare, double demand) {
  const std::string name = data.airports[data.flights[flights.front()].origin].name + "-" +
                           data.airports[data.flights[flights.back()].destination].name;
  return data.itineraries.add({"P" + std::to_string(data.itineraries.size() + 1), market(name), flights, fare, demand});
}

CaseData tiny_airline(std::uint64_t seed, const TinyOptions& options) {
  Dice dice(seed);
  AirlineBuilder airline;
  airline.fleet("small", dice.between(1, 2), 60, 30, 2500);
  airline.fleet("large", dice.between(1, 2), 120, 60, 4500);
  add_round_trips(airline, dice, options);
  add_itineraries(airline, dice);
  give_markets_their_kinds(airline.data, dice, options);
  if (dice.one_in(3)) airline.data.costs.push_back({FlightId{0}, FleetId{dice.between(0, 1)}, std::nullopt});
  return airline.data;
}

void for_each_balanced_plan(const Case& airline, const std::function<void(const Plan&)>& visit) {
  Plan plan = airline.empty_plan();
  const int fleets = static_cast<int>(airline.fleets().size());
  std::vector<int> surplus(airline.airports().size() * airline.fleets().size());
  const std::function<void(std::size_t)> choose = [&](std::size_t next) {
    if (next == plan.size()) {
      if (std::ranges::all_of(surplus, [](int n) { return n == 0; })) visit(plan);
      return;
    }
    const Flight& flight = airline.flights()[FlightId{next}];
    plan[FlightId{next}] = FleetId{};
    choose(next + 1);
    for (int k = 0; k < fleets; ++k) {
      plan[FlightId{next}] = FleetId{k};
      --surplus[flight.origin.index() * fleets + k];
      ++surplus[flight.destination.index() * fleets + k];
      choose(next + 1);
      ++surplus[flight.origin.index() * fleets + k];
      --surplus[flight.destination.index() * fleets + k];
    }
  };
  choose(0);
}

}  // namespace skyloom::core::inline fixtures
