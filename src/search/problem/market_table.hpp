#pragma once

#include <vector>

#include "demand/passenger_model.hpp"
#include "domain/meter.hpp"
#include "search/params.hpp"
#include "search/problem/flight_strings.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// An itinerary. A market's itineraries start at a multiple of the vector width, so some itineraries are padding.
struct TableItinerary {
  double fare = 0;
  double demand = 0;
  double rate = 0;  ///< Pooled recapture onto it.
  int path = -1;
  ItineraryId id;
  Range listed;  ///< Its listed rates onto others.
};

struct ListedRate {
  int to = 0;  ///< An itinerary.
  double rate = 0;
};

enum class Offered : char { open, always, never };

struct TablePath {
  Range legs;
  Range itineraries;  ///< By falling fare.
  double demand = 0;
  double lift = 0;  ///< See `first_order_lift`.
  PathId id;
  Offered offer = Offered::open;
};

struct TableMarket {
  MarketId id;
  Range paths;
  Range itineraries;
  demand::DemandForm form = demand::DemandForm::fixed;
  demand::RecaptureForm recapture = demand::RecaptureForm::none;
  bool corrected = false;  ///< Its demand has no closed form, and comes from the passenger model.
  double rivals = 0;
  double demand = 0;
  double lift = 0;
  double top_rate = 0;

  bool has_closed_form() const { return !corrected && recapture != demand::RecaptureForm::listed; }
};

/// The itineraries of one market that use one seat pool, as positions in `MarketTable::touched_itineraries`.
struct Touch {
  TableMarketId market;
  Range itineraries;
};

/// The passenger side of a case in one model's eyes, in flat arrays and the search's money.
struct MarketTable {
  MarketTable(const FlightStrings& strings, const demand::PassengerModel& passenger_model);

  /// Runs of markets with about as many paths in each, enough to keep these threads evenly busy.
  std::vector<Range> split(int threads) const;

  const Case& airline;
  const demand::PassengerModel& model;
  IdVector<TableMarketId, TableMarket> markets;
  std::vector<TablePath> paths;
  std::vector<PoolId> legs;  ///< The seat pool that each path uses on each of its flights.
  std::vector<TableItinerary> itineraries;
  std::vector<ListedRate> rates;
  IdVector<PoolId, std::vector<Touch>> touches;
  std::vector<int> touched_itineraries;
  int packs;                    ///< Of lanes, to hold one number for each fleet.
  std::vector<LanePack> seats;  ///< That many packs for each pool: its capacity with each fleet.

 private:
  void add_market(const FlightStrings& strings, MarketId id);
  void add_path(const FlightStrings& strings, PathId id, TableMarket& market);
  void add_listed_rates();
  void index_by_pool();
  void pack_seats();
};

/// Everything that the stages of the search share, and never change.
struct SearchProblem {
  SearchProblem(const Case& airline, const demand::PassengerModel& model, const SearchParams& tuning = {},
                const Anchor& anchor = {})
      : params(tuning), scale(airline), strings(airline, scale), table(strings, model) {
    if (anchor) strings.stay_near(anchor, params.anchor.most_linear_price * scale.flight);
  }

  int flights() const { return count_of(strings.airline().flights()); }
  int days() const { return strings.airline().data().days(); }
  int pools() const { return count_of(strings.airline().pools()); }
  IdRange<PoolId> pool_ids() const { return {pools()}; }
  /// Of one exact scoring.
  Ticks scoring_ticks() const { return 50000 + 2500.0 * count_of(table.itineraries); }

  SearchParams params;
  Scale scale;
  FlightStrings strings;
  MarketTable table;
};

}  // namespace skyloom::core::search
