#include "evaluation/review.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <utility>

#include "demand/qsi.hpp"
#include "domain/airport_pairs.hpp"
#include "network/rules/grouped_count.hpp"

namespace skyloom::core::evaluation {
namespace {

/// Whether the plan has something, and whether today's schedule does.
struct Presence {
  bool in_plan = false;
  bool today = false;

  void operator|=(Presence other) { *this = {in_plan || other.in_plan, today || other.today}; }
};

/// One of the two schedules, in the case that has its times.
struct ReviewedSchedule {
  ReviewedSchedule(const Case& own, Plan flown, Presence side, bool edited)
      : airline(own), plan(std::move(flown)), presence(side), on_sale(own.offered(plan)) {
    // A connection that a move breaks stays in the case, with no demand.
    for (const PathId id : own.paths().ids()) {
      if (edited && own.paths()[id].flights.size() > 1 && own.paths()[id].demand == 0) on_sale[id] = 0;
    }
  }

  Presence where(bool found) const { return found ? presence : Presence{}; }

  const Case& airline;
  Plan plan;
  Presence presence;
  IdVector<PathId, char> on_sale;
};

using FlightPair = std::pair<FlightId, FlightId>;

class Reviewer {
 public:
  Reviewer(const Case& airline, const Plan& plan)
      : airline_(airline),
        sides_{
            ReviewedSchedule(airline, plan, {.in_plan = true}, edited()),
            ReviewedSchedule(airline.baseline(), airline.baseline().today().value_or(airline.baseline().empty_plan()),
                             {.today = true}, edited())} {}

  Review run() const {
    return {stations(), markets(), fleet_stations(), close_departures(), unequal_frequencies(), short_connections()};
  }

 private:
  /// `describe` gives the item's name and detail, and is asked only if the item is listed.
  template <class Describe>
  void note(ReviewTopic& topic, Presence found, const Describe& describe) const {
    topic.count += found.in_plan ? 1 : 0;
    topic.today_count += found.today ? 1 : 0;
    const bool changed = airline_.today() && found.in_plan != found.today;
    if (changed) ++(found.in_plan ? topic.gained : topic.lost);
    if (!changed && !(topic.is_flaw && found.in_plan)) return;
    ReviewItem& item = topic.items.emplace_back(describe());
    item.in_plan = found.in_plan;
    item.today = found.today;
  }

  const std::string& name(AirportId airport) const { return airline_.airports()[airport].name; }
  bool edited() const { return airline_.data().baseline != nullptr; }
  /// The case whose times describe an item: the plan's, unless only today's schedule has it.
  const Case& case_of(Presence found) const { return found.in_plan ? airline_ : airline_.baseline(); }

  /// Calls `visit(airport, fleet, presence)` for both ends of every flight with passengers, in both schedules.
  template <class Visit>
  void visit_ends(const Visit& visit) const {
    for (const ReviewedSchedule& side : sides_) {
      for (const FlightId id : side.plan.ids()) {
        const Flight& flight = side.airline.flights()[id];
        if (flight.kind != FlightKind::passenger || !side.plan[id]) continue;
        for (const AirportId end : {flight.origin, flight.destination}) visit(end, side.plan[id], side.presence);
      }
    }
  }

  ReviewTopic stations() const {
    IdVector<AirportId, Presence> served(airline_.airports().size());
    visit_ends([&](AirportId airport, FleetId /*fleet*/, Presence found) { served[airport] |= found; });
    ReviewTopic topic{"stations", "Stations"};
    for (const AirportId id : served.ids()) note(topic, served[id], [&] { return ReviewItem{name(id)}; });
    return topic;
  }

  /// A market is served if any of its itineraries is offered, on any day and in any cabin.
  ReviewTopic markets() const {
    std::unordered_map<std::string_view, std::size_t> known(airline_.markets().size());
    std::vector<std::pair<std::string_view, Presence>> served;
    for (const ReviewedSchedule& side : sides_) {
      const Case& own = side.airline;
      for (const MarketId id : own.markets().ids()) {
        const auto [entry, fresh] = known.try_emplace(own.data().listed_name(own.markets()[id]), served.size());
        if (fresh) served.emplace_back(entry->first, Presence{});
        for (const PathId path : own.content(id).paths)
          served[entry->second].second |= side.where(side.on_sale[path] != 0);
      }
    }
    ReviewTopic topic{"markets", "Markets served"};
    for (const auto& market : served) note(topic, market.second, [&] { return ReviewItem{std::string(market.first)}; });
    return topic;
  }

  ReviewTopic fleet_stations() const {
    IdVector<AirportId, IdVector<FleetId, Presence>> seen(airline_.airports().size(),
                                                          IdVector<FleetId, Presence>(airline_.fleets().size()));
    visit_ends([&](AirportId airport, FleetId fleet, Presence found) { seen[airport][fleet] |= found; });
    ReviewTopic topic{"fleet_stations", "Fleets at stations"};
    for (const AirportId airport : seen.ids()) {
      for (const FleetId fleet : airline_.fleets().ids()) {
        note(topic, seen[airport][fleet],
             [&] { return ReviewItem{airline_.fleets()[fleet].name + " at " + name(airport)}; });
      }
    }
    return topic;
  }

