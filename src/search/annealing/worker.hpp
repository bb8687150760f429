#pragma once

#include <vector>

#include "search/annealing/routed_lines.hpp"
#include "search/estimator/estimator.hpp"
#include "search/neighbourhoods/cyclic_swap.hpp"
#include "search/neighbourhoods/large_neighbourhood.hpp"

namespace skyloom::core::search {

/// The moves that a worker accepted in one round, and the seat prices that it found for them.
struct MoveLog {
  std::vector<Move> moves;
  std::vector<std::pair<PoolId, float>> prices;
  std::vector<int> harms;  ///< With lines of flying, what each move added to the days overdue.
  bool overruled = false;  ///< Those of its moves that stand are in the first worker's log.
};

struct Cooling {
  double temperature = 0;
  double tolerance = 0;  ///< Of the estimator.
  float band = 0;
  float row_pricing = 0;     ///< See `Gains`.
  double repair_reward = 0;  ///< If set, hard rules are soft, with this price on `Schedule::breach`.
  double overdue_price = 0;  ///< Of a day, where the workers have lines of flying.
};

/// One thread of the simulated annealing: it proposes moves, estimates them, and accepts or undoes them.
class AnnealingWorker {
 public:
  AnnealingWorker(const SearchProblem& problem, const Assignment& assignment, const PoolPrices& seat_prices,
                  const Cooling& cooling, const AircraftLp& aircraft, std::uint64_t seed);

  const Schedule& schedule() const { return schedule_; }
  const MixDual& dual() const { return estimator_.dual(); }
  double estimate() const { return dual().revenue_estimate() - schedule_.cost(); }
  /// All its work so far.
  Ticks ticks() const;

  /// Sweeps over all the prices until they have settled.
  void settle_prices(int most_sweeps, const Deadline& deadline);
  void value_all_strings();
  /// Replaces its own last moves by those of all workers, in order, less any that no longer fit. All workers then have
  /// the same plan.
  void join(const std::vector<MoveLog>& logs, int own);
  /// From now on each move pays for the days overdue that it adds to these lines, which must be of the plan that the
  /// worker has after its next `join`.
  void take_lines(const RoutedLines& lines) { lines_ = lines; }
  const std::optional<RoutedLines>& lines() const { return lines_; }
  /// Routing is a matter of luck, so the first worker alone decides which of the others' moves stand, before they join.
  void arbitrate(std::vector<MoveLog>& logs);
  /// Proposes and estimates once, or does some upkeep.
  void step();
  MoveLog take_log() { return std::exchange(log_, {}); }

 private:
  enum class Verdict { accepted, rejected, unflyable };

  Gains gains() const { return {strings_, values_, dual_costs_, cooling_.row_pricing}; }
  float draw_threshold() { return static_cast<float>(-cooling_.temperature * rng_.exponential()); }
  void seat(StringId string, FleetId fleet);
  void try_components(float threshold, bool whole_flights = false);
  double at_stake() const;
  double priced_nights() const;
  Verdict try_week(const Move& move, float threshold);
  Verdict try_move(const Move& move, float threshold);
  void search_cyclic_swap();
  void search_large_neighbourhood();
  void keep_up();

  const SearchProblem& problem_;
  const SearchParams& params_;
  const FlightStrings& strings_;
  const Cooling& cooling_;
  SearchRng rng_;
  Schedule schedule_;
  Estimator estimator_;
  FlightValues values_;
  DualCosts dual_costs_;
  CyclicSwap cyclic_swap_;
  LargeNeighbourhood large_neighbourhood_;
  bool keeps_fleets_;  ///< Whether a rule counts exceptions, or a flight's days share the price of a change.
  std::optional<RoutedLines> lines_;
  MoveLog log_;
  Move proposal_;
  StringId next_upkeep_{0};
  Ticks upkeep_ticks_ = 0;
  Ticks other_ticks_ = 0;
  Ticks improving_ticks_ = 0;  ///< Of the lines.
  bool improves_lines_ = false;
};

}  // namespace skyloom::core::search
