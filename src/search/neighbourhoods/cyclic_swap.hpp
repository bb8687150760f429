#pragma once

#include <array>
#include <vector>

#include "search/neighbourhoods/gains.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

/// A cyclic swap finds two or three fleets whose aircraft leave one airport and meet again at another, and hands each
/// one's flights in between to the next in the cycle. "Not flown" is a fleet with aircraft everywhere. The best line of
/// flights for each is a longest path forward in time, so all are found in one sweep.
class CyclicSwap {
 public:
  explicit CyclicSwap(const Schedule& schedule, const CyclicSwapParams& params = {});

  /// Starts from `first_string` if there is one and it can change, else from a random one, and ends at the first
  /// meeting whose gain, with noise on each string, is above `threshold`. Leaves the move empty if there is none. A
  /// line is given up when it has lost `pruning_threshold` more than that, net of dual costs.
  void propose(const Gains& gains, float threshold, float pruning_threshold, float noise, StringId first_string,
               SearchRng& rng, Move& move);

  Ticks ticks = 0;

 private:
  static constexpr int kMostMembers = 3;

  /// A line of flights: its last string and the line before it.
  struct Line {
    float gain = 0;
    float net = 0;  ///< Of dual costs.
    int before = -1;
    StringId string;
  };
  /// The best line of one member that has an aircraft waiting at one airport.
  struct Waiting {
    int line = 0;
    unsigned sweep = 0;  ///< It holds only during this sweep.
  };
  struct Member {
    FleetId fleet;
    FleetId taker;
    bool has_spare = false;
    float night_price = 0;  ///< Of `fleet`, if it has a quota.
    int alive = 0;          ///< Airports where it waits, and lines in the air.
    IdVector<AirportId, Waiting> waiting;
  };
  struct Step {
    int order = 0;  ///< Twice the time, and one more for a departure.
    int member = 0;
    AirportId airport;
    int index = 0;  ///< An arrival's line, or a departure's event.

    bool operator<(const Step& other) const { return order > other.order; }
  };

  std::optional<Change> choose_start(StringId first_string, SearchRng& rng);
  void choose_cycle(const Change& start, SearchRng& rng);
  bool can_wait(FleetId fleet, AirportId airport, Minutes time) const;
  void wait(int member, AirportId airport, Minutes time, int line);
  void queue_departure(int member, AirportId airport, Minutes day, int from_event);
  float gain_in_nights(const Member& member, StringId string, Minutes day) const;
  void extend(int member, int line, StringId string, Minutes day, float noise);
  void depart(const Step& step, float noise, SearchRng& rng);
  bool arrive(const Step& step, float threshold);
  void push(const Step& step);

  CyclicSwapParams params_;
  const Schedule& schedule_;
  const FlightStrings& strings_;
  Minutes period_;
  std::array<Member, kMostMembers> cycle_;
  int members_ = 0;
  unsigned sweep_ = 0;
  Minutes end_ = 0;
  const Gains* gains_ = nullptr;
  float least_net_ = 0;
  std::vector<Line> lines_;
  std::vector<Step> steps_;
};

}  // namespace skyloom::core::search
