#include "io/case/case_tables.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::string_view kFlightAliases =
    "flightid legid leg flightnumber flightno flightnum fltno fltnum flt id "
    "opcarrierflnum flnum";
constexpr std::string_view kFleetAliases =
    "fleettype equipment eqp equip aircrafttype actype subfleet fleetid fleetname";
constexpr std::string_view kOriginAliases =
    "from orig org departureairport originairport depairport departurestation depstation depstn depapt deparp "
    "depiata boardpoint adep";
constexpr std::string_view kDestinationAliases =
    "to dest des dst arrivalairport destinationairport arrairport arrivalstation arrstation arrstn arrapt arrarp "
    "arriata offpoint ades";
constexpr std::string_view kDepartureAliases = "std departuretime deptime departs depart dep deptim";
constexpr std::string_view kArrivalAliases = "sta arrivaltime arrtime arrives arrive arr arrtim";
constexpr std::string_view kAirportAliases = "station airportcode airportid code";
constexpr std::string_view kTurnAliases = "turn turntime turnmin minturn turnaround turnaroundtime tat mingroundtime";
constexpr std::string_view kFareAliases = "price averagefare avgfare averageprice";
constexpr std::string_view kMarketAliases = "marketid marketname";
constexpr std::string_view kCabinAliases = "cabinclass compartment";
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

ColumnSpec read_only(std::string_view name, Holds holds, std::string_view aliases) {
  return {.name = name, .holds = holds, .aliases = aliases, .read_only = true};
}

/// What a timetable may know of a leg besides its times, after the table's own columns.
Columns with_leg_checks(Columns columns) {
  columns.insert(
      columns.end(),
      {read_only(
           "block", Holds::duration,
           "blockminutes blockmins blockmin blocktime blktime elapsedtime elapsed elapsedminutes elptim duration"),
       read_only("block_hours", Holds::number, "blockhrs blockhour"),
       read_only("departure_offset", Holds::text, "depoffset depoff departureutcoffset deputcoffset originutcoffset"),
       read_only("arrival_offset", Holds::text,
                 "arroffset arroff arrivalutcoffset arrutcoffset destinationutcoffset")});
  return with_days(std::move(columns));
}

