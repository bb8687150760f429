#include "io/timetable/timetable_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/case/case_tables.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

using AliasLists = std::map<std::string, std::string, std::less<>>;

/// Each of `firsts` joined to each of `seconds`, in either order.
std::string joined_aliases(std::string_view firsts, std::string_view seconds) {
  std::string aliases;
  for (const std::string_view first : words(firsts)) {
    for (const std::string_view second : words(seconds)) aliases += fmt::format(" {0}{1} {1}{0}", first, second);
  }
  return aliases;
}

/// What a timetable may call the columns of a case's flights, after what a case may: in English, German, French,
/// Spanish, Portuguese, Italian, Dutch and the Nordic languages.
AliasLists aliases_of_flight_columns() {
  AliasLists lists{
      {"origin",
       "fromairport origincode originiata originicao depicao departureiata departureicao departureairportcode von "
       "abflugort abflughafen startflughafen de origine aéroportdedépart aeroportdedepart origen desde origem da van "
       "herkomst fra från"},
      {"destination",
       "toairport destinationcode destinationiata destinationicao arricao arrivaliata arrivalicao arrivalairportcode "
       "destairport nach ziel zielort zielflughafen ankunftsort vers aéroportdarrivée aeroportdarrivee destino hasta "
       "para destinazione naar bestemming til till"},
      {"departure",
       "departuredatetime depdatetime departuretimestamp sobt abflug abflugzeit départ heurededépart heurededepart "
       "salida horadesalida horasalida partida horadepartida partenza oradipartenza vertrek vertrektijd avgang avgång "
       "afgang"},
      {"arrival",
       "arrivaldatetime arrdatetime arrivaltimestamp sibt ankunft ankunftszeit arrivée arrivee heuredarrivée "
       "heuredarrivee llegada horadellegada horallegada chegada horadechegada arrivo oradiarrivo aankomst aankomsttijd "
       "ankomst"},
      {"block", "blockzeit flugdauer dauer durée duree duración duracion duração durata"},
      {"block_hours", "durationh durationhours durationhrs blockh blocktimeh blocktimehours"},
      {"departure_offset", ""},
      {"arrival_offset", ""},
      {"days",
       "weekday verkehrstage wochentage tage jours joursdopération días dias díasdeoperación diasdeoperacion giorni "
       "dagen dager dagar"},
      {"effective",
       "startdate fromdate datefrom firstdate begindate periodfrom periodstart validityfrom validitystart "
       "effectivestart gültigab gültigvon gueltigab datededébut datededebut fechainicio fechadeinicio datainício "
       "datainicio datainizio dal geldigvan geldigvanaf"},
      {"discontinue",
       "enddate todate dateto lastdate periodto periodend validityto validityend validtill effectiveend effectiveuntil "
       "discontinueddate expirydate gültigbis gueltigbis datedefin fechafin fechadefin datafim datafine geldigtot"}};
  for (auto& [name, aliases] : lists) {
    aliases.insert(0, fmt::format("{} ", std::ranges::find(columns_of("flights"), name, &ColumnSpec::name)->aliases));
  }
  return lists;
}

/// The aliases that are put together from parts. They last as long as the program, as a column's views must.
std::string_view made_aliases(std::string_view column) {
  static const AliasLists kLists = [] {
    AliasLists lists = aliases_of_flight_columns();
    for (const std::string end : {"departure", "arrival"}) {
      lists[end + "_utc"] = joined_aliases(end + ' ' + lists.at(end), "utc gmt zulu z");
    }
    for (const CabinColumns& cabin : kCabinColumns) {
      const std::string names = fmt::format("{} {}", cabin.words, joined_aliases(cabin.words, "class"));
      lists[std::string(cabin.seats)] = joined_aliases("seats capacity cap seatsoffered", names);
      lists[std::string(cabin.passengers)] =
          joined_aliases("passengers pax sold seatssold soldseats booked bookings boarded", names);
    }
    return lists;
  }();
  return kLists.find(column)->second;
}

