#pragma once

#include <vector>

#include "domain/meter.hpp"
#include "proposal/trip_finder.hpp"

namespace skyloom::core::proposal {

/// Picks trips greedily, and remembers from round to round which routes promise most and which trips have failed.
class Shortlist {
 public:
  explicit Shortlist(std::vector<Route> routes);
  Shortlist(const Shortlist&) = delete;
  Shortlist& operator=(const Shortlist&) = delete;

  /// Up to `count` trips that pay, each valued with those before it flown. They refer to this object's routes.
  std::vector<Trip> pick(TripFinder& finder, std::size_t count, Meter& meter);
  /// A solve did not bear this trip out.
  void withdraw(const Trip& trip);

 private:
  struct Prospect {
    Route route;
    std::optional<double> promise;  ///< Its best trip's value, when it was last looked at.
    double trust = 1;
    std::vector<Trip> withdrawn;
  };

  void screen(TripFinder& finder, std::size_t count, Meter& meter);

  std::vector<Prospect> prospects_;
};

}  // namespace skyloom::core::proposal
