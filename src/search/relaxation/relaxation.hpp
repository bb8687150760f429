#pragma once

#include <optional>
#include <vector>

#include "search/common/team.hpp"
#include "search/relaxation/aircraft_lp.hpp"
#include "search/relaxation/offer_chooser.hpp"

namespace skyloom::core {

/// The Lagrangian relaxation that parts the aircraft from the markets (docs/search.md). Its multipliers follow the
/// subgradient by steps of Adam (Kingma and Ba, 2015), and neither part is solved exactly on the way.
class Relaxation {
 public:
  struct Step {
    double size = 0;       ///< In average fares.
    double pull = 0;       ///< The reward for settling on whole aircraft, in average fares. Zero unless diving.
    double averaging = 0;  ///< This iteration's weight in the averaged multipliers.
  };

  Relaxation(const SearchProblem& problem, int threads, std::uint64_t seed);

  Ticks iterate(const Step& step, Team& team);
  /// A proven bound at the averaged multipliers, in average fares, unless the deadline passes first.
  std::optional<double> prove_bound(int effort, Team& team, Meter& meter) const;

  const AircraftLp& aircraft() const { return aircraft_; }
  /// The running average of each arc's flow.
  const std::vector<float>& flows() const { return mean_flows_; }
  const std::vector<float>& seat_prices() const { return prices_.seats; }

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
    std::vector<double> boardings;
    std::vector<float> loads;    ///< By flight.
    std::vector<float> rewards;  ///< By flight: alpha less beta.
  };

  void split_markets(int chunks);
  void choose_offers(Chunk& chunk, const Step& step);
  void move_links(Chunk& chunk, const Step& step);
  Ticks move_aircraft(const Step& step);
  void move_seat_prices(const Step& step);
  static void adam(Moments& moments, std::vector<float>& prices, std::vector<float>& averaged, Range range,
                   const Step& step);

  const SearchProblem* problem_;
  AircraftLp aircraft_;
  Multipliers prices_;
  Multipliers averaged_;
  Moments seat_moments_;
  Moments need_moments_;
  Moments implied_moments_;
  std::vector<Chunk> chunks_;
  std::vector<char> offered_;      ///< By path.
  std::vector<float> flown_;       ///< By flight: z.
  std::vector<float> rewards_;     ///< By flight.
  std::vector<float> mean_flows_;  ///< By arc.
  std::vector<float> mean_flown_;  ///< By trip.
  std::vector<float> leanings_;    ///< By arc: a small random preference, which breaks ties in a dive.
  unsigned turn_ = 0;
};

}  // namespace skyloom::core
