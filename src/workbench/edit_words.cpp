#include "workbench/edit_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "domain/week.hpp"
#include "io/tables/text.hpp"

namespace skyloom::workbench {
namespace {

using core::scenario::Action;
using core::scenario::Edit;
using core::scenario::Filter;
using core::scenario::Kind;

constexpr std::size_t kMostSpelledOut = 3;

/// `XX101@3` is `XX101 Wed`.
std::string spoken_name(const std::string& name) {
  const bool dated = name.size() > 2 && name[name.size() - 2] == '@' && name.back() >= '1' && name.back() <= '7';
  return dated ? fmt::format("{} {:.3}", name.substr(0, name.size() - 2), core::day_name(name.back() - '0')) : name;
}

std::string filter_words(const Filter& filter) {
  if (filter.values.size() > kMostSpelledOut) return fmt::format("{} {}s", filter.values.size(), filter.name);
  std::vector<std::string> names(filter.values.size());
  std::ranges::transform(filter.values, names.begin(), spoken_name);
  const bool speaks_for_itself = filter.name == "flight" || filter.name == "fleet" || filter.name == "rule";
  return fmt::format("{}{}", speaks_for_itself ? "" : filter.name + " ", fmt::join(names, ", "));
}

std::string rows_words(const Edit& edit) {
  std::vector<std::string> parts(edit.filters.size());
  std::ranges::transform(edit.filters, parts.begin(), filter_words);
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string plan_words(const Edit& edit) {
  const std::string* fleet = edit.cell("fleet");
  if (edit.kind == Kind::round_trip) {
    return fmt::format("Add a round trip {}–{} at {} with {}", *edit.cell("origin"), *edit.cell("destination"),
                       *edit.cell("departure"), *fleet);
  }
  const std::string flights = edit.filters.empty() ? "every flight" : rows_words(edit);
  if (edit.action == Action::shift) {
    return fmt::format("Move {} {:g} min {}", flights, std::abs(edit.amount), edit.amount < 0 ? "earlier" : "later");
  }
  if (fleet == nullptr) return fmt::format("{} {}", edit.lock == true ? "Lock" : "Unlock", flights);
  const char* locked = edit.lock == true ? ", locked" : "";
  return fleet->empty() ? fmt::format("Drop {}{}", flights, locked)
                        : fmt::format("Fly {} with {}{}", flights, *fleet, locked);
}

std::string deed_words(const Edit& edit) {
  if (edit.action == Action::remove) return "removed";
  if (edit.action == Action::scale) return fmt::format("{:+.4g}%", (edit.amount - 1) * 100);
  if (edit.cells.empty()) {
    return edit.action == Action::add ? fmt::format("{:+g}", edit.amount) : fmt::format("set to {:g}", edit.amount);
  }
  std::vector<std::string> cells;
  for (auto [column, value] : edit.cells) {
    std::ranges::replace(column, '_', ' ');
    cells.push_back(fmt::format("{} {}", column, value.empty() ? "blank" : value));
  }
  return fmt::format("{}{}", edit.action == Action::add ? "add " : "", fmt::join(cells, ", "));
}

std::string edit_words(const Edit& edit) {
  if (edit.is_of_plan()) return plan_words(edit);
  const std::string_view kind = edit.kind == Kind::competitors ? "rivals" : core::scenario::grammar_of(edit.kind).name;
  return fmt::format("{}{}{}: {}", core::io::upper_case(kind.substr(0, 1)), kind.substr(1),
                     edit.filters.empty() ? "" : " (" + rows_words(edit) + ")", deed_words(edit));
}

}  // namespace

std::string step_words(const core::scenario::Step& step) {
  if (step.size() <= kMostSpelledOut) {
    std::vector<std::string> parts(step.size());
    std::ranges::transform(step, parts.begin(), edit_words);
    return fmt::format("{}", fmt::join(parts, ". "));
  }
  std::set<std::string_view> flights;
  for (const Edit& edit : step) {
    if (const Filter* named = edit.filter("flight")) flights.insert(named->values.begin(), named->values.end());
  }
  if (flights.empty() || !std::ranges::all_of(step, &Edit::is_of_plan))
    return fmt::format("{} edits together", step.size());
  const auto trips = std::ranges::count(step, Kind::round_trip, &Edit::kind);
  return fmt::format("Change {} flights{}", flights.size(), trips > 0 ? ", and add new ones" : "");
}

}  // namespace skyloom::workbench
