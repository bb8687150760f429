#include <algorithm>
#include <cmath>

#include "io/tables/cell_values.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Takes `Z`, `UTC` or `+01:00` off the end of a time in lower case. `+1` stays, since it is a day offset.
std::optional<Minutes> take_zone(std::string_view& text) {
  const std::size_t sign = text.find_last_of("+-");
  if (sign != std::string_view::npos && sign > 0 && text.size() - sign >= 3 && is_digit(text.back())) {
    const std::optional<Minutes> offset = parse_utc_offset(text.substr(sign));
    if (offset) text = trimmed(text.substr(0, sign));
    return offset;
  }
  if (take_suffix(text, "z") || take_suffix(text, "utc") || take_suffix(text, "gmt")) return 0;
  return std::nullopt;
}

/// Such as `06/10/2026` or `10.6.26`, whose order of day and month only its column can tell.
bool is_doubtful_date(std::string_view text) {
  const auto is_mark = [](char c) { return c == '/' || c == '.' || c == '-'; };
  if (std::ranges::count_if(text, is_mark) != 2 || text.size() < 6) return false;
  const std::size_t year = text.find_last_of("/.-") + 1;
  const std::string whole =
      std::string(text.substr(0, year)) + (text.size() - year == 2 ? "20" : "") + std::string(text.substr(year));
  const std::size_t first = whole.find_first_of("/.-");
  return parse_date(whole) ||
         (all_digits(whole.substr(0, first)) && parse_date(whole.substr(year) + "-" + whole.substr(0, year - 1)));
}

std::optional<ClockTime> zoned_time(std::string_view text, bool dated, OddSeconds seconds) {
  const std::optional<Minutes> offset = take_zone(text);
  std::string clock(text);
  // After a date, `07.30.00` can only be a time.
  if (dated && clock.find(':') == std::string::npos) std::ranges::replace(clock, '.', ':');
  std::optional<ClockTime> time = parse_time(clock, seconds);
  if (!time || time->bare || (dated && time->days)) return std::nullopt;
  time->offset = offset;
  return time;
}

}  // namespace

std::optional<ClockTime> parse_moment(std::string_view text, OddSeconds seconds) {
  constexpr std::size_t kLongestMoment = 60;
  if (std::optional<ClockTime> time = parse_time(text, seconds); time || text.size() > kLongestMoment) return time;
  const std::string lower = lower_case(text);
  if (std::optional<ClockTime> time = zoned_time(lower, false, seconds)) {
    // The Z after a spreadsheet's day zero is a habit of the program that wrote it.
    if (lower.size() > 10 && lower[4] == '-' && lower[7] == '-') time->offset.reset();
    return time;
  }
  for (std::size_t at = 1; at + 1 < lower.size(); ++at) {
    if (lower[at] != ' ' && (lower[at] != 't' || !is_digit(lower[at - 1]))) continue;
    const std::string_view day = trimmed(text.substr(0, at));
    const std::optional<Date> date = parse_date(day);
    if (!date && !is_doubtful_date(day)) continue;
    std::optional<ClockTime> time = zoned_time(trimmed(std::string_view(lower).substr(at + 1)), true, seconds);
    if (!time) continue;
    time->date = date;
    time->date_text = day;
    return time;
  }
  return std::nullopt;
}

std::optional<Minutes> parse_duration(std::string_view text) {
  if (text.find(':') != std::string_view::npos) {
    const std::optional<ClockTime> clock = is_digit(text.back()) ? parse_time(text) : std::nullopt;
    if (!clock || clock->days.value_or(0) < 0) return std::nullopt;
    return clock->minutes + clock->days.value_or(0) * kDay;
  }
  const std::string lower = lower_case(text);
  std::string_view rest = lower;
  take_prefix(rest, "pt");
  const auto take_amount = [&](std::string_view units) -> std::optional<double> {
    const std::size_t end = std::min(rest.find_first_not_of("0123456789.,"), rest.size());
    const std::optional<SpelledNumber> amount = parse_number(rest.substr(0, end));
    std::string_view after = trimmed(rest.substr(end));
    if (!amount || amount->if_grouped || amount->value > kWeek) return std::nullopt;
    if (std::ranges::none_of(words(units), [&](std::string_view unit) { return take_prefix(after, unit); })) {
      return std::nullopt;
    }
    rest = after;
    return amount->value;
  };
  const std::optional<double> hours = take_amount("hours hour hrs hr h");
  std::optional<double> minutes = take_amount("minutes minute mins min m");
  if (hours && !minutes && rest.size() == 2 && all_digits(rest)) {
    minutes = digits_value(rest);
    rest = {};
  }
  const double total = hours.value_or(0) * 60 + minutes.value_or(0);
  if (!rest.empty() || (!hours && !minutes) || std::abs(total - std::round(total)) > 1e-6) return std::nullopt;
  return static_cast<Minutes>(std::lround(total));
}

bool is_error_value(std::string_view text) {
  if (text.size() < 3 || (text.front() != '#' && !text.starts_with("Err:5"))) return false;
  static const auto kUnmarked = words("#N/A #NV #N/D #N/B #SAKNAS #PUUTTUU #I/T #YOK #Н/Д #GETTING_DATA");
  const bool marked = (text.back() == '!' || text.back() == '?') && upper_case(text) == text;
  return marked || text.front() == 'E' || text == kUncalculated ||
         text.find_first_not_of('#') == std::string_view::npos || std::ranges::find(kUnmarked, text) != kUnmarked.end();
}

}  // namespace skyloom::core::io
