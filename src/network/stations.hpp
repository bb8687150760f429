#pragma once

#include <span>
#include <vector>

#include "domain/case.hpp"

// An airport with a `cost_per_day` is paid for in a plan that has any flight there.
namespace skyloom::core::network {

struct CostlyStation {
  AirportId airport;
  double cost = 0;                ///< For the whole period.
  std::vector<FlightId> flights;  ///< All that leave or land there, of which there is at least one.
  FlightId mandatory;             ///< One that every plan flies, or none.
};

std::vector<CostlyStation> costly_stations(const Case& airline);

/// What a plan pays for its stations, and would pay with more flights or fewer.
class StationBill {
 public:
  StationBill(const Case& airline, const Plan& plan);

  double total() const;
  /// What it would pay more to fly between these airports too.
  double to_open(AirportId origin, AirportId destination) const;
  /// What it would save without those of these flights that it flies.
  double saved_without(std::span<const FlightId> flights) const;
  void open(AirportId airport) { ++movements_[airport]; }

 private:
  const Case& airline_;
  const Plan& plan_;
  IdVector<AirportId, int> movements_;
};

}  // namespace skyloom::core::network
