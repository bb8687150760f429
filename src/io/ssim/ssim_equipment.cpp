#include "io/ssim/ssim_equipment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "io/draft/configuration.hpp"

namespace skyloom::core::io::ssim {
namespace {

bool is_element(const Record& record, std::string_view elements) {
  return record.type() == '4' && elements.find(record.get(kDataElement) + " ") != std::string_view::npos;
}

/// The overflows of the classes, their modifiers and the configuration, and the owner, crews and operator.
bool describes_aircraft(const Record& record) { return is_element(record, "106 107 108 113 114 115 127 "); }
bool lists_meals(const Record& record) { return is_element(record, "109 "); }
bool lists_amenities(const Record& record) { return is_element(record, "503 "); }

std::string classes_of(const Variation& leg) {
  const auto overflow = std::ranges::find_if(leg, [](const Record& record) { return is_element(record, "106 "); });
  return overflow != leg.end() ? overflow->get(kData) : leg.front().get(kBookingClasses);
}

std::string operator_of(const Record& leg) { return leg.get(kOwnerAndCrews) + leg.get(kDisclosure); }

/// The commonest of its type in the file, among those with the fleet's cabins, or its seats if there are any.
std::string configuration_in_file(const Case& airline, const Fleet& fleet, const std::vector<const Leg*>& of_type,
                                  bool needed, Diagnostics& warnings) {
  const int seats = static_cast<int>(std::lround(fleet.seats));
  std::map<std::string, int> votes;
  for (const Leg* leg : of_type) {
    if (leg->seats > 0) ++votes[leg->configuration];
  }
  if (!fleet.cabins.empty()) {
    std::string own = configuration_of(airline, fleet, warnings);
    const Configuration cabins = parse_configuration(own);
    std::erase_if(votes, [&](const auto& vote) { return parse_configuration(vote.first) != cabins; });
    if (votes.empty()) return own;
  }
  if (votes.empty()) return configuration_of(airline, fleet, warnings);
  const auto rank = [&](const auto& vote) { return std::pair(configured_seats(vote.first) == seats, vote.second); };
  std::string found = std::ranges::max_element(votes, {}, rank)->first;
  if (configured_seats(found) != seats && needed) {
    warnings.push_back({Severity::warning, "fleets.csv", 0, "seats", "other seats in the file",
                        fmt::format("{} has {} seats, but its legs get the file's configuration for the type, {}",
                                    fleet.name, seats, found)});
  }
  return found;
}

/// Takes a leg with the commonest classes and operator. One with classes to sell is better than one without.
void choose_model(Equipment& equipment, const File& file, const std::vector<const Leg*>& of_type) {
  std::map<std::pair<std::string, std::string>, std::vector<const Leg*>> alike;
  std::set<std::string> operators;
  const bool seated = std::ranges::any_of(of_type, [](const Leg* leg) { return leg->seats > 0; });
  for (const Leg* leg : of_type) {
    if (seated && leg->configuration != equipment.configuration) continue;
    const std::string flown_by = operator_of(Record(file.records[leg->record]));
    operators.insert(flown_by);
    alike[{flown_by, leg->classes}].push_back(leg);
  }
  if (alike.empty()) return;
  const auto rank = [](const auto& entry) { return std::pair(!entry.first.second.empty(), entry.second.size()); };
  const Leg& model = *std::ranges::max_element(alike, {}, rank)->second.front();
  equipment.model = records_of(file, model);
  equipment.several_operators = operators.size() > 1;
  if (!seated) equipment.model.front().put(kConfiguration, equipment.configuration);
}

}  // namespace

Variation records_of(const File& file, const Leg& leg) {
  Variation records{Record(file.records[leg.record])};
  for (const std::size_t place : leg.data) records.emplace_back(file.records[place]);
  return records;
}

IdVector<FleetId, Equipment> equipment_in_file(const Case& airline, const Codes& codes, const Plan& written,
                                               const File& file, const std::vector<const Leg*>& legs,
                                               Diagnostics& warnings) {
  IdVector<FleetId, Equipment> found(airline.fleets().size());
  for (const FleetId id : found.ids()) {
    std::vector<const Leg*> of_type = legs;
    std::erase_if(of_type, [&](const Leg* leg) { return leg->aircraft != codes.types[id]; });
    const bool needed = std::ranges::count(written, id) > 0;
    found[id].type = codes.types[id];
    found[id].configuration = configuration_in_file(airline, airline.fleets()[id], of_type, needed, warnings);
    choose_model(found[id], file, of_type);
  }
  return found;
}

bool overrides_segment(const Record& record) { return is_element(record, "101 102 111 121 "); }

bool equip(Variation& leg, const Equipment& equipment) {
  const bool modelled = !equipment.model.empty();
  const Variation model =
      modelled ? equipment.model : Variation{Record::of_type('3').put(kConfiguration, equipment.configuration)};
  const Record old = leg.front();
  // Meals go by the place of each class, and by the route, so the model's would not do.
  const bool same_classes = classes_of(leg) == classes_of(model);
  const bool loses_meals = !same_classes && !old.blank(kMeals);
  const bool loses_classes = !old.blank(kBookingClasses) && model.front().blank(kBookingClasses);
  const bool loses_operator = !modelled && !(old.blank(kOwnerAndCrews) && old.blank(kDisclosure));
  const bool loses_amenities = std::erase_if(leg, lists_amenities) > 0;
  std::erase_if(leg, [&](const Record& it) { return describes_aircraft(it) || (!same_classes && lists_meals(it)); });

  leg.front().put(kAircraftType, equipment.type);
  for (const Field field : {kBookingClasses, kClassModifiers, kOwnerAndCrews, kDisclosure, kConfiguration}) {
    leg.front().put(field, model.front().get(field));
  }
  if (!same_classes) leg.front().put(kMeals, "");
  for (const Record& data : model) {
    if (describes_aircraft(data)) add_data(leg, data_record(old, data.get(kDataElement), data.get(kData)));
  }
  return !(loses_meals || loses_classes || loses_operator || loses_amenities || equipment.several_operators);
}

}  // namespace skyloom::core::io::ssim
