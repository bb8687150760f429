#include <fmt/core.h>

#include <array>
#include <cmath>
#include <cstdlib>

#include "io/tables/cell_values.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

bool has_digits(std::string_view text, std::size_t least, std::size_t most) {
  return text.size() >= least && text.size() <= most && all_digits(text);
}

std::string_view before(std::string_view text, std::string_view marks) {
  return text.substr(0, text.find_first_of(marks));
}

/// Takes `+1`, `-1` or `(+1)` off the end.
std::optional<int> take_day_offset(std::string_view& text) {
  std::string_view rest = text;
  const bool bracketed = take_suffix(rest, ")");
  if (rest.size() < 3 || !is_digit(rest.back())) return std::nullopt;
  const int days = rest.back() - '0';
  rest.remove_suffix(1);
  const bool earlier = take_suffix(rest, "-");
  if ((!earlier && !take_suffix(rest, "+")) || (bracketed && !take_suffix(rest, "("))) return std::nullopt;
  text = rest;
  return earlier ? -days : days;
}

/// Takes `am` or `pm` off the end, and gives the hour at which that half of the day starts.
std::optional<int> take_half_day(std::string_view& text) {
  if (take_suffix(text, "am") || take_suffix(text, "a.m.") || take_suffix(text, "a")) return 0;
  if (take_suffix(text, "pm") || take_suffix(text, "p.m.") || take_suffix(text, "p")) return 12;
  return std::nullopt;
}

/// A time cell often comes out of a spreadsheet dated with the day from which it counts.
void take_spreadsheet_epoch(std::string_view& text) {
  for (const std::string_view epoch : {"1899-12-30", "1899-12-31", "1900-01-00", "1900-01-01", "1904-01-01"}) {
    if (take_prefix(text, epoch)) take_prefix(text, "t");
  }
}

/// Rounds only what is a whole minute but for a spreadsheet's arithmetic.
std::optional<Minutes> whole_minutes(double minutes) {
  constexpr double kSlack = 1.5 / 60;
  if (std::abs(minutes - std::round(minutes)) > kSlack) return std::nullopt;
  return static_cast<Minutes>(std::lround(minutes));
}

/// The minutes of `8:05`, `8h05` or `08:05:30`.
std::optional<double> separated_time(std::string_view text) {
  const std::string_view hours = before(text, ":h");
  const std::string_view rest = text.substr(hours.size() + 1);
  const std::string_view minutes = before(rest, ":");
  if (!has_digits(hours, 1, 2) || !has_digits(minutes, 2, 2) || digits_value(minutes) > 59) return std::nullopt;
  double seconds = 0;
  if (minutes.size() < rest.size()) {
    const std::string_view spelled = rest.substr(minutes.size() + 1);
    const auto number = has_digits(before(spelled, ".,"), 2, 2) ? parse_number(spelled) : std::nullopt;
    if (!number || number->value >= 60) return std::nullopt;
    seconds = number->value;
  }
  return digits_value(hours) * 60 + digits_value(minutes) + seconds / 60;
}

/// `0805`, `805`, or the `805.0` that a data frame makes of it.
std::optional<Minutes> compact_time(std::string_view text) {
  if (text.size() > 4) take_suffix(text, ".0");
  if (!has_digits(text, 1, 4) || digits_value(text) % 100 > 59) return std::nullopt;
  return digits_value(text) / 100 * 60 + digits_value(text) % 100;
}

/// A time cell that lost its format: `0.336805556`.
std::optional<double> day_fraction(std::string_view text) {
  const auto number = parse_number(text);
  if (!number || number->percent || number->value < 0 || number->value >= 1) return std::nullopt;
  return number->value * kDay;
}

std::optional<unsigned> month_named(std::string_view word) {
  constexpr std::array<std::string_view, 12> kMonths{"january",   "february", "march",    "april",
                                                     "may",       "june",     "july",     "august",
                                                     "september", "october",  "november", "december"};
  for (unsigned month = 0; month < kMonths.size(); ++month) {
    if (word.size() >= 3 && kMonths[month].starts_with(word)) return month + 1;
  }
  return std::nullopt;
}

/// The runs of digits and the runs of letters.
std::vector<std::string> date_parts(std::string_view text) {
  std::vector<std::string> parts;
  char previous = ' ';
  for (const char c : lower_case(text)) {
    const bool continues = is_digit(c) ? is_digit(previous) : is_letter(previous);
    previous = c;
    if (!is_digit(c) && !is_letter(c)) continue;
    if (!continues) parts.emplace_back();
    parts.back() += c;
  }
  return parts;
}

