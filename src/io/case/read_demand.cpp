#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "domain/cities.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/case_settings.hpp"
#include "io/case/dated_rows.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

template <class Key>
bool all_known(const std::vector<Key>& ids) {
  return !ids.empty() && std::ranges::all_of(ids, [](Key id) { return bool(id); });
}

/// The likely slip, so that faults with one remedy fall into one group.
const char* gap_cause(const Flight& first, const Flight& second) {
  if (first.origin == second.destination) return "flights do not join, but would in the other order";
  if (first.origin == second.origin) return "flights do not join: both leave from the same airport";
  if (first.destination == second.destination) return "flights do not join: both land at the same airport";
  return "flights do not join";
}

}  // namespace

void CaseReader::read_markets() {
  for (const CabinId cabin : IdRange<CabinId>{static_cast<int>(cabin_markets_.size())}) {
    markets_in(cabin).listed_in(table("markets"), "market", [&](const TableRow& row) {
      return (data_.cabins.empty() || !row.has("cabin") ? kMainCabin : cabins_.id(row.text("cabin"))) == cabin;
    });
  }
  for (const TableRow row : rows("markets")) {
    const CabinId cabin = cabin_of(row);
    const auto defined = cabin ? markets_in(cabin).define(row, "market") : std::nullopt;
    const Place from = place(row, "origin");
    const Place to = place(row, "destination");
    Market market{.share = row.number("share", kFraction),
                  .origin = from.airport,
                  .destination = to.airport,
                  .size = row.number("size"),
                  .fare = row.number("fare"),
                  .cabin = cabin,
                  .spread = row.number("spread", kSpreadRange),
                  .from_city = from.whole_city,
                  .to_city = to.whole_city};
    // The rivals' weight is demand / share, which must stay finite.
    constexpr double kLeastShare = 1e-12;
    if (market.share && *market.share < kLeastShare) {
      row.error("share", "number out of range", "a share must be above 0; leave it blank if it is not known");
    }
    if (!defined) continue;
    market.name = defined->name;
    if (market.size) place_market(row, market);
    add_markets(row, std::move(market), defined->days);
  }
}

void CaseReader::place_market(const TableRow& row, Market& market) const {
  const std::size_t dash = market.name.find('-');
  const bool named = !row.has("origin") && !row.has("destination") && dash != std::string::npos;
  if (named) {
    const Place from = place_named(market.name.substr(0, dash));
    const Place to = place_named(market.name.substr(dash + 1));
    std::tie(market.origin, market.from_city) = std::pair(from.airport, from.whole_city);
    std::tie(market.destination, market.to_city) = std::pair(to.airport, to.whole_city);
  }
  const bool placed = market.origin && market.destination;
  if (!placed) market.size.reset();
  if (table("itineraries") != nullptr) return;
  if (named && !placed) {
    row.warning("market", "market outside the network",
                fmt::format("{} does not name two of the case's airports, so it is left out of the forecast",
                            in_quotes(market.name)));
  }
  for (const char* column : {"origin", "destination", "fare"}) {
    if (row.has(column) || (named && std::string_view(column) != "fare")) continue;
    row.error(
        column, fmt::format("market without {}", column),
        fmt::format("the market {} has a size, and its forecast needs its {} too", in_quotes(market.name), column));
  }
  if (placed && !MarketEnds::of(data_, market).leads_anywhere()) {
    row.error("destination", "market goes nowhere", in_quotes(market.name) + " ends where it starts");
  }
}

