#include "demand/shifted_flights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace skyloom::core::demand {
namespace {

/// Why each flight must keep its time, or empty.
IdVector<FlightId, std::string> reasons_to_stay(const Case& airline) {
  IdVector<FlightId, std::string> reasons(airline.flights().size());
  for (const FlightId id : reasons.ids()) {
    if (airline.flights()[id].choice) reasons[id] = "it is already in a choice";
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

void report_staying_flights(const Case& airline, const IdVector<FlightId, std::string>& reasons,
                            Diagnostics& warnings) {
  Diagnostics staying;
  for (const FlightId id : reasons.ids()) {
    if (reasons[id].empty()) continue;
    staying.push_back({.severity = Severity::warning,
                       .file = "flights.csv",
                       .cause = "flight that cannot be retimed",
                       .message = fmt::format("{} keeps its time: {}", airline.flights()[id].name, reasons[id])});
  }
  if (!staying.empty() && staying.size() == reasons.size()) {
    for (Diagnostic& fault : staying) fault.severity = Severity::error;
    throw InputError(std::move(staying));
  }
  warnings.insert(warnings.end(), staying.begin(), staying.end());
}

std::string fresh_flight_name(std::unordered_set<std::string>& taken, std::string name) {
  while (!taken.insert(name).second) name += '_';
  return name;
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
  for (const RuleId rule : original.rules().ids()) {
    for (const FlightId id : original.rules()[rule].flights) {
      for (const auto& [copy, shift] : versions[id]) {
        if (shift != 0) data.rules[rule].flights.push_back(copy);
      }
    }
  }
}

}  // namespace

FlightVersions add_shifted_flights(CaseData& data, const Case& original, const std::vector<Minutes>& shifts,
                                   Diagnostics& warnings) {
  const auto reasons = reasons_to_stay(original);
  report_staying_flights(original, reasons, warnings);
  std::unordered_set<std::string> flight_names;
  std::unordered_set<std::string> choice_names(data.choices.begin(), data.choices.end());
  for (const Flight& flight : data.flights) flight_names.insert(flight.name);

  FlightVersions versions(original.flights().size());
  for (const FlightId id : versions.ids()) {
    versions[id].push_back({id, 0});
    if (!reasons[id].empty()) continue;
    data.flights[id].choice = data.choices.add(fresh_flight_name(choice_names, data.flights[id].name));
    for (const Minutes shift : shifts) {
      Flight copy = data.flights[id];
      copy.name = fresh_flight_name(flight_names, fmt::format("{}{:+}", copy.name, shift));
      copy.departure = PeriodTime(copy.departure.minutes() + shift, data.period);
      copy.status = FlightStatus::candidate;
      copy.today = {};
      versions[id].push_back({data.flights.add(std::move(copy)), shift});
    }
  }
  copy_references(data, original, versions);
  return versions;
}

}  // namespace skyloom::core::demand
