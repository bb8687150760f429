#include "evaluation/review.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <string_view>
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

class Reviewer {
 public:
  Reviewer(const Case& airline, const Plan& plan)
      : airline_(airline),
        plan_(plan),
        today_(airline.today().value_or(airline.empty_plan())),
        offered_{airline.offered(plan_), airline.offered(today_)} {}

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
  Presence offered(PathId path) const { return {offered_[0][path] != 0, offered_[1][path] != 0}; }

  /// Calls `visit(airport, fleet, presence)` for both ends of every flight with passengers, in both schedules.
  template <class Visit>
  void visit_ends(const Visit& visit) const {
    for (const FlightId id : plan_.ids()) {
      const Flight& flight = airline_.flights()[id];
      if (flight.kind != FlightKind::passenger) continue;
      for (const AirportId end : {flight.origin, flight.destination}) {
        if (plan_[id]) visit(end, plan_[id], Presence{.in_plan = true});
        if (today_[id]) visit(end, today_[id], Presence{.today = true});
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
    for (const MarketId id : airline_.markets().ids()) {
      const auto [entry, fresh] = known.try_emplace(airline_.data().listed_name(airline_.markets()[id]), served.size());
      if (fresh) served.emplace_back(entry->first, Presence{});
      for (const PathId path : airline_.content(id).paths) served[entry->second].second |= offered(path);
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

  /// An item for each group of a rule's count that either schedule adds to.
  template <class Describe>
  ReviewTopic counted(ReviewTopic topic, const Rule& rule, const Describe& describe) const {
    const network::GroupedCount count = network::grouped_count(airline_, rule);
    for (const network::CountGroup& group : count.groups) {
      note(topic, {group.of(count.form, plan_) > 0, group.of(count.form, today_) > 0},
           [&] { return describe(group.parts.front().front().flight, group.parts.front().back().flight); });
    }
    return topic;
  }

  ReviewTopic close_departures() const {
    const Rule rule{.count = RuleCount::close_departures, .minutes = kCloseDepartures};
    return counted({"close_departures", "Close departures", true}, rule, [&](FlightId earlier, FlightId later) {
      const Flight& first = airline_.flights()[earlier];
      return ReviewItem{
          first.name + " and " + airline_.flights()[later].name,
          fmt::format("{} to {} at {} and {}", name(first.origin), name(first.destination),
                      clock_text(airline_.local_departure(earlier)), clock_text(airline_.local_departure(later)))};
    });
  }

  ReviewTopic unequal_frequencies() const {
    const AirportPairs pairs(airline_);
    const Rule rule{.count = RuleCount::imbalance};
    return counted({"unequal_frequencies", "Unequal frequencies", true}, rule, [&](FlightId any, FlightId /*last*/) {
      const AirportPair& pair = pairs.all[pairs.of[any]];
      int out = 0;
      int back = 0;
      for (const FlightId id : pair.flights) {
        const Flight& flight = airline_.flights()[id];
        if (plan_[id] && flight.kind == FlightKind::passenger) ++(flight.origin == pair.first ? out : back);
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

  Minutes wait(FlightId in, FlightId out) const {
    return airline_.flights()[out].departure.since(airline_.flights()[in].lands(), airline_.period());
  }

  ReviewTopic short_connections() const {
    IdVector<AirportId, Minutes> least;
    for (const AirportId id : airline_.airports().ids()) least.push_back(least_connecting_time(id));
    std::map<std::pair<FlightId, FlightId>, Presence> sold;
    for (const PathId path : airline_.paths().ids()) {
      const std::vector<FlightId>& legs = airline_.paths()[path].flights;
      for (std::size_t n = 1; n < legs.size(); ++n) {
        const Flight& feeder = airline_.flights()[legs[n - 1]];
        if (feeder.next == legs[n] || wait(legs[n - 1], legs[n]) >= least[feeder.destination]) continue;
        sold[{legs[n - 1], legs[n]}] |= offered(path);
      }
    }
    ReviewTopic topic{"short_connections", "Short connections", true};
    for (const auto& connection : sold) {
      note(topic, connection.second, [&] {
        const auto [in, out] = connection.first;
        const AirportId stop = airline_.flights()[in].destination;
        return ReviewItem{
            airline_.flights()[in].name + " to " + airline_.flights()[out].name,
            fmt::format("{} minutes at {}, where the least is {}", wait(in, out), name(stop), least[stop])};
      });
    }
    return topic;
  }

  const Case& airline_;
  const Plan& plan_;
  Plan today_;
  std::array<IdVector<PathId, char>, 2> offered_;  ///< In the plan, and today.
};

}  // namespace

Review review_plan(const Case& airline, const Plan& plan) { return Reviewer(airline, plan).run(); }

}  // namespace skyloom::core::evaluation