std::vector<TableFormat> table_formats() {
  using enum Need;
  using enum Holds;
  return {
      {"flights",
       with_leg_checks(
           {{"flight", required, id, kFlightAliases},
            {"origin", required, text, kOriginAliases},
            {"destination", required, text, kDestinationAliases},
            {"departure", required, time, kDepartureAliases},
            {"arrival", required, time, kArrivalAliases, "block block_hours"},
            {"status"},
            {"fleet", optional, text, kFleetAliases},
            {"next", optional, text, "nextflight"},
            {"choice", optional, text, "choicegroup"},
            {"number", optional, text, "flightnumber flightno flightnum fltno"},
            {"kind"},
            {"locked", optional, text, "lock frozen"},
            {"proposal"},
            {"locked_fleet"},
            {"origin_clock"},
            {"destination_clock"},
            read_only("carrier", text, "operatingcarrier opcarrier opuniquecarrier carriercode airline airlinecode")})},
      {"fleets",
       {{"fleet", required, text, "fleettype equipment eqp equip aircrafttype actype subfleet fleetid type name id"},
        {"aircraft", required, number, "aircraftcount numberofaircraft count units tails quantity available"},
        {"seats", column, number, "capacity seatcount seatcapacity"},
        {"turn_minutes", required, duration, kTurnAliases},
        {"cost_per_hour", optional, number, "hourlycost costperblockhour blockhourcost costhour"},
        {"cost_per_departure", optional, number, "departurecost costpercycle costdeparture"},
        {"max_block_minutes", optional, duration, "maxblock maxblocktime"},
        {"cost_per_aircraft", optional, number, "aircraftcost ownershipcost costperaircraftperday costperaircraftday"},
        {"iata", optional, text, "iatacode"},
        {"fuel_per_hour", optional, number, "fuelburn fuelburnperhour fuelperblockhour"}}},
      {"cabins",
       {{"fleet", required, text, kFleetAliases},
        {"cabin", required, text, kCabinAliases},
        {"seats", required, number, "capacity seatcount seatcapacity"},
        read_only("draft", text, "")}},
      {"itineraries",
       with_days(
           {{"itinerary", required, text, "itineraryid itin product id itinid itinno itineraryno itinerarynumber"},
            {"market", optional, text, kMarketAliases},
            {"flights", required, text, "legs flightids path flight", "", "leg flight flt segment"},
            {"fare", required, number, kFareAliases},
            {"demand", required, number, "passengers pax"},
            {"cabin", optional, text, kCabinAliases},
            read_only("origin", text, kOriginAliases),
            read_only("destination", text, kDestinationAliases)})},
      {"markets", with_days({{"market", required, text, "marketid marketname od route id", "origin"},
                             {"share", optional, number, "marketshare"},
                             {"origin", optional, text, kOriginAliases},
                             {"destination", optional, text, kDestinationAliases},
                             {"size", optional, number, "marketsize"},
                             {"fare", optional, number, kFareAliases},
                             {"span"},
                             {"day_factors"},
                             {"cabin", optional, text, kCabinAliases},
                             {"spread", optional, number}})},
      {"airports",
       {{"airport", required, text, "station airportcode airportid code id"},
        {"utc_offset", optional, text, "offset gmtoffset utc"},
        {"timezone", optional, zone, "tz zone tzdatabasetimezone tzname ianatimezone"},
        {"latitude", optional, number, "lat"},
        {"longitude", optional, number, "lon long lng"},
        {"min_connect_minutes", optional, duration, "mct minconnect minconnecttime minimumconnectiontime"},
        {"iata", optional, text, "iatacode"},
        {"city", optional, text, "citycode citymarket metro metroarea"},
        {"cost_per_day", optional, number, "stationcost stationcostperday dailycost"},
        {"cost_per_departure", optional, number, "departurecost landingfee handlingcost"}}},
      {"costs",
       {{"flight", required, text, kFlightAliases},
        {"fleet", required, text, kFleetAliases},
        {"cost", required, number, "operatingcost"}}},
      {"turns",
       {{"airport", required, text, kAirportAliases},
        {"fleet", required, text, kFleetAliases},
        {"turn_minutes", required, duration, kTurnAliases}}},
      {"recapture",
       {{"from", required, text, "fromitinerary"},
        {"to", required, text, "toitinerary"},
        {"rate", required, number, "recapturerate"}}},
      {"corrections", {{"dropped", required}, {"itinerary", required}, {"change", required, number, "correction"}}},
      {"competitors", with_leg_checks({{"airline", required, text, "carrier competitor"},
                                       {"origin", required, text, kOriginAliases},
                                       {"destination", required, text, kDestinationAliases},
                                       {"departure", required, time, kDepartureAliases},
                                       {"arrival", required, time, kArrivalAliases, "block block_hours"}})},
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
                           {"per"},
                           {"each", optional, text, "foreach"},
                           {"minutes", optional, duration}})},
      {"maintenance",
       {{"airport", required, text, "airports station stations base bases"},
        {"every_days", required, number, "every intervaldays maxdays"},
        {"fleet", optional, text, "fleets fleettype equipment aircrafttype"},
        {"from", optional, time, "fromtime"},
        {"to", optional, time, "totime until"},
        {"hours", optional, number, "checkhours durationhours"},
        {"capacity", optional, number, "checksperday maxchecks"}}},
      {"traffic",
       {{"flight", optional, text, "flightid legid leg flightnumber flightno flightnum fltno fltnum flt"},
        {"origin", optional, text, kOriginAliases.substr(std::string_view("from ").size())},
        {"destination", optional, text, kDestinationAliases.substr(std::string_view("to ").size())},
        {"level"},
        {"date", optional, text, "flightdate departuredate depdate fldate"},
        {"from", optional, text, "fromdate datefrom startdate"},
        {"to", optional, text, "todate dateto enddate"},
        {"cabin", optional, text, kCabinAliases},
        {"passengers", required, number, "pax sold seatssold carried boarded boardings", "share fare"},
        {"seats", optional, number, "capacity seatcount seatcapacity"},
        {"revenue", optional, number, "passengerrevenue"},
        {"fare", optional, number, kFareAliases},
        {"share", optional, number, "marketshare"}}},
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
  static const Columns kColumns{{"flight", Need::required, Holds::id, kFlightAliases},
                                {"fleet", Need::column, Holds::text, kFleetAliases},
                                {"day", Need::optional, Holds::text, "days daysofoperation operatingdays opdays"}};
  return kColumns;
}

std::optional<std::string_view> table_meant_by(std::string_view name) {
  static const std::vector<std::pair<std::string_view, std::string_view>> kOtherNames{
      {"flights", "schedule timetable legs flightschedule"},
      {"fleets", "aircraft fleettypes aircrafttypes equipment"},
      {"itineraries", "itinerary itins products"},
      {"airports", "stations"},
      {"markets", "marketsizes marketshares"},
      {"costs", "operatingcosts flightcosts"},
      {"turns", "turntimes"},
      {"recapture", "recapturerates"},
      {"corrections", "demandcorrections"},
      {"competitors", "rivals competition"},
      {"maintenance", "maintenancebases"},
      {"traffic", "flownloads"},
      {"case", "settings"}};
  const std::string key = folded(name);
  const auto is = [&](std::string_view known) { return key == known || key + "s" == known; };
  for (const TableFormat& table : case_tables()) {
    if (is(table.name)) return table.name;
  }
  for (const auto& [table, others] : kOtherNames) {
    if (std::ranges::any_of(words(others), is)) return table;
  }
  return std::nullopt;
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
