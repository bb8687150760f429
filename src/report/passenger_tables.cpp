#include <algorithm>
#include <span>

#include "io/tables/csv_writer.hpp"
#include "report/result_tables.hpp"

namespace skyloom::core::report {
namespace {

struct Takings {
  ItineraryTraffic traffic;
  double revenue = 0;
};

Takings takings_of(const Case& airline, const Mix& mix, std::span<const ItineraryId> itineraries) {
  Takings sum;
  for (const ItineraryId id : itineraries) {
    const ItineraryTraffic& traffic = mix.itineraries[id];
    sum.traffic.demand += traffic.demand;
    sum.traffic.carried += traffic.carried;
    sum.traffic.spilled += traffic.spilled;
    sum.traffic.recaptured += traffic.recaptured;
    sum.revenue += traffic.carried * airline.net_fare(id);
  }
  return sum;
}

io::CsvWriter table_of_takings(const Case& airline, const Result& result, std::vector<std::string_view> header) {
  for (const char* column :
       {"demand", "carried", "spilled", "recaptured", "revenue", "today_carried", "today_revenue"}) {
    header.emplace_back(column);
  }
  if (airline.has_cabins()) header.emplace_back("cabin");
  if (result.expected)
    header.insert(header.end(), {"expected_carried", "expected_spilled", "expected_recaptured", "expected_revenue"});
  return io::CsvWriter(header);
}

/// As the case has it: the cabin has a column of its own.
std::string market_name(const Case& airline, MarketId id) {
  return dated_name(airline.data().listed_name(airline.markets()[id]), airline.markets()[id].day);
}

void end_with_takings(io::CsvWriter& csv, const Case& airline, const Result& result, MarketId market,
                      std::span<const ItineraryId> itineraries) {
  const auto [traffic, revenue] = takings_of(airline, result.plan->mix, itineraries);
  for (const double value : {traffic.demand, traffic.carried, traffic.spilled, traffic.recaptured, revenue}) {
    csv.number(value, kTableDecimals);
  }
  if (result.today) {
    const Takings today = takings_of(airline, result.today->mix, itineraries);
    csv.number(today.traffic.carried, kTableDecimals).number(today.revenue, kTableDecimals);
  } else {
    csv.blank().blank();
  }
  if (airline.has_cabins()) csv.text(airline.data().cabins[airline.markets()[market].cabin]);
  if (result.expected) {
    const Takings mean = takings_of(airline, result.expected->plan.mean.mix, itineraries);
    for (const double value : {mean.traffic.carried, mean.traffic.spilled, mean.traffic.recaptured, mean.revenue}) {
      csv.number(value, kTableDecimals);
    }
  }
  csv.end_row();
}

}  // namespace

std::string itinerary_table(const Case& airline, const Result& result) {
  io::CsvWriter csv = table_of_takings(airline, result, {"itinerary", "market", "flights", "offered", "fare"});
  const IdVector<PathId, char> offered = airline.offered(result.plan->plan);
  std::string flights;
  for (const ItineraryId id : airline.itineraries().ids()) {
    const Itinerary& itinerary = airline.itineraries()[id];
    flights.clear();
    for (const FlightId flight : itinerary.flights) {
      flights.append(flights.empty() ? "" : " ").append(airline.flights()[flight].name);
    }
    csv.text(itinerary.name).text(market_name(airline, itinerary.market)).text(flights);
    csv.verbatim(offered[airline.path_of(id)] != 0 ? "yes" : "no").number(itinerary.fare);
    end_with_takings(csv, airline, result, itinerary.market, {&id, 1});
  }
  return csv.str();
}

std::string market_table(const Case& airline, const Result& result) {
  io::CsvWriter csv = table_of_takings(airline, result, {"market", "itineraries", "itineraries_offered"});
  const IdVector<PathId, char> offered = airline.offered(result.plan->plan);
  const auto is_offered = [&](ItineraryId id) { return offered[airline.path_of(id)] != 0; };
  for (const MarketId id : airline.markets().ids()) {
    if (airline.markets()[id].days.empty()) continue;  // A day of a market that now spans the week.
    const std::vector<ItineraryId>& itineraries = airline.content(id).itineraries;
    csv.text(market_name(airline, id)).number(itineraries.size(), 0);
    csv.number(std::ranges::count_if(itineraries, is_offered), 0);
    end_with_takings(csv, airline, result, id, itineraries);
  }
  return csv.str();
}

}  // namespace skyloom::core::report
