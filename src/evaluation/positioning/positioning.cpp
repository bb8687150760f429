#include "evaluation/positioning/positioning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "evaluation/positioning/empty_routes.hpp"
#include "evaluation/positioning/spare_aircraft.hpp"
#include "lp/solver.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::evaluation {
namespace {

/// An airport that does not balance, and when each of its aircraft is spare or wanted.
struct OpenEnd {
  AirportId airport;
  std::vector<PeriodTime> times;
};

/// A trip from one of the airports with spare aircraft to one of those that want some.
struct Crossing {
  std::size_t from = 0;
  std::size_t to = 0;
  EmptyTrip trip;
};

lp::Solver solved_transport(const lp::LinearModel& model) {
  lp::Solver solver(model);
  // The simplex ends at a vertex, and those of a transportation problem are whole.
  if (solver.solve_lp({.presolve = false}) != lp::SolveStatus::optimal) {
    throw std::logic_error("no positioning flights were found, though a fleet may always fly its routes backwards");
  }
  return solver;
}

void add_transport_arc(lp::LinearModel& model, int from, int to, double cost) {
  const int column = model.add_column({.profit = -cost});
  model.add_term(from, column, 1);
  model.add_term(to, column, 1);
}

/// Closes one fleet's schedule.
class FleetCloser {
 public:
  FleetCloser(const Case& airline, FleetId fleet, const std::vector<Timeline>& timelines)
      : airline_(airline), fleet_(fleet) {
    for (const Timeline& timeline : timelines) {
      if (timeline.fleet != fleet) continue;
      timelines_[timeline.airport] = &timeline;
      if (timeline.surplus() > 0) spare_.push_back({timeline.airport, spare_times(timeline)});
      if (timeline.surplus() < 0) wanted_.push_back({timeline.airport, wanting_times(timeline)});
    }
  }

  std::vector<Flight> close() && {
    if (spare_.empty()) return {};
    pair_aircraft(cheapest_crossings());
    // A leg that moves may let the next one move, and a trip has few legs.
    constexpr int kMostPasses = 8;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      if (!retime_legs()) break;
    }
    return std::move(added_);
  }

 private:
  /// The trips of zero reduced cost in the transportation problem. Any closure by these alone is a cheapest one.
  std::vector<Crossing> cheapest_crossings() const {
    lp::LinearModel model;
    for (const auto* ends : {&spare_, &wanted_}) {
      for (const OpenEnd& end : *ends) {
        const auto aircraft = static_cast<double>(end.times.size());
        model.add_row({.lower = aircraft, .upper = aircraft});
      }
    }
    const EmptyRoutes routes(airline_, fleet_);
    std::vector<Crossing> crossings;
    for (std::size_t from = 0; from < spare_.size(); ++from) {
      const std::map<AirportId, EmptyTrip> trips = routes.trips_from(spare_[from].airport);
      for (std::size_t to = 0; to < wanted_.size(); ++to) {
        const auto trip = trips.find(wanted_[to].airport);
        if (trip == trips.end()) continue;
        crossings.push_back({from, to, trip->second});
        add_transport_arc(model, static_cast<int>(from), static_cast<int>(spare_.size() + to), trip->second.price);
      }
    }
    const std::vector<double> duals = solved_transport(model).duals();
    constexpr double kZeroReducedCost = 1e-5;
    std::erase_if(crossings, [&](const Crossing& crossing) {
      return crossing.trip.price + duals[crossing.from] + duals[spare_.size() + crossing.to] > kZeroReducedCost;
    });
    return crossings;
  }

  /// Sends each spare aircraft to one departure that wants it. The time from spare to wanted, summed, is the
  /// aircraft that the trips take times the period, so the least sum needs the fewest.
  void pair_aircraft(const std::vector<Crossing>& crossings) {
    lp::LinearModel model;
    std::vector<int> first_row;
    for (const auto* ends : {&spare_, &wanted_}) {
      for (const OpenEnd& end : *ends) {
        first_row.push_back(static_cast<int>(model.rows.size()));
        model.rows.resize(model.rows.size() + end.times.size(), {.lower = 1, .upper = 1});
      }
    }
    std::vector<std::pair<const EmptyTrip*, PeriodTime>> starts;
    for (const Crossing& crossing : crossings) {
      Minutes duration = 0;
      for (const EmptyLeg& leg : crossing.trip.legs) duration += leg.block + turn(leg.destination);
      int from = first_row[crossing.from];
      for (const PeriodTime spare : spare_[crossing.from].times) {
        int to = first_row[spare_.size() + crossing.to];
        for (const PeriodTime wanted : wanted_[crossing.to].times) {
          add_transport_arc(model, from, to++, duration + wanted.since(spare.minutes() + duration, airline_.period()));
          starts.emplace_back(&crossing.trip, spare);
        }
        ++from;
      }
    }
    const std::vector<double> taken = solved_transport(model).values();
    for (std::size_t n = 0; n < starts.size(); ++n) {
      if (std::lround(taken[n]) == 1) add_trip(*starts[n].first, starts[n].second);
    }
  }

