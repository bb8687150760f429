#pragma once

#include <array>
#include <bit>
#include <compare>
#include <string>
#include <string_view>

#include "domain/time.hpp"

// A weekly case holds dated rows. Each is named `NAME@DAY`, and has a `day` from 1, for Monday, to 7. A row that is not
// dated, as every row of a daily case, has the day 0.
namespace skyloom::core {

inline constexpr int kDaysInWeek = kWeek / kDay;

/// Some days of the week. The default is none. Range-for visits them from Monday.
class Days {
 public:
  struct Iterator {
    unsigned left;
    constexpr int operator*() const { return std::countr_zero(left); }
    constexpr void operator++() { left &= left - 1; }
    constexpr bool operator==(const Iterator&) const = default;
  };

  constexpr Days() = default;
  static constexpr Days only(int day) { return Days(1U << day); }
  /// From Monday on: `first(data.days())` is every day of a case's period.
  static constexpr Days first(int count) { return Days((2U << count) - 2); }
  static constexpr Days every() { return first(kDaysInWeek); }

  constexpr bool has(int day) const { return (bits_ >> day & 1U) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr int size() const { return std::popcount(bits_); }
  constexpr void add(int day) { bits_ |= 1U << day; }
  constexpr Days operator&(Days other) const { return Days(bits_ & other.bits_); }
  constexpr Days operator|(Days other) const { return Days(bits_ | other.bits_); }
  constexpr Days without(Days other) const { return Days(bits_ & ~other.bits_); }
  constexpr Iterator begin() const { return {bits_}; }
  static constexpr Iterator end() { return {0}; }
  constexpr auto operator<=>(const Days&) const = default;

 private:
  constexpr explicit Days(unsigned bits) : bits_(bits) {}

  unsigned bits_ = 0;
};

/// A value for each day, from Monday.
template <class Value>
struct ByDay {
  std::array<Value, kDaysInWeek> values{};

  constexpr Value& operator[](int day) { return values[static_cast<std::size_t>(day - 1)]; }
  constexpr const Value& operator[](int day) const { return values[static_cast<std::size_t>(day - 1)]; }
  constexpr bool operator==(const ByDay&) const = default;
};

/// What a daily demand is multiplied by.
using DayFactors = ByDay<double>;

/// `1.3.5..`, as timetables print them.
std::string days_text(Days days);
/// `Monday`.
const char* day_name(int day);

/// `XX101@3`, or the name alone for the day 0.
std::string dated_name(std::string_view name, int day);
/// Whether a name ends in `@` and a digit.
bool is_dated_name(std::string_view name);

/// The name that a flight, itinerary, market or rule shares with its other days.
template <class Row>
std::string_view undated_name(const Row& row) {
  return std::string_view(row.name).substr(0, row.name.size() - (row.day != 0 ? 2 : 0));
}

/// Gives a row its `day`, and the name that goes with it.
template <class Row>
Row dated(Row row, std::string_view name, int day) {
  row.name = dated_name(name, day);
  row.day = day;
  return row;
}

}  // namespace skyloom::core
