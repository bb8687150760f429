#include "io/case/case_tables.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::string_view kFlightAliases = "flightid legid leg flightnumber flightno flightnum fltno flt id";
constexpr std::string_view kFleetAliases =
    "fleettype equipment eqp equip aircrafttype actype subfleet fleetid fleetname";
constexpr std::string_view kOriginAliases =
    "from orig org departureairport originairport depairport departurestation depstation depstn";
constexpr std::string_view kDestinationAliases =
    "to dest des dst arrivalairport destinationairport arrairport arrivalstation arrstation arrstn";
constexpr std::string_view kDepartureAliases = "std departuretime deptime scheduleddeparture departs depart dep";
constexpr std::string_view kArrivalAliases = "sta arrivaltime arrtime scheduledarrival arrives arrive arr";
constexpr std::string_view kAirportAliases = "station airportcode airportid code";
constexpr std::string_view kTurnAliases = "turn turntime turnmin minturn turnaround turnaroundtime tat mingroundtime";
constexpr std::string_view kFareAliases = "price averagefare avgfare averageprice";
constexpr std::string_view kMarketAliases = "marketid marketname";
// Not `frequency`, whose 7 may mean daily.
constexpr std::string_view kDaysAliases =
    "daysofoperation operatingdays opdays daysofop daysofweek dayofweek dow weekdays operationdays";

/// The columns that say when a row holds, after the table's own.
Columns with_days(Columns columns) {
  columns.insert(columns.end(),
                 {{"days", Need::optional, Holds::text, kDaysAliases},
                  {"effective", Need::optional, Holds::text, "effectivedate effectivefrom effdate efffrom validfrom"},
                  {"discontinue", Need::optional, Holds::text,
                   "discontinuedate discontinued discdate effectiveto effto validto validuntil"}});
  return columns;
}

std::vector<TableFormat> table_formats() {
  using enum Need;
  using enum Holds;
  return {
      {"flights", with_days({{"flight", required, text, kFlightAliases},
                             {"origin", required, text, kOriginAliases},
                             {"destination", required, text, kDestinationAliases},
                             {"departure", required, time, kDepartureAliases},
                             {"arrival", required, time, kArrivalAliases},
                             {"status"},
                             {"fleet", optional, text, kFleetAliases},
                             {"next", optional, text, "nextflight"},
                             {"choice", optional, text, "choicegroup"},
                             {"number", optional, text, "flightnumber flightno flightnum fltno"},
                             {"kind"}})},
      {"fleets",
       {{"fleet", required, text, "fleettype equipment eqp equip aircrafttype actype subfleet fleetid type name id"},
        {"aircraft", required, number, "aircraftcount numberofaircraft count units tails quantity available"},
        {"seats", required, number, "capacity seatcount seatcapacity"},
        {"turn_minutes", required, number, kTurnAliases},
        {"cost_per_hour", optional, number, "hourlycost costperblockhour blockhourcost costhour"},
        {"cost_per_departure", optional, number, "departurecost costpercycle costdeparture"},
        {"max_block_minutes", optional, number, "maxblock maxblocktime"},
        {"cost_per_aircraft", optional, number, "aircraftcost ownershipcost"},
        {"iata", optional, text, "iatacode"}}},
      {"itineraries", with_days({{"itinerary", required, text, "itineraryid itin product id"},
                                 {"market", optional, text, kMarketAliases},
                                 {"flights", required, text, "legs flightids path flight"},
                                 {"fare", required, number, kFareAliases},
                                 {"demand", required, number, "passengers pax"}})},
      {"markets", with_days({{"market", required, text, "marketid marketname od route id"},
                             {"share", optional, number, "marketshare"},
                             {"origin", optional, text, kOriginAliases},
                             {"destination", optional, text, kDestinationAliases},
                             {"size", optional, number, "marketsize"},
                             {"fare", optional, number, kFareAliases},
                             {"span"},
                             {"day_factors"}})},
      {"airports",
       {{"airport", required, text, "station airportcode airportid code id"},
        {"utc_offset", optional, text, "offset gmtoffset utc"},
        {"timezone", optional, text, "tz zone"},
        {"latitude", optional, number, "lat"},
        {"longitude", optional, number, "lon long lng"},
        {"min_connect_minutes", optional, number, "mct minconnect minconnecttime minimumconnectiontime"},
        {"iata", optional, text, "iatacode"}}},
      {"costs",
       {{"flight", required, text, kFlightAliases},
        {"fleet", required, text, kFleetAliases},
        {"cost", required, number, "operatingcost"}}},
      {"turns",
       {{"airport", required, text, kAirportAliases},
        {"fleet", required, text, kFleetAliases},
        {"turn_minutes", required, number, kTurnAliases}}},
      {"recapture",
       {{"from", required, text, "fromitinerary"},
        {"to", required, text, "toitinerary"},
        {"rate", required, number, "recapturerate"}}},
      {"corrections", {{"dropped", required}, {"itinerary", required}, {"change", required, number, "correction"}}},
      {"competitors", with_days({{"airline", required, text, "carrier competitor"},
                                 {"origin", required, text, kOriginAliases},
                                 {"destination", required, text, kDestinationAliases},
                                 {"departure", required, time, kDepartureAliases},
                                 {"arrival", required, time, kArrivalAliases}})},
      {"rules", with_days({{"rule", required, text, "rulename name id"},
                           {"count", required},
                           {"origin", optional, text, "origins"},
                           {"destination", optional, text, "destinations"},
                           {"airport", optional, text, "airports station"},
                           {"fleet", optional, text, "fleets fleettype equipment aircrafttype"},
                           {"flights", optional, text, "flight"},
                           {"from", optional, time, "fromtime"},
                           {"to", optional, time, "totime until"},
                           {"min", optional, number, "minimum"},
                           {"max", optional, number, "maximum"},
                           {"penalty", optional, number},
                           {"per"}})},
      {"case", {{"setting", required, text, "key"}, {"value", column, number}}},
  };
}

}  // namespace

const std::vector<TableFormat>& case_tables() {
  static const std::vector<TableFormat> kTables = table_formats();
  return kTables;
}

const Columns& columns_of(std::string_view table) {
  const auto found = std::ranges::find(case_tables(), table, &TableFormat::name);
  if (found == case_tables().end()) throw std::logic_error("a case has no table " + std::string(table));
  return found->columns;
}

const Columns& plan_columns() {
  static const Columns kColumns{{"flight", Need::required, Holds::text, kFlightAliases},
                                {"fleet", Need::column, Holds::text, kFleetAliases},
                                {"day", Need::optional, Holds::text, "days daysofoperation operatingdays opdays"}};
  return kColumns;
}

std::optional<std::string_view> table_in_file(std::string_view file_name) {
  const std::string name = lower_case(file_name);
  if (name == "case.toml") return "case";
  for (const TableFormat& table : case_tables()) {
    if (table.name == "case" || !name.starts_with(table.name)) continue;
    const std::string_view extension = std::string_view(name).substr(table.name.size());
    if (extension == ".csv" || extension == ".tsv" || extension == ".txt" || extension == ".xlsx") return table.name;
  }
  return std::nullopt;
}

}  // namespace skyloom::core::io
