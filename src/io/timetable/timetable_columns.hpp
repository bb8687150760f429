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

/// A timetable's columns, with those that the user names, each as in `origin=DEPSTN`. Throws `InputError`.
Columns timetable_columns(const std::vector<std::string>& named);

}  // namespace skyloom::core::io