void CaseReader::read_itineraries() {
  if (const Table* listed = table("itineraries")) {
    data_.itineraries.reserve(listed->size());
    if (listed->size() > 0 || !listed->readable()) itineraries_.listed_in(listed, "itinerary");
  }
  for (const TableRow row : rows("itineraries")) {
    const auto defined = itineraries_.define(row, "itinerary");
    const std::vector<Named<FlightId>> legs = flights_.find_all(row, "flights");
    const double fare = row.number("fare").value_or(0);
    const double demand = row.number("demand").value_or(0);
    const CabinId cabin = cabin_of(row);
    if (!defined || defined->days.empty()) continue;
    const std::size_t before = data_.itineraries.size();
    bool sound = true;
    for (const int day : defined->days) {
      Itinerary itinerary{.flights = flights_on(day, legs), .fare = fare};
      if (itinerary.flights.empty() && !legs.empty()) continue;
      sound = sound && check_path(row, itinerary.flights);
      if (sound && data_.itineraries.size() == before) check_ends(row, itinerary.flights);
      if (cabin) itinerary.market = market_of(row, itinerary.flights, sound, day, cabin);
      itinerary.demand = demand * day_factor(itinerary.market, day);
      const ItineraryId id = data_.itineraries.add(dated(std::move(itinerary), defined->name, calendar_.label(day)));
      itineraries_.add(defined->name, day, id, row.row_number());
    }
    if (data_.itineraries.size() == before) report_no_day(row, legs);
  }
}

bool CaseReader::check_path(const TableRow& row, const std::vector<FlightId>& flights) const {
  const auto placed = [&](FlightId id) { return data_.flights[id].origin && data_.flights[id].destination; };
  if (!all_known(flights) || !std::ranges::all_of(flights, placed)) return false;
  if (flights.size() > kMaxItineraryFlights) {
    row.error("flights", "too many flights",
              fmt::format("{} flights are more than the limit of {}", flights.size(), kMaxItineraryFlights));
    return false;
  }
  for (const FlightId id : flights) {
    if (data_.flights[id].kind == FlightKind::passenger) continue;
    row.error("flights", "positioning flight in an itinerary",
              in_quotes(data_.flights[id].name) + " is a positioning flight, which carries nobody");
    return false;
  }
  for (auto second = flights.begin() + 1; second != flights.end(); ++second) {
    const Flight& a = data_.flights[*(second - 1)];
    const Flight& b = data_.flights[*second];
    if (std::find(flights.begin(), second, *second) != second) {
      row.error("flights", "flight repeated", in_quotes(b.name) + " is in the itinerary twice");
      return false;
    }
    if (a.destination == b.origin) continue;
    const auto route = [&](const Flight& flight) {
      return fmt::format("{} ({} to {})", in_quotes(flight.name), data_.airports[flight.origin].name,
                         data_.airports[flight.destination].name);
    };
    row.error("flights", gap_cause(a, b), fmt::format("the flights {} and {} do not join", route(a), route(b)));
    return false;
  }
  return true;
}

MarketId CaseReader::market_of(const TableRow& row, const std::vector<FlightId>& flights, bool known, int day,
                               CabinId cabin) {
  std::string name(row.text("market"));
  if (name.empty()) {
    if (!known) return {};
    name = data_.airports[data_.flights[flights.front()].origin].name + "-" +
           data_.airports[data_.flights[flights.back()].destination].name;
  }
  return market_on(name, day, cabin);
}

bool CaseReader::same_market(const TableRow& row, std::string_view column, ItineraryId a, ItineraryId b) const {
  const Itinerary& first = data_.itineraries[a];
  const Itinerary& second = data_.itineraries[b];
  if (!first.market || !second.market || first.market == second.market) return true;
  row.error(
      column, "different markets",
      fmt::format("the itineraries {} (market {}) and {} (market {}) must be in the same market", in_quotes(first.name),
                  data_.markets[first.market].name, in_quotes(second.name), data_.markets[second.market].name));
  return false;
}

void CaseReader::read_recapture() {
  DatedRows<std::pair<ItineraryId, ItineraryId>, Recapture> rates(data_.recapture);
  for (const TableRow row : rows("recapture")) {
    const auto from = itineraries_.find(row, "from");
    const auto to = itineraries_.find(row, "to");
    const double rate = row.number("rate", kFraction).value_or(0);
    if (!from || !to) continue;
    for (const std::vector<ItineraryId>& pair : together({*from, *to})) {
      if (!same_market(row, "to", pair[0], pair[1])) break;
      if (!rates.add({pair[0], pair[1]}, {pair[0], pair[1], rate}, from->day + to->day > 0, row, "to", "pair")) break;
    }
  }
}