  /// An item for each group of a rule's count that either schedule adds to. `key_of` gives the same for a group of the
  /// case and its like in the baseline. It and `describe` are given the flights at the ends of the group's first part.
  template <class KeyOf, class Describe>
  ReviewTopic counted(ReviewTopic topic, const Rule& rule, const KeyOf& key_of, const Describe& describe) const {
    std::map<std::invoke_result_t<KeyOf, FlightPair>, std::size_t> known;
    std::vector<std::pair<FlightPair, Presence>> groups;
    network::GroupedCount count = network::grouped_count(airline_, rule);
    for (const ReviewedSchedule& side : sides_) {
      if (&side.airline != &airline_) count = network::grouped_count(side.airline, rule);
      for (const network::CountGroup& group : count.groups) {
        const FlightPair ends{group.parts.front().front().flight, group.parts.front().back().flight};
        const auto [entry, fresh] = known.try_emplace(key_of(ends), groups.size());
        if (fresh) groups.emplace_back(ends, Presence{});
        groups[entry->second].second |= side.where(group.of(count.form, side.plan) > 0);
      }
    }
    for (const auto& group : groups)
      note(topic, group.second, [&] { return describe(case_of(group.second), group.first); });
    return topic;
  }

  ReviewTopic close_departures() const {
    const Rule rule{.count = RuleCount::close_departures, .minutes = kCloseDepartures};
    const auto unordered = [](FlightPair ends) -> FlightPair { return std::minmax(ends.first, ends.second); };
    return counted({"close_departures", "Close departures", true}, rule, unordered,
                   [&](const Case& own, FlightPair ends) {
                     const auto [earlier, later] = ends;
                     const Flight& first = own.flights()[earlier];
                     return ReviewItem{
                         first.name + " and " + own.flights()[later].name,
                         fmt::format("{} to {} at {} and {}", name(first.origin), name(first.destination),
                                     clock_text(own.local_departure(earlier)), clock_text(own.local_departure(later)))};
                   });
  }

  ReviewTopic unequal_frequencies() const {
    const AirportPairs pairs(airline_);
    const Rule rule{.count = RuleCount::imbalance};
    const auto pair_of = [&](FlightPair ends) { return pairs.of[ends.first]; };
    return counted(
        {"unequal_frequencies", "Unequal frequencies", true}, rule, pair_of, [&](const Case& /*own*/, FlightPair ends) {
          const AirportPair& pair = pairs.all[pair_of(ends)];
          int out = 0;
          int back = 0;
          for (const FlightId id : pair.flights) {
            const Flight& flight = airline_.flights()[id];
            if (sides_.front().plan[id] && flight.kind == FlightKind::passenger)
              ++(flight.origin == pair.first ? out : back);
          }
          return ReviewItem{pair_name(airline_, pair), fmt::format("{} out and {} back in the plan", out, back)};
        });
  }

  Minutes least_connecting_time(AirportId airport) const {
    const auto& stated = airline_.data().settings.qsi;
    demand::QsiWeights weights;
    if (const auto own = stated.find("min_connect_minutes"); own != stated.end()) {
      weights.min_connect_minutes = std::clamp<double>(own->second, 0, kDay);
    }
    return weights.min_connect(airline_.airports()[airport]);
  }

  static Minutes wait(const Case& own, FlightId in, FlightId out) {
    return own.flights()[out].departure.since(own.flights()[in].lands(), own.period());
  }

  ReviewTopic short_connections() const {
    IdVector<AirportId, Minutes> least;
    for (const AirportId id : airline_.airports().ids()) least.push_back(least_connecting_time(id));
    std::map<FlightPair, Presence> sold;
    for (const ReviewedSchedule& side : sides_) {
      const Case& own = side.airline;
      for (const PathId path : own.paths().ids()) {
        const std::vector<FlightId>& legs = own.paths()[path].flights;
        for (std::size_t n = 1; n < legs.size(); ++n) {
          const Flight& feeder = own.flights()[legs[n - 1]];
          if (feeder.next == legs[n] || wait(own, legs[n - 1], legs[n]) >= least[feeder.destination]) continue;
          sold[{legs[n - 1], legs[n]}] |= side.where(side.on_sale[path] != 0);
        }
      }
    }
    ReviewTopic topic{"short_connections", "Short connections", true};
    for (const auto& connection : sold) {
      note(topic, connection.second, [&] {
        const Case& own = case_of(connection.second);
        const auto [in, out] = connection.first;
        const AirportId stop = own.flights()[in].destination;
        return ReviewItem{
            own.flights()[in].name + " to " + own.flights()[out].name,
            fmt::format("{} minutes at {}, where the least is {}", wait(own, in, out), name(stop), least[stop])};
      });
    }
    return topic;
  }

  const Case& airline_;
  std::array<ReviewedSchedule, 2> sides_;  ///< The plan, and today's.
};

}  // namespace

Review review_plan(const Case& airline, const Plan& plan) { return Reviewer(airline, plan).run(); }

}  // namespace skyloom::core::evaluation
