#include "api/prepare.hpp"

#include <fmt/core.h>

#include <utility>

#include "api/convert.hpp"
#include "demand/forecast.hpp"

namespace skyloom {
namespace {

core::Rule limit_on_changes(const core::Case& airline, int most) {
  if (most < 0) throw core::InputError(fmt::format("the most changes cannot be {}", most));
  required_today(airline, "a limit on changes needs one");
  const auto taken = ids_by_name(airline.rules());
  std::string name = "max-changes";
  while (taken.contains(name)) name += '+';
  return {.name = name, .count = core::RuleCount::changes, .max = most};
}

}  // namespace

Prepared prepare(const Case& airline, std::optional<int> max_changes) {
  const core::Case& original = core_of(airline);
  const bool lacks_demand = core::demand::needs_forecast(original.data());
  if (!lacks_demand && !max_changes) return {airline};

  core::CaseData data = original.data();
  if (max_changes) data.rules.add(limit_on_changes(original, *max_changes));
  core::Diagnostics warnings;
  std::vector<std::string> notes;
  if (lacks_demand) {
    data = core::demand::forecast(std::move(data), warnings);
    notes.push_back(fmt::format("The case has no itineraries, so {} were forecast from its market sizes.",
                                data.itineraries.size()));
    if (!warnings.empty()) notes.push_back(core::describe(warnings));
  }
  return {derived_case(airline, std::move(data), warnings), std::move(notes)};
}

}  // namespace skyloom
