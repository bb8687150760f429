#pragma once

#include <vector>

#include "search/estimator/market_dual.hpp"
#include "search/support/meter.hpp"

namespace skyloom::core::search {

/// The smoothed dual of the passenger mix for one plan: seat prices, and the values and loads that follow from them.
/// At any prices its value is above the plan's revenue. A change recomputes only the markets that it touches, and
/// is logged so that it can be undone.
class MixDual {
 public:
  struct PriceChange {
    int flight = 0;
    float price = 0;
    float seats = 0;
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

  bool flown(int flight) const { return prices_[flight] < kClosedPrice; }
  float price(int flight) const { return prices_[flight]; }
  const std::vector<float>& prices() const { return prices_; }
  float seats(int flight) const { return seats_[flight]; }
  float excess(int flight) const { return static_cast<float>(loads_[flight]) - seats_[flight]; }
  const ItineraryPack& pack_of(int itinerary) const { return packs_[static_cast<unsigned>(itinerary) / kLanes]; }
  const MarketState& state(int market) const { return states_[market]; }
  float listed_recapture_value(int itinerary) const { return listed_recapture_values_[itinerary]; }
  float band() const { return band_; }
  float softness(int market) const { return band_ * shapes_[market].softness; }

  /// Takes effect at the next `refresh`. A flight that is not flown has no seats and `kClosedPrice`.
  void set(int flight, float seats, float price);
  void set_band(float band);
  void refresh();

  /// Flights whose load `refresh` moved. The caller empties it.
  std::vector<int>& disturbed() { return disturbed_; }

  Mark mark() const { return {count_of(price_log_), count_of(market_log_), count_of(boarding_log_), value_}; }
  void undo_to(const Mark& mark);
  /// What each `set` since the last `forget` replaced.
  const std::vector<PriceChange>& replaced() const { return price_log_; }
  /// The markets that were recomputed since then, some more than once.
  std::vector<int> revalued() const;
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
    int first_flight = 0;
    int second_flight = 0;  ///< A spare index if there is none.
    bool has_more_legs = false;
  };

  void write_price(const PriceChange& change);
  Range later_legs(int itinerary) const;
  void set_boardings(int itinerary, float boardings);
  void revalue(int market);

  const MarketTable& table_;
  DemandFiller filler_;
  float band_;
  double value_ = 0;
  std::vector<MarketShape> shapes_;
  std::vector<ItineraryShape> itineraries_;
  std::vector<ItineraryPack> packs_;
  std::vector<MarketState> states_;
  std::vector<float> listed_recapture_values_;
  std::vector<float> prices_;
  std::vector<float> seats_;
  std::vector<double> loads_;
  std::vector<int> stale_;
  std::vector<int> disturbed_;
  std::vector<PriceChange> price_log_;
  std::vector<std::pair<int, MarketState>> market_log_;
  std::vector<std::pair<int, float>> boarding_log_;
  std::vector<LanePack> new_boardings_;
  std::vector<int> moved_;
};

}  // namespace skyloom::core::search
