#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "demand/anchor_index.hpp"
#include "demand/shifted_flights.hpp"

namespace skyloom::core::demand {

/// A market, and the paths that retimed copies add to it. One that is `listed` is a copy of its `like`.
struct CopiedMarket {
  MarketWeights listed;
  std::vector<WeighedPath> copies;
  std::optional<Market> joined;  ///< In place of the days of a market that only copies serve.
};

/// Weighs the paths on retimed copies. It refers to its arguments.
///
/// In a modelled market, a path with one moved flight has the travellers that it would if the market were built again
/// for that move. A path with several, and any path of another market, is weighed by itself.
class CopiedPaths {
 public:
  /// `flights` has the copies too, and `reach` is the most that shifts can add to a stop.
  CopiedPaths(const AnchorIndex& index, const IdVector<FlightId, Flight>& flights, const FlightVersions& versions,
              Minutes reach);

  /// Once for each market. It stops a little beyond `most` copies.
  CopiedMarket take(MarketId market, std::size_t most);

 private:
  struct Joined {
    Market row;
    MarketBuilder::Anchored base;
  };
  /// Some version of each flight of a chain.
  struct Picked {
    std::vector<FlightId> ids;
    std::vector<const Flight*> legs;
    std::vector<Minutes> shifts;
  };

  void weigh_single_moves();
  void weigh_move(const NewTimetable& now, const Timetable& timetable, std::size_t version);
  /// The row that stands for all the days of a modelled market, if they are joined.
  MarketId whole_row(MarketId market) const;
  const Joined* joined(MarketId market);
  /// Calls `use` for each choice of times with a shift in it, until `copies` are too many. The legs of a through flight
  /// move together.
  template <class Use>
  void for_each_version(std::span<const FlightId> chain, const std::vector<WeighedPath>& copies, const Use& use) const;
  bool is_single_move(std::span<const FlightId> chain, const Picked& picked) const;
  bool model_builds(const Market& row, const Picked& picked) const;
  double pull(std::span<const FlightId> flights) const;
  /// The one-stops that a shift may bring within reach on the routings and the days that the market uses, with models.
  std::vector<std::pair<std::vector<FlightId>, PathId>> near_misses(MarketId market) const;
  void add_from_list(MarketId market, std::vector<WeighedPath>& copies) const;
  void add_several_moves(MarketId market, const Market& row, const MarketBuilder::Anchored& base,
                         std::vector<WeighedPath>& copies) const;

  const AnchorIndex& index_;
  const MarketBuilder& builder_;
  const Case& anchor_;
  const IdVector<FlightId, Flight>& flights_;
  const FlightVersions& versions_;
  Minutes reach_;
  std::size_t most_ = 0;
  IdVector<FlightId, FlightId> through_;  ///< The same for all the legs of a through flight.
  IdVector<FlightId, double> pulls_;      ///< A copy's is what its flight would have if it alone moved.
  IdVector<MarketId, std::vector<WeighedPath>> single_moves_;
  IdVector<MarketId, std::set<std::vector<FlightId>>> new_chains_;  ///< The one-stops among those, by original flights.
  std::map<MarketId, std::optional<Joined>> joined_;                ///< By `whole_row`.
};

}  // namespace skyloom::core::demand
