#include "solve/time_offers.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

namespace skyloom::core::solve {
namespace {

constexpr double kSecondsForACopiedItinerary = 8e-6;
/// Where markets have sizes, they are built again for each copy.
constexpr double kSecondsForAModelledCopy = 1e-3;

IdVector<FlightId, FlightId> leaders_of_moves(const Case& airline) {
  IdVector<FlightId, FlightId> leaders;
  for (const FlightId id : airline.flights().ids()) leaders.push_back(id);
  const auto leader = [&](FlightId id) {
    while (leaders[id] != id) id = leaders[id] = leaders[leaders[id]];
    return id;
  };
  for (const FlightId id : leaders.ids()) {
    for (const FlightId fellow :
         {airline.series()[airline.series_of(id)].flights.front(), airline.flights()[id].next}) {
      if (fellow) leaders[leader(id)] = leader(fellow);
    }
  }
  for (const FlightId id : leaders.ids()) leaders[id] = leader(id);
  return leaders;
}

/// Whether its listed times differ by day and are not all flown today. `time_exceptions` would then forbid flying it.
bool has_unflown_exceptions(const Case& airline, const Series& series) {
  const auto is_apart = [&](FlightId id) {
    return airline.local_departure(id) != airline.local_departure(series.flights[0]);
  };
  const auto is_unflown = [&](FlightId id) {
    return airline.today() ? !airline.flights()[id].today : airline.flights()[id].status == FlightStatus::candidate;
  };
  return std::ranges::any_of(series.flights, is_apart) && std::ranges::any_of(series.flights, is_unflown);
}

Rule rule_of_one_time(const Case& original, const demand::FlightVersions& versions) {
  Rule rule{.name = "one-time", .count = RuleCount::time_exceptions, .max = 0};
  const auto is_namesake = [&](const Rule& other) { return undated_name(other) == rule.name; };
  while (std::ranges::any_of(original.data().rules, is_namesake)) rule.name += '+';
  const auto is_awkward = [&](const Series& series) { return has_unflown_exceptions(original, series); };
  if (std::ranges::none_of(original.series(), is_awkward)) return rule;
  for (const std::vector<demand::ShiftedFlight>& own : versions) {
    if (own.size() == 1) continue;
    for (const demand::ShiftedFlight& version : own) rule.flights.push_back(version.flight);
  }
  return rule;
}

}  // namespace

IdVector<FlightId, char> movable_together(const Case& airline, const std::vector<FlightId>& wanted,
                                          Diagnostics& warnings) {
  const IdVector<FlightId, FlightId> leaders = leaders_of_moves(airline);
  IdVector<FlightId, char> moves(leaders.size());
  for (const FlightId id : wanted) moves[leaders[id]] = 1;
  std::vector<FlightId> whole;
  for (const FlightId id : leaders.ids()) {
    if (moves[leaders[id]] != 0) whole.push_back(id);
  }
  const IdVector<FlightId, char> free = demand::movable_flights(airline, whole, warnings);
  for (const FlightId id : whole) {
    const Flight& flight = airline.flights()[id];
    if (free[id] == 0 || flight.shift != 0 || flight.kind == FlightKind::positioning) moves[leaders[id]] = 0;
  }
  for (const Series& series : airline.series()) {
    char& moving = moves[leaders[series.flights.front()]];
    if (moving == 0 || !has_unflown_exceptions(airline, series)) continue;
    moving = 0;
    warnings.push_back({.severity = Severity::warning,
                        .file = "flights.csv",
                        .cause = "flight that cannot be retimed",
                        .message = series.name + " keeps its times: they differ by day, and it is not flown today on "
                                                 "all its days"});
  }
  IdVector<FlightId, char> movable;
  for (const FlightId leader : leaders) movable.push_back(moves[leader]);
  return movable;
}

TimeOffers::TimeOffers(const Case& airline, std::vector<Minutes> shifts, IdVector<FlightId, char> movable)
    : airline_(airline), shifts_(std::move(shifts)), movable_(std::move(movable)), leaders_(leaders_of_moves(airline)) {
  std::map<std::pair<AirportId, AirportId>, int> known;
  for (const FlightId id : leaders_.ids()) {
    const Flight& leader = airline.flights()[leaders_[id]];
    const auto next = static_cast<int>(known.size());
    routes_.push_back(
        movable_[id] != 0 ? known.emplace(std::minmax(leader.origin, leader.destination), next).first->second : 0);
  }
}

demand::OfferedShifts TimeOffers::of_batch(int batch, int batches) const {
  demand::OfferedShifts offered(leaders_.size());
  for (const FlightId id : offered.ids()) {
    if (movable_[id] != 0 && routes_[id] % batches == batch) offered[id] = shifts_;
  }
  return offered;
}

void TimeOffers::keep(const IdVector<FlightId, Minutes>& taken, demand::OfferedShifts& offered) const {
  for (const FlightId id : offered.ids()) {
    std::vector<Minutes>& shared = offered[leaders_[id]];
    if (taken[id] != 0 && std::ranges::count(shared, taken[id]) == 0) shared.push_back(taken[id]);
  }
  for (const FlightId id : offered.ids()) {
    if (leaders_[id] != id) offered[id] = offered[leaders_[id]];
  }
}

double TimeOffers::itineraries(const demand::OfferedShifts& offered) const {
  double sum = 0;
  for (const Path& path : airline_.paths()) {
    auto versions = static_cast<double>(path.itineraries.size());
    for (const FlightId leg : path.flights) versions *= 1 + static_cast<double>(offered[leg].size());
    sum += versions;
  }
  return sum;
}

double TimeOffers::seconds(const demand::OfferedShifts& offered) const {
  double copies = 0;
  for (const std::vector<Minutes>& own : offered) copies += static_cast<double>(own.size());
  const bool modelled = std::ranges::any_of(airline_.markets(), [](const Market& row) { return row.size.has_value(); });
  return kSecondsForACopiedItinerary * itineraries(offered) + (modelled ? kSecondsForAModelledCopy * copies : 0);
}

demand::CopiedCase TimeOffers::copied(const demand::OfferedShifts& offered) const {
  demand::CopiedCase copied = demand::with_copies(airline_, offered, shifts_.back());
  if (airline_.weekly() && copied.data.flights.size() > airline_.flights().size()) {
    copied.data.rules.add(rule_of_one_time(airline_, copied.versions));
  }
  return copied;
}

}  // namespace skyloom::core::solve
