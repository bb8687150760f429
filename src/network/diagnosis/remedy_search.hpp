#pragma once

#include <optional>
#include <vector>

#include "domain/limits.hpp"
#include "network/diagnosis/elastic_model.hpp"

namespace skyloom::core::network {

struct RemedyOutcome {
  std::optional<Remedy> remedy;  ///< The smallest found. Its size is zero if the case has a plan as it stands.
  int least_size = 0;            ///< Proven.
  bool impossible = false;       ///< Proven: these edits cannot give the case a plan.
};

/// Solves the elastic model. `known` plans, flyable or not, are tried first, and `least_size` is what is already
/// proven.
RemedyOutcome search_remedy(const Case& airline, Edits edits, const std::vector<Plan>& known, int least_size,
                            const Deadline& deadline, std::optional<double> work = {});

}  // namespace skyloom::core::network
