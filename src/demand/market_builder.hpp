#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "demand/listed_paths.hpp"
#include "demand/market_weights.hpp"

namespace skyloom::core::demand {

/// Another timetable of the anchor: its flights keep their ids, and more may follow.
struct NewTimetable {
  const IdVector<FlightId, Flight>& flights;
  std::span<const FlightId> changed;  ///< The passenger flights that moved or were added, in order.
  const Rivals& rivals;
};

/// Builds one market for another timetable, with the listed demand of one case as the anchor: a path that survives
/// keeps its weight times the model's ratio of new to old. It refers to the case. Threads may share one.
class MarketBuilder {
 public:
  /// How a market's listed figures stand to the model's on the anchor's timetable.
  struct Anchored {
    struct Known {
      double weight = 0;  ///< The model's.
      PathId path;        ///< None if it is not sold.
    };
    double size = 0;
    double unit = 1;    ///< The listed weight that one of the model's stands for.
    double others = 0;  ///< The listed weight that the airline competes with.
    double modelled_rivals = 0;
    double modelled_outside = 0;
    Minutes least_flying = kNoJourney;
    DayFactors weakest;  ///< The model's last connection, where the day has as many as are kept.
    std::map<std::vector<FlightId>, Known> journeys;
    std::vector<PathId> unmodelled;  ///< Listed paths that the model would not build.
    PathId nonstop_fares;
    PathId connecting_fares;
  };

  explicit MarketBuilder(const Case& anchor);
  MarketBuilder(const MarketBuilder&) = delete;
  MarketBuilder& operator=(const MarketBuilder&) = delete;

  const Case& anchor() const { return anchor_; }
  const QsiWeights& weights() const { return weights_; }
  const ListedPaths& listed() const { return listed_; }
  Industry industry() const { return {anchor_.data(), weights_, timetable_, rivals_}; }
  /// The markets between two airports, by their rows or else by their busiest paths. One of cities is under each pair.
  const std::map<Ends, std::vector<MarketId>>& by_ends() const { return by_ends_; }
  const MarketEnds& ends(MarketId market) const { return ends_[market]; }
  bool corrected(MarketId market) const { return corrected_[market] != 0; }
  /// Whether its demand is shared out by weight.
  bool shared(MarketId market) const { return anchor_.markets()[market].share && !corrected(market); }
  /// Whether the model lists its paths: it has a size, and its demand follows its share.
  bool modelled(MarketId market) const;

  /// As it is in the anchor. `base` is that of a modelled market, which may not yet be served.
  MarketWeights as_listed(MarketId market, const Anchored* base = nullptr) const;
  /// For a modelled market.
  const Anchored& anchored(MarketId market) const;
  /// `row` stands in for that of `market`, as when the days of an unserved one are joined.
  Anchored anchored(MarketId market, const Market& row) const;

  /// A modelled market, given the `service` between its ends in the new timetable. Broken paths are left out.
  /// `incoming` are the paths of its other days whose first flight has moved to this one.
  MarketWeights from_model(const Market& row, const Anchored& base, const MarketService& service,
                           const NewTimetable& now, std::span<const PathId> incoming = {}) const;
  /// Any other market, likewise. `market` is none for a `row` that the anchor lacks.
  MarketWeights from_list(MarketId market, const Market& row, const NewTimetable& now,
                          std::span<const PathId> incoming = {}) const;
  /// Whether a path's first flight has moved out of the day of its market.
  bool leaves_its_day(const Path& path, const NewTimetable& now) const;

 private:
  double day_ratio(const Market& row, const Path& from, int day) const;
  void carry(PathId id, const Market& row, const NewTimetable& now, double scale, MarketWeights& result) const;
  double listed_unit(MarketId market, bool nonstops, Minutes least_flying) const;
  void add_connections(MarketId market, const NewTimetable& now, MarketWeights& result) const;
  void add_nonstops(MarketId market, const NewTimetable& now, MarketWeights& result) const;
  double rivals_in(MarketId market, const Rivals& now) const;

  const Case& anchor_;
  QsiWeights weights_;
  ListedPaths listed_;
  Timetable timetable_;
  Rivals rivals_;
  IdVector<MarketId, char> corrected_;
  IdVector<MarketId, MarketEnds> ends_;
  std::map<Ends, std::vector<MarketId>> by_ends_;
  mutable std::mutex mutex_;
  mutable IdVector<MarketId, std::unique_ptr<const Anchored>> anchored_;
  mutable LastService service_{industry()};
};

}  // namespace skyloom::core::demand