std::optional<Date> date_from(std::string_view year, std::string_view month, std::string_view day) {
  const auto named = month_named(month);
  const bool short_year = named && has_digits(year, 2, 2);
  if ((!short_year && !has_digits(year, 4, 4)) || (!named && !has_digits(month, 1, 2)) || !has_digits(day, 1, 2)) {
    return std::nullopt;
  }
  constexpr int kCenturyPivot = 70;
  const int century = !short_year ? 0 : digits_value(year) < kCenturyPivot ? 2000 : 1900;
  const std::chrono::year_month_day date{
      std::chrono::year{century + digits_value(year)},
      std::chrono::month{named ? *named : static_cast<unsigned>(digits_value(month))},
      std::chrono::day{static_cast<unsigned>(digits_value(day))}};
  return date.ok() && date.year() >= std::chrono::year{1900} ? std::optional<Date>(date) : std::nullopt;
}

}  // namespace

std::optional<ClockTime> parse_time(std::string_view text, OddSeconds seconds) {
  const std::string lower = lower_case(text);
  std::string_view rest = lower;
  ClockTime time{.days = take_day_offset(rest)};
  const std::optional<int> half_day = take_half_day(rest);
  take_spreadsheet_epoch(rest);

  std::optional<double> minutes;
  if (rest.find_first_of(":h") != std::string_view::npos) {
    minutes = separated_time(rest);
  } else if (half_day && has_digits(rest, 1, 2)) {
    minutes = digits_value(rest) * 60;
  } else if (const std::optional<Minutes> compact = compact_time(rest)) {
    minutes = compact;
    time.bare = rest.size() <= 2 && *minutes > 0;
  } else if (!half_day) {
    minutes = day_fraction(rest);
    // Few digits, as in 0.45, are more likely hours and minutes.
    constexpr std::size_t kShortestFraction = 7;
    if (rest.size() < kShortestFraction) seconds = OddSeconds::refuse;
  }
  if (!minutes || (half_day && (*minutes < 60 || *minutes >= 13 * 60))) return std::nullopt;
  time.rounded = !whole_minutes(*minutes);
  time.minutes = static_cast<Minutes>(std::lround(half_day ? std::fmod(*minutes, 12 * 60) + *half_day * 60 : *minutes));
  if (time.minutes > kDay || (time.rounded && seconds == OddSeconds::refuse)) return std::nullopt;
  return time;
}

std::optional<Minutes> parse_utc_offset(std::string_view text) {
  const std::string lower = lower_case(text);
  std::string_view rest = lower;
  const bool named = take_prefix(rest, "utc") || take_prefix(rest, "gmt") || take_prefix(rest, "z");
  if (named && rest.empty()) return 0;
  const bool west = take_prefix(rest, "-") || take_prefix(rest, "\u2212");
  if (!west) take_prefix(rest, "+");

  std::optional<Minutes> size;
  if (rest.find(':') != std::string_view::npos) {
    if (const std::optional<double> minutes = separated_time(rest)) size = whole_minutes(*minutes);
  } else if (has_digits(rest, 3, 4)) {
    size = compact_time(rest);
  } else if (const auto hours = parse_number(rest);
             hours && !hours->percent && NumberRange{0, 24}.contains(hours->value)) {
    size = whole_minutes(hours->value * 60);
  }
  // Every zone is on a quarter hour, so this also refuses 5.30 and an offset in minutes.
  constexpr Minutes kFarthest = 14 * 60;
  if (!size || *size > kFarthest || *size % 15 != 0) return std::nullopt;
  return west ? -*size : *size;
}

std::string utc_offset_text(Minutes offset) {
  return (offset < 0 ? "-" : "+") + clock_text(TimeOfDay(std::abs(offset)));
}

std::optional<Date> parse_date(std::string_view text) {
  for (const std::string_view midnight : {"T00:00:00", " 00:00:00", "T00:00", " 00:00", " 0:00"}) {
    if (take_suffix(text, midnight)) break;
  }
  if (has_digits(text, 8, 8)) return date_from(text.substr(0, 4), text.substr(4, 2), text.substr(6));
  const std::vector<std::string> parts = date_parts(text);
  if (parts.size() != 3) return std::nullopt;
  if (has_digits(parts[0], 4, 4)) return date_from(parts[0], parts[1], parts[2]);
  const auto day_first = date_from(parts[2], parts[1], parts[0]);
  const auto month_first = date_from(parts[2], parts[0], parts[1]);
  if (day_first && month_first && day_first != month_first) return std::nullopt;
  return day_first ? day_first : month_first;
}

std::string date_text(Date date) {
  const std::chrono::year_month_day parts(date);
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(parts.year()), static_cast<unsigned>(parts.month()),
                     static_cast<unsigned>(parts.day()));
}

}  // namespace skyloom::core::io
