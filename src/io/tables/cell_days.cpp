#include "io/tables/cell_days.hpp"

#include <algorithm>
#include <string>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// A place for each day, from Monday, that holds the day's mark or a filler.
std::optional<Days> days_by_place(std::string_view text) {
  if (text.size() != kDaysInWeek) return std::nullopt;
  for (const std::string_view marks : {"1234567", "1111111", "yyyyyyy", "mtwtfss", "xxxxxxx"}) {
    const std::string_view fillers = marks.front() == 'y' ? ".-_ n" : ".-_ 0";
    Days days;
    std::string others;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == marks[at]) days.add(static_cast<int>(at) + 1);
      if (text[at] != marks[at]) others += text[at];
    }
    // One filler throughout, so that `1-3 5-7` is two ranges.
    const auto fills = [&](char filler) { return others.find_first_not_of(filler) == std::string::npos; };
    if (std::ranges::any_of(fillers, fills)) return days;
  }
  return std::nullopt;
}

/// Takes a digit, or two or more letters of a day's name, off the front. Zero if there is neither.
int take_day(std::string_view& text) {
  if (text.empty()) return 0;
  if (const int digit = text.front() - '0'; digit >= 1 && digit <= kDaysInWeek) {
    text.remove_prefix(1);
    return digit;
  }
  for (const int day : Days::every()) {
    const std::string name = lower_case(day_name(day)) + 's';
    auto length = static_cast<std::size_t>(std::ranges::mismatch(text, name).in1 - text.begin());
    if (length < 2) continue;
    // In `MonThu` and `SatSun`, the longest match may run into the next name.
    if (length < text.size() && is_letter(text[length])) length = std::min<std::size_t>(length, 3);
    text.remove_prefix(length);
    return day;
  }
  return 0;
}

std::optional<Days> days_in_list(std::string_view text) {
  // In `1-3-5` the dashes are fillers.
  const bool ranges = text.find_first_of(", ") != std::string_view::npos || std::ranges::count(text, '-') == 1;
  Days days;
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(".-_ ,;/|+&"), text.size()));
    if (text.empty()) return days;
    const int first = take_day(text);
    int last = first;
    std::string_view rest = trimmed(text);
    if (((ranges && take_prefix(rest, "-")) || take_prefix(rest, "–") || take_prefix(rest, "to")) && !rest.empty()) {
      if (const int end = take_day(rest)) {
        last = end;
        text = rest;
      }
    }
    if (first == 0) return std::nullopt;
    for (int day = first;; day = day % kDaysInWeek + 1) {
      if (days.has(day)) return std::nullopt;
      days.add(day);
      if (day == last) break;
    }
  }
}

std::optional<Days> spelled_days(std::string_view text) {
  const std::string word = folded(text);
  if (word == "daily" || word == "everyday" || word == "all" || word == "dly" || word == "d") return Days::every();
  if (word == "weekdays") return Days::first(5);
  if (word == "weekend" || word == "weekends") return Days::every().without(Days::first(5));
  if (const auto placed = days_by_place(text)) return placed;
  // A column of digits with a blank in it comes back from a data frame as decimals.
  take_suffix(text, ".0");
  take_prefix(text, "daily");
  if (!take_prefix(text, "except") && !take_prefix(text, "ex") && !take_prefix(text, "x")) return days_in_list(text);
  const std::optional<Days> left_out = days_in_list(text);
  return left_out && !left_out->empty() ? std::optional(Days::every().without(*left_out)) : std::nullopt;
}

}  // namespace

std::optional<Days> parse_days(std::string_view text) {
  const std::optional<Days> days = spelled_days(lower_case(trimmed(text)));
  return days && !days->empty() ? days : std::nullopt;
}

}  // namespace skyloom::core::io
