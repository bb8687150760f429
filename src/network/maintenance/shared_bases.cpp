#include "network/maintenance/shared_bases.hpp"

#include <algorithm>
#include <utility>

#include "lp/work.hpp"
#include "network/maintenance/aircraft_lines.hpp"
#include "network/maintenance/check_flow.hpp"

namespace skyloom::core::network {
namespace {

constexpr int kSharingPatience = 200;  // Tries for each flight, without progress.

class BaseSharing {
 public:
  BaseSharing(const Case& airline, const CheckCalendar& calendar, Plan plan, const Routing& apart)
      : airline_(airline),
        calendar_(calendar),
        apart_(apart),
        plan_(with_rotations(std::move(plan), apart)),
        flights_(airline.fleets().size()),
        fewest_(airline.fleets().size()),
        lines_(airline, calendar, plan_, apart.connections, 0) {
    for (const FlightId flight : plan_.ids()) {
      const FleetId fleet = plan_[flight];
      if (!fleet) continue;
      flights_[fleet].push_back(flight);
      fewest_[fleet] = apart.fleets[fleet]->fewest;
      size_ += static_cast<std::size_t>(calendar.every_days(fleet));
    }
  }

  RoutedFleet run(const RoutingOptions& options) {
    proven_ = calendar_.crowded_out(fewest_);
    lines_.improve({}, proven_.empty() ? kSharingPatience : 1, options.deadline);
    const bool as_apart = lines_.overdue({}) == 0;
    if (as_apart || !proven_.empty()) return outcome();
    use_spares(options.deadline);
    if (size_ <= kSmallRouting) {
      settle({.deadline = options.deadline, .node_limit = kSmallRoutingNodes}, {});
    } else if (options.proving && lines_.overdue({}) > 0) {
      settle({.deadline = options.deadline.within(options.deadline.remaining() / 2)}, options.work);
    }
    return outcome();
  }

 private:
  static Plan with_rotations(Plan plan, const Routing& apart) {
    const auto has_none = [&](FleetId fleet) {
      return fleet && !(apart.fleets[fleet] && apart.fleets[fleet]->aircraft);
    };
    std::ranges::replace_if(plan, has_none, FleetId{});
    return plan;
  }

  /// A spare needs checks of its own, but lets the others wait for a day with room.
  void use_spares(const Deadline& deadline) {
    for (const FleetId fleet : flights_.ids()) {
      while (lines_.overdue(fleet) > 0 && lines_.aircraft(fleet) < airline_.fleets()[fleet].aircraft) {
        AircraftLines more = lines_.with_spare(fleet, 1, deadline);
        more.improve({}, kSharingPatience / 4, deadline);
        if (more.overdue({}) >= lines_.overdue({})) break;
        lines_ = std::move(more);
      }
    }
  }

  /// It takes the fewest aircraft beyond those that the fleets have, and then the cheapest.
  void settle(const lp::MipOptions& options, std::optional<double> work) {
    constexpr double kFreeAircraft = 1e-5;  // Of the dearest.
    constexpr double kLackingAircraft = 100;
    if (options.deadline.passed()) return;
    double dearest = 1;
    for (const FleetId fleet : flights_.ids()) dearest = std::max(dearest, airline_.aircraft_cost(fleet));
    lp::LinearModel model;
    std::vector<CheckFlow> flows;
    for (const FleetId fleet : flights_.ids()) {
      if (flights_[fleet].empty()) continue;
      const CheckFlow& flow = flows.emplace_back(model, airline_, calendar_, fleet, flights_[fleet]);
      for (const FlightId flight : flights_[fleet]) model.add_row({1, 1, flow.flown(flight)});
      const int row = model.add_row({.upper = 0, .terms = flow.aircraft()});
      const lp::Column owned{.profit = -airline_.aircraft_cost(fleet) / dearest - kFreeAircraft,
                             .upper = 1.0 * airline_.fleets()[fleet].aircraft,
                             .integer = true};
      model.add_term(row, model.add_column(owned), -1);
      model.add_term(row, model.add_column({.profit = -kLackingAircraft, .integer = true}), -1);
    }
    add_capacity_rows(model, calendar_, flows);
    lp::Solver solver(model);
    const lp::SolveStatus status = solver.solve_mip(lp::within_work(options, model, work, lp::kLittleWork));
    settled_ = status == lp::SolveStatus::optimal || status == lp::SolveStatus::infeasible;
    if (status != lp::SolveStatus::optimal && (status != lp::SolveStatus::feasible || lines_.overdue({}) == 0)) return;
    Connections connections = apart_.connections;
    for (const CheckFlow& flow : flows) flow.follow(solver.values(), connections);
    lines_ = AircraftLines(airline_, calendar_, plan_, connections, 0);
  }

  RoutedFleet outcome() {
    RoutedFleet routed{.together = apart_.fleets};
    for (const FleetId fleet : flights_.ids()) {
      if (flights_[fleet].empty()) continue;
      for (const FlightId flight : flights_[fleet]) routed.connections.emplace_back(flight, lines_.onward(flight));
      FleetRouting& found = *routed.together[fleet];
      const int enough = std::max(*found.aircraft, airline_.fleets()[fleet].aircraft);
      found.aircraft = lines_.aircraft(fleet);
      const bool overdue = lines_.overdue(fleet) > 0;
      if (!overdue && *found.aircraft <= enough) continue;
      const bool proven = settled_ || std::ranges::count(proven_, fleet) > 0;
      found.crowding = proven ? Crowding::proven : Crowding::suspected;
      found.late = lines_.overdue_flights(fleet);
    }
    return routed;
  }

  const Case& airline_;
  const CheckCalendar& calendar_;
  const Routing& apart_;
  Plan plan_;
  IdVector<FleetId, std::vector<FlightId>> flights_;
  IdVector<FleetId, int> fewest_;
  AircraftLines lines_;
  std::size_t size_ = 0;
  std::vector<FleetId> proven_;  ///< To need more checks than there is room for.
  bool settled_ = false;         ///< By the MIP.
};

}  // namespace

RoutedFleet share_bases(const Case& airline, const CheckCalendar& calendar, const Plan& plan, const Routing& apart,
                        const RoutingOptions& options) {
  return BaseSharing(airline, calendar, plan, apart).run(options);
}

}  // namespace skyloom::core::network
