#pragma once

#include <utility>
#include <vector>

#include "demand/passenger_model.hpp"
#include "domain/meter.hpp"

namespace skyloom::core::search {

/// What each fleet's aircraft are worth at each airport and time, in the case's currency: the duals of the aircraft LP,
/// from the opening of a dive. To borrow an aircraft costs `on_leaving` less `on_return`. Times may lie in any period.
class AircraftPrices {
 public:
  AircraftPrices(const Case& airline, const demand::PassengerModel& model, Meter& meter);

  /// The worth of the last aircraft to be ready by then.
  double on_leaving(FleetId fleet, AirportId airport, Minutes time) const;
  /// The worth of an aircraft for the first departure from then on.
  double on_return(FleetId fleet, AirportId airport, Minutes time) const;

 private:
  using Worth = std::pair<Minutes, double>;
  struct Station {
    std::vector<Worth> ready;
    std::vector<Worth> leaving;
  };

  Minutes period_;
  IdVector<FleetId, double> aircraft_;  ///< For a whole period.
  IdVector<FleetId, IdVector<AirportId, Station>> stations_;
};

}  // namespace skyloom::core::search
