#pragma once

#include <string>
#include <vector>

#include "io/ssim/ssim_codes.hpp"
#include "io/ssim/ssim_writing.hpp"

// The fields of a leg that go with its aircraft.
namespace skyloom::core::io::ssim {

struct Equipment {
  std::string type;
  std::string configuration;
  /// A leg of the file that such an aircraft flies, with its data. Empty if there is none.
  Variation model;
  bool several_operators = false;  ///< Whether the file's legs of it differ in their owner or crews.
};

/// Each fleet as `legs` of the file have it. `written` are the flights that will need it.
IdVector<FleetId, Equipment> equipment_in_file(const Case& airline, const Codes& codes, const Plan& written,
                                               const File& file, const std::vector<const Leg*>& legs,
                                               Diagnostics& warnings);

/// A leg's record, followed by its data.
Variation records_of(const File& file, const Leg& leg);

/// Gives a leg and its data another aircraft. False if something of the old one is cleared with nothing to take its
/// place, or if its operator is a guess.
bool equip(Variation& leg, const Equipment& equipment);

/// Whether it is a record of type 4 that gives the classes, meals or type of a segment, which may span several legs.
bool overrides_segment(const Record& record);

}  // namespace skyloom::core::io::ssim
