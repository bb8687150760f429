#include "demand/retime.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "demand/fresh_names.hpp"
#include "demand/qsi.hpp"
#include "demand/shifted_flights.hpp"

namespace skyloom::core::demand {
namespace {

constexpr Minutes kLongestShift = 6 * 60;
constexpr std::size_t kMostShifts = 12;
// A larger case could not be read back.
constexpr std::size_t kMostRetimedFlights = 100'000;
constexpr std::size_t kMostRetimedRows = 4'999'000;

std::vector<Minutes> both_ways(const std::vector<Minutes>& shifts) {
  std::set<Minutes> all;
  for (const Minutes shift : shifts) {
    if (shift < 1 || shift > kLongestShift) {
      throw InputError(
          fmt::format("a retiming of {} minutes is out of range: give 1 to {}, and each is tried both "
                      "earlier and later",
                      shift, kLongestShift));
    }
    all.insert({-shift, shift});
  }
  if (all.size() > 2 * kMostShifts) throw InputError(fmt::format("give at most {} retimings", kMostShifts));
  return {all.begin(), all.end()};
}

void limit_retimed_rows(std::size_t rows, const char* what, std::size_t most = kMostRetimedRows) {
  if (rows <= most) return;
  throw InputError(fmt::format("retiming would make more than {} {}: give fewer shifts", most, what));
}

/// Original flights in a row, and the stops between them.
struct Chain {
  struct Stop {
    Minutes wait = 0;  ///< Negative where the onward flight has just left.
    Minutes least = 0;
  };
  std::vector<FlightId> flights;
  std::vector<Stop> stops;
};

class ItineraryCopier {
 public:
  ItineraryCopier(CaseData& data, const Case& original, const FlightVersions& versions, Minutes reach)
      : data_(data),
        original_(original),
        versions_(versions),
        weights_(QsiWeights::of(data.settings)),
        reach_(reach),
        copies_(original.itineraries().size()),
        names_(data.itineraries) {
    for (const ItineraryId id : copies_.ids()) copies_[id].push_back(id);
    for (const FlightId id : original.flights().ids()) {
      if (original.flights()[id].kind == FlightKind::passenger) routes_[route_of(id)].push_back(id);
    }
  }

  /// Copies each path to every choice of times at which it still connects.
  void copy_paths(MarketId market) {
    for (const PathId id : original_.content(market).paths) {
      const Path& path = original_.paths()[id];
      sell_versions(chain_of(path), path, true);
    }
  }

  /// Sells the one-stop connections that a shift brings within reach, on the routings and the days that the
  /// market already uses.
  void add_new_connections(MarketId market) {
    std::map<std::pair<Route, Route>, const Path*> busiest;
    std::set<std::vector<FlightId>> sold;
    std::set<int> days;
    for (const PathId id : original_.content(market).paths) {
      const Path& path = original_.paths()[id];
      if (!path.flights.empty()) days.insert(day_of(path.flights.front()));
      if (path.flights.size() != 2) continue;
      sold.insert(path.flights);
      if (original_.flights()[path.flights[0]].next == path.flights[1]) continue;
      const Path*& model = busiest[{route_of(path.flights[0]), route_of(path.flights[1])}];
      if (!model || path.demand > model->demand) model = &path;
    }
    for (const auto& [routing, model] : busiest) {
      for (const FlightId in : routes_[routing.first]) {
        if (!days.contains(day_of(in))) continue;
        for (const FlightId out : routes_[routing.second]) {
          const Minutes least = min_connect(out);
          const Minutes short_by = wrap(least - wait(in, out), data_.period);
          if (short_by == 0 || short_by > reach_ || sold.contains({in, out})) continue;
          sell_versions({{in, out}, {{least - short_by, least}}}, *model, false);
        }
      }
    }
  }

  /// Each original itinerary, and then its copies.
  const IdVector<ItineraryId, std::vector<ItineraryId>>& copies() const { return copies_; }

 private:
  using Route = std::pair<AirportId, AirportId>;

  Route route_of(FlightId id) const { return {original_.flights()[id].origin, original_.flights()[id].destination}; }
  int day_of(FlightId id) const {
    const Flight& flight = original_.flights()[id];
    return flight.departure.local_day(data_.airports[flight.origin].utc_offset, data_.period);
  }
  Minutes min_connect(FlightId onward) const { return weights_.min_connect(data_.airports[route_of(onward).first]); }
  Minutes wait(FlightId in, FlightId out) const {
    return original_.flights()[out].departure.since(original_.flights()[in].lands(), data_.period);
  }

  /// A connection that is sold below the minimum time may stay as tight.
  Chain chain_of(const Path& path) const {
    Chain chain{.flights = path.flights};
    for (std::size_t leg = 1; leg < path.flights.size(); ++leg) {
      const Minutes now = wait(path.flights[leg - 1], path.flights[leg]);
      chain.stops.push_back({now, std::min(now, min_connect(path.flights[leg]))});
    }
    return chain;
  }

  Minutes elapsed(const Chain& chain) const {
    Minutes total = 0;
    for (const FlightId flight : chain.flights) total += original_.flights()[flight].block;
    for (const Chain::Stop& stop : chain.stops) total += stop.wait;
    return total;
  }

  bool connects(const Chain& chain, const std::vector<ShiftedFlight>& picked, const ShiftedFlight& onward) const {
    const std::size_t stop = picked.size() - 1;
    if (original_.flights()[chain.flights[stop]].next == chain.flights[stop + 1])
      return picked.back().shift == onward.shift;
    return chain.stops[stop].wait + onward.shift - picked.back().shift >= chain.stops[stop].least;
  }

