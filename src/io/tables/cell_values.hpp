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
  std::string_view currency = {};    ///< The sign or code that came with it.
};

/// Takes decimal commas, thousands separators, currency signs and percentages. None unless it is a finite number.
std::optional<SpelledNumber> parse_number(std::string_view text);

/// A sign such as `$`, or a common code such as `EUR`.
bool is_currency(std::string_view text);

using Date = std::chrono::sys_days;

struct ClockTime {
  Minutes minutes = 0;      ///< Up to `kDay`, for `24:00`.
  std::optional<int> days;  ///< The offset in `06:10+1`.
  bool bare = false;        ///< One or two digits: minutes among times like `805`, but an hour to most people.
  std::optional<Minutes> offset = {};  ///< From UTC, where the cell gives it.
  std::optional<Date> date = {};       ///< Also none where the order of day and month is in doubt.
  std::string date_text = {};          ///< As it was typed.
  bool rounded = false;                ///< It had seconds.
};

enum class OddSeconds { refuse, round };

std::optional<ClockTime> parse_time(std::string_view text, OddSeconds seconds = OddSeconds::refuse);
/// A time that may have a date before it and a zone after it: `2026-06-10T08:05+02:00`, `10JUN26 0805`, `08:05Z`.
std::optional<ClockTime> parse_moment(std::string_view text, OddSeconds seconds = OddSeconds::refuse);
/// `1:30`, `1h30`, `1.5 h` or `90 min`, but no bare number.
std::optional<Minutes> parse_duration(std::string_view text);

inline constexpr std::string_view kUncalculated = "#formula never calculated";
/// What a spreadsheet shows in place of a value: `#N/A`, `#REF!`, `#WERT!`, `Err:502`, `####`.
bool is_error_value(std::string_view text);

/// `-04:00`, `+0530`, `5.5`, `UTC-4`, `Z`.
std::optional<Minutes> parse_utc_offset(std::string_view text);
std::string utc_offset_text(Minutes offset);

/// Year first, or with the month's name, or where only one order of day and month makes a date.
std::optional<Date> parse_date(std::string_view text);
/// `YYYY-MM-DD`.
std::string date_text(Date date);

}  // namespace skyloom::core::io
