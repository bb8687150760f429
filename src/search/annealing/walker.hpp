#pragma once

#include <vector>

#include "search/estimator/judge.hpp"
#include "search/neighbourhoods/local_lp.hpp"
#include "search/neighbourhoods/ring_swap.hpp"

namespace skyloom::core::search {

/// The moves that a walker accepted in one round, and the seat prices that it found for them.
struct Trail {
  std::vector<Move> moves;
  std::vector<std::pair<int, float>> prices;
};

struct Climate {
  double temperature = 0;
  double tolerance = 0;  ///< Of the judge.
  float band = 0;
  float row_pricing = 0;      ///< See `Gains`.
  double mending_reward = 0;  ///< If set, hard rules are soft, with this price on `Schedule::breach`.
};

/// One thread of the annealing: it proposes moves, judges them, and accepts or undoes them.
class Walker {
 public:
  Walker(const SearchProblem& problem, const Owners& owners, const std::vector<float>& seat_prices,
         const Climate& climate, const AircraftLp& aircraft, std::uint64_t seed);

  const Schedule& schedule() const { return schedule_; }
  const MixDual& dual() const { return judge_.dual(); }
  double estimate() const { return dual().revenue_estimate() - schedule_.cost(); }
  /// All its work so far.
  Ticks ticks() const;

  /// Sweeps over all the prices until they have settled.
  void settle_prices(int most_sweeps, const Deadline& deadline);
  void value_all_trips();
  /// Replaces its own last moves by those of all walkers, in order, less any that no longer fit. All walkers then have
  /// the same plan.
  void join(const std::vector<Trail>& trails, int own);
  /// Proposes and judges once, or does some upkeep.
  void step();
  Trail take_trail() { return std::exchange(trail_, {}); }

 private:
  enum class Verdict { accepted, rejected, unflyable };

  Gains gains() const { return {trips_, values_, rents_, climate_.row_pricing}; }
  float draw_threshold() { return static_cast<float>(-climate_.temperature * rng_.exponential()); }
  void seat(int trip, int owner);
  void try_pieces(float threshold);
  Verdict try_move(const Move& move, float threshold);
  void use_ring_swap();
  void use_local_lp();
  void keep_up();

  const SearchProblem& problem_;
  const Trips& trips_;
  const Climate& climate_;
  SearchRng rng_;
  Schedule schedule_;
  Judge judge_;
  FlightValues values_;
  AircraftRents rents_;
  RingSwap ring_swap_;
  LocalLp local_lp_;
  Trail trail_;
  Move proposal_;
  int next_upkeep_ = 0;
  Ticks upkeep_ticks_ = 0;
  Ticks other_ticks_ = 0;
};

}  // namespace skyloom::core::search
