#pragma once

#include "domain/result.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::report::testing {

/// Five one-hour flights from AAA: KEEP stays on `small` (100 seats, 1,000 an hour), SWAP moves to `large` (150 seats,
/// 1,500), DROP goes, ADD comes, and IDLE is never flown. Each has one itinerary at a fare of 100.
inline CaseData worked_case() {
  AirlineBuilder builder;
  const FleetId small = builder.fleet("small", 2, 100, 30, 1000);
  builder.fleet("large", 1, 150, 30, 1500);
  int hour = 8;
  for (const std::string name : {"KEEP", "SWAP", "DROP", "ADD", "IDLE"}) {
    const bool flown_today = name != "ADD" && name != "IDLE";
    const FlightId id = builder.flight("AAA", name == "KEEP" ? "CCC" : "BBB", at(hour++), 60,
                                       flown_today ? FlightStatus::optional : FlightStatus::candidate);
    builder.data.flights[id].name = name;
    builder.data.flights[id].today = flown_today ? small : FleetId{};
    builder.data.itineraries[builder.itinerary({id}, 100, 80)].name = "on " + name;
  }
  return builder.data;
}

/// Each flight's itinerary has the given demand if it is flown, and spills what its seats cannot take.
inline Evaluation worked_evaluation(const Case& airline, const Plan& plan, const std::vector<double>& demand) {
  Evaluation evaluation{.plan = plan};
  evaluation.flyability.aircraft = {1, 0};
  for (const FlightId id : plan.ids()) {
    const double seats = plan[id] ? airline.fleets()[plan[id]].seats : 0;
    const double wanted = demand[static_cast<std::size_t>(id.index())];
    const double carried = std::min(seats, wanted);
    const double cost = plan[id] ? *airline.cost(id, plan[id]) : 0;
    evaluation.flights.add({seats, carried, wanted - carried, carried * 100, cost});
    evaluation.mix.itineraries.add({wanted, carried, wanted - carried, 0});
    evaluation.mix.seat_prices.add(wanted > carried ? 100 : 0);
    evaluation.mix.revenue += carried * 100;
    evaluation.flight_cost += cost;
    evaluation.flights_flown += plan[id] ? 1 : 0;
  }
  return evaluation;
}

/// Today: 80 + 100 + 5 travellers pay 18,500 and cost 3,000, which leaves 15,500.
/// The plan: 82 + 150 + 60 travellers pay 29,200 and cost 3,500, which leaves 25,700.
inline Result worked_result(const Case& airline) {
  const FleetId small{0};
  const FleetId large{1};
  Result result{.status = Status::feasible, .stop = Stop::time_limit, .model = Model::asd};
  result.today = worked_evaluation(airline, {small, small, small, {}, {}}, {80, 160, 5, 0, 0});
  result.plan = worked_evaluation(airline, {small, large, {}, small, {}}, {82, 160, 0, 60, 0});
  result.plan->flyability.aircraft = {2, 1};
  result.model_objective = 26000;
  result.bound = 26520;
  result.seconds = 1.5;
  return result;
}

}  // namespace skyloom::core::report::testing
