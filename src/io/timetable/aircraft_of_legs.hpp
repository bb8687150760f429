#pragma once

#include <string>
#include <vector>

#include "domain/diagnostics.hpp"
#include "io/draft/dated_leg.hpp"

// What a table leaves unsaid about the aircraft that fly its legs.
namespace skyloom::core::io {

struct TableLeg : DatedLeg {
  std::string tail;
  std::string seller;  ///< The carrier whose number the row has, if it names one. `carrier` flies it.

  bool marketed() const { return !seller.empty() && seller != carrier; }
};

/// Gives each of `airline`'s legs a type, and warns of each guess.
void complete_types(const std::string& file, const std::string& airline, std::vector<TableLeg>& legs,
                    Diagnostics& warnings);

/// Gives a `sequence` to those of `airline`'s legs on which one aircraft flies one number onwards.
void find_through_flights(const std::string& airline, std::vector<TableLeg>& legs);

}  // namespace skyloom::core::io
