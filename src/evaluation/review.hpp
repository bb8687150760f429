#pragma once

#include "domain/case.hpp"
#include "domain/review.hpp"

namespace skyloom::core::evaluation {

/// Departures on one route that are less than this apart are close.
inline constexpr Minutes kCloseDepartures = 30;

/// What a schedule review asks of a plan, beside the case's today's schedule. Positioning flights are no part of it.
Review review_plan(const Case& airline, const Plan& plan);

}  // namespace skyloom::core::evaluation
