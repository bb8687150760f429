#pragma once

#include <memory>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"

namespace skyloom::core::demand {

/// Carries the demand of one case, the anchor, over to other timetables of it. Threads may share one.
class Rescheduler {
 public:
  explicit Rescheduler(std::shared_ptr<const Case> anchor);

  /// `timetable` is the anchor's data, in which flights may have other times, more flights may follow, and the
  /// competitors may differ. The markets that those changes touch are built again. The anchor's markets and itineraries
  /// keep their ids, a connection that breaks has no demand, and the answer does not depend on any earlier call.
  /// `warnings` gets each change whose effect on demand cannot be told.
  CaseData with_demand(CaseData timetable, Diagnostics* warnings = nullptr) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace skyloom::core::demand
