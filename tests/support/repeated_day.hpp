#pragma once

#include "domain/case.hpp"

namespace skyloom::core::inline fixtures {

/// A daily case without its rules, copied to each day of a week. Each table holds Monday's rows, then Tuesday's, and so
/// on, by the local day of departure. A connection or a through flight goes on by the first departure after landing.
CaseData as_a_week(const CaseData& day);

/// The plan that flies `day` on each day of `as_a_week`.
Plan every_day(const Plan& day);

}  // namespace skyloom::core::inline fixtures