  void sell_versions(const Chain& chain, const Path& model, bool same_flights) {
    const Minutes slower = elapsed(chain) - elapsed(chain_of(model));
    const double model_timing = weights_.timing(original_.local_departure(model.flights.front()), 0);
    std::vector<ShiftedFlight> picked;
    const auto pick = [&](const auto& self) -> void {
      if (!picked.empty() && picked.size() == chain.flights.size()) {
        const double timing = weights_.timing(original_.local_departure(chain.flights.front()) + picked.front().shift,
                                              slower + picked.back().shift - picked.front().shift);
        return sell(picked, model, timing / model_timing, same_flights);
      }
      for (const ShiftedFlight& version : versions_[chain.flights[picked.size()]]) {
        if (!picked.empty() && !connects(chain, picked, version)) continue;
        picked.push_back(version);
        self(self);
        picked.pop_back();
      }
    };
    pick(pick);
  }

  void sell(const std::vector<ShiftedFlight>& picked, const Path& model, double appeal, bool same_flights) {
    if (std::ranges::all_of(picked, [](const ShiftedFlight& leg) { return leg.shift == 0; })) return;
    std::vector<FlightId> flights;
    std::string suffix;
    for (const auto& [flight, shift] : picked) {
      flights.push_back(flight);
      suffix += same_flights ? fmt::format("{:+}", shift) : fmt::format("/{}", undated_name(data_.flights[flight]));
    }
    // A copy that moves past midnight stays in its market.
    const int day = data_.flights[flights.front()].day;
    if (day != 0) data_.markets[model.market].days.add(day);
    for (const ItineraryId id : model.itineraries) {
      const Itinerary& like = original_.itineraries()[id];
      const std::string name = names_.take(std::string(undated_name(like)) + suffix, day);
      const ItineraryId copy =
          data_.itineraries.add(dated(Itinerary{{}, like.market, flights, like.fare, like.demand * appeal}, name, day));
      if (same_flights) copies_[id].push_back(copy);
    }
    limit_retimed_rows(data_.itineraries.size(), "itineraries");
  }

  CaseData& data_;
  const Case& original_;
  const FlightVersions& versions_;
  QsiWeights weights_;
  Minutes reach_;  ///< The most that shifts can add to a stop.
  IdVector<ItineraryId, std::vector<ItineraryId>> copies_;
  FreshNames names_;
  std::map<Route, std::vector<FlightId>> routes_;
};

/// A listed rate holds between any copies, and an itinerary is dropped only when all its copies are.
void copy_rates_and_corrections(CaseData& data, const Case& original,
                                const IdVector<ItineraryId, std::vector<ItineraryId>>& copies) {
  data.recapture.clear();
  for (const Recapture& row : original.data().recapture) {
    for (const ItineraryId from : copies[row.from]) {
      for (const ItineraryId to : copies[row.to]) data.recapture.push_back({from, to, row.rate});
    }
    limit_retimed_rows(data.recapture.size(), "recapture rates");
  }
  data.corrections.clear();
  std::size_t entries = 0;
  for (const Correction& row : original.data().corrections) {
    std::vector<ItineraryId> dropped;
    for (const ItineraryId id : row.dropped) dropped.insert(dropped.end(), copies[id].begin(), copies[id].end());
    limit_retimed_rows(entries += dropped.size() * copies[row.itinerary].size(), "terms of corrections");
    for (const ItineraryId id : copies[row.itinerary]) data.corrections.push_back({dropped, id, row.change});
  }
}

/// Copies of weight A add no travellers. Scaling every weight, the rivals' c too, by (c + T) / (c + T + A) keeps the
/// market's size, and leaves each ratio of weights alone: so any old schedule's demand and recapture rates are as
/// before. Where corrections set the demand, QSI does not rescale it, and only c must hold.
void keep_market_sizes(CaseData& data, const Case& original, const IdVector<MarketId, char>& corrected) {
  IdVector<MarketId, double> weight(data.markets.size());
  for (const Itinerary& itinerary : data.itineraries) weight[itinerary.market] += itinerary.demand;
  IdVector<MarketId, double> scale(data.markets.size(), 1.0);
  for (const MarketId market : data.markets.ids()) {
    const MarketContent& before = original.content(market);
    if (weight[market] <= before.demand || !data.markets[market].share) continue;
    data.markets[market].share = weight[market] / (before.rival_weight + weight[market]);
    if (!corrected[market])
      scale[market] = (before.rival_weight + before.demand) / (before.rival_weight + weight[market]);
  }
  for (Itinerary& itinerary : data.itineraries) itinerary.demand *= scale[itinerary.market];
}

}  // namespace

CaseData retime(CaseData data, const std::vector<Minutes>& shifts, Diagnostics& warnings,
                const std::vector<FlightId>& only) {
  const std::vector<Minutes> signed_shifts = both_ways(shifts);
  if (signed_shifts.empty()) return data;
  const Case original(data);
  const FlightVersions versions = add_shifted_flights(data, original, signed_shifts, only, warnings);
  limit_retimed_rows(data.flights.size(), "flights", kMostRetimedFlights);
  IdVector<MarketId, char> corrected(data.markets.size());
  for (const Correction& row : data.corrections) corrected[data.itineraries[row.itinerary].market] = 1;

  ItineraryCopier copier(data, original, versions, 2 * signed_shifts.back());
  for (const MarketId market : data.markets.ids()) {
    copier.copy_paths(market);
    // Without QSI to share the market out, a new connection's travellers would come from nowhere.
    if (!corrected[market]) copier.add_new_connections(market);
  }
  copy_rates_and_corrections(data, original, copier.copies());
  keep_market_sizes(data, original, corrected);
  return data;
}

}  // namespace skyloom::core::demand
