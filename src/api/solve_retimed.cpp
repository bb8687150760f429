#include "api/solve_retimed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/convert.hpp"
#include "api/retime_filter.hpp"
#include "domain/meter.hpp"
#include "proposal/propose.hpp"
#include "solve/retiming.hpp"

namespace skyloom {
namespace {

constexpr double kProposingBeforeRetiming = 0.35;  // Of the limit.

std::vector<core::FlightId> flights_free_to_move(const core::Case& airline, const SolveOptions& options) {
  std::vector<core::FlightId> flights = flights_to_retime(
      airline, {options.retime, options.retime_flights, options.retime_airports, options.retime_hours});
  for (const core::FlightId id : flights) {
    const core::Flight& flight = airline.flights()[id];
    if (flight.day == 0 || std::ranges::count(options.retime_flights, flight.name) == 0) continue;
    throw core::InputError(
        fmt::format("solve moves a flight's days together: name {}, not {}, or use forecast --retime",
                    core::undated_name(flight), flight.name));
  }
  if (!flights.empty()) return flights;
  for (const core::FlightId id : airline.flights().ids()) flights.push_back(id);
  return flights;
}

/// Leaves the case with the proposals in `prepared`, and its plan as the start.
void propose_first(Prepared& prepared, const SolveOptions& options, core::Meter& whole,
                   core::solve::SolveSettings& settings) {
  core::solve::SolveSettings proposing = settings;
  proposing.limits = whole.grant(kProposingBeforeRetiming * whole.balance());
  auto [airline, result] =
      core::proposal::propose(core_of(prepared.airline), {options.propose, options.bases}, proposing);
  if (settings.start) {
    settings.start->resize(airline.flights().size());
    settings.others.push_back(*settings.start);
  }
  if (result.plan && !settings.anchor) settings.start = result.plan->plan;
  for (std::string& note : result.notes) {
    // That plan is only a start.
    if (result.plan && !note.starts_with("The plan ")) prepared.notes.push_back(std::move(note));
  }
  prepared.warnings.clear();
  prepared.airline =
      Access::make<Case>(std::move(airline), prepared.airline.warnings(), Access::state(prepared.airline).source);
}

}  // namespace

bool asks_retiming(const SolveOptions& options) {
  return !options.retime.empty() || !options.retime_flights.empty() || !options.retime_airports.empty() ||
         !options.retime_hours.empty();
}

core::Result solve_retimed(Prepared& prepared, const SolveOptions& options, core::solve::SolveSettings settings) {
  // Proposals are left out, as they have just chosen their times.
  const core::solve::RetimeSettings wanted{options.retime, flights_free_to_move(core_of(prepared.airline), options)};
  core::solve::check_retiming(wanted.shifts, settings);
  core::Meter whole(settings.limits);
  if (options.propose != 0) propose_first(prepared, options, whole, settings);
  settings.limits = whole.grant(whole.balance());
  auto [airline, result, warnings] = core::solve::solve_with_retiming(core_of(prepared.airline), wanted, settings);
  prepared.warnings.insert(prepared.warnings.end(), warnings.begin(), warnings.end());
  prepared.airline =
      Access::make<Case>(std::move(airline), prepared.airline.warnings(), Access::state(prepared.airline).source);
  return std::move(result);
}

}  // namespace skyloom
