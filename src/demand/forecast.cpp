#include "demand/forecast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "demand/fresh_names.hpp"
#include "demand/industry.hpp"
#include "demand/market_rows.hpp"
#include "demand/market_weights.hpp"

namespace skyloom::core::demand {
namespace {

bool is_sized(const Market& market) { return market.size.has_value(); }

/// A market named `ORIGIN-DESTINATION` needs no columns to say so.
void find_ends_by_name(CaseData& data) {
  std::map<std::string, AirportId> airports;
  for (const AirportId id : data.airports.ids()) airports[data.airports[id].name] = id;
  for (Market& market : data.markets) {
    const std::string name(data.listed_name(market));
    const std::size_t dash = name.find('-');
    if (!is_sized(market) || market.origin || market.destination || dash == std::string::npos) continue;
    market.origin = airports[name.substr(0, dash)];
    market.destination = airports[name.substr(dash + 1)];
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
    if (!MarketEnds::of(data, market).leads_anywhere()) {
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

/// Lists the case's markets afresh, because the days of one may become a single market of the week.
class Forecaster {
 public:
  Forecaster(CaseData& data, const QsiWeights& weights)
      : data_(data),
        weights_(weights),
        own_(data.flights, data, weights),
        rivals_(data.competitors, data, weights),
        names_(data.itineraries) {}

  void run(Diagnostics& warnings) && {
    const auto listed = std::exchange(data_.markets, {});
    const std::size_t kept = data_.itineraries.size();
    IdVector<MarketId, MarketId> renumbered(listed.size());
    for (const std::vector<MarketId>& rows : rows_by_market(listed)) {
      numbers_.clear();
      const std::size_t before = data_.itineraries.size();
      if (std::optional<Market> whole = as_one_week(listed, rows)) {
        add_market(std::move(*whole));
      } else {
        for (const MarketId id : rows) renumbered[id] = add_market(listed[id]);
      }
      const auto has_travellers = [&](MarketId id) { return listed[id].size.value_or(0) != 0; };
      if (data_.itineraries.size() > before || std::ranges::none_of(rows, has_travellers)) continue;
      warnings.push_back({.severity = Severity::warning,
                          .file = "markets.csv",
                          .cause = "market that the timetable does not serve",
                          .message = fmt::format("{} has no itinerary within the limits of [qsi]",
                                                 undated_name(listed[rows.front()]))});
    }
    for (Itinerary& itinerary : std::span(data_.itineraries.data(), kept))
      itinerary.market = renumbered[itinerary.market];
  }

 private:
  const MarketService& service(const Market& market) {
    const MarketEnds ends = MarketEnds::of(data_, market);
    if (std::exchange(ends_, ends) != ends) service_ = Industry{data_, weights_, own_, rivals_}.service(ends);
    return service_;
  }

  /// The days as one market, if they can be joined and no airline serves them all.
  std::optional<Market> as_one_week(const MarketRows& listed, const std::vector<MarketId>& rows) {
    std::optional<Market> whole = market_of_week(data_, listed, rows);
    if (whole && (service(*whole).days_served.empty() || service_.one_serves(whole->days))) whole.reset();
    return whole;
  }

  MarketId add_market(Market row) {
    const MarketId id = data_.markets.add(std::move(row));
    Market& market = data_.markets[id];
    if (market.size.value_or(0) == 0) return id;
    const MarketService& offer = service(market);
    if (market.day != 0 && !offer.days_served.empty()) market.span = Span::day;
    const MarketWeights weighed = modelled_weights(data_, weights_, market, offer);
    const double own = weighed.own();
    if (own == 0) return id;
    if (weighed.rivals > 0 || !market.share) market.share = weighed.share();
    for (const WeighedPath& path : weighed.paths) {
      add_itinerary(id, path.flights, *weighed.size * *market.share * path.weight / own);
    }
    return id;
  }

  /// The same flights have the same name on each day, so that they are written as one row.
  void add_itinerary(MarketId id, const std::vector<FlightId>& flights, double demand) {
    const Market& market = data_.markets[id];
    std::vector<std::string_view> legs;
    legs.reserve(flights.size());
    for (const FlightId leg : flights) legs.push_back(undated_name(data_.flights[leg]));
    const std::size_t number = numbers_.try_emplace(std::move(legs), numbers_.size() + 1).first->second;
    std::string name = fmt::format("{}/{}", undated_name(market), number);
    std::ranges::replace(name, ' ', '_');  // Tables separate ids by spaces.
    const int day = data_.flights[flights.front()].day;
    Itinerary itinerary{.market = id, .flights = flights, .fare = *market.fare, .demand = demand};
    data_.itineraries.push_back(dated(std::move(itinerary), names_.take(std::move(name), day), day));
  }

  CaseData& data_;
  const QsiWeights& weights_;
  Timetable own_;
  Rivals rivals_;
  FreshNames names_;
  std::map<std::vector<std::string_view>, std::size_t> numbers_;  ///< Of the current market's paths.
  MarketEnds ends_;                                               ///< Of `service_`.
  MarketService service_;
};

}  // namespace

bool needs_forecast(const CaseData& data) {
  return data.itineraries.empty() && std::ranges::any_of(data.markets, is_sized);
}

CaseData forecast(CaseData data, Diagnostics& warnings) {
  const QsiWeights weights = QsiWeights::of(data.settings);
  find_ends_by_name(data);
  check_forecast_inputs(data);
  drop_old_itineraries(data, warnings);
  Forecaster(data, weights).run(warnings);
  return data;
}

}  // namespace skyloom::core::demand
