#pragma once

#include <cstdint>
#include <vector>

#include "search/aircraft_lp/aircraft_lp.hpp"

namespace skyloom::core::search {

/// A reward for leaning further the way that a trip already leans. A negative one keeps the choices open.
struct Pull {
  double size = 0;         ///< As a share of what a flight can take.
  double fleet_share = 0;  ///< This much is for settling on one fleet, and the rest for settling whether to fly.
};

/// The aircraft LP with the running average of its flows, which a growing pull leads to whole aircraft.
class DivingLp {
 public:
  static constexpr double kLastPull = 0.3;
  /// A flow within this of 0 or 1 counts as whole.
  static constexpr float kNearly = 0.01F;

  static bool is_split(float flow) { return flow > kNearly && flow < 1 - kNearly; }

  DivingLp(const SearchProblem& problem, double primal_weight);

  /// Gives each arc a random preference of up to `size`, as a share of what a flight can take.
  void lean(double size, std::uint64_t seed);
  /// Draws the flows towards a plan, flyable or not, by a bonus for each trip that keeps its owner.
  void favour(const Owners& owners);

  /// What each arc earns before any pull. The caller sets them.
  std::vector<float>& values() { return values_; }
  Ticks turn(const Pull& pull);
  /// Goes on at the same values, until the aircraft are whole or stuck.
  void harden(Meter& meter);

  const AircraftLp& lp() const { return lp_; }
  /// By arc.
  const std::vector<float>& flows() const { return mean_flows_; }
  float flown(int trip) const { return mean_flown_[trip]; }

 private:
  void sum_flown();

  const SearchProblem* problem_;
  AircraftLp lp_;
  std::vector<float> values_;
  std::vector<float> leanings_;
  std::vector<float> mean_flows_;
  std::vector<float> mean_flown_;
};

}  // namespace skyloom::core::search
