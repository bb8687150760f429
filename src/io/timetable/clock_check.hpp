#pragma once

#include <vector>

#include "io/timetable/aircraft_of_legs.hpp"

namespace skyloom::core::io {

/// Whether the legs' times were likely read on the wrong clock: as UTC if `utc`, and else as local. A route takes about
/// as long each way, but on the wrong clock the two ways are twice the difference of its zones apart.
bool seems_on_other_clock(const std::vector<TableLeg>& legs, bool utc);

}  // namespace skyloom::core::io
