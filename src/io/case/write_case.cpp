#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "domain/cities.hpp"
#include "io/case/case_files.hpp"
#include "io/case/case_reader.hpp"
#include "io/case/case_settings.hpp"
#include "io/case/case_tables.hpp"
#include "io/case/week_names.hpp"
#include "io/case/write_traffic.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/local_times.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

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

bool is_locked_anew(const Flight& flight) { return flight.lock && *flight.lock != flight.today; }

std::string each_text(const RuleEach& each) {
  std::string text;
  for (const auto& [word, member] : kEachWords) {
    if (each.*member) text.append(text.empty() ? "" : " ").append(word);
  }
  return text;
}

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

/// Writes the cells of each table in the order of `columns_of`. A week's rows are folded again into days of operation.
class CaseWriter {
 public:
  explicit CaseWriter(const CaseData& data)
      : data_(data),
        names_(data),
        kinds_(data.weekly() || std::ranges::any_of(data.flights, [](const Flight& row) { return !row.on_sale(); })) {}

  CaseFiles write() && {
    write_schedule();
    write_cabins();
    write_airports();
    write_demand();
    write_effects();
    write_costs();
    add_table("turns", data_.turns, [&](CsvWriter& csv, const TurnOverride& row) {
      csv.text(data_.airports[row.airport].name).text(data_.fleets[row.fleet].name).number(row.turn);
    });
    add_dated_table("rules", data_.rules, [&](CsvWriter& csv, const Rule& row) { return write_rule(csv, row); });
    add_table("maintenance", data_.maintenance, [&](CsvWriter& csv, const Maintenance& row) {
      csv.text(names_in(data_.airports, row.airports)).number(row.every_days).text(names_in(data_.fleets, row.fleets));
      csv.verbatim(row.any_time ? "" : clock_text(row.window.from))
          .verbatim(row.any_time ? "" : clock_text(row.window.to));
      if (finer_checks_) csv.number(unless_zero(row.duration.value_or(0) / 60.0)).number(row.capacity);
    });
    if (data_.traffic) files_["traffic.csv"] = traffic_table(*data_.traffic);
    if (std::string toml = settings_toml(written_settings(data_)); !toml.empty()) files_["case.toml"] = std::move(toml);
    return std::move(files_);
  }

 private:
  /// When a row holds. One that is not `dated` stands for its days together, and is never folded into another.
  struct Held {
    Days days;
    bool dated = true;
  };

  CsvWriter table_writer(std::string_view table) const {
    std::vector<std::string_view> header;
    for (const ColumnSpec& column : columns_of(table)) {
      const std::string_view name = column.name;
      if (name == "fuel_per_hour" && !fuel_) continue;
      if (column.read_only || name == "effective" || name == "discontinue") continue;
      if ((name == "cabin" && data_.cabins.empty()) || (name == "spread" && !spreads_)) continue;
      if ((name == "locked" && !locks_) || ((name == "each" || name == "minutes") && !finer_rules_)) continue;
      if ((name == "city" && !cities_) || (table == "airports" && name.starts_with("cost") && !station_costs_))
        continue;
      if ((name == "proposal" && !proposals_) || (name == "locked_fleet" && !other_locks_)) continue;
      if (table == "maintenance" && (name == "hours" || name == "capacity") && !finer_checks_) continue;
      if ((name == "origin_clock" || name == "destination_clock") && !true_clocks_) continue;
      if (name == "kind" ? kinds_ : data_.weekly() || !is_weekly_column(name)) header.push_back(name);
    }
    return CsvWriter(header);
  }

  /// Leaves out a table with no rows.
  template <class Rows, class WriteRow>
  void add_table(std::string_view table, const Rows& rows, const WriteRow& write_row) {
    if (rows.empty()) return;
    CsvWriter csv = table_writer(table);
    for (const auto& row : rows) {
      write_row(csv, row);
      csv.end_row();
    }
    files_[std::string(table) + ".csv"] = csv.str();
  }

