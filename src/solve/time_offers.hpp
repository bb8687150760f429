#pragma once

#include <vector>

#include "demand/retime.hpp"

namespace skyloom::core::solve {

/// Which flights can move with all their days and through legs, of the `wanted` and their fellows. A scenario's moves
/// and positioning flights stay. Warns of the others, and throws `InputError` if none can.
IdVector<FlightId, char> movable_together(const Case& airline, const std::vector<FlightId>& wanted,
                                          Diagnostics& warnings);

/// The other times that a case's flights may be offered, and what their copies take. It refers to the case.
class TimeOffers {
 public:
  /// `shifts` are signed, and in order.
  TimeOffers(const Case& airline, std::vector<Minutes> shifts, IdVector<FlightId, char> movable);

  const std::vector<Minutes>& shifts() const { return shifts_; }
  const IdVector<FlightId, char>& movable() const { return movable_; }

  /// Every shift, for one of so many parts of the routes. A route's flights both ways are in one part.
  demand::OfferedShifts of_batch(int batch, int batches) const;
  /// Adds the shifts that flights have taken, for all their days and through legs.
  void keep(const IdVector<FlightId, Minutes>& taken, demand::OfferedShifts& offered) const;

  /// Estimates of the case with these copies: its size, and the time to make it and score it a few times.
  double itineraries(const demand::OfferedShifts& offered) const;
  double seconds(const demand::OfferedShifts& offered) const;
  /// In a week, with a rule that moves each flight's days together.
  demand::CopiedCase copied(const demand::OfferedShifts& offered) const;

 private:
  const Case& airline_;
  std::vector<Minutes> shifts_;
  IdVector<FlightId, char> movable_;
  IdVector<FlightId, FlightId> leaders_;  ///< The same for all the flights that move together.
  IdVector<FlightId, int> routes_;        ///< The leader's, numbered among those that can move.
};

}  // namespace skyloom::core::solve
