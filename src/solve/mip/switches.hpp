#pragma once

#include <map>
#include <utility>
#include <vector>

#include "network/mip/fleet_formulation.hpp"
#include "solve/mip/expression.hpp"

namespace skyloom::core::solve {

/// The zero-one facts about a schedule that demand depends on. Each enters the model when it is first asked for, and
/// is a constant where the case settles it.
class Switches {
 public:
  Switches(lp::LinearModel& model, const Case& airline, const network::FleetColumns& fleets);

  /// Z_q of constraints (15) and (16): 1 if every flight of the path is flown.
  Expression offered(PathId path);
  /// 1 if no path of `dropped` is offered while `kept`, if there is one, is: the switch of a correction of any order.
  Expression all_dropped(std::vector<PathId> dropped, PathId kept = {});

 private:
  Expression flown(FlightId flight);
  Expression all_of(std::vector<Expression> facts, const char* family);

  lp::LinearModel& model_;
  const Case& airline_;
  const network::FleetColumns& fleets_;
  std::map<FlightId, Expression> flown_;
  std::map<std::vector<FlightId>, Expression> offered_;  ///< By the flights that are in doubt.
  std::map<std::pair<std::vector<PathId>, PathId>, Expression> dropped_;
};

}  // namespace skyloom::core::solve