  /// For a table that ends with `days`. `write_row` writes the other cells, and says when they are `Held`.
  template <class Rows, class WriteRow>
  void add_dated_table(std::string_view table, const Rows& rows, const WriteRow& write_row) {
    if (!data_.weekly()) return add_table(table, rows, write_row);
    std::vector<std::pair<const typename Rows::value_type*, Days>> folded;
    std::unordered_map<std::string, std::size_t> alike;
    for (const auto& row : rows) {
      CsvWriter cells({});
      const Held held = write_row(cells, row);
      if (held.days.empty()) continue;  // The day of a market that now spans the week.
      const auto [entry, fresh] = alike.try_emplace(cells.str(), folded.size());
      if (fresh || !held.dated || !(folded[entry->second].second & held.days).empty()) {
        entry->second = folded.size();
        folded.emplace_back(&row, Days{});
      }
      folded[entry->second].second = folded[entry->second].second | held.days;
    }
    add_table(table, folded, [&](CsvWriter& csv, const auto& entry) {
      write_row(csv, *entry.first);
      csv.verbatim(days_text(entry.second));
    });
  }

  /// For a table without `days`, whose rows are about the `subjects_of` them. The rows of one day each are written as
  /// one, with bare names, if they are alike on all the days that their subjects share.
  template <class Row, class Table, class SubjectsOf, class WriteRow>
  void add_named_table(std::string_view table, const std::vector<Row>& rows, const Table& named,
                       const SubjectsOf& subjects_of, const WriteRow& write_row) {
    const auto bare = [&](auto id) { return undated_name(named[id]); };
    const auto whole = [&](auto id) { return std::string_view(named[id].name); };
    const auto day_of = [&](const Row& row) {
      const auto subjects = subjects_of(row);
      const int day = named[subjects.front()].day;
      return std::ranges::all_of(subjects, [&](auto id) { return named[id].day == day; }) ? day : 0;
    };
    const auto bare_cells = [&](const Row& row) {
      CsvWriter cells({});
      write_row(cells, row, bare);
      return cells.str();
    };
    std::unordered_map<std::string, Days> alike;
    for (const Row& row : rows) {
      if (const int day = day_of(row)) alike[bare_cells(row)].add(day);
    }
    std::vector<std::pair<const Row*, bool>> written;
    for (const Row& row : rows) {
      Days shared = Days::every();
      for (const auto id : subjects_of(row)) shared = shared & names_.days_of(id);
      const bool folds = day_of(row) != 0 && alike[bare_cells(row)] == shared;
      if (!folds || day_of(row) == *shared.begin()) written.emplace_back(&row, folds);
    }
    add_table(table, written, [&](CsvWriter& csv, const auto& entry) {
      entry.second ? write_row(csv, *entry.first, bare) : write_row(csv, *entry.first, whole);
    });
  }

  void write_schedule() {
    for (const std::string table : {"flights", "fleets"}) files_[table + ".csv"] = table_writer(table).str();
    add_dated_table("flights", data_.flights, [&](CsvWriter& csv, const Flight& row) {
      write_leg(csv.text(undated_name(row)), data_, row);
      csv.text(status_words()[static_cast<std::size_t>(row.status)]).text(name_in(data_.fleets, row.today));
      csv.text(names_.onward(FlightId{static_cast<int>(&row - data_.flights.data())}, row.next))
          .text(names_.choice(row))
          .text(row.number);
      if (kinds_) csv.text(row.charter ? "charter" : kind_words()[static_cast<std::size_t>(row.kind)]);
      if (locks_) csv.text(row.lock == row.today ? "yes" : "");
      if (proposals_) csv.text(row.proposal);
      if (other_locks_) csv.text(!is_locked_anew(row) ? "" : *row.lock ? name_in(data_.fleets, *row.lock) : kLockedOut);
      for (const std::optional<Minutes>& clock : {row.origin_clock, row.destination_clock}) {
        if (true_clocks_) csv.verbatim(clock ? utc_offset_text(*clock) : "");
      }
      return Held{Days::only(row.day)};
    });
    add_table("fleets", data_.fleets, [&](CsvWriter& csv, const Fleet& row) {
      csv.text(row.name).number(row.aircraft).number(row.seats).number(row.turn).number(row.cost_per_hour);
      csv.number(unless_zero(row.cost_per_departure)).number(row.max_block);
      csv.number(unless_zero(row.cost_per_aircraft)).text(row.iata);
      if (fuel_) csv.number(row.fuel_per_hour);
    });
    add_dated_table("competitors", data_.competitors, [&](CsvWriter& csv, const CompetitorFlight& row) {
      write_leg(csv.text(row.airline), data_, row);
      return Held{Days::only(row.departure.local_day(data_.airports[row.origin].utc_offset, data_.period) + 1)};
    });
  }

