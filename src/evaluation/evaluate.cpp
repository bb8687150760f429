#include "evaluation/evaluate.hpp"

#include <algorithm>
#include <utility>

#include "evaluation/mix/mix_solver.hpp"
#include "network/flyability.hpp"
#include "network/maintenance/routing.hpp"
#include "network/stations.hpp"

namespace skyloom::core::evaluation {
namespace {

/// Fewer travellers than this are the LP's rounding.
constexpr double kNobody = 1e-9;

void record_group(const MixProblem& problem, const DemandGroup& group, const std::vector<double>& sent, Mix& mix) {
  for (int j = group.begin; j < group.redirects; ++j) {
    const Offer& offer = problem.offers[j];
    mix.itineraries[offer.to].spilled = offer.most - std::clamp(sent[j], 0.0, offer.most);
  }
  for (int j = group.redirects; j < group.end; ++j) {
    const Offer& offer = problem.offers[j];
    ItineraryTraffic& traffic = mix.itineraries[offer.to];
    double boarded = offer.rate * sent[j];
    if (!group.from) {  // A group may send an itinerary's own travellers back to it, and they are not spilled.
      const double own = std::clamp(boarded, 0.0, traffic.spilled);
      traffic.spilled -= own;
      boarded -= own;
    }
    if (boarded < kNobody) continue;
    traffic.recaptured += boarded;
    mix.redirections.push_back({group.from, offer.to, boarded / offer.rate, boarded});
  }
}

Mix describe_mix(const Case& airline, const MixProblem& problem, const MixSolution& solution,
                 const IdVector<ItineraryId, double>& demand) {
  Mix mix{.seat_prices = solution.prices};
  mix.itineraries.reserve(demand.size());
  for (const double travellers : demand) mix.itineraries.push_back({.demand = travellers, .spilled = travellers});
  for (const DemandGroup& group : problem.groups) record_group(problem, group, solution.sent, mix);
  for (const ItineraryId id : mix.itineraries.ids()) {
    ItineraryTraffic& traffic = mix.itineraries[id];
    if (traffic.spilled < kNobody) traffic.spilled = 0;
    traffic.carried = traffic.demand - traffic.spilled + traffic.recaptured;
    mix.revenue += traffic.carried * airline.net_fare(id);
    mix.recaptured_revenue += traffic.recaptured * airline.net_fare(id);
  }
  return mix;
}

void add_costs(const Case& airline, Evaluation& result) {
  for (const FlightId flight : result.plan.ids()) {
    const FleetId fleet = result.plan[flight];
    if (!fleet) continue;
    if (airline.flights()[flight].kind == FlightKind::passenger) {
      for (const PoolId pool : airline.pools_of(flight)) result.pools[pool].seats = airline.seats(pool, fleet);
    }
    result.flights[flight].cost = cost_of_flying(airline, flight, fleet).value_or(0);  // None is a fault instead.
    result.flight_cost += result.flights[flight].cost;
    ++result.flights_flown;
  }
  for (const FleetId fleet : airline.fleets().ids()) {
    result.aircraft_cost += airline.aircraft_cost(fleet) * result.flyability.aircraft[fleet];
  }
  result.station_cost = network::StationBill(airline, result.plan).total();
  for (const RuleOutcome& rule : result.flyability.rules) result.penalties += rule.penalty;
}

void add_journeys(const Case& airline, Evaluation& result) {
  const auto offered = airline.offered(result.plan);
  for (const ItineraryId id : airline.itineraries().ids()) {
    const ItineraryTraffic& traffic = result.mix.itineraries[id];
    const double revenue = traffic.carried * airline.net_fare(id);
    CabinTraffic& cabin = result.cabins[airline.markets()[airline.itineraries()[id].market].cabin];
    cabin.passengers += traffic.carried;
    cabin.spilled += traffic.spilled;
    cabin.revenue += revenue;
    result.passengers += traffic.carried;
    result.spilled += traffic.spilled;
    result.recaptured += traffic.recaptured;
    if (!offered[airline.path_of(id)]) continue;
    double block = 0;
    for (const FlightId flight : airline.itineraries()[id].flights) block += airline.flights()[flight].block;
    for (const PoolId pool : airline.pools_of(id)) {
      result.pools[pool].passengers += traffic.carried;
      result.pools[pool].spill += traffic.spilled;
      result.pools[pool].revenue += revenue * airline.flights()[airline.pools()[pool].flight].block / block;
    }
  }
}

void add_loads(const Case& airline, Evaluation& result) {
  double boardings = 0;
  double seats = 0;
  for (const PoolId id : airline.pools().ids()) {
    FlightTraffic& pool = result.pools[id];
    if (pool.passengers < pool.seats + 1e-6) pool.passengers = std::min(pool.passengers, pool.seats);
    FlightTraffic& flight = result.flights[airline.pools()[id].flight];
    flight.seats += pool.seats;
    flight.passengers += pool.passengers;
    flight.spill += pool.spill;
    flight.revenue += pool.revenue;
    CabinTraffic& cabin = result.cabins[airline.pools()[id].cabin];
    cabin.seats += pool.seats;
    cabin.boardings += pool.passengers;
    boardings += pool.passengers;
    seats += pool.seats;
  }
  result.load_factor = seats > 0 ? boardings / seats : 0;
}

MixProblem mix_problem(const Case& airline, const demand::PassengerModel& model, const IdVector<PathId, char>& offered,
                       const IdVector<ItineraryId, double>& demand) {
  MixProblem problem;
  problem.offers.reserve(demand.size() + offered.size());
  for (const MarketId market : airline.markets().ids()) problem.add_market(airline, model, market, offered, demand);
  return problem;
}

/// `result` has its plan, its mix and what the network says of it.
Evaluation with_figures(const Case& airline, Evaluation result) {
  result.flights.resize(result.plan.size());
  result.pools.resize(airline.pools().size());
  result.cabins.resize(static_cast<std::size_t>(airline.cabins().count));
  add_costs(airline, result);
  add_journeys(airline, result);
  add_loads(airline, result);
  return result;
}

}  // namespace

Mix solve_mix(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
              const IdVector<ItineraryId, double>& demand, const SeatPrices& hint) {
  const MixProblem problem = mix_problem(airline, model, airline.offered(plan), demand);
  return describe_mix(airline, problem, optimise_mix(airline, problem, airline.seats(plan), hint), demand);
}

std::optional<double> cost_of_flying(const Case& airline, FlightId flight, FleetId fleet) {
  const std::optional<double> cost = airline.cost(flight, fleet);
  const bool in_baseline = flight.index() < std::ssize(airline.baseline().flights());
  return cost || !airline.flights()[flight].lock || !in_baseline ? cost : airline.baseline().cost(flight, fleet);
}

Evaluation with_mix(const Case& airline, const Plan& plan, Mix mix, const network::Routing& routing) {
  return with_figures(airline, {.plan = plan,
                                .flyability = network::check_and_locate(airline, plan, routing),
                                .rotations = network::build_rotations(airline, plan, routing.connections),
                                .mix = std::move(mix),
                                .checks = network::checks_of(airline, plan, routing.connections)});
}

Evaluation with_mix(const Case& airline, const Plan& plan, Mix mix) {
  return with_mix(airline, plan, std::move(mix), network::route_aircraft(airline, plan));
}

Evaluation remixed(const Case& airline, const Evaluation& scored, Mix mix) {
  return with_figures(airline, {.plan = Plan(scored.plan.begin(), scored.plan.begin() + std::ssize(airline.flights())),
                                .flyability = scored.flyability,
                                .rotations = scored.rotations,
                                .mix = std::move(mix),
                                .checks = scored.checks});
}

Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                    const IdVector<ItineraryId, double>& demand, const SeatPrices& hint) {
  return with_mix(airline, plan, solve_mix(airline, model, plan, demand, hint));
}

Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                    const SeatPrices& hint) {
  return evaluate(airline, model, plan, model.demand(airline, airline.offered(plan)), hint);
}

Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan, const SeatPrices& hint,
                    const network::Routing& routing) {
  const auto demand = model.demand(airline, airline.offered(plan));
  return with_mix(airline, plan, solve_mix(airline, model, plan, demand, hint), routing);
}

Evaluation evaluate(const Case& airline, const demand::PassengerModel& model, const Plan& plan, WarmStart& warm) {
  const auto offered = airline.offered(plan);
  const auto demand = model.demand(airline, offered);
  const MixProblem problem = mix_problem(airline, model, offered, demand);
  const auto seats = airline.seats(plan);
  const MixSolution solution =
      warm.mix ? optimise_mix(airline, problem, seats, *warm.mix) : optimise_mix(airline, problem, seats, SeatPrices{});
  warm = {std::make_shared<const Mix>(describe_mix(airline, problem, solution, demand)),
          network::route_aircraft(airline, plan, {.known = &warm.routing})};
  return with_mix(airline, plan, *warm.mix, warm.routing);
}

}  // namespace skyloom::core::evaluation
