#pragma once

#include <cmath>
#include <cstdint>

namespace skyloom::core::search {

/// SplitMix64 (Steele, Lea and Flood, 2014). The standard distributions differ between libraries, and are slower.
class SearchRng {
 public:
  explicit SearchRng(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }
  int below(int count) { return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32); }
  /// In (0, 1].
  double uniform() { return static_cast<double>((next() >> 11) + 1) * 0x1p-53; }
  /// In (-1, 1].
  double symmetric() { return 2 * uniform() - 1; }
  double exponential() { return -std::log(uniform()); }
  bool chance(double probability) { return uniform() <= probability; }

 private:
  std::uint64_t state_;
};

}  // namespace skyloom::core::search