  void write_cabins() {
    std::vector<std::pair<const Fleet*, CabinSeats>> rows;
    for (const Fleet& fleet : data_.fleets) {
      for (const CabinSeats& cabin : fleet.cabins) rows.emplace_back(&fleet, cabin);
    }
    add_table("cabins", rows, [&](CsvWriter& csv, const auto& row) {
      csv.text(row.first->name).text(data_.cabins[row.second.cabin]).number(row.second.seats);
    });
  }

  void write_airports() {
    const std::optional<Date> date = parse_date(data_.settings.date);
    files_["airports.csv"] = table_writer("airports").str();
    add_table("airports", data_.airports, [&](CsvWriter& csv, const Airport& row) {
      // A zone alone follows the date when the user changes it.
      const bool zoned = date && !row.timezone.empty() && zone_offset(row.timezone, *date) == row.utc_offset;
      csv.text(row.name).verbatim(zoned ? "" : utc_offset_text(row.utc_offset)).text(row.timezone);
      if (row.position) {
        csv.number(row.position->latitude).number(row.position->longitude);
      } else {
        csv.blank().blank();
      }
      csv.number(row.min_connect).text(row.iata);
      if (cities_) csv.text(row.city);
      if (station_costs_) csv.number(unless_zero(row.cost_per_day)).number(unless_zero(row.cost_per_departure));
    });
  }

  void write_demand() {
    if (!data_.traffic &&
        std::ranges::none_of(data_.markets, [](const Market& market) { return market.size.has_value(); })) {
      files_["itineraries.csv"] = table_writer("itineraries").str();
    }
    add_dated_table("itineraries", data_.itineraries, [&](CsvWriter& csv, const Itinerary& row) {
      csv.text(undated_name(row)).text(names_.market(row)).text(names_.path(row));
      csv.number(row.fare).number(names_.daily_demand(row));
      if (!data_.cabins.empty()) csv.text(data_.cabins[data_.markets[row.market].cabin]);
      return Held{Days::only(row.day)};
    });
    add_dated_table("markets", data_.markets, [&](CsvWriter& csv, const Market& row) {
      csv.text(data_.listed_name(row)).number(row.share).text(place_name(data_, row.origin, row.from_city));
      csv.text(place_name(data_, row.destination, row.to_city)).number(row.size).number(row.fare);
      if (data_.weekly()) {
        csv.text(row.day == 0 ? "week" : row.span ? "day" : "");
        csv.text(row.day_factors ? day_factors_text(*row.day_factors, " ") : "");
      }
      if (!data_.cabins.empty()) csv.text(data_.cabins[row.cabin]);
      if (spreads_) csv.number(row.spread);
      return row.day == 0 ? Held{row.days, false} : Held{Days::only(row.day)};
    });
  }

