#pragma once

#include <cstdint>
#include <random>

namespace skyloom::core::synthetic {

/// Random numbers that are the same with every standard library, which its distributions are not.
class PortableDice {
 public:
  explicit PortableDice(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  /// Both ends included.
  int between(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }

 private:
  std::mt19937_64 engine_;
};

}  // namespace skyloom::core::synthetic
