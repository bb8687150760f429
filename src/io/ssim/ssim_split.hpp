#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/ssim/ssim_changes.hpp"
#include "io/ssim/ssim_writing.hpp"

// How an itinerary variation that changes on some of its dates becomes several.
namespace skyloom::core::io::ssim {

/// What a leg takes from its new fleet.
struct Equipment {
  std::string type;
  std::string configuration;
};

struct Splitting {
  const File& file;
  const IdVector<FleetId, Equipment>& equipment;
  DateRange range;  ///< Nothing changes outside these local dates.
  std::function<LegChange(const Leg&, Date local_date)> change;
};

/// What takes the place of `legs`, which are one variation. None if they do not change.
std::optional<std::vector<Variation>> split_variation(std::span<const Leg> legs, const Splitting& how);

}  // namespace skyloom::core::io::ssim
