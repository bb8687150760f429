#pragma once

#include <vector>

#include "domain/meter.hpp"
#include "search/estimator/market_dual.hpp"

namespace skyloom::core::search {

/// The smoothed dual of the passenger mix for one plan: seat prices, and the values and loads that follow from them.
/// At any prices its value is above the plan's revenue. A change recomputes only the markets that it touches, and
/// is logged so that it can be undone.
class MixDual {
 public:
  struct PriceChange {
    PoolId pool;
    float price = 0;
    float seats = 0;
    bool flown = false;
  };

  struct Mark {
    int prices = 0;
    int markets = 0;
    int boardings = 0;
    double value = 0;
  };

  /// Starts with no flight flown.
  MixDual(const SearchProblem& problem, float band);

  const MarketTable& table() const { return table_; }
  double value() const { return value_; }
  /// The revenue of the smoothed flows, corrected for their misfit to the seats: nearer the truth than `value`.
  double revenue_estimate() const;

  bool flown(PoolId pool) const { return flown_[pool] != 0; }
  float price(PoolId pool) const { return prices_[pool]; }
  /// One for each seat pool, so without the spare index. Zero where the flight is not flown.
  PoolPrices prices() const { return {prices_.begin(), prices_.end() - 1}; }
  float seats(PoolId pool) const { return seats_[pool]; }
  float excess(PoolId pool) const { return static_cast<float>(loads_[pool]) - seats_[pool]; }
  const ItineraryPack& pack_of(int itinerary) const { return packs_[static_cast<unsigned>(itinerary) / kLanes]; }
  const MarketState& state(TableMarketId market) const { return states_[market]; }
  float listed_recapture_value(int itinerary) const { return listed_recapture_values_[itinerary]; }
  float band() const { return band_; }
  float softness(TableMarketId market) const { return band_ * shapes_[market].softness; }

  /// These take effect at the next `refresh`. The first marks the pool as flown.
  void set(PoolId pool, float seats, float price) { change({pool, price, seats, true}); }
  void cancel(PoolId pool) { change({.pool = pool}); }
  void set_band(float band);
  void refresh();

  /// Seat pools whose load `refresh` moved. The caller empties it.
  std::vector<PoolId>& disturbed() { return disturbed_; }

  Mark mark() const { return {count_of(price_log_), count_of(market_log_), count_of(boarding_log_), value_}; }
  void undo_to(const Mark& mark);
  /// What each `set` since the last `forget` replaced.
  const std::vector<PriceChange>& replaced() const { return price_log_; }
  /// The markets that were recomputed since then, some more than once.
  std::vector<TableMarketId> revalued() const;
  void forget();

  Ticks ticks = 0;

 private:
  enum class Staleness : char { fresh, prices, offers };

  /// What the hot loops need of a market or an itinerary, packed close.
  struct MarketShape {
    Range packs;
    float softness = 0;  ///< For a band of 1.
    demand::RecaptureForm recapture = demand::RecaptureForm::none;
    Staleness staleness = Staleness::fresh;
  };
  struct ItineraryShape {
    float fare = 0;
    PoolId first_pool;
    PoolId second_pool;  ///< A spare index if there is none.
    bool has_more_legs = false;
  };

  void change(const PriceChange& next);
  void write_price(const PriceChange& change);
  Range later_legs(int itinerary) const;
  void set_boardings(int itinerary, float boardings);
  void revalue(TableMarketId market);

  const MarketTable& table_;
  DemandFiller filler_;
  float band_;
  double value_ = 0;
  IdVector<TableMarketId, MarketShape> shapes_;
  std::vector<ItineraryShape> itineraries_;
  std::vector<ItineraryPack> packs_;
  IdVector<TableMarketId, MarketState> states_;
  std::vector<float> listed_recapture_values_;
  IdVector<PoolId, char> flown_;
  PoolPrices prices_;
  IdVector<PoolId, float> seats_;
  IdVector<PoolId, double> loads_;
  std::vector<TableMarketId> stale_;
  std::vector<PoolId> disturbed_;
  std::vector<PriceChange> price_log_;
  std::vector<std::pair<TableMarketId, MarketState>> market_log_;
  std::vector<std::pair<int, float>> boarding_log_;
  std::vector<LanePack> new_boardings_;
  std::vector<int> moved_;
};

}  // namespace skyloom::core::search
