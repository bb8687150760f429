#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "domain/cabins.hpp"
#include "io/case/case_reader.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr NumberRange kCabinSeatsRange{0, 1'000'000};

}  // namespace

/// Why an import's cabins, which the planner has not taken up, no longer fit the case. Null where they stay.
const char* CaseReader::why_draft_cabins_go() const {
  const auto any_has = [&](const char* name, const char* column) {
    return std::ranges::any_of(rows(name), [&](const TableRow& row) { return row.has(column); });
  };
  if (!any_has("cabins", "draft") || any_has("itineraries", "cabin") || any_has("markets", "cabin")) return nullptr;
  if (any_has("itineraries", "demand") || any_has("markets", "size")) return "no demand names a cabin";
  Diagnostics unheard;
  IdVector<FleetId, double> seats(data_.fleets.size());
  for (const TableRow row : rows("cabins")) {
    const FleetId fleet = fleets_.id(row.raw("fleet"));
    if (!fleet) return "fleets.csv has other fleets";
    seats[fleet] += row.aside(unheard).number("seats", kCabinSeatsRange).value_or(0);
  }
  for (const FleetId fleet : seats.ids()) {
    const double stated = data_.fleets[fleet].seats;
    if (seats[fleet] > 0 && stated > 0 && seats[fleet] != stated) return "fleets.csv has other seats";
  }
  return nullptr;
}

void CaseReader::read_cabins() {
  const Table* listed = table("cabins");
  bool sound = listed == nullptr || listed->readable();
  Names<CabinId> met("cabin");
  SeenPairs seen;
  const char* set_aside = why_draft_cabins_go();
  if (set_aside != nullptr) {
    listed->report({Severity::warning, "", 0, "draft", "draft cabins not used",
                    fmt::format("these imported cabins are not used, and all share one cabin, as {}", set_aside)});
  }
  for (const TableRow row : rows("cabins")) {
    if (set_aside != nullptr) break;
    const FleetId fleet = fleets_.id(row, "fleet");
    const std::string_view name = row.text("cabin");
    const std::optional<double> seats = row.number("seats", kCabinSeatsRange);
    if (!name.empty() && !met.id(name)) {
      if (data_.cabins.size() == kMaxCabins) {
        row.error("cabin", "too large", fmt::format("{} passes the limit of {} cabins", in_quotes(name), kMaxCabins));
      } else if (met.define(row, "cabin")) {
        data_.cabins.emplace_back(name);
      }
    }
    const CabinId cabin = met.id(name);
    const bool whole = fleet && cabin && first_of_pair(seen, fleet.index(), cabin.index(), row, "cabin") && seats;
    if (whole) data_.fleets[fleet].cabins.push_back({cabin, *seats});
    sound = sound && whole;
  }
  for (const TableRow row : rows("fleets")) {
    const FleetId fleet = row.has("fleet") ? fleets_.id(row.text("fleet")) : FleetId{};
    if (fleet && fleets_.row_of(fleet.index()) == row.row_number()) settle_seats(row, data_.fleets[fleet], sound);
  }
  put_main_cabin_first(data_);
  cabins_.listed_in(listed);
  for (const std::string& name : data_.cabins) cabins_.add(name);
  while (cabin_markets_.size() < std::max<std::size_t>(1, data_.cabins.size())) {
    cabin_markets_.emplace_back("market", calendar_);
  }

  // A case from before cabins may have a column of this name for the planner's own use.
  for (const char* name : {"itineraries", "markets"}) {
    if (!data_.cabins.empty() || !sound) break;
    if (std::ranges::none_of(rows(name), [](const TableRow& row) { return row.has("cabin"); })) continue;
    table(name)->report({Severity::warning, "", 0, "cabin", "cabin without seats",
                         "the column is ignored, and all share one cabin, as no cabins.csv gives each its seats"});
  }
}

void CaseReader::settle_seats(const TableRow& row, Fleet& fleet, bool cabins_sound) const {
  if (!cabins_sound) return;
  if (fleet.cabins.empty()) {
    if (row.has("seats")) return;
    return row.error("seats", "blank seats",
                     table("cabins") == nullptr ? "the cell is blank, and needs a value"
                                                : "the cell is blank, and cabins.csv has no row for this fleet");
  }
  double sum = 0;
  for (const CabinSeats& cabin : fleet.cabins) sum += cabin.seats;
  if (row.has("seats") && std::abs(fleet.seats - sum) > 1e-9 * sum) {
    row.error("seats", "seats differ from the cabins",
              fmt::format("{} has {} seats, but its cabins in cabins.csv add up to {}; give the sum, or leave it blank",
                          in_quotes(fleet.name), row.text("seats"), sum));
  }
  fleet.seats = sum;
}

CabinId CaseReader::cabin_of(const TableRow& row) const {
  return data_.cabins.empty() || !row.has("cabin") ? kMainCabin : cabins_.id(row, "cabin");
}

void CaseReader::warn_of_empty_cabins() const {
  if (data_.cabins.empty() || has_errors(faults_)) return;
  IdVector<CabinId, char> sold(data_.cabins.size());
  for (const Itinerary& itinerary : data_.itineraries) sold[data_.markets[itinerary.market].cabin] = 1;
  for (const Market& market : data_.markets) {
    if (market.size && data_.itineraries.empty()) sold[market.cabin] = 1;
  }
  if (std::ranges::count(sold, 1) == 0) return;  // A draft has no demand at all.
  for (const CabinId cabin : sold.ids()) {
    if (sold[cabin] != 0) continue;
    table("cabins")->report(
        {Severity::warning, "", 0, "cabin", "cabin without demand",
         fmt::format("the seats of cabin {} fly empty: no row of {} has that cabin", in_quotes(data_.cabins[cabin]),
                     data_.itineraries.empty() ? "markets.csv" : "itineraries.csv")});
  }
}

void CaseReader::inherit_from_main_cabin() {
  for (Market& market : data_.markets) {
    if (market.cabin == kMainCabin) continue;
    const auto listed = markets_in(kMainCabin).find(data_.listed_name(market));
    const int day = market.day != 0 ? market.day : *(market.days & calendar_.planned()).begin();
    if (!listed || !listed->on[day]) continue;
    const Market& main = data_.markets[listed->on[day]];
    if (!market.share) market.share = main.share;
    if (!market.spread) market.spread = main.spread;
  }
}

MarketId CaseReader::copy_to_cabin(std::string_view name, int day, CabinId cabin) {
  const auto listed = markets_in(kMainCabin).find(name);
  if (!listed || !listed->on[day]) return {};
  Market market = data_.markets[listed->on[day]];
  market.cabin = cabin;
  market.size.reset();
  market.fare.reset();
  const auto own = markets_in(cabin).find(name);
  Days days;
  for (const int other : Days::every()) {
    if (listed->on[other] == listed->on[day] && !(own && own->on[other])) days.add(other);
  }
  if (calendar_.weekly() && market.day == 0) market.days = days;
  const MarketId id = data_.markets.add(dated(market, std::string(name) + data_.cabin_suffix(cabin), market.day));
  for (const int other : days) markets_in(cabin).add(name, other, id);
  return id;
}

}  // namespace skyloom::core::io
