#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/header.hpp"

namespace skyloom::core::io {

/// For a sheet that marks each day of operation in a column of its own.
inline constexpr std::array<std::string_view, 7> kWeekdayColumns{"monday", "tuesday",  "wednesday", "thursday",
                                                                 "friday", "saturday", "sunday"};

/// The columns of a log that has seats and sales by cabin.
struct CabinColumns {
  char letter;
  std::string_view seats;
  std::string_view passengers;
  std::string_view words;  ///< What a header or a cell may call the cabin.
};

/// From the front of the aircraft.
inline constexpr std::array<CabinColumns, 4> kCabinColumns{
    {{'F', "seats_first", "passengers_first", "first f"},
     {'J', "seats_business", "passengers_business", "business biz bus j c"},
     {'W', "seats_premium", "passengers_premium", "premium premiumeconomy premiumeco premeco w"},
     {'Y', "seats_economy", "passengers_economy", "economy eco econ coach y"}}};

/// A timetable's columns, with those that the user names, each as in `origin=DEPSTN`. Throws `InputError`.
Columns timetable_columns(const std::vector<std::string>& named);

}  // namespace skyloom::core::io
