#pragma once

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::solve {

/// A result whose `today` is the first of two plans, and a case to show it with, in which that plan is today's.
struct TwoPlans {
  CaseData shown;
  Result result;
};

/// Each plan is judged in the case as it is, so locks and limits on changes still speak of the real today's schedule.
TwoPlans two_plans(const Case& airline, const Plan& a, const Plan& b, const PlanNames& names, const Limits& limits);

/// Each plan is judged in its own case, at mean demand. The case that is shown is the second, with all that only the
/// first has. Where times differ, its baseline has the first's, and a connection that they break is lost. Throws
/// `InputError` if their periods, currencies or cabins differ. The deadline is for routing.
TwoPlans two_plans(const Case& case_a, const Plan& a, const Case& case_b, const Plan& b, const PlanNames& names,
                   const Deadline& deadline);

}  // namespace skyloom::core::solve