void CaseReader::read_corrections() {
  DatedRows<std::pair<std::vector<ItineraryId>, ItineraryId>, Correction> terms(data_.corrections);
  for (const TableRow row : rows("corrections")) {
    std::vector<Named<ItineraryId>> names = itineraries_.find_all(row, "dropped");
    const auto gaining = itineraries_.find(row, "itinerary");
    const double change = row.number("change", kSigned).value_or(0);
    if (names.empty() || !gaining) continue;
    names.push_back(*gaining);
    const bool has_day = std::ranges::any_of(names, [](const auto& name) { return name.day != 0; });
    for (const std::vector<ItineraryId>& set : together(names)) {
      const Correction term{{set.begin(), set.end() - 1}, set.back(), change};
      const auto in_market = [&](ItineraryId dropped) { return same_market(row, "dropped", dropped, term.itinerary); };
      if (!std::ranges::all_of(term.dropped, in_market)) break;
      std::vector<ItineraryId> sorted = term.dropped;
      std::ranges::sort(sorted);
      if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
        row.error("dropped", "itinerary repeated", in_quotes(data_.itineraries[*twice].name) + " is listed twice");
        break;
      }
      if (!terms.add({sorted, term.itinerary}, term, has_day, row, "itinerary", "term")) break;
    }
  }
}

void CaseReader::check_markets() const {
  const Table* listed = table("markets");
  if (data_.itineraries.empty() || (listed != nullptr && !listed->readable())) return;
  IdVector<ChoiceId, int> alternatives(data_.choices.size());
  for (const Flight& flight : data_.flights) {
    if (flight.choice) ++alternatives[flight.choice];
  }
  IdVector<MarketId, char> used(data_.markets.size());
  IdVector<MarketId, char> rescaled(data_.markets.size());
  for (const MarketId id : data_.markets.ids()) rescaled[id] = data_.markets[id].share.has_value();
  for (const Correction& term : data_.corrections) {
    if (const MarketId market = data_.itineraries[term.itinerary].market) rescaled[market] = 1;
  }

  for (const ItineraryId id : data_.itineraries.ids()) {
    const Itinerary& itinerary = data_.itineraries[id];
    if (!itinerary.market) continue;
    used[itinerary.market] = 1;
    for (const FlightId flight : itinerary.flights) {
      const ChoiceId choice = data_.flights[flight].choice;
      if (!choice || alternatives[choice] < 2 || std::exchange(rescaled[itinerary.market], 1) != 0) continue;
      table("itineraries")
          ->report({Severity::error, "", itineraries_.row_of(id.index()), "market", "choice without a share",
                    fmt::format("the market {} needs a share in markets.csv, because {} is one of the choice {}",
                                in_quotes(data_.markets[itinerary.market].name), in_quotes(data_.flights[flight].name),
                                in_quotes(data_.choices[choice]))});
    }
  }
  // With a faulty itinerary, its market would only seem unused.
  if (has_errors(faults_) || (calendar_.reads_days() && !calendar_.weekly())) return;
  std::set<std::string_view> settled;  // A market need not be served on each of its days.
  for (const MarketId id : data_.markets.ids()) {
    if (used[id] == 0) continue;
    // The main cabin's row also serves the other cabins.
    settled.insert({undated_name(data_.markets[id]), data_.listed_name(data_.markets[id])});
  }
  for (const MarketId id : data_.markets.ids()) {
    const std::string_view name = undated_name(data_.markets[id]);
    if (!settled.insert(name).second) continue;
    listed->report(
        {Severity::warning, "", row_of(id), "market", "market without itineraries",
         fmt::format("the market {} has no itinerary{}", in_quotes(name),
                     data_.markets[id].size
                         ? ", so its size is not used; `skyloom forecast` builds all itineraries anew from the sizes"
                         : "")});
  }
}

}  // namespace skyloom::core::io
