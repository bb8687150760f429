#pragma once

#include <optional>

#include "demand/passenger_model.hpp"
#include "domain/result.hpp"

namespace skyloom::core::solve {

/// What one model maximises: the contribution less penalties of a case, perhaps an edited one, as `passengers` sees it.
class Problem {
 public:
  /// `airline` must outlive the problem. Flights and fleets keep their ids in any edited case.
  Problem(const Case& airline, Model model);

  const Case& airline() const { return edited_ ? *edited_ : original_; }
  Model model() const { return model_; }
  /// True if only the fleets are left to choose.
  bool has_fixed_schedule() const;

  demand::PassengerModel passengers;  ///< Figure 4 revises it.

 private:
  const Case& original_;
  Model model_;
  std::optional<Case> edited_;
};

/// The schedule of `fam` and `ifam`: no candidate, and every other flight but one's alternatives. Of a choice it flies
/// the flight that is flown today, else the first mandatory one, else the first optional one.
IdVector<FlightId, char> fixed_schedule(const Case& airline);

}  // namespace skyloom::core::solve
