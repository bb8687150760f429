#pragma once

#include <cstdint>

// A marked function is compiled twice, and the loader picks the AVX2 copy where the processor has it.
// The loader picks before ThreadSanitizer has started, which would crash it. GCC 11 cannot pick by x86-64 level.
#if !defined(__x86_64__) || !defined(__linux__) || defined(__clang__) || defined(__SANITIZE_THREAD__)
#define SKYLOOM_VECTORISED
#elif __GNUC__ >= 12
#define SKYLOOM_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define SKYLOOM_VECTORISED __attribute__((target_clones("avx2", "default")))
#endif
#define SKYLOOM_INLINE inline __attribute__((always_inline))

namespace skyloom::core::search {

inline constexpr int kLanes = 8;

using Lanes = float __attribute__((vector_size(32), aligned(32)));
using LaneMask = std::int32_t __attribute__((vector_size(32), aligned(32)));

/// Templates drop the attributes of `Lanes`, so containers hold this.
struct alignas(32) LanePack {
  Lanes lanes;
};

SKYLOOM_INLINE Lanes all_lanes(float value) { return value - Lanes{}; }
SKYLOOM_INLINE Lanes lane_max(Lanes a, Lanes b) { return a > b ? a : b; }
SKYLOOM_INLINE Lanes lane_min(Lanes a, Lanes b) { return a < b ? a : b; }
SKYLOOM_INLINE Lanes unit_clamp(Lanes a) { return lane_min(lane_max(a, Lanes{}), all_lanes(1)); }

/// GCC 11 has only the second of these built-ins, and Clang only the first.
template <int... Order>
SKYLOOM_INLINE Lanes shuffled(Lanes a) {
#if __has_builtin(__builtin_shufflevector)
  return __builtin_shufflevector(a, a, Order...);
#else
  return __builtin_shuffle(a, LaneMask{Order...});
#endif
}

SKYLOOM_INLINE Lanes swap_halves(Lanes a) { return shuffled<4, 5, 6, 7, 0, 1, 2, 3>(a); }
SKYLOOM_INLINE Lanes swap_pairs(Lanes a) { return shuffled<2, 3, 0, 1, 6, 7, 4, 5>(a); }

SKYLOOM_INLINE float sum_across(Lanes a) {
  a += swap_halves(a);
  a += swap_pairs(a);
  return a[0] + a[1];
}

SKYLOOM_INLINE float max_across(Lanes a) {
  a = lane_max(a, swap_halves(a));
  a = lane_max(a, swap_pairs(a));
  return a[0] > a[1] ? a[0] : a[1];
}

SKYLOOM_INLINE float min_across(Lanes a) {
  a = lane_min(a, swap_halves(a));
  a = lane_min(a, swap_pairs(a));
  return a[0] < a[1] ? a[0] : a[1];
}

SKYLOOM_INLINE Lanes lane_sqrt(Lanes a) {
  Lanes roots{};
  for (int lane = 0; lane < kLanes; ++lane) roots[lane] = __builtin_sqrtf(a[lane]);
  return roots;
}

/// exp(x) to five digits, with x held within +-30.
SKYLOOM_INLINE Lanes lane_exp(Lanes x) {
  const Lanes power = lane_min(lane_max(x, all_lanes(-30)), all_lanes(30)) * 1.44269504F;
  const LaneMask biased = __builtin_convertvector(power + 127.5F, LaneMask);
  const Lanes r = (power - __builtin_convertvector(biased - 127, Lanes)) * 0.69314718F;
  const Lanes series = 1 + r * (1 + r * (0.5F + r * (0.16766F + r * 0.041875F)));
  return series * __builtin_bit_cast(Lanes, biased << 23);
}

}  // namespace skyloom::core::search
