#pragma once

#include <cmath>

// The hourly cost that `import` gives a fleet, in US dollars. It is a straight line through the costs of ten types in
// EUROCONTROL's Standard Inputs for Economic Analyses (CC BY 4.0), against their usual seats.
namespace skyloom::core::io {

inline constexpr double kDraftedHourlyCost = 100;
inline constexpr double kDraftedSeatHourCost = 27;

inline double drafted_cost_per_hour(double seats) { return kDraftedHourlyCost + kDraftedSeatHourCost * seats; }

/// For any whole number of seats, since a planner may correct the seats and leave the cost.
inline bool is_drafted_cost(double cost_per_hour) {
  return cost_per_hour > kDraftedHourlyCost && std::fmod(cost_per_hour - kDraftedHourlyCost, kDraftedSeatHourCost) == 0;
}

}  // namespace skyloom::core::io
