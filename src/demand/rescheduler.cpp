#include "demand/rescheduler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "demand/anchor_index.hpp"
#include "demand/market_patch.hpp"
#include "demand/market_rows.hpp"

namespace skyloom::core::demand {
namespace {

template <class Value>
void keep_distinct(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

std::vector<FlightId> changed_flights(const Case& anchor, const CaseData& timetable) {
  std::vector<FlightId> changed;
  for (const FlightId id : timetable.flights.ids()) {
    const Flight& flight = timetable.flights[id];
    if (flight.kind != FlightKind::passenger) continue;
    if (id >= FlightId{anchor.flights().size()} || flight.departure != anchor.flights()[id].departure ||
        flight.block != anchor.flights()[id].block) {
      changed.push_back(id);
    }
  }
  return changed;
}

/// One call's work: finds the markets that a timetable touches, and builds them again.
class Rebuild {
 public:
  Rebuild(const AnchorIndex& index, CaseData& data, std::vector<FlightId> changed, const RivalChange* change)
      : index_(index),
        builder_(index.builder),
        anchor_(builder_.anchor()),
        data_(data),
        changed_(std::move(changed)),
        change_(change),
        now_{data.flights, changed_, change != nullptr ? change->rivals : builder_.industry().rivals},
        patch_(anchor_, data, index.names) {
    if (!index.any_modelled) return;
    timetable_.emplace(data.flights, anchor_.data(), builder_.weights());
    service_.emplace(Industry{anchor_.data(), builder_.weights(), *timetable_, now_.rivals});
  }

  void run() {
    find_touched();
    for (const MarketId id : touched_) {
      if (!is_listed(id) || !builder_.modelled(id)) {
        patch_.write(id, builder_.from_list(is_listed(id) ? id : MarketId{}, data_.markets[id], now_, incoming_[id]));
      } else if (data_.markets[id].size && !join_days(id)) {
        const Market& row = anchor_.markets()[id];
        patch_.write(id, builder_.from_model(row, builder_.anchored(id), service(id), now_, incoming_[id]));
      }
    }
    patch_.finish(changed_);
  }

  void warn(Diagnostics& warnings) const {
    const auto say = [&](const char* file, const char* cause, std::string message) {
      warnings.push_back({.severity = Severity::warning, .file = file, .cause = cause, .message = std::move(message)});
    };
    std::set<FlightId> sold;
    std::set<FlightId> unshared;
    for (const Itinerary& row : std::span(data_.itineraries).subspan(anchor_.itineraries().size())) {
      sold.insert(row.flights.begin(), row.flights.end());
      if (!data_.markets[row.market].share) unshared.insert(row.flights.begin(), row.flights.end());
    }
    for (const FlightId id : changed_) {
      if (id < FlightId{anchor_.flights().size()}) continue;
      const Flight& flight = data_.flights[id];
      if (!sold.contains(id)) {
        say("markets.csv", "added flight without travellers",
            fmt::format("{} has no market to sell in: give {}-{} a size and a fare", flight.name,
                        data_.airports[flight.origin].name, data_.airports[flight.destination].name));
      } else if (unshared.contains(id)) {
        say("markets.csv", "added flight in a market without a share",
            fmt::format("{} sells in a market that has no share, where it takes no travellers from other flights",
                        flight.name));
      }
    }
    if (change_ == nullptr) return;
    for (const auto& [airline, route] : change_->idle) {
      say("competitors.csv", "rival outside the markets",
          fmt::format("the change to {} from {} to {} is in none of the case's markets", airline,
                      data_.airports[route.first].name, data_.airports[route.second].name));
    }
    std::set<std::string_view> deaf;
    for (const Ends& ends : change_->reached) {
      for (const MarketId id : builder_.by_ends().at(ends)) {
        const std::string_view name = anchor_.data().listed_name(anchor_.markets()[id]);
        if (builder_.shared(id) || anchor_.content(id).paths.empty() || !deaf.insert(name).second) continue;
        say("markets.csv", "market that does not follow its rivals",
            fmt::format("{} has {}, so its demand stays as it is when its rivals change", name,
                        builder_.corrected(id) ? "corrections" : "no share"));
      }
    }
  }

 private:
  bool is_listed(MarketId id) const { return id < MarketId{anchor_.markets().size()}; }

  void touch(const std::map<Ends, std::vector<MarketId>>& index, Ends key) {
    const auto found = index.find(key);
    if (found != index.end()) touched_.insert(touched_.end(), found->second.begin(), found->second.end());
  }

  void find_touched() {
    std::vector<Ends> reached;
    std::vector<Ends> routes;
    for (const FlightId id : changed_) {
      const Flight& flight = data_.flights[id];
      routes.push_back(ends_of(flight));
      if (timetable_) timetable_->reach(ends_of(flight), flight.departure, reached);
      if (id >= FlightId{anchor_.flights().size()}) continue;
      if (timetable_) builder_.industry().own.reach(ends_of(flight), anchor_.flights()[id].departure, reached);
      for (const PathId path : anchor_.paths_on(id)) {
        const MarketId market = anchor_.paths()[path].market;
        touched_.push_back(market);
        if (anchor_.paths()[path].flights.front() != id || !builder_.leaves_its_day(anchor_.paths()[path], now_))
          continue;
        if (const MarketId target = on_day(market, flight.day)) incoming_[target].push_back(path);
      }
    }
    for (const auto& [market, paths] : incoming_) touched_.push_back(market);
    keep_distinct(routes);
    for (const Ends& route : routes) {
      touch(index_.connecting, route);
      touch(builder_.by_ends(), route);
    }
    for (const MarketId id : index_.modelled_between(std::move(reached))) touched_.push_back(id);
    if (change_ != nullptr) {
      for (const Ends& ends : change_->reached) touch(builder_.by_ends(), ends);
    }
    keep_distinct(touched_);
    // So that the days and cabins of a market share its journeys.
    const MarketEnds none;
    std::ranges::stable_sort(
        touched_, {}, [&](MarketId id) -> const MarketEnds& { return is_listed(id) ? builder_.ends(id) : none; });
  }

  /// The same market on another day, which gets a row if it has none. But a market with a size has travellers only on
  /// the days that it lists, and is none on the others.
  MarketId on_day(MarketId market, int day) {
    if (const MarketId listed = index_.on_day(market, day); listed || builder_.modelled(market)) return listed;
    const Market& source = anchor_.markets()[market];
    Market row = dated(source, undated_name(source), day);
    const auto added = std::span(data_.markets).subspan(anchor_.markets().size());
    const auto found = std::ranges::find(added, row.name, &Market::name);
    if (found == added.end()) return data_.markets.add(std::move(row));
    return MarketId{anchor_.markets().size() + static_cast<std::size_t>(found - added.begin())};
  }

  const MarketService& service(MarketId id) { return service_->of(builder_.ends(id)); }

  /// Whether the market is built for the whole week, and not for this day.
  bool join_days(MarketId id) {
    const std::optional<Market> whole = index_.joined(id, &service(id));
    if (!whole) return false;
    const MarketWeights weighed = builder_.from_model(*whole, builder_.anchored(id, *whole), service(id), now_);
    if (!weighed.paths.empty()) patch_.write(join_rows(data_.markets, *index_.group_of[id], *whole), weighed);
    return true;
  }

  const AnchorIndex& index_;
  const MarketBuilder& builder_;
  const Case& anchor_;
  CaseData& data_;
  std::vector<FlightId> changed_;
  const RivalChange* change_;
  NewTimetable now_;
  MarketPatch patch_;
  std::optional<Timetable> timetable_;
  std::vector<MarketId> touched_;
  std::map<MarketId, std::vector<PathId>> incoming_;
  std::optional<LastService> service_;
};

}  // namespace

struct Rescheduler::State {
  std::shared_ptr<const Case> anchor;
  std::mutex mutex;
  std::optional<AnchorIndex> index;
  std::shared_ptr<const RivalChange> last_rivals;  ///< A scenario sends the same ones with each later edit.
};

Rescheduler::Rescheduler(std::shared_ptr<const Case> anchor) : state_(std::make_shared<State>()) {
  state_->anchor = std::move(anchor);
}

CaseData Rescheduler::with_demand(CaseData timetable, Diagnostics* warnings) const {
  const Case& anchor = *state_->anchor;
  std::vector<FlightId> changed = changed_flights(anchor, timetable);
  const bool other_rivals = !same_rivals(anchor.data().competitors, timetable.competitors);
  if (anchor.itineraries().empty() || (changed.empty() && !other_rivals)) return timetable;

  std::shared_ptr<const RivalChange> rivals;
  {
    const std::scoped_lock lock(state_->mutex);
    if (!state_->index) state_->index.emplace(anchor);
    if (other_rivals && !(state_->last_rivals && same_rivals(state_->last_rivals->rows, timetable.competitors))) {
      state_->last_rivals = std::make_shared<const RivalChange>(state_->index->builder, timetable.competitors);
    }
    if (other_rivals) rivals = state_->last_rivals;
  }
  Rebuild rebuild(*state_->index, timetable, std::move(changed), rivals.get());
  rebuild.run();
  if (warnings != nullptr) rebuild.warn(*warnings);
  return timetable;
}

}  // namespace skyloom::core::demand
