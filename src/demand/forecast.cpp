#include "demand/forecast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "demand/timetable.hpp"

namespace skyloom::core::demand {
namespace {

struct WeighedJourney {
  Journey journey;
  double weight = 0;
};

/// The airline's own journeys in one market, and the weight of its rivals'.
struct MarketService {
  std::vector<WeighedJourney> own;
  double rivals = 0;
};

/// Every airline's timetable, the case's own first.
class Industry {
 public:
  Industry(const CaseData& data, const QsiWeights& weights) : data_(data), weights_(weights) {
    for (const CompetitorFlight& row : data.competitors) {
      rival_flights_[row.airline].push_back(
          {.origin = row.origin, .destination = row.destination, .departure = row.departure, .block = row.block});
    }
    timetables_.emplace_back(data.flights, data, weights);
    for (const auto& [airline, flights] : rival_flights_) timetables_.emplace_back(flights, data, weights);
  }

  MarketService service(const Market& market) const {
    std::vector<std::vector<Journey>> journeys;
    Minutes least_flying = std::numeric_limits<Minutes>::max();
    for (const Timetable& timetable : timetables_) {
      journeys.push_back(timetable.journeys(market.origin, market.destination));
      if (journeys.front().empty()) return {};
      for (const Journey& journey : journeys.back()) least_flying = std::min(least_flying, journey.flying);
    }
    MarketService result{.own = best_of(journeys.front(), market, least_flying)};
    for (const auto& rival : std::span(journeys).subspan(1)) {
      for (const WeighedJourney& way : best_of(rival, market, least_flying)) result.rivals += way.weight;
    }
    return result;
  }

 private:
  /// Every journey on one aircraft, and the weightiest connections.
  std::vector<WeighedJourney> best_of(const std::vector<Journey>& journeys, const Market& market,
                                      Minutes least_flying) const {
    const Airport& origin = data_.airports[market.origin];
    const bool mapped = origin.position && data_.airports[market.destination].position;
    std::vector<WeighedJourney> kept;
    for (const Journey& journey : journeys) {
      if (!mapped && journey.count > 1 && journey.flying > weights_.max_detour * least_flying) continue;
      const double weight = weights_.service(journey.count - 1 - journey.connections, journey.connections) *
                            weights_.timing(journey.departure.local(origin.utc_offset), journey.elapsed - least_flying);
      if (weight > 0) kept.push_back({journey, weight});
    }
    std::ranges::sort(kept, {}, [](const WeighedJourney& way) { return std::pair(-way.weight, way.journey.legs); });
    int connecting = 0;
    std::vector<WeighedJourney> best;
    for (const WeighedJourney& way : kept) {
      if (way.journey.connections == 0 || ++connecting <= weights_.max_connections * data_.days()) best.push_back(way);
    }
    return best;
  }

