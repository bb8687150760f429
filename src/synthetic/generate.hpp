#pragma once

#include <cstdint>

#include "domain/case_data.hpp"

namespace skyloom::core::synthetic {

inline constexpr int kFewestGeneratedFlights = 2;
inline constexpr int kMostGeneratedFlights = 100'000;

/// A synthetic hub airline with exactly `flights` flights and a flyable today's schedule. The same arguments give the
/// same case. In a `week`, each of the flights has up to seven days. With `cabins`, the same airline has a business
/// cabin. Throws `InputError` for a size out of range.
CaseData generate(int flights, std::uint64_t seed, bool week = false, bool cabins = false);

}  // namespace skyloom::core::synthetic
