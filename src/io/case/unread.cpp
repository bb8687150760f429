#include "io/case/unread.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// A kind of column that would change the plan.
struct Suspect {
  const char* what;
  std::string_view words;        ///< Whole words of a heading, in the singular.
  std::string_view parts;        ///< Long enough to be told inside a word.
  std::string_view tables = {};  ///< Where it matters, if not everywhere.
};

constexpr std::array<Suspect, 9> kSuspects{{
    {"days", "day dow freq mon tue wed thu fri sat sun", "frequency weekday monday sunday arrday depday opday"},
    {"dates", "date eff disc season period", "effective discontinu validfrom validto flightdate fldate"},
    {"a carrier", "operator", "carrier airline codeshare", "flights competitors"},
    {"a time zone", "tz zone utc gmt dst offset", "timezone", "flights competitors airports"},
    {"a cabin", "class rbd", "cabin business economy premium"},
    {"a leg", "leg flight segment via", "connect", "itineraries"},
    {"a cost", "cost fee charge", "cost"},
    {"a currency", "ccy", "currency"},
    {"a reason not to fly", "active", "cancel", "flights competitors"},
}};

/// `dep`, `day` and `2` for `DepDay_2`.
std::vector<std::string> heading_words(std::string_view heading) {
  std::vector<std::string> found;
  char before = ' ';
  for (const char c : heading) {
    const bool goes_on = is_digit(c) ? is_digit(before) : is_letter(before) && (c >= 'a' || before < 'a');
    before = c;
    if (!is_digit(c) && !is_letter(c)) continue;
    if (!goes_on) found.emplace_back();
    found.back() += lower_case({&c, 1});
  }
  return found;
}

bool has_word(std::string_view list, std::string_view word) {
  const auto listed = words(list);
  return std::ranges::any_of(listed, [&](std::string_view known) {
    return word == known || (word.ends_with('s') && word.substr(0, word.size() - 1) == known);
  });
}

/// What the column looks like, or nothing.
const char* suspicion(std::string_view table, const UnreadColumn& column) {
  const std::string key = folded(column.heading);
  const std::vector<std::string> parts = heading_words(column.heading);
  for (const Suspect& suspect : kSuspects) {
    if (!suspect.tables.empty() && !has_word(suspect.tables, table)) continue;
    const auto within = [&](std::string_view part) { return key.find(part) != std::string::npos; };
    const auto listed = [&](const std::string& word) { return has_word(suspect.words, word); };
    if (std::ranges::any_of(words(suspect.parts), within) || std::ranges::any_of(parts, listed)) return suspect.what;
  }
  const auto all = [&](const auto& test) { return std::ranges::all_of(column.samples, test); };
  if (all([](std::string_view cell) { return cell.size() == kDaysInWeek && parse_days(cell); })) return "days";
  if (all([](std::string_view cell) { return !all_digits(cell) && parse_date(cell); })) return "dates";
  return nullptr;
}

bool is_passed_over(const UnreadColumn& column) {
  return column.explained || column.samples.empty() ||
         has_word("note comment remark description", folded(column.heading));
}

/// A sign stands for each of the codes that use it.
bool same_currency(std::string_view a, std::string_view b) {
  constexpr std::array<std::string_view, 6> kSigns{
      "$ US$ USD CAD AUD NZD SGD HKD MXN", "€ EUR", "£ GBP", "¥ JPY CNY", "₹ INR", "KR NOK SEK DKK ISK"};
  const std::string first = upper_case(a);
  const std::string second = upper_case(b);
  return first == second || std::ranges::any_of(kSigns, [&](std::string_view codes) {
           const std::string_view sign = words(codes).front();
           return (first == sign && has_word(codes, second)) || (second == sign && has_word(codes, first));
         });
}

}  // namespace

const char* unread_suspicion(std::string_view name, const UnreadColumn& column) {
  return is_passed_over(column) ? nullptr : suspicion(name, column);
}

void warn_of_unread(std::string_view name, const Table& table) {
  const std::string remedy = fmt::format("if that is right, list it as ignore under [columns.{}] in case.toml", name);
  const bool strict = name == "fleets" || name == "rules" || name == "maintenance" || name == "traffic";
  for (const UnreadColumn& column : table.unread_columns()) {
    if (is_passed_over(column) || name == "case") continue;
    const char* what = suspicion(name, column);
    if (what == nullptr && !strict) continue;
    table.report({Severity::warning, "", 0, column.heading.empty() ? column.letters : std::string(column.heading),
                  "unread column",
                  fmt::format("the column is not read{}; {}",
                              what != nullptr ? fmt::format(", though it looks like {}", what) : "", remedy)});
  }
  if (!strict) return;
  if (table.first_note() != 0) {
    table.report({Severity::warning, "", table.first_note(), "", "notes under the table",
                  "the rows from here on are taken for notes, and are ignored"});
  }
  for (const Input& input : table.account()) {
    if (input.kind != "comments") continue;
    table.report({Severity::warning, "", 0, "", "unread comments", "the comments on " + input.name + " are not read"});
  }
}

void warn_of_currencies(const CaseTables& tables, std::string_view stated) {
  std::vector<std::pair<std::string_view, std::string>> seen;
  if (is_currency(stated)) seen.emplace_back(stated, "the case's currency is");
  for (const auto& [name, table] : tables) {
    for (const CurrencyUse& use : table.currencies()) {
      const auto other = std::ranges::find_if(seen, [&](const auto& it) { return !same_currency(it.first, use.sign); });
      if (other != seen.end()) {
        table.report({Severity::warning, "", use.row, std::string(use.column), "two currencies",
                      fmt::format("this is in {}, but {} {}; amounts are added as they stand, with no conversion",
                                  use.sign, other->second, other->first)});
      }
      seen.emplace_back(use.sign, fmt::format("row {} of {} is in", use.row, table.name()));
    }
  }
}

}  // namespace skyloom::core::io
