#include "api/review_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "api/text_table.hpp"

namespace skyloom {
namespace {

using core::Account;

struct UnitRow {
  std::string label;
  Account::Figure (Account::*of)() const;
  int decimals = 0;
  bool is_share = false;
};

std::vector<UnitRow> unit_rows(const core::Case& airline, const Account& plan) {
  const bool miles = airline.data().settings.in_miles();
  const char letter = miles ? 'M' : 'K';
  // Four significant digits, whatever the currency.
  const double rask = std::abs(plan.rask().value_or(0));
  const int places = rask > 0 ? std::clamp(3 - static_cast<int>(std::floor(std::log10(rask))), 0, 8) : 4;
  return {{fmt::format("AS{}", letter), &Account::ask},
          {fmt::format("RP{}", letter), &Account::rpk},
          {fmt::format("RP{0} over AS{0}", letter), &Account::rpk_load_factor, 1, true},
          {"Yield", &Account::yield, places},
          {fmt::format("RAS{}", letter), &Account::rask, places},
          {fmt::format("CAS{}", letter), &Account::cask, places},
          {"Margin", &Account::margin, 1, true},
          {miles ? "Stage length, mi" : "Stage length, km", &Account::stage_length},
          {"Block hours an aircraft a day", &Account::utilisation, 2},
          {"Connecting passengers", &Account::connecting_share, 1, true}};
}

std::string unit_cell(const UnitRow& row, double value, bool is_change = false) {
  if (!row.is_share) return grouped(value, row.decimals, is_change);
  return is_change ? grouped(100 * value, row.decimals, true) + " pt" : percent(value, row.decimals);
}

std::string routes_line(const core::Accounts& accounts) {
  const auto flown = std::ranges::count_if(accounts.pairs, [](const Account& pair) { return pair.flights > 0; });
  const auto losing =
      std::ranges::count_if(accounts.pairs, [](const Account& pair) { return pair.contribution() < 0; });
  return fmt::format("Routes flown: {}, of which {} at a loss on board. routes.csv has each one's P&L.\n", flown,
                     losing);
}

/// Such as `Stations new: AAA, BBB.`
std::string named_changes(const core::ReviewTopic& topic, bool in_plan, const char* title) {
  constexpr std::size_t kMostNames = 8;
  std::vector<std::string_view> names;
  for (const core::ReviewItem& item : topic.items) {
    if (item.in_plan == in_plan && item.today != in_plan) names.push_back(item.name);
  }
  if (names.empty()) return "";
  const std::string more = names.size() > kMostNames ? fmt::format(" and {} more", names.size() - kMostNames) : "";
  names.resize(std::min(names.size(), kMostNames));
  return fmt::format("{}: {}{}.\n", title, fmt::join(names, ", "), more);
}

}  // namespace

core::PlanNames column_names(const core::Result& result) {
  return result.names.value_or(core::PlanNames{"Plan", "Today"});
}

std::string unit_figures_text(const core::Case& airline, const core::Result& result) {
  const core::Accounts& plan = *(result.expected ? result.expected->plan.mean : *result.plan).accounts;
  const Account* today = nullptr;
  if (result.today) today = &(result.expected ? result.expected->today->mean : *result.today).accounts->airline;
  std::vector<TextRow> rows{{result.expected ? "Expected unit figures" : "Unit figures", column_names(result).plan}};
  if (today != nullptr) rows[0].insert(rows[0].end(), {column_names(result).today, "Change"});
  for (const UnitRow& unit : unit_rows(airline, plan.airline)) {
    const Account::Figure planned = (plan.airline.*unit.of)();
    if (!planned) continue;
    TextRow& row = rows.emplace_back(TextRow{unit.label, unit_cell(unit, *planned)});
    const Account::Figure before = today != nullptr ? (today->*unit.of)() : std::nullopt;
    if (before) row.insert(row.end(), {unit_cell(unit, *before), unit_cell(unit, *planned - *before, true)});
  }
  if (rows.size() == 1) return "";
  return aligned(rows) +
         (plan.airline.ask() ? "" : "Figures by distance need the latitude and longitude of every airport served.\n") +
         routes_line(plan);
}

std::string review_text(const core::Result& result) {
  std::vector<TextRow> rows{{"Review", column_names(result).plan}};
  if (result.today) rows[0].insert(rows[0].end(), {column_names(result).today, "New", "Gone"});
  std::string named;
  for (const core::ReviewTopic& topic : result.review) {
    TextRow& row = rows.emplace_back(TextRow{topic.label, grouped(topic.count)});
    if (result.today) row.insert(row.end(), {grouped(topic.today_count), grouped(topic.gained), grouped(topic.lost)});
    if (topic.key != "stations") continue;
    named = named_changes(topic, true, "Stations opened") + named_changes(topic, false, "Stations closed");
  }
  return aligned(rows) + named;
}

}  // namespace skyloom
