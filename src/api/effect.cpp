#include "api/effect.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "api/convert.hpp"

namespace skyloom {
namespace {

using core::FlightId;
using core::ItineraryId;
using core::MarketId;
using core::scenario::Standing;
using SameFlights = core::IdVector<FlightId, FlightId>;

/// Below a hundredth of a traveller or of money, two solutions of the mix differ by rounding alone.
bool is_felt(double passengers, double money) { return std::abs(passengers) >= 0.01 || std::abs(money) >= 0.01; }

std::string fleet_name_in(const core::Case& airline, core::FleetId fleet) {
  return fleet ? airline.fleets()[fleet].name : "";
}

template <class Row>
void put_largest_first(std::vector<Row>& rows, double Row::* money) {
  std::ranges::stable_sort(rows, std::greater(), [money](const Row& row) { return std::abs(row.*money); });
}

std::vector<Fault> faults_of(const core::Case& airline, const core::Flyability& flyability) {
  std::vector<Fault> faults;
  for (const std::string& message : flyability.faults) {
    const core::Break at = faults.size() < flyability.breaks.size() ? flyability.breaks[faults.size()] : core::Break{};
    Fault& fault = faults.emplace_back(Fault{.message = message, .fleet = fleet_name_in(airline, at.fleet)});
    if (at.flight) fault.flight = airline.flights()[at.flight].name;
    if (!at.airport) continue;
    fault.airport = airline.airports()[at.airport].name;
    if (!at.time) continue;
    fault.time = core::clock_text(at.time->local(airline.airports()[at.airport].utc_offset));
    if (airline.weekly()) fault.day = airline.local_day(at.airport, at.time->minutes());
  }
  return faults;
}

std::vector<FlightEffect> flight_effects(const Standing& before, const Standing& after, const SameFlights& same) {
  const core::Case& was = *before.built.airline;
  const core::Case& is = *after.built.airline;
  std::vector<FlightEffect> effects;
  const auto compare = [&](FlightId old_id, FlightId id) {
    const core::FlightTraffic from = old_id ? before.evaluation.flights[old_id] : core::FlightTraffic{};
    const core::FlightTraffic to = id ? after.evaluation.flights[id] : core::FlightTraffic{};
    const core::FleetId old_fleet = old_id ? before.evaluation.plan[old_id] : core::FleetId{};
    const core::FleetId fleet = id ? after.evaluation.plan[id] : core::FleetId{};
    core::Minutes shift = 0;
    if (old_id && id) {
      const core::Minutes later =
          is.flights()[id].departure.since(was.flights()[old_id].departure.minutes(), is.period());
      shift = later > is.period() / 2 ? later - is.period() : later;
    }
    const double passengers = to.passengers - from.passengers;
    const double money = (to.revenue - to.cost) - (from.revenue - from.cost);
    if (fleet == old_fleet && shift == 0 && !is_felt(passengers, money)) return;
    effects.push_back({id ? is.flights()[id].name : was.flights()[old_id].name, fleet_name_in(was, old_fleet),
                       fleet_name_in(is, fleet), shift, passengers, money});
  };
  core::IdVector<FlightId, char> known(is.flights().size());
  for (const FlightId id : same.ids()) {
    compare(id, same[id]);
    if (same[id]) known[same[id]] = 1;
  }
  for (const FlightId id : known.ids()) {
    if (known[id] == 0) compare({}, id);
  }
  put_largest_first(effects, &FlightEffect::contribution);
  return effects;
}

std::vector<MarketEffect> market_totals(const Standing& standing) {
  const core::Case& airline = *standing.built.airline;
  std::vector<MarketEffect> totals(airline.markets().size());
  for (const ItineraryId id : airline.itineraries().ids()) {
    MarketEffect& total = totals[static_cast<std::size_t>(airline.itineraries()[id].market.index())];
    total.passengers += standing.evaluation.mix.itineraries[id].carried;
    total.revenue += standing.evaluation.mix.itineraries[id].carried * airline.net_fare(id);
  }
  return totals;
}

std::vector<MarketEffect> market_effects(const Standing& before, const Standing& after) {
  const auto& was = before.built.airline->markets();
  const auto& is = after.built.airline->markets();
  const std::vector<MarketEffect> from = market_totals(before);
  const std::vector<MarketEffect> to = market_totals(after);
  std::map<std::string_view, MarketEffect> changed;
  const auto add = [&](std::string_view name, const MarketEffect& total, double sign) {
    changed[name].passengers += sign * total.passengers;
    changed[name].revenue += sign * total.revenue;
  };
  for (std::size_t at = 0; at < std::max(from.size(), to.size()); ++at) {
    const MarketId id{at};
    const bool kept = at < from.size() && at < to.size() && was[id].name == is[id].name;
    if (kept && !is_felt(to[at].passengers - from[at].passengers, to[at].revenue - from[at].revenue)) continue;
    if (at < from.size()) add(was[id].name, from[at], -1);
    if (at < to.size()) add(is[id].name, to[at], 1);
  }
  std::vector<MarketEffect> effects;
  for (const auto& [name, change] : changed) {
    if (is_felt(change.passengers, change.revenue))
      effects.push_back({std::string(name), change.passengers, change.revenue});
  }
  put_largest_first(effects, &MarketEffect::revenue);
  return effects;
}

bool is_sold_connection(const Standing& standing, std::size_t at) {
  const core::Case& airline = *standing.built.airline;
  if (at >= airline.itineraries().size()) return false;
  const core::Itinerary& itinerary = airline.itineraries()[ItineraryId{at}];
  return itinerary.flights.size() > 1 && itinerary.demand > 0 &&
         std::ranges::all_of(itinerary.flights, [&](FlightId id) { return bool(standing.evaluation.plan[id]); });
}

std::vector<ConnectionEffect> connection_effects(const Standing& before, const Standing& after,
                                                 const SameFlights& same) {
  const auto& was = before.built.airline->itineraries();
  const auto& is = after.built.airline->itineraries();
  struct Sold {
    bool before = false;
    ConnectionEffect effect;
  };
  // By the ids of the flights now. The cabins and fares of one chain of flights are one connection.
  std::map<std::vector<FlightId>, Sold> changed;
  const auto add = [&](const Standing& standing, ItineraryId id, std::vector<FlightId> chain, bool now) {
    const core::Case& airline = *standing.built.airline;
    const core::Itinerary& itinerary = airline.itineraries()[id];
    Sold& sold = changed[std::move(chain)];
    (now ? sold.effect.won : sold.before) = true;
    if (sold.effect.flights.empty()) {
      sold.effect.market = airline.data().listed_name(airline.markets()[itinerary.market]);
      for (const FlightId flight : itinerary.flights) sold.effect.flights.push_back(airline.flights()[flight].name);
    }
    const double carried = standing.evaluation.mix.itineraries[id].carried * (now ? 1 : -1);
    sold.effect.passengers += carried;
    sold.effect.revenue += carried * airline.net_fare(id);
  };
  // A flight that is gone has an id of its own beyond the others.
  const auto id_now = [&](FlightId id) {
    return same[id] ? same[id] : FlightId{after.evaluation.plan.size() + static_cast<std::size_t>(id.index())};
  };
  for (std::size_t at = 0; at < std::max(was.size(), is.size()); ++at) {
    const ItineraryId id{at};
    const bool sold_before = is_sold_connection(before, at);
    const bool sold_now = is_sold_connection(after, at);
    if (sold_before && sold_now && std::ranges::equal(was[id].flights, is[id].flights, {}, id_now)) continue;
    if (sold_now) add(after, id, is[id].flights, true);
    if (!sold_before) continue;
    std::vector<FlightId> chain = was[id].flights;
    std::ranges::transform(chain, chain.begin(), id_now);
    add(before, id, std::move(chain), false);
  }
  std::vector<ConnectionEffect> effects;
  for (auto& [chain, sold] : changed) {
    if (sold.before != sold.effect.won) effects.push_back(std::move(sold.effect));
  }
  put_largest_first(effects, &ConnectionEffect::revenue);
  return effects;
}

}  // namespace

Effect effect_at(const Standing& now) {
  Effect effect{.contribution = now.evaluation.contribution(),
                .faults = faults_of(*now.built.airline, now.evaluation.flyability)};
  if (const std::optional<double> today = now.draft.world()->today_contribution())
    effect.gain = effect.contribution - *today;
  return effect;
}

Effect effect_between(const Standing& before, const Standing& after) {
  const core::Evaluation& from = before.evaluation;
  const core::Evaluation& to = after.evaluation;
  Effect effect = effect_at(after);
  effect.change = to.contribution() - from.contribution();
  effect.revenue = to.mix.revenue - from.mix.revenue;
  effect.cost = to.cost() - from.cost();
  effect.passengers = to.passengers - from.passengers;
  effect.spilled = to.spilled - from.spilled;
  const SameFlights same = after.draft.flights_of(before.draft);
  effect.flights = flight_effects(before, after, same);
  effect.markets = market_effects(before, after);
  effect.connections = connection_effects(before, after, same);

  core::Diagnostics warnings = after.draft.warnings();
  warnings.erase(warnings.begin(),
                 warnings.begin() + std::min(std::ssize(warnings), std::ssize(before.draft.warnings())));
  for (const core::Diagnostic& warning : after.built.warnings) {
    if (std::ranges::count(before.built.warnings, warning.message, &core::Diagnostic::message) == 0)
      warnings.push_back(warning);
  }
  effect.warnings = to_public(warnings);
  return effect;
}

}  // namespace skyloom
