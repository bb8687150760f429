#pragma once

#include <cstddef>

// Several times what the largest airline brings. docs/reference/case-format.md states them.
namespace skyloom::core::io {

inline constexpr std::size_t kMaxFileBytes = 500'000'000;  ///< Also of all that is unpacked from one workbook.
inline constexpr std::size_t kMaxSettingsBytes = 1'000'000;
inline constexpr std::size_t kMaxScenarioBytes = 50'000'000;
inline constexpr std::size_t kMaxRows = 5'000'000;
inline constexpr std::size_t kMaxColumns = 16'384;
inline constexpr std::size_t kMaxCells = 50'000'000;
inline constexpr std::size_t kMaxCellBytes = 65'535;
inline constexpr std::size_t kMaxIdBytes = 1'000;
inline constexpr std::size_t kMaxFaultsPerFile = 20'000;

inline constexpr std::size_t kMaxFlights = 100'000;
inline constexpr std::size_t kMaxCabins = 26;
inline constexpr std::size_t kMaxFleets = 200;
inline constexpr std::size_t kMaxAirports = 20'000;
inline constexpr std::size_t kMaxRules = 100'000;
inline constexpr std::size_t kMaxItineraryFlights = 16;

}  // namespace skyloom::core::io