/// A column of a case's flights, so that a timetable knows all its headers.
ColumnSpec as_in_flights(std::string_view name) {
  ColumnSpec column = *std::ranges::find(columns_of("flights"), name, &ColumnSpec::name);
  column.read_only = false;
  column.aliases = made_aliases(name);
  if (name == "departure") column.unless = "departure_utc";
  if (name == "arrival") column.unless = "arrival_utc block block_hours";
  return column;
}

Columns unnamed_timetable_columns() {
  using enum Need;
  using enum Holds;
  Columns columns{
      // Here a number on several rows is one flight, so it is better than a row's id. A table may have neither.
      {"flight", required, text,
       "flightnumber flightno flightnum fltno fltnum fltnumber opcarrierflnum mktcarrierflnum flnum flightnr "
       "flightnumberreportingairline flugnummer flugnr flug numérodevol numerodevol vol númerodevuelo numerodevuelo "
       "vuelo voo volo numerovolo vluchtnummer vlucht flygnummer number fltid flightdesignator flt flightid legid leg "
       "callsign",
       "origin"},
      {"carrier", optional, text,
       "carriercode airline airlinecode marketingcarrier marketingairline mktcarrier mktuniquecarrier mktal "
       "publishedcarrier publishedcarriercode uniquecarrier reportingairline iatacodereportingairline carrier1 al "
       "airlineiata airlineicao airlinename carriername fluggesellschaft compagnie compañía compania aerolínea "
       "aerolinea companhia compagnia maatschappij flyselskap flygbolag"},
      {"operated_by", optional, text,
       "operatingcarrier operatingcarriercode operatingairline operatingairlinecode opcarrier opuniquecarrier opal "
       "operator"},
      {"codeshare", optional, text, "dupmarker duplicate codesharemarker iscodeshare"},
      {"service", optional, text, "servicetype svctype svc kind"},
      {"status", optional, text, "flightstatus legstatus schedulestatus statut estado stato"},
      {"stops", optional, number, "numberofstops noofstops"},
      {"fleet", optional, text,
       "fleettype equipment equipmentcode eqp equip aircrafttype actype specificaircraftcode subfleet acft inpacft "
       "aircraftcode equipmenttype equipmentname aircraftmodel aircraftname aircraft ac flugzeugtyp flugzeug fluggerät "
       "typeavion typedavion appareil avion avión tipodeavión aeronave aeromobile vliegtuigtype toestel flytype model "
       "type typ genacft"},
      {"seats", optional, number,
       "seatstotal totalseats seatcount capacity seatsoffered sitze sitzplätze sièges sieges asientos plazas lugares "
       "posti stoelen"},
      {"configuration", optional, text, "config aircraftconfiguration acv"},
      {"tail", optional, text, "tailnumber tailnum tailno registration reg kennzeichen immatriculation matrícula"},
      {"date", optional, text, "flightdate fldate departuredate depdate dateofoperation datop datum fecha data dato"},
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
  for (const char* name : {"departure_utc", "arrival_utc"})
    columns.push_back({name, optional, time, made_aliases(name)});
  columns.insert(columns.end(),
                 {{"passengers", optional, number,
                   "pax sold seatssold soldseats totalpassengers passengerstotal totalpax paxtotal paxcount booked "
                   "bookings boarded passagiere passagers pasajeros passageiros passeggeri passagiers"},
                  {"revenue", optional, number, "passengerrevenue paxrevenue totalrevenue"},
                  {"fare", optional, number, "averagefare avgfare"},
                  {"cabin", optional, text, "cabinclass compartment"},
                  {"skip_if"},
                  {"only_if"}});
  for (const CabinColumns& cabin : kCabinColumns) {
    for (const auto name : {cabin.seats, cabin.passengers})
      columns.push_back({name, optional, number, made_aliases(name)});
  }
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
