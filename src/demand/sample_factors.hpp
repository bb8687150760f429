#pragma once

#include <cstdint>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::demand {

/// For each market, what its demand is multiplied by in each of a few equally likely samples. Its mean is exactly 1.
///
/// So few random draws would leave some flights with hardly any spread and others with twice theirs, and a plan would
/// exploit that. So these are chosen to give each cabin of each flight nearly the distribution that its demand has.
IdVector<MarketId, std::vector<double>> sample_factors(const Case& airline, int samples, std::uint64_t seed);

}  // namespace skyloom::core::demand
