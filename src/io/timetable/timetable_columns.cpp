#include "io/timetable/timetable_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/case/case_tables.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// A column of a case's flights, so that the two know the same headers.
ColumnSpec as_in_flights(std::string_view name) {
  ColumnSpec column = *std::ranges::find(columns_of("flights"), name, &ColumnSpec::name);
  column.read_only = false;
  return column;
}

Columns unnamed_timetable_columns() {
  using enum Need;
  using enum Holds;
  Columns columns{
      // Here a number on several rows is one flight, so it is better than a row's id.
      {"flight", required, text,
       "flightnumber flightno flightnum fltno fltnum fltnumber opcarrierflnum mktcarrierflnum flnum "
       "flightnumberreportingairline number fltid flightdesignator flt flightid legid leg"},
      {"carrier", optional, text,
       "carriercode airline airlinecode marketingcarrier marketingairline mktcarrier mktuniquecarrier mktal "
       "publishedcarrier publishedcarriercode uniquecarrier reportingairline iatacodereportingairline carrier1 al"},
      {"operated_by", optional, text,
       "operatingcarrier operatingcarriercode operatingairline operatingairlinecode opcarrier opuniquecarrier opal "
       "operator"},
      {"codeshare", optional, text, "dupmarker duplicate codesharemarker iscodeshare"},
      {"service", optional, text, "servicetype svctype svc kind"},
      {"stops", optional, number, "numberofstops noofstops"},
      {"fleet", optional, text,
       "fleettype equipment equipmentcode eqp equip aircrafttype actype specificaircraftcode subfleet acft inpacft "
       "aircraft ac model type genacft"},
      {"seats", optional, number, "seatstotal totalseats seatcount capacity"},
      {"configuration", optional, text, "config aircraftconfiguration acv"},
      {"tail", optional, text, "tailnumber tailnum tailno registration reg"},
      {"date", optional, text, "flightdate fldate departuredate depdate dateofoperation datop"},
      {"year"},
      {"month"},
      {"day", optional, text, "dayofmonth"},
      {"arrival_date", optional, text, "arrdate"},
      {"arrival_day", optional, text, "arrday localarrday arrivaldayoffset dayoffset daychange"}};
  for (const char* name : {"origin", "destination", "departure", "arrival", "block", "block_hours", "departure_offset",
                           "arrival_offset", "days", "effective", "discontinue"}) {
    columns.push_back(as_in_flights(name));
  }
  for (const std::string_view day : kWeekdayColumns) columns.push_back({.name = day, .aliases = day.substr(0, 3)});
  return columns;
}

}  // namespace

Columns timetable_columns(const std::vector<std::string>& named) {
  Columns columns = unnamed_timetable_columns();
  for (const std::string_view option : named) {
    const std::size_t equals = option.find('=');
    if (equals == std::string_view::npos) {
      throw InputError(
          fmt::format("--column {} needs a column and its header, as in origin=DEPSTN", in_quotes(option)));
    }
    const std::string_view column = trimmed(option.substr(0, equals));
    if (name_column(columns, column, option.substr(equals + 1))) continue;
    std::string known;
    for (const ColumnSpec& spec : unnamed_timetable_columns()) known += fmt::format("{}, ", spec.name);
    throw InputError(fmt::format("--column: a timetable has no column {}; it has {}and {} for a header to leave unread",
                                 in_quotes(column), known, kIgnoredColumn));
  }
  return columns;
}

}  // namespace skyloom::core::io
