#pragma once

#include <optional>
#include <vector>

#include "domain/limits.hpp"
#include "network/diagnosis/elastic_model.hpp"

namespace skyloom::core::network {

/// What the parts of one diagnosis share.
struct Inquiry {
  std::vector<Plan> known;     ///< Flyable or not. They are tried first.
  Routing routing;             ///< Of today's schedule.
  std::optional<double> work;  ///< What is left of it, where the clock must not decide. Each solve is taken from it.
};

struct RemedyOutcome {
  std::optional<Remedy> remedy;  ///< The smallest found. Its size is zero if the case has a plan as it stands.
  int least_size = 0;            ///< Proven.
  bool impossible = false;       ///< Proven: these edits cannot give the case a plan.
};

/// Solves the elastic model. `least_size` is what is already proven.
RemedyOutcome search_remedy(const Case& airline, Edits edits, Inquiry& inquiry, int least_size,
                            const Deadline& deadline);

}  // namespace skyloom::core::network