  void write_effects() {
    add_named_table(
        "recapture", data_.recapture, data_.itineraries,
        [](const Recapture& row) { return std::vector{row.from, row.to}; },
        [](CsvWriter& csv, const Recapture& row, const auto& name) {
          csv.text(name(row.from)).text(name(row.to)).number(row.rate);
        });
    const auto subjects = [](const Correction& row) {
      std::vector<ItineraryId> all = row.dropped;
      all.push_back(row.itinerary);
      return all;
    };
    add_named_table("corrections", data_.corrections, data_.itineraries, subjects,
                    [](CsvWriter& csv, const Correction& row, const auto& name) {
                      std::string dropped;
                      for (const ItineraryId id : row.dropped)
                        dropped.append(dropped.empty() ? "" : " ").append(name(id));
                      csv.text(dropped).text(name(row.itinerary)).number(row.change);
                    });
  }

  void write_costs() {
    add_named_table(
        "costs", data_.costs, data_.flights, [](const CostOverride& row) { return std::vector{row.flight}; },
        [&](CsvWriter& csv, const CostOverride& row, const auto& name) {
          csv.text(name(row.flight)).text(data_.fleets[row.fleet].name);
          row.cost ? csv.number(row.cost) : csv.verbatim("forbidden");
        });
  }

  Held write_rule(CsvWriter& csv, const Rule& rule) const {
    csv.text(undated_name(rule)).text(count_words()[static_cast<std::size_t>(rule.count)]);
    csv.text(names_in(data_.airports, rule.origins)).text(names_in(data_.airports, rule.destinations));
    csv.text(names_in(data_.airports, rule.airports)).text(names_in(data_.fleets, rule.fleets));
    csv.text(names_.flights(rule.flights));
    csv.verbatim(rule.window ? clock_text(rule.window->from) : "")
        .verbatim(rule.window ? clock_text(rule.window->to) : "");
    csv.number(rule.min).number(rule.max).number(rule.penalty);
    if (data_.weekly()) csv.text(rule.day == 0 ? "week" : "day");
    if (finer_rules_) csv.text(each_text(rule.each)).number(unless_zero(rule.minutes));
    return {rule.days, rule.day != 0};
  }

  const CaseData& data_;
  bool fuel_ = data_.settings.fuel_price > 0 ||
               std::ranges::any_of(data_.fleets, [](const Fleet& row) { return row.fuel_per_hour > 0; });
  WeekNames names_;
  bool kinds_;  ///< Whether the flights have their `kind`.
  bool cities_ = std::ranges::any_of(data_.airports, [](const Airport& row) { return !row.city.empty(); });
  bool station_costs_ = std::ranges::any_of(
      data_.airports, [](const Airport& row) { return row.cost_per_day + row.cost_per_departure > 0; });
  bool spreads_ = std::ranges::any_of(data_.markets, [](const Market& row) { return row.spread.has_value(); });
  bool locks_ = std::ranges::any_of(data_.flights, [](const Flight& row) { return row.lock == row.today; });
  bool true_clocks_ =
      std::ranges::any_of(data_.flights, [](const Flight& row) { return row.origin_clock || row.destination_clock; });
  bool other_locks_ = std::ranges::any_of(data_.flights, is_locked_anew);
  bool proposals_ = std::ranges::any_of(data_.flights, [](const Flight& row) { return !row.proposal.empty(); });
  /// Whether the rules have their `each` and `minutes`.
  bool finer_rules_ = std::ranges::any_of(
      data_.rules, [](const Rule& rule) { return rule.minutes > 0 || !each_text(rule.each).empty(); });
  bool finer_checks_ =
      std::ranges::any_of(data_.maintenance, [](const Maintenance& row) { return row.duration || row.capacity; });
  CaseFiles files_;
};

}  // namespace

CaseFiles case_files(const CaseData& data) {
  const auto undated = [](const auto& row) { return row.day == 0; };
  if (data.period != kDay && (!data.weekly() || std::ranges::any_of(data.flights, undated) ||
                              std::ranges::any_of(data.itineraries, undated))) {
    throw InputError("only a day, or a week of dated flights and itineraries, can be written as tables");
  }
  return CaseWriter(data).write();
}

}  // namespace skyloom::core::io
