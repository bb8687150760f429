#pragma once

#include <cmath>
#include <numbers>
#include <random>
#include <utility>
#include <vector>

// The standard fixes an engine's output, but not that of its distributions or of `std::shuffle`. These give the same
// numbers with any library.
namespace skyloom::core::demand {

/// Above 0 and below 1.
inline double open_uniform(std::mt19937_64& engine) { return (static_cast<double>(engine() >> 12) + 0.5) * 0x1p-52; }

/// Box and Muller's transform.
inline double standard_normal(std::mt19937_64& engine) {
  const double radius = std::sqrt(-2 * std::log(open_uniform(engine)));
  return radius * std::cos(2 * std::numbers::pi * open_uniform(engine));
}

template <class Value>
void portable_shuffle(std::vector<Value>& values, std::mt19937_64& engine) {
  for (std::size_t left = values.size(); left > 1; --left) std::swap(values[left - 1], values[engine() % left]);
}

inline double normal_density(double z) { return std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi); }

/// The z below which a standard normal number lies with this chance, by bisection.
inline double normal_quantile(double chance) {
  double low = -40;
  double high = 40;
  for (int step = 0; step < 60; ++step) {
    const double middle = (low + high) / 2;
    (std::erfc(-middle / std::numbers::sqrt2) / 2 < chance ? low : high) = middle;
  }
  return (low + high) / 2;
}

/// The variance of the logarithm of a lognormal factor with a mean of 1 and this standard deviation.
inline double log_variance_of(double spread) { return std::log1p(spread * spread); }

}  // namespace skyloom::core::demand
