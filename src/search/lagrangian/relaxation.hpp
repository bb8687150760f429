#pragma once

#include <optional>
#include <vector>

#include "search/aircraft_lp/diving_lp.hpp"
#include "search/lagrangian/fleet_links.hpp"
#include "search/support/team.hpp"

namespace skyloom::core::search {

/// The Lagrangian relaxation that parts the aircraft from the markets (docs/method/bound.md). Its multipliers follow
/// the subgradient by steps of Adam (Kingma and Ba, 2015), and neither part is solved exactly on the way.
class Relaxation {
 public:
  using Step = RelaxationStep;

  Relaxation(const SearchProblem& problem, int threads);

  Ticks iterate(const Step& step, Team& team);
  /// What the markets charge in one iteration.
  static Ticks market_ticks(const MarketTable& table);
  /// A proven bound at the averaged multipliers, in average fares, unless the deadline passes first.
  std::optional<double> prove_bound(int effort, Team& team, Meter& meter) const;

  DivingLp& aircraft() { return aircraft_; }

 private:
  struct Moments {
    std::vector<float> slope;  ///< The violation of the priced constraint.
    std::vector<float> mean;
    std::vector<float> square;
    std::vector<float> size;  ///< The scale of each multiplier's steps.

    void resize(std::size_t count);
  };

  /// A run of markets, which one thread works through.
  struct Chunk {
    Range markets;
    PricedMarket market;
    OfferChooser chooser;
    IdVector<PoolId, float> loads;
    IdVector<PoolId, float> rewards;  ///< alpha less beta.
    std::vector<FleetLinks::Sums> fleet_sums;
    std::vector<LanePack> shares;
  };

  void choose_offers(Chunk& chunk, const Step& step);
  void move_links(Chunk& chunk, const Step& step);
  Ticks move_aircraft(const IntegralityPenalty& penalty);
  void move_seat_prices(const Step& step);
  static void adam(Moments& moments, std::vector<float>& prices, std::vector<float>& averaged, Range range,
                   const Step& step);

  const SearchProblem* problem_;
  DivingLp aircraft_;
  Multipliers prices_;
  Multipliers averaged_;
  FleetLinks fleet_links_;
  std::vector<FleetLinks::Sums> fleet_sums_;
  IdVector<TableMarketId, OfferChooser::Memory> memories_;
  Moments seat_moments_;
  Moments need_moments_;
  Moments implied_moments_;
  std::vector<Chunk> chunks_;
  std::vector<char> offered_;      ///< By path.
  IdVector<PoolId, float> flown_;  ///< z.
  IdVector<PoolId, float> rewards_;
  std::vector<char> rivals_;  ///< By path: see `OfferChooser`.
};

}  // namespace skyloom::core::search