  const CaseData& data_;
  const QsiWeights& weights_;
  std::map<std::string, IdVector<FlightId, Flight>> rival_flights_;
  std::vector<Timetable> timetables_;
};

bool is_sized(const Market& market) { return market.size.has_value(); }

/// A market named `ORIGIN-DESTINATION` needs no columns to say so.
void find_ends_by_name(CaseData& data) {
  std::map<std::string, AirportId> airports;
  for (const AirportId id : data.airports.ids()) airports[data.airports[id].name] = id;
  for (Market& market : data.markets) {
    const std::size_t dash = market.name.find('-');
    if (!is_sized(market) || market.origin || market.destination || dash == std::string::npos) continue;
    market.origin = airports[market.name.substr(0, dash)];
    market.destination = airports[market.name.substr(dash + 1)];
  }
}

void check_forecast_inputs(const CaseData& data) {
  Diagnostics faults;
  const auto refuse = [&](const char* column, const char* cause, std::string message) {
    faults.push_back({.file = "markets.csv", .column = column, .cause = cause, .message = std::move(message)});
  };
  if (std::ranges::none_of(data.markets, is_sized)) {
    refuse("size", "nothing to forecast", "no market has a size; give each its origin, destination, size and fare");
  }
  for (const Market& market : data.markets) {
    if (!is_sized(market)) continue;
    if (!market.fare) refuse("fare", "market with a size and no fare", fmt::format("{} needs a fare", market.name));
    if (!market.origin || !market.destination || market.origin == market.destination) {
      refuse(market.origin ? "destination" : "origin", "market with a size and no route",
             fmt::format("{} needs an origin and a different destination among the case's airports", market.name));
    }
  }
  if (!faults.empty()) throw InputError(std::move(faults));
}

/// Drops the itineraries of the markets that will be forecast, and the rows that name them.
void drop_old_itineraries(CaseData& data, Diagnostics& warnings) {
  IdVector<ItineraryId, Itinerary> kept;
  IdVector<ItineraryId, ItineraryId> renumbered;
  for (Itinerary& itinerary : data.itineraries) {
    renumbered.push_back(is_sized(data.markets[itinerary.market]) ? ItineraryId{} : kept.add(std::move(itinerary)));
  }
  const std::size_t dropped = renumbered.size() - kept.size();
  data.itineraries = std::move(kept);
  for (Recapture& row : data.recapture) row = {renumbered[row.from], renumbered[row.to], row.rate};
  for (Correction& row : data.corrections) {
    row.itinerary = renumbered[row.itinerary];
    for (ItineraryId& id : row.dropped) id = renumbered[id];
  }
  const std::size_t rows = std::erase_if(data.recapture, [](const Recapture& row) { return !row.from; }) +
                           std::erase_if(data.corrections, [](const Correction& row) { return !row.itinerary; });
  if (dropped == 0) return;
  warnings.push_back({.severity = Severity::warning,
                      .file = "itineraries.csv",
                      .cause = "itineraries replaced by the forecast",
                      .message = fmt::format("{} itineraries of markets with a size are replaced, and their {} rows "
                                             "of recapture and corrections dropped",
                                             dropped, rows)});
}

/// A name for a table that separates ids by spaces.
std::string fresh_itinerary_name(std::unordered_set<std::string>& taken, std::string market, int number) {
  std::ranges::replace(market, ' ', '_');
  std::string name = fmt::format("{}/{}", market, number);
  while (!taken.insert(name).second) name += '_';
  return name;
}

}  // namespace

bool needs_forecast(const CaseData& data) {
  return data.itineraries.empty() && std::ranges::any_of(data.markets, is_sized);
}

CaseData forecast(CaseData data, Diagnostics& warnings) {
  const QsiWeights weights = QsiWeights::of(data.settings);
  find_ends_by_name(data);
  check_forecast_inputs(data);
  drop_old_itineraries(data, warnings);
  std::unordered_set<std::string> names;
  for (const Itinerary& itinerary : data.itineraries) names.insert(itinerary.name);

  const Industry industry(data, weights);
  for (const MarketId id : data.markets.ids()) {
    Market& market = data.markets[id];
    if (market.size.value_or(0) == 0) continue;
    const MarketService service = industry.service(market);
    if (service.own.empty()) {
      warnings.push_back({.severity = Severity::warning,
                          .file = "markets.csv",
                          .cause = "market that the timetable does not serve",
                          .message = fmt::format("{} has no itinerary within the limits of [qsi]", market.name)});
      continue;
    }
    double own = 0;
    for (const WeighedJourney& way : service.own) own += way.weight;
    if (service.rivals > 0 || !market.share)
      market.share = own / (own + service.rivals + weights.outside * data.days());
    int number = 0;
    for (const auto& [journey, weight] : service.own) {
      data.itineraries.push_back({fresh_itinerary_name(names, market.name, ++number), id,
                                  std::vector(journey.flights().begin(), journey.flights().end()), *market.fare,
                                  *market.size * data.days() * *market.share * weight / own});
    }
  }
  return data;
}

}  // namespace skyloom::core::demand
