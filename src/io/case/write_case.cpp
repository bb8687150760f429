#include <fmt/core.h>

#include <algorithm>

#include "io/case/case_files.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/case_settings.hpp"
#include "io/case/case_tables.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/local_times.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

/// The functions below write their cells in the order of `columns_of`.
CsvWriter table_writer(std::string_view table) {
  std::vector<std::string_view> header;
  for (const ColumnSpec& column : columns_of(table)) header.push_back(column.name);
  return CsvWriter(header);
}

template <class Key, class Value>
std::string_view name_in(const IdVector<Key, Value>& table, Key id) {
  return id ? std::string_view(table[id].name) : std::string_view();
}

template <class Key, class Value>
std::string names_in(const IdVector<Key, Value>& table, const std::vector<Key>& ids) {
  std::string list;
  for (const Key id : ids) list += (list.empty() ? "" : " ") + table[id].name;
  return list;
}

std::optional<double> unless_zero(double value) { return value == 0 ? std::nullopt : std::optional(value); }

template <class AnyFlight>
void write_leg(CsvWriter& csv, const CaseData& data, const AnyFlight& flight) {
  const Airport& origin = data.airports[flight.origin];
  const Airport& destination = data.airports[flight.destination];
  const LocalTimes times = local_times(flight.departure, flight.block, origin.utc_offset, destination.utc_offset);
  // Up to a day's block time needs no offset, but a reader likes to see it.
  const bool offset = flight.block > kDay || (times.days != 0 && times.days >= -1 && times.days <= 2);
  csv.text(origin.name).text(destination.name).verbatim(clock_text(times.departure));
  csv.verbatim(clock_text(times.arrival) + (offset ? fmt::format("{:+}", times.days) : ""));
}

void write_schedule(const CaseData& data, CaseFiles& files) {
  CsvWriter flights = table_writer("flights");
  for (const Flight& flight : data.flights) {
    write_leg(flights.text(flight.name), data, flight);
    flights.text(status_words()[static_cast<std::size_t>(flight.status)]).text(name_in(data.fleets, flight.today));
    flights.text(name_in(data.flights, flight.next)).text(flight.choice ? data.choices[flight.choice] : "");
    flights.text(flight.number).end_row();
  }
  files["flights.csv"] = flights.str();

  CsvWriter fleets = table_writer("fleets");
  for (const Fleet& fleet : data.fleets) {
    fleets.text(fleet.name).number(fleet.aircraft).number(fleet.seats).number(fleet.turn).number(fleet.cost_per_hour);
    fleets.number(unless_zero(fleet.cost_per_departure)).number(fleet.max_block);
    fleets.number(unless_zero(fleet.cost_per_aircraft)).text(fleet.iata).end_row();
  }
  files["fleets.csv"] = fleets.str();
}

std::string airports_csv(const CaseData& data) {
  const std::optional<Date> date = parse_date(data.settings.date);
  CsvWriter csv = table_writer("airports");
  for (const Airport& airport : data.airports) {
    // A zone alone follows the date when the user changes it.
    const bool zoned = date && !airport.timezone.empty() && zone_offset(airport.timezone, *date) == airport.utc_offset;
    csv.text(airport.name).verbatim(zoned ? "" : utc_offset_text(airport.utc_offset)).text(airport.timezone);
    if (airport.position) {
      csv.number(airport.position->latitude).number(airport.position->longitude);
    } else {
      csv.blank().blank();
    }
    csv.number(airport.min_connect).text(airport.iata).end_row();
  }
  return csv.str();
}

void write_rule(CsvWriter& csv, const CaseData& data, const Rule& rule) {
  csv.text(rule.name).text(count_words()[static_cast<std::size_t>(rule.count)]);
  csv.text(names_in(data.airports, rule.origins)).text(names_in(data.airports, rule.destinations));
  csv.text(names_in(data.airports, rule.airports)).text(names_in(data.fleets, rule.fleets));
  csv.text(names_in(data.flights, rule.flights));
  csv.verbatim(rule.window ? clock_text(rule.window->from) : "")
      .verbatim(rule.window ? clock_text(rule.window->to) : "");
  csv.number(rule.min).number(rule.max).number(rule.penalty);
}

/// Leaves out a table with no rows.
template <class Rows, class WriteRow>
void add_table(CaseFiles& files, std::string_view table, const Rows& rows, const WriteRow& write_row) {
  if (rows.empty()) return;
  CsvWriter csv = table_writer(table);
  for (const auto& row : rows) {
    write_row(csv, row);
    csv.end_row();
  }
  files[std::string(table) + ".csv"] = csv.str();
}

void write_demand(const CaseData& data, CaseFiles& files) {
  if (std::ranges::none_of(data.markets, [](const Market& market) { return market.size.has_value(); })) {
    files["itineraries.csv"] = table_writer("itineraries").str();
  }
  add_table(files, "itineraries", data.itineraries, [&](CsvWriter& csv, const Itinerary& row) {
    csv.text(row.name).text(data.markets[row.market].name).text(names_in(data.flights, row.flights));
    csv.number(row.fare).number(row.demand);
  });
  add_table(files, "markets", data.markets, [&](CsvWriter& csv, const Market& row) {
    csv.text(row.name).number(row.share).text(name_in(data.airports, row.origin));
    csv.text(name_in(data.airports, row.destination)).number(row.size).number(row.fare);
  });
  add_table(files, "recapture", data.recapture, [&](CsvWriter& csv, const Recapture& row) {
    csv.text(data.itineraries[row.from].name).text(data.itineraries[row.to].name).number(row.rate);
  });
  add_table(files, "corrections", data.corrections, [&](CsvWriter& csv, const Correction& row) {
    csv.text(names_in(data.itineraries, row.dropped)).text(data.itineraries[row.itinerary].name).number(row.change);
  });
  add_table(files, "competitors", data.competitors,
            [&](CsvWriter& csv, const CompetitorFlight& row) { write_leg(csv.text(row.airline), data, row); });
}

}  // namespace

CaseFiles case_files(const CaseData& data) {
  if (data.period != kDay) throw InputError("only a case whose period is one day can be written as tables");
  CaseFiles files;
  write_schedule(data, files);
  files["airports.csv"] = airports_csv(data);
  write_demand(data, files);
  add_table(files, "costs", data.costs, [&](CsvWriter& csv, const CostOverride& row) {
    csv.text(data.flights[row.flight].name).text(data.fleets[row.fleet].name);
    row.cost ? csv.number(row.cost) : csv.verbatim("forbidden");
  });
  add_table(files, "turns", data.turns, [&](CsvWriter& csv, const TurnOverride& row) {
    csv.text(data.airports[row.airport].name).text(data.fleets[row.fleet].name).number(row.turn);
  });
  add_table(files, "rules", data.rules, [&](CsvWriter& csv, const Rule& row) { write_rule(csv, data, row); });
  if (std::string toml = settings_toml(data.settings); !toml.empty()) files["case.toml"] = std::move(toml);
  return files;
}

}  // namespace skyloom::core::io
