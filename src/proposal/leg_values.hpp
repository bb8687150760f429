#pragma once

#include <vector>

#include "domain/evaluation.hpp"
#include "proposal/extended_case.hpp"

namespace skyloom::core::proposal {

/// What a new flight would add to a plan's revenue, with every other seat at the plan's price: its nonstop and one-stop
/// travellers, the dearest first, less what the airline's other itineraries lose to it.
class LegValues {
 public:
  LegValues(const OpenMarkets& open, const ExtendedCase& extended, const Evaluation& plan);

  /// Finds a flight's travellers. `pull` is its `departure_pull`.
  void study(const Flight& flight, double pull);
  /// What the flight last studied would add with this fleet.
  double revenue(FleetId fleet) const;
  /// Sells that flight in its markets, so that later ones compete with it.
  void sell(FleetId fleet);
  /// Takes back all that was sold since the last `keep`.
  void undo();
  /// Lets later flights connect with all that was sold, too.
  void keep();

  /// The itineraries that have been weighed, as a measure of the work done.
  double weighed() const { return weighed_; }

 private:
  struct MarketState {
    double weight = 0;    ///< Of the itineraries on offer.
    double earned = 0;    ///< The sum of each one's weight times what its traveller earns after paying for seats.
    double fallback = 0;  ///< What a spilled traveller earns.
  };
  /// A flight that a new one may connect with.
  struct Link {
    Minutes time = 0;  ///< When it leaves or lands at the airport of the connection.
    AirportId other_end;
    Minutes block = 0;
    double km = 0;
    int day = 1;        ///< The local day of its departure.
    double timing = 1;  ///< The weight of that time of day.
    IdVector<CabinId, double> prices;
  };
  struct NewPath {
    OpenId market;
    double weight = 0;
    const Link* link = nullptr;  ///< None for the nonstop.
  };
  struct Demand {
    double margin = 0;  ///< What a seat earns, beyond the fallback.
    double travellers = 0;
  };
  struct Filled {
    double revenue = 0;
    double price = 0;
  };

  void read_market(OpenId id, const ExtendedCase& extended, const Evaluation& plan,
                   const IdVector<PathId, char>& offered);
  void add_links(const Flight& flight, const IdVector<CabinId, double>& prices);
  Link departure_of(const Flight& flight) const;
  void add_paths(AirportId origin, AirportId destination, const Link& own, const Link* link, const Link& first,
                 Minutes wait);
  void rank_demand();
  Filled fill(CabinId cabin, FleetId fleet) const;
  /// Calls `use` with each fare's part of the path's weight, and its worth after the other flight's seat is paid for.
  template <class Use>
  void for_each_fare(const NewPath& path, const Use& use) const;
  double kept_after(Minutes lost) const;

  const OpenMarkets& open_;
  const Case& airline_;
  std::vector<double> kept_after_;  ///< The weight that is left after losing each number of minutes.
  IdVector<OpenId, MarketState> states_;
  // Each by time, over two periods.
  IdVector<AirportId, std::vector<Link>> departures_;
  IdVector<AirportId, std::vector<Link>> arrivals_;
  std::vector<std::pair<OpenId, MarketState>> before_sale_;
  std::vector<std::pair<Flight, IdVector<CabinId, double>>> sold_;
  double weighed_ = 0;

  // Of the flight last studied.
  Flight flight_;
  double pull_ = 1;
  std::vector<NewPath> paths_;
  IdVector<OpenId, double> added_;
  IdVector<CabinId, std::vector<Demand>> demand_;
  double without_seats_ = 0;
};

}  // namespace skyloom::core::proposal
