#pragma once

#include <vector>

#include "search/neighbourhoods/change_lp.hpp"
#include "search/neighbourhoods/gains.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

/// Frees some trips among a few fleets and lets a small aircraft LP reassign them. It is far slower than a ring swap,
/// but finds tangled exchanges, trades aircraft between distant airports, and sees the rules.
class LocalLp {
 public:
  explicit LocalLp(const Schedule& schedule) : schedule_(schedule), trips_(schedule.trips()), lp_(schedule) {}

  /// Chooses a new neighbourhood around the schedule as it stands.
  void build(double mending_reward, SearchRng& rng);
  /// Solves it with new noise, and dives to whole aircraft. It stays valid while only its own trips change.
  void propose(const Gains& gains, float noise, float reluctance, SearchRng& rng, Move& move);

  Ticks ticks() const { return lp_.ticks; }

 private:
  void choose_owners(int seed, SearchRng& rng);
  void choose_trips(int seed, SearchRng& rng);

  const Schedule& schedule_;
  const Trips& trips_;
  ChangeLp lp_;
  std::vector<char> takes_part_;  ///< By owner.
  std::vector<int> free_trips_;
};

}  // namespace skyloom::core::search
