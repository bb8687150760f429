#pragma once

#include <optional>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::search {

/// What the plans that could not be routed teach a search that does not see the lines of flying, as soft rules.
class Lessons {
 public:
  /// `airline` has its maintenance, and `unchecked` is the same without.
  Lessons(const Case& airline, const Case& unchecked, double typical_revenue)
      : airline_(airline), unchecked_(unchecked), typical_revenue_(typical_revenue) {}

  /// Notes the aircraft that the best plan without checks would use.
  void wish_for(const Plan& plan);
  /// Whether the bases have no room to check that many.
  bool lack_room() const;

  /// Re-fleeting sees only a few flights at a time, so those that it finds `stubborn` are left to the next search: it
  /// is asked for more nights at the bases that they pass or, if they pass none, for another fleet on one of them.
  /// Where re-fleeting `gave_up`, it is asked for both.
  void learn(const Plan& plan, FleetId fleet, const std::vector<FlightId>& stubborn, bool gave_up);

  /// The case without maintenance, but with the lessons so far, and a soft minimum on each fleet's nights at its bases
  /// for the aircraft that it uses in `plan`. With `reserves`, a stubborn fleet keeps an aircraft back for its routing.
  CaseData guided_case(const std::optional<Plan>& plan, bool reserves) const;

 private:
  const Case& airline_;
  const Case& unchecked_;
  double typical_revenue_;
  IdVector<FleetId, int> wished_;
  std::vector<Rule> lessons_;
};

}  // namespace skyloom::core::search
