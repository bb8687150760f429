#pragma once

#include <vector>

#include "search/neighbourhoods/change_lp.hpp"
#include "search/neighbourhoods/gains.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

/// Large neighbourhood search: frees some strings among a few fleets and lets a small aircraft LP reassign them. It is
/// far slower than a cyclic swap, but finds tangled exchanges, trades aircraft between distant airports, and sees the
/// rules.
class LargeNeighbourhood {
 public:
  explicit LargeNeighbourhood(const Schedule& schedule, const LargeNeighbourhoodParams& params = {})
      : params_(params), schedule_(schedule), strings_(schedule.strings()), lp_(schedule) {}

  /// Chooses a new neighbourhood around the schedule as it stands.
  void build(double repair_reward, SearchRng& rng);
  /// Solves it with new noise, and dives to whole aircraft. It stays valid while only its own strings change.
  void propose(const Gains& gains, float noise, float change_penalty, SearchRng& rng, Move& move);

  /// Whether the neighbourhood has all days of its flights, which then change together.
  bool has_whole_flights() const { return whole_flights_; }
  Ticks ticks() const { return lp_.ticks; }

 private:
  void choose_fleets(StringId seed, SearchRng& rng);
  void choose_strings(StringId seed, SearchRng& rng);
  void free_other_days(IdVector<StringId, char>& free);

  LargeNeighbourhoodParams params_;
  const Schedule& schedule_;
  const FlightStrings& strings_;
  ChangeLp lp_;
  std::vector<char> takes_part_;  ///< By `FlightStrings::option`.
  std::vector<StringId> free_strings_;
  bool whole_flights_ = false;
};

}  // namespace skyloom::core::search
