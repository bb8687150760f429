#pragma once

#include <cstdint>
#include <vector>

#include "search/aircraft_lp/group_charges.hpp"

namespace skyloom::core::search {

/// A concave penalty on fractional flows, linearised at their running average. A negative one keeps the choices open.
struct IntegralityPenalty {
  double size = 0;         ///< As a share of the typical flight revenue.
  double fleet_share = 0;  ///< This much is for settling on one fleet, and the rest for settling whether to fly.
  double progress = 0;     ///< Of the dive, which paces the concave counts' charges. At 0 there are none.
};

/// The aircraft LP with the running average of its flows, which a growing integrality penalty leads to whole aircraft.
class DivingLp {
 public:
  /// A flow within this of 0 or 1 counts as whole.
  static constexpr float kNearly = 0.01F;

  static bool is_split(float flow) { return flow > kNearly && flow < 1 - kNearly; }

  DivingLp(const SearchProblem& problem, double primal_weight);

  /// Gives each arc a random preference of up to `size`, as a share of the typical flight revenue.
  void perturb(double size, std::uint64_t seed);
  /// Draws the flows towards a plan, flyable or not, by a bonus for each string that keeps its fleet.
  void add_proximity_bonus(const Assignment& assignment);

  /// What each arc earns before any integrality penalty. The caller sets them.
  std::vector<float>& values() { return values_; }
  Ticks iterate(const IntegralityPenalty& penalty);
  /// Goes on at the same values, until the aircraft are whole or stuck, or the time is up.
  void make_integral(Meter& meter, double seconds = Deadline::kNever);

  const AircraftLp& lp() const { return lp_; }
  /// By arc.
  const std::vector<float>& flows() const { return mean_flows_; }
  float flown(StringId string) const { return mean_flown_[string]; }

 private:
  void sum_flown();

  const SearchProblem* problem_;
  AircraftLp lp_;
  GroupCharges group_charges_;
  std::vector<float> values_;
  std::vector<float> perturbations_;
  std::vector<float> mean_flows_;
  IdVector<StringId, float> mean_flown_;
};

}  // namespace skyloom::core::search
