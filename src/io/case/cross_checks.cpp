// What one part of the input says of another. Nothing here changes the case.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/case/case_reader.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {

void CaseReader::check_carriers() const {
  std::map<std::string, std::vector<TableRow>> carried;
  for (const TableRow row : rows("flights")) {
    if (row.has("carrier")) carried[upper_case(row.raw("carrier"))].push_back(row);
  }
  if (carried.size() < 2) return;
  std::string ours = upper_case(data_.settings.airline);
  if (!carried.contains(ours)) {
    ours = std::ranges::max_element(carried, {}, [](const auto& entry) { return entry.second.size(); })->first;
  }
  for (const auto& [carrier, listed] : carried) {
    if (carrier == ours) continue;
    listed.front().warning(
        "carrier", "several carriers",
        fmt::format("the rows of the carrier {} ({}) are flown with those of {}; a rival's belong in "
                    "competitors.csv",
                    in_quotes(carrier), listed.size(), in_quotes(ours)));
  }
}

void CaseReader::check_dates() const {
  std::string first;
  for (const TableRow row : rows("flights")) {
    const std::string date = parse_moment(row.raw("departure")).value_or(ClockTime{}).date_text;
    if (first.empty()) first = date;
    if (date.empty() || date == first) continue;
    return row.warning("departure", "several dates",
                       fmt::format("flights leave on {} and on {}, but a departure's date is not read, so {}; "
                                   "`skyloom import` makes a week of dated flights",
                                   in_quotes(first), in_quotes(date),
                                   calendar_.reads_days() ? "only the days count" : "each flies daily"));
  }
}

void CaseReader::check_ends(const TableRow& row, const std::vector<FlightId>& flights) const {
  for (const auto& [column, end] : {std::pair("origin", data_.flights[flights.front()].origin),
                                    std::pair("destination", data_.flights[flights.back()].destination)}) {
    // A name that is no airport's may be a city's.
    const AirportId stated = airports_.id(row.raw(column));
    if (!stated || stated == end) continue;
    row.warning(column, "itinerary's end contradicted",
                fmt::format("the {} is given as {}, but by its flights it is {}; is a flight missing?", column,
                            data_.airports[stated].name, data_.airports[end].name));
  }
}

void CaseReader::check_connections() const {
  // Nobody plans to wait all but this much of a day.
  constexpr Minutes kNearMiss = 3 * 60;
  if (table("itineraries") == nullptr || has_errors(faults_)) return;
  struct Missed {
    double passengers = 0;
    int row = 0;
    Minutes early = 0;
  };
  std::map<std::pair<std::string_view, std::string_view>, Missed> missed;
  double total = 0;
  for (const ItineraryId id : data_.itineraries.ids()) {
    const Itinerary& itinerary = data_.itineraries[id];
    for (std::size_t n = 1; n < itinerary.flights.size() && itinerary.demand > 0; ++n) {
      const Flight& feeder = data_.flights[itinerary.flights[n - 1]];
      const Flight& onward = data_.flights[itinerary.flights[n]];
      const Minutes early = kDay - onward.departure.since(feeder.lands(), data_.period) % kDay;
      if (early > kNearMiss) continue;
      const Missed first{0, itineraries_.row_of(id.index()), early};
      missed.try_emplace({undated_name(feeder), undated_name(onward)}, first).first->second.passengers +=
          itinerary.demand;
      total += itinerary.demand;
      break;
    }
  }
  if (missed.empty()) return;
  const auto& [pair, worst] =
      *std::ranges::max_element(missed, {}, [](const auto& it) { return it.second.passengers; });
  table("itineraries")
      ->report(
          {Severity::warning, "", worst.row, "flights", "connection leaves before its feeder lands",
           fmt::format("{} leaves {} minutes before {} lands, so {:.0f} passengers would wait for the next day's "
                       "flight{}; they are counted as if they did",
                       in_quotes(pair.second), worst.early, in_quotes(pair.first), worst.passengers,
                       missed.size() > 1 ? fmt::format(" ({:.0f} in all, on {} such connections)", total, missed.size())
                                         : "")});
}

}  // namespace skyloom::core::io
