#include "demand/shifted_flights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "demand/fresh_names.hpp"

namespace skyloom::core::demand {
namespace {

/// Why each flight must keep its time, or empty.
IdVector<FlightId, std::string> reasons_to_stay(const Case& airline) {
  IdVector<FlightId, std::string> reasons(airline.flights().size());
  for (const FlightId id : reasons.ids()) {
    if (airline.flights()[id].choice) reasons[id] = "it is already in a choice";
    if (airline.flights()[id].lock) reasons[id] = "it is locked";
    for (const PathId path : airline.paths_on(id)) {
      const Market& market = airline.markets()[airline.paths()[path].market];
      if (!market.share) reasons[id] = fmt::format("its market {} has no share", market.name);
    }
  }
  for (bool spreading = true; spreading;) {
    spreading = false;
    for (const FlightId id : reasons.ids()) {
      const FlightId next = airline.flights()[id].next;
      if (!next || reasons[id].empty() == reasons[next].empty()) continue;
      reasons[reasons[id].empty() ? id : next] = "it is part of a through flight that is not retimed";
      spreading = true;
    }
  }
  return reasons;
}

/// The legs of a through flight move together.
IdVector<FlightId, char> wanted_flights(const Case& airline, const std::vector<FlightId>& only) {
  IdVector<FlightId, char> wanted(airline.flights().size(), static_cast<char>(only.empty()));
  for (const FlightId id : only) wanted[id] = 1;
  for (bool spreading = true; std::exchange(spreading, false);) {
    for (const FlightId id : wanted.ids()) {
      const FlightId next = airline.flights()[id].next;
      if (!next || wanted[id] == wanted[next]) continue;
      wanted[id] = wanted[next] = 1;
      spreading = true;
    }
  }
  return wanted;
}

void report_staying_flights(const Case& airline, const IdVector<FlightId, std::string>& reasons,
                            const IdVector<FlightId, char>& wanted, Diagnostics& warnings) {
  Diagnostics staying;
  for (const FlightId id : reasons.ids()) {
    if (reasons[id].empty() || wanted[id] == 0) continue;
    staying.push_back({.severity = Severity::warning,
                       .file = "flights.csv",
                       .cause = "flight that cannot be retimed",
                       .message = fmt::format("{} keeps its time: {}", airline.flights()[id].name, reasons[id])});
  }
  if (!staying.empty() && std::ssize(staying) == std::ranges::count(wanted, 1)) {
    for (Diagnostic& fault : staying) fault.severity = Severity::error;
    throw InputError(std::move(staying));
  }
  warnings.insert(warnings.end(), staying.begin(), staying.end());
}

/// The choice takes its flight's name and day, which a copy keeps even if it moves past midnight.
std::string fresh_choice_name(std::unordered_set<std::string>& taken, const Flight& flight) {
  std::string name(undated_name(flight));
  while (!taken.insert(dated_name(name, flight.day)).second) name += '_';
  return dated_name(name, flight.day);
}

void copy_references(CaseData& data, const Case& original, const FlightVersions& versions) {
  for (const FlightId id : versions.ids()) {
    const FlightId next = original.flights()[id].next;
    for (std::size_t v = 1; next && v < versions[id].size(); ++v) {
      data.flights[versions[id][v].flight].next = versions[next][v].flight;
    }
  }
  for (const CostOverride& row : original.data().costs) {
    for (const auto& [copy, shift] : versions[row.flight]) {
      if (shift != 0) data.costs.push_back({copy, row.fleet, row.cost});
    }
  }
  for (Rule& rule : data.rules) {
    for (const FlightId id : std::vector(rule.flights)) {
      for (const auto& [copy, shift] : versions[id]) {
        if (shift != 0) rule.flights.push_back(copy);
      }
    }
  }
}

}  // namespace

IdVector<FlightId, char> movable_flights(const Case& airline, const std::vector<FlightId>& only,
                                         Diagnostics& warnings) {
  const auto reasons = reasons_to_stay(airline);
  IdVector<FlightId, char> wanted = wanted_flights(airline, only);
  report_staying_flights(airline, reasons, wanted, warnings);
  for (const FlightId id : wanted.ids()) {
    if (!reasons[id].empty()) wanted[id] = 0;
  }
  return wanted;
}

FlightVersions add_shifted_flights(CaseData& data, const Case& original, const OfferedShifts& offered) {
  FreshNames flight_names(data.flights);
  std::unordered_set<std::string> choice_names(data.choices.begin(), data.choices.end());

  FlightVersions versions(original.flights().size());
  for (const FlightId id : versions.ids()) {
    versions[id].push_back({id, 0});
    if (offered[id].empty()) continue;
    data.flights[id].choice = data.choices.add(fresh_choice_name(choice_names, data.flights[id]));
    for (const Minutes shift : offered[id]) {
      Flight copy = data.flights[id];
      copy.departure = PeriodTime(copy.departure.minutes() + shift, data.period);
      copy.status = FlightStatus::candidate;
      copy.today = {};
      const int day = copy.day != 0 ? original.local_day(copy.origin, copy.departure.minutes()) : 0;
      const std::string name = flight_names.take(fmt::format("{}{:+}", undated_name(copy), shift), day);
      versions[id].push_back({data.flights.add(dated(std::move(copy), name, day)), shift});
    }
  }
  copy_references(data, original, versions);
  return versions;
}

}  // namespace skyloom::core::demand
