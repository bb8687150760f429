#include "scenario/edit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/tables/text.hpp"

namespace skyloom::core::scenario {
namespace {

constexpr std::string_view kJourneyFilters = "itinerary market origin destination airport day cabin";
constexpr std::string_view kFlightFilters = "flight origin destination airport status day";

constexpr std::array kGrammars{
    Grammar{Kind::airports, "airports", "airport", "add set", "airports"},
    Grammar{Kind::markets, "markets", "market day cabin", "add set", "markets"},
    Grammar{Kind::fleets, "fleets", "fleet", "add set", "fleets"},
    Grammar{Kind::cabins, "cabins", "fleet cabin", "add set remove", "cabins"},
    Grammar{Kind::aircraft, "aircraft", "fleet", "add set"},
    Grammar{Kind::flights, "flights", kFlightFilters, "add set remove shift", "flights"},
    Grammar{Kind::costs, "costs", "fleet", "scale"},
    Grammar{Kind::fuel, "fuel", "", "scale add set"},
    Grammar{Kind::rules, "rules", "rule day", "add set remove", "rules"},
    Grammar{Kind::maintenance, "maintenance", "airport fleet", "add set remove", "maintenance"},
    Grammar{Kind::itineraries, "itineraries", kJourneyFilters, "add set", "itineraries"},
    Grammar{Kind::demand, "demand", kJourneyFilters, "scale"},
    Grammar{Kind::fares, "fares", kJourneyFilters, "scale add"},
    Grammar{Kind::competitors, "competitors", "airline origin destination airport departure day", "add set remove",
            "competitors"},
    Grammar{Kind::plan, "plan", kFlightFilters, "", "", "fleet"},
    Grammar{Kind::round_trip, "round_trip", "", "", "", "origin destination departure return_departure fleet days"}};

std::string deed(const Edit& edit) {
  std::string text;
  for (const auto& [name, value] : edit.cells) text += fmt::format(" {}={}", name, value);
  if (edit.action == Action::fly) return text;
  if (!edit.cells.empty()) return fmt::format(" {}{}", action_word(edit.action), text);
  switch (edit.action) {
    case Action::scale:
      return fmt::format(" x{:g}", edit.amount);
    case Action::add:
      return fmt::format(" {:+g}", edit.amount);
    case Action::set:
      return fmt::format(" = {:g}", edit.amount);
    case Action::shift:
      return fmt::format(" shift {:+g}", edit.amount);
    default:
      return " removed";
  }
}

}  // namespace

std::span<const Grammar> grammars() { return kGrammars; }

const Grammar& grammar_of(Kind kind) { return kGrammars.at(static_cast<std::size_t>(kind)); }

std::string_view action_word(Action action) {
  constexpr std::array kWords{"add", "set", "remove", "scale", "shift", "fly"};
  return kWords.at(static_cast<std::size_t>(action));
}

const Filter* Edit::filter(std::string_view name) const {
  const auto found = std::ranges::find(filters, name, &Filter::name);
  return found == filters.end() ? nullptr : &*found;
}

const std::string* Edit::cell(std::string_view name) const {
  const auto found = std::ranges::find(cells, name, &Cells::value_type::first);
  return found == cells.end() ? nullptr : &found->second;
}

double Edit::adjusted(double figure) const {
  if (action == Action::set) return amount;
  return action == Action::scale ? figure * amount : figure + amount;
}

std::string description(const Edit& edit) {
  constexpr std::size_t kMostNamed = 8;
  std::vector<std::string> where;
  for (const auto& [name, values] : edit.filters) {
    const std::span named = std::span(values).first(std::min(values.size(), kMostNamed));
    where.push_back(fmt::format("{} {}{}", name, fmt::join(named, " "), named.size() < values.size() ? " ..." : ""));
  }
  std::string text(grammar_of(edit.kind).name);
  if (!where.empty()) text += fmt::format(" ({})", fmt::join(where, ", "));
  text += deed(edit);
  if (edit.lock) text += *edit.lock ? " locked" : " unlocked";
  return text;
}

Diagnostic remark(const Edit& edit, const std::string& message, Severity severity) {
  const char* cause = severity == Severity::error ? "edit does not apply" : "side effect of an edit";
  return {severity, edit.file, edit.line, "", cause, description(edit) + ": " + message};
}

std::string unknown(std::string_view what, std::string_view name, const std::vector<std::string_view>& known) {
  constexpr std::size_t kMostListed = 20;
  std::string text = fmt::format("unknown {} '{}'", what, name);
  const auto distance = [&](std::string_view other) {
    const io::Likeness alike = io::likeness(name, other);
    return std::pair(!alike.near, alike.edits);
  };
  if (known.empty()) return text;
  if (const std::string_view nearest = std::ranges::min(known, {}, distance); !distance(nearest).first) {
    return fmt::format("{}: did you mean '{}'?", text, nearest);
  }
  return known.size() > kMostListed ? text : fmt::format("{}: expected one of {}", text, fmt::join(known, ", "));
}

}  // namespace skyloom::core::scenario
