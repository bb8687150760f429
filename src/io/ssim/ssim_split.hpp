#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "io/ssim/ssim_changes.hpp"
#include "io/ssim/ssim_equipment.hpp"

// How an itinerary variation that changes on some of its dates becomes several.
namespace skyloom::core::io::ssim {

/// The legs of which the file cannot say all that the plan means.
struct SplitDoubts {
  std::set<std::string> unequipped;     ///< See `equip`.
  std::set<std::string> plane_changes;  ///< One aircraft flew it and the leg before, and now two types do.
};

struct Splitting {
  const File& file;
  const IdVector<FleetId, Equipment>& equipment;
  DateRange range;  ///< Only flights that start on these local dates change.
  std::function<LegChange(const Leg&, Date local_date)> change;
  SplitDoubts& doubts;
};

/// What takes the place of `legs`, which are one variation. None if they do not change.
std::optional<std::vector<Variation>> split_variation(std::span<const Leg> legs, const Splitting& how);

}  // namespace skyloom::core::io::ssim