  void add_trip(const EmptyTrip& trip, PeriodTime departure) {
    for (const EmptyLeg& leg : trip.legs) {
      added_.push_back({.origin = leg.origin,
                        .destination = leg.destination,
                        .departure = departure,
                        .block = leg.block,
                        .status = FlightStatus::optional,
                        .today = fleet_,
                        .kind = FlightKind::positioning});
      departure = ready(added_.back());
    }
  }

  /// Gives each leg its best time while the others keep theirs. At a stop, another aircraft may be able to go on
  /// sooner.
  bool retime_legs() {
    bool moved = false;
    for (Flight& leg : added_) {
      Timeline without = *timelines_.at(leg.origin);
      for (const Flight& other : added_) {
        if (other.origin == leg.origin && &other != &leg) without.events.push_back({other.departure, -1, {}});
        if (other.destination == leg.origin) without.events.push_back({ready(other), +1, {}});
      }
      std::ranges::sort(without.events, {}, [](const GroundEvent& e) { return std::pair(e.time, e.leaves()); });
      const PeriodTime best = first_permitted(leg, spare_times(without).at(0));
      moved = std::exchange(leg.departure, best) != best || moved;
    }
    return moved;
  }

  /// The first time from `earliest` on that no curfew forbids, or `earliest` if there is none.
  PeriodTime first_permitted(Flight leg, PeriodTime earliest) const {
    CaseData probe{.period = airline_.period()};
    for (const Rule& rule : airline_.rules()) {
      const bool movements = rule.count == RuleCount::departures || rule.count == RuleCount::arrivals;
      const bool forbids = movements && rule.max == 0.0 && rule.flights.empty();
      if (forbids && passes_filter(rule.fleets, fleet_)) probe.rules.push_back(rule);
    }
    if (probe.rules.empty()) return earliest;
    probe.airports = airline_.airports();
    leg.today = {};
    constexpr Minutes kStep = 5;
    for (Minutes wait = 0; wait < probe.period; wait += kStep) {
      leg.departure = PeriodTime(earliest.minutes() + wait, probe.period);
      probe.flights.push_back(leg);
    }
    const Case times(std::move(probe));
    IdVector<FlightId, char> forbidden(times.flights().size());
    for (const Rule& rule : times.rules()) {
      for (const FlightId id : network::matching_flights(times, rule)) forbidden[id] = 1;
    }
    const auto first = std::ranges::find(forbidden, 0);
    return first == forbidden.end() ? earliest
                                    : times.flights()[FlightId{static_cast<int>(first - forbidden.begin())}].departure;
  }

  Minutes turn(AirportId airport) const {
    for (const TurnOverride& row : airline_.data().turns) {
      if (row.airport == airport && row.fleet == fleet_) return row.turn;
    }
    return airline_.fleets()[fleet_].turn;
  }
  PeriodTime ready(const Flight& leg) const { return {leg.lands() + turn(leg.destination), airline_.period()}; }

  const Case& airline_;
  FleetId fleet_;
  std::map<AirportId, const Timeline*> timelines_;
  std::vector<OpenEnd> spare_;
  std::vector<OpenEnd> wanted_;
  std::vector<Flight> added_;
};

/// Lets every fleet that is costed flight by flight fly them too, as far as it flies today.
void price_positioning(const Case& airline, CaseData& closed) {
  IdVector<FleetId, Minutes> longest(airline.fleets().size());
  for (const Flight& flight : airline.flights()) {
    if (flight.today) longest[flight.today] = std::max(longest[flight.today], flight.block);
  }
  for (const FleetId fleet : airline.fleets().ids()) {
    const Fleet& type = airline.fleets()[fleet];
    // Fuel comes on top of a listed cost.
    const double rate = std::max(0.0, cost_per_minute(airline, fleet) - airline.fuel_cost(fleet, 1));
    for (std::size_t n = airline.flights().size(); n < closed.flights.size(); ++n) {
      const Flight& flight = closed.flights[FlightId{n}];
      const bool hourly = type.cost_per_hour && flight.block <= type.max_block.value_or(flight.block);
      const bool within_range = flight.block <= std::min(longest[fleet], type.max_block.value_or(flight.block));
      if (hourly || (flight.today != fleet && !within_range)) continue;
      closed.costs.push_back({FlightId{n}, fleet, rate * flight.block + type.cost_per_departure});
    }
  }
}

}  // namespace

CaseData with_positioning(CaseData data) {
  const Case airline(data);
  const std::optional<Plan>& today = airline.today();
  if (!today) throw InputError("the case has no today's schedule (no flight has a `fleet`), so none to balance");
  const std::vector<Timeline> timelines = timelines_of(airline, *today);
  std::set<std::string_view> taken;
  for (const Series& series : airline.series()) taken.insert(series.name);

  int number = 0;
  for (const FleetId fleet : airline.fleets().ids()) {
    std::vector<Flight> added = FleetCloser(airline, fleet, timelines).close();
    std::ranges::sort(added, {}, [](const Flight& f) { return std::tuple(f.departure, f.origin, f.destination); });
    for (Flight& flight : added) {
      std::string name;
      while (name.empty() || taken.contains(name)) name = fmt::format("POS{}", ++number);
      const int day = airline.weekly() ? airline.local_day(flight.origin, flight.departure.minutes()) : 0;
      data.flights.add(dated(std::move(flight), name, day));
    }
  }
  price_positioning(airline, data);
  return data;
}

}  // namespace skyloom::core::evaluation
