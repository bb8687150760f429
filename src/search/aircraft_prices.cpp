#include "search/aircraft_prices.hpp"

#include <algorithm>

#include "search/construction/dive.hpp"
#include "search/problem/timeline.hpp"

namespace skyloom::core::search {

AircraftPrices::AircraftPrices(const Case& airline, const demand::PassengerModel& model, Meter& meter)
    : period_(airline.period()),
      aircraft_(airline.fleets().size()),
      stations_(airline.fleets().size(), IdVector<AirportId, Station>(airline.airports().size())) {
  // The duals swing about their optimum, so the last steps are averaged.
  constexpr int kSteps = 240;
  constexpr int kAveraged = 60;
  const SearchProblem problem(airline, model);
  Team team(std::max(1, meter.limits().threads));
  Dive dive(problem, team.size(), meter.limits().seed);
  const AircraftLp& lp = dive.aircraft().lp();
  std::vector<std::pair<double, double>> ends(lp.arcs().size());
  const double unit = problem.scale.fare / kAveraged;
  for (int step = 0; step < kSteps && !meter.deadline().passed(); ++step) {
    meter.charge(dive.iterate(problem.params.dive.opening_share * step / kSteps, team));
    if (step < kSteps - kAveraged) continue;
    for (const FleetId fleet : aircraft_.ids()) aircraft_[fleet] += unit * lp.aircraft_price(fleet);
    for (const int index : indices(ends)) {
      ends[index].first += unit * lp.potential(lp.arcs()[index].tail);
      ends[index].second += unit * lp.potential(lp.arcs()[index].head);
    }
  }
  for (const int index : indices(ends)) {
    const AircraftLp::Arc& arc = lp.arcs()[index];
    const TimelineArc times(problem.strings, arc.string, arc.fleet);
    stations_[arc.fleet][times.origin].leaving.emplace_back(times.departure.time, ends[index].first);
    stations_[arc.fleet][times.destination].ready.emplace_back(times.ready.time, ends[index].second);
  }
  for (auto& of_fleet : stations_) {
    for (Station& station : of_fleet) {
      // Where a fleet cannot both come and go, an aircraft can only wait.
      if (station.ready.empty() || station.leaving.empty()) station = {{{0, 0.0}}, {{0, 0.0}}};
      std::ranges::sort(station.ready);
      std::ranges::sort(station.leaving);
    }
  }
}

double AircraftPrices::on_leaving(FleetId fleet, AirportId airport, Minutes time) const {
  const std::vector<Worth>& ready = stations_[fleet][airport].ready;
  const auto after = std::ranges::upper_bound(ready, wrap(time, period_), {}, &Worth::first);
  const double worth = after == ready.begin() ? ready.back().second + aircraft_[fleet] : std::prev(after)->second;
  return worth - aircraft_[fleet] * whole_periods(time, period_);
}

double AircraftPrices::on_return(FleetId fleet, AirportId airport, Minutes time) const {
  const std::vector<Worth>& leaving = stations_[fleet][airport].leaving;
  const auto next = std::ranges::lower_bound(leaving, wrap(time, period_), {}, &Worth::first);
  const double worth = next == leaving.end() ? leaving.front().second - aircraft_[fleet] : next->second;
  return worth - aircraft_[fleet] * whole_periods(time, period_);
}

}  // namespace skyloom::core::search
