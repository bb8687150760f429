#pragma once

#include <memory>

#include "demand/passenger_model.hpp"
#include "evaluation/evaluate.hpp"
#include "scenario/draft.hpp"

namespace skyloom::core::scenario {

/// A draft's case, with the warnings of making it.
struct Built {
  std::shared_ptr<const Case> airline;
  Diagnostics warnings;
};

/// A draft, scored exactly at mean demand.
struct Standing {
  Draft draft;
  Built built;
  std::shared_ptr<const demand::PassengerModel> model;
  Evaluation evaluation;
  evaluation::WarmStart warm;
};

Built build(const Draft& draft);

/// What `last` has found, if it is given, saves time and changes no figure.
Standing score(const Draft& draft, const Standing* last = nullptr);

}  // namespace skyloom::core::scenario
