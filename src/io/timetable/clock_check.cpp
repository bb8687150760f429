#include "io/timetable/clock_check.hpp"

#include <cstdlib>
#include <map>
#include <string_view>
#include <utility>

namespace skyloom::core::io {

bool seems_on_other_clock(const std::vector<TableLeg>& legs, bool utc) {
  std::map<std::pair<std::string_view, std::string_view>, const TableLeg*> routes;
  for (const TableLeg& leg : legs) {
    if (leg.origin_offset != leg.destination_offset) routes.try_emplace({leg.origin, leg.destination}, &leg);
  }
  const auto other_block = [&](const TableLeg& leg) {
    const Minutes ahead = leg.destination_offset - leg.origin_offset;
    return wrap(leg.block + (utc ? -ahead : ahead), kDay);
  };
  int lead = 0;
  for (const auto& [route, out] : routes) {
    const auto found = routes.find({route.second, route.first});
    if (found == routes.end()) continue;
    const TableLeg& back = *found->second;
    // The winds alone make the two ways differ, so the other clock must be far better.
    lead += 2 * std::abs(other_block(*out) - other_block(back)) < std::abs(out->block - back.block) ? 1 : -1;
  }
  return lead > 0;
}

}  // namespace skyloom::core::io
