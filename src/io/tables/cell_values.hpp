#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "domain/time.hpp"

// How people and spreadsheets spell numbers, times and dates.
namespace skyloom::core::io {

/// Far above any real sum, and far below what a solver takes for infinity.
inline constexpr double kLargestNumber = 1e12;

struct NumberRange {
  double min = 0;
  double max = kLargestNumber;

  bool contains(double value) const { return value >= min && value <= max; }
};

inline constexpr NumberRange kAmount{0, kLargestNumber};
inline constexpr NumberRange kSigned{-kLargestNumber, kLargestNumber};
inline constexpr NumberRange kFraction{0, 1};

struct SpelledNumber {
  double value = 0;                  ///< Where in doubt, with `mark` as the decimal mark.
  std::optional<double> if_grouped;  ///< For `1,234` and `1.234`: the value with `mark` between thousands.
  char mark = 0;                     ///< The decimal mark that the spelling shows, or the doubtful one, or zero.
  bool percent = false;              ///< `value` is already divided by 100.
};

/// Takes decimal commas, thousands separators, currency signs and percentages. None unless it is a finite number.
std::optional<SpelledNumber> parse_number(std::string_view text);

/// A sign such as `$`, or a common code such as `EUR`.
bool is_currency(std::string_view text);

struct ClockTime {
  Minutes minutes = 0;      ///< Up to `kDay`, for `24:00`.
  std::optional<int> days;  ///< The offset in `06:10+1`.
  bool bare = false;        ///< One or two digits: minutes among times like `805`, but an hour to most people.
};

std::optional<ClockTime> parse_time(std::string_view text);

/// `-04:00`, `+0530`, `5.5`, `UTC-4`, `Z`.
std::optional<Minutes> parse_utc_offset(std::string_view text);
std::string utc_offset_text(Minutes offset);

using Date = std::chrono::sys_days;

/// Year first, or with the month's name, or where only one order of day and month makes a date.
std::optional<Date> parse_date(std::string_view text);
/// `YYYY-MM-DD`.
std::string date_text(Date date);

}  // namespace skyloom::core::io
