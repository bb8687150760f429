#include "io/timetable/timetable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim_numbers.hpp"
#include "io/system/input.hpp"
#include "io/tables/accents.hpp"
#include "io/tables/lost_zeros.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/clock_check.hpp"
#include "io/timetable/column_advice.hpp"
#include "io/timetable/designators.hpp"
#include "io/timetable/logged_traffic.hpp"
#include "io/timetable/row_status.hpp"
#include "io/timetable/row_times.hpp"
#include "io/timetable/timetable_columns.hpp"
#include "io/timetable/timetable_rows.hpp"

namespace skyloom::core::io {
namespace {

class TableImporter {
 public:
  TableImporter(const Table& table, const TimetableOptions& options, ColumnClocks clocks, Diagnostics& faults)
      : table_(table),
        options_(options),
        faults_(faults),
        clocks_(clocks),
        dates_(table, options.date_order, options.dates.first),
        designators_(table, upper_case(trimmed(options.airline))),
        asked_(designators_.code_of(upper_case(trimmed(options.airline)))),
        // A date in UTC may be the day before the local one, or the day after.
        rows_(timetable_rows(table, dates_, {options.dates.first - kOneDay, options.dates.last + kOneDay}, designators_,
                             asked_)) {}

  TimetableImport read() && {
    stop_at_errors();
    airline_ = choose_airline();
    const Stations stations(options_.airports, airports_in_use(), options_.dates, faults_);
    warn_of_unread_columns(table_, rows_);
    for (TimetableRow& row : rows_) {
      row.leg.origin = stations.usual_code(row.leg.origin);
      row.leg.destination = stations.usual_code(row.leg.destination);
      if (row.logged && row.leg.carrier == airline_) log_row(row, stations);
      if (!row.fate && row.leg.charter && row.leg.carrier != airline_) row.fate = RowFate::rival_charter;
      if (!row.fate) {
        read_row(row, stations);
      } else if (!is_dated_within(row)) {
        row.fate = RowFate::other_dates;
      }
    }
    stop_at_errors();
    leave_out_marketed();
    if (std::ranges::count(legs_, airline_, &TableLeg::carrier) == 0) throw no_flights();
    warn_of_gaps();
    warn_of_names();
    complete_types(table_.name(), airline_, legs_, faults_);
    find_through_flights(airline_, legs_);
    const std::vector<std::string> seatless = guess_seats(log_, airline_, legs_);

    const DraftOptions wanted{table_.name(), airline_, options_.dates, stations.airports()};
    Draft draft = draft_case({legs_.begin(), legs_.end()}, wanted, faults_);
    for (std::size_t n = 0; n < legs_.size(); ++n) {
      std::optional<RowFate>& fate = row_of(legs_[n]).fate;
      if (draft.uses[n] != LegUse::repeated) {
        fate = draft.uses[n] == LegUse::flight ? RowFate::flight : RowFate::competitor;
      } else if (!fate) {
        fate = RowFate::repeated;
      }
    }
    if (!seatless.empty()) {
      const std::string guess =
          fmt::format("The seats of {} are the most passengers that each carried.", some_of(seatless));
      warn("seats", "guessed seats",
           "the table has no seats for some types, so they get the most passengers that each carried: " +
               some_of(seatless));
      draft.data.settings.guesses["seats"] = guess;
    }
    LoggedTraffic traffic = logged_traffic(table_, std::move(log_), draft.data);
    return {std::move(draft.data), timetable_account(table_, rows_) + (traffic.text.empty() ? "" : "\n") + traffic.text,
            std::move(draft.configurations), std::move(traffic.csv), table_.headings()};
  }

 private:
  static constexpr std::chrono::days kOneDay{1};

  void stop_at_errors() {
    if (has_errors(faults_)) throw InputError(faults_);
  }
  void warn(const char* column, const char* cause, std::string message) const {
    table_.report({Severity::warning, "", 0, column, cause, std::move(message)});
  }
  bool is_dated_within(const TimetableRow& row) const {
    return std::ranges::any_of(row.dates, [&](Date date) { return options_.dates.contains(date); });
  }
  TimetableRow& row_of(const TableLeg& leg) {
    return *std::ranges::lower_bound(rows_, leg.row, {},
                                     [](const TimetableRow& row) { return row.cells.row_number(); });
  }

  InputError no_flights() const {
    const std::optional<DateRange> span = dates_.span();
    const std::string runs = span ? fmt::format("; the table runs from {} to {}, so give --week or --date within that",
                                                date_text(span->first), date_text(span->last))
                                  : "";
    return file_error(table_.name(), "no legs",
                      fmt::format("no passenger leg leaves {}{}\n{}", dates_text(options_.dates), runs,
                                  timetable_account(table_, rows_)));
  }

  std::string choose_airline() {
    const std::string& asked = asked_;
    std::vector<DatedLeg> legs;
    for (const TimetableRow& row : rows_) {
      if (row.fate) continue;
      // Its dates may be the very fault, or its local date may be within though the table's is not.
      if (row.leg.carrier == asked) return asked;
      if (!is_dated_within(row) && !row.dates.empty()) continue;
      // Rows are counted, and their times are not read yet.
      legs.push_back({.carrier = row.leg.carrier, .departure = UtcTime(std::chrono::minutes(row.leg.row))});
    }
    if (!legs.empty()) return chosen_airline(table_.name(), legs, asked, options_.dates);
    const auto near = std::ranges::find_if(rows_, [](const TimetableRow& row) { return !row.fate; });
    if (near == rows_.end() || !asked.empty()) throw no_flights();
    return near->leg.carrier;
  }

  std::set<std::string_view> airports_in_use() const {
    std::set<std::string_view> codes;
    for (const TimetableRow& row : rows_) {
      if (!row.fate || (row.logged && row.leg.carrier == airline_)) codes.insert({row.leg.origin, row.leg.destination});
    }
    return codes;
  }

  /// The faults of a row that is also drafted are reported then.
  void log_row(const TimetableRow& row, const Stations& stations) {
    Diagnostics faults = row.faults;
    TableLeg leg = row.leg;
    RowTimes times(row.cells.aside(faults), dates_, stations.clock(leg.origin), stations.clock(leg.destination),
                   clocks_);
    // Only the departure matters here.
    if (times.set_departure(leg, *row.logged) && !has_errors(row.faults)) {
      if (!options_.dates.contains(leg.date())) {
        for (const Diagnostic& doubt : row.faults) {
          if (doubt.cause == "sales left out" || doubt.cause == "total contradicted") table_.report(doubt);
        }
      }
      log_.push_back({std::move(leg), &row.loads});
    } else if (!is_dated_within(row) && has_errors(faults)) {
      const Diagnostic& fault = *std::ranges::find(faults, Severity::error, &Diagnostic::severity);
      row.cells.warning(fault.column, "sales left out", "the row is left out of traffic.csv: " + fault.message);
    }
  }

  void read_row(TimetableRow& row, const Stations& stations) {
    const bool own = row.leg.carrier == airline_;
    const TableRow cells = row.cells.aside(row.faults);
    RowTimes times(cells, dates_, stations.clock(row.leg.origin), stations.clock(row.leg.destination), clocks_);
    std::vector<TableLeg> legs;
    for (const Date date : row.dates) {
      TableLeg leg = row.leg;
      if (!times.set(leg, date)) break;
      if (!options_.dates.contains(leg.date())) continue;
      if (legs.empty()) times.report_doubts();
      legs.push_back(std::move(leg));
    }
    const std::vector<std::string_view> unplaced = times.unplaced();
    const bool known = !has_errors(row.faults) && (unplaced.empty() || !stations.has_clocks());
    if (legs.empty() && !row.dates.empty() && (known || !is_dated_within(row))) return;

    if (stations.has_clocks() && !unplaced.empty() && !row.leg.origin.empty() && !row.leg.destination.empty()) {
      return leave_out_unlisted(row, unplaced);
    }
    if (own) {
      for (Diagnostic& fault : row.faults) table_.report(std::move(fault));
    } else if (!known) {
      const Diagnostic& fault = *std::ranges::find(row.faults, Severity::error, &Diagnostic::severity);
      row.cells.warning(fault.column, "competitor left out", "another carrier's row is left out: " + fault.message);
      row.fate = RowFate::faulty;
    }
    if (!known) return;
    on_one_clock_ = on_one_clock_ || !unplaced.empty();
    if (times.rounded() && !std::exchange(rounded_, true)) {
      row.cells.warning("", "times with seconds", "times with seconds, from this row on, are rounded to the minute");
    }
    if (own && has_unknown_status(row.cells)) statuses_.insert(in_quotes(row.cells.raw("status")));
    if (own && !row.logged && has_sales(table_)) {
      for (const TableLeg& leg : legs) log_.push_back({leg, &row.loads, false});
    }
    legs_.insert(legs_.end(), legs.begin(), legs.end());
  }

  void leave_out_unlisted(TimetableRow& row, const std::vector<std::string_view>& columns) {
    row.fate = RowFate::unlisted_airport;
    const bool own = row.leg.carrier == airline_;
    for (const std::string_view column : columns) {
      const std::string& code = column == "origin" ? row.leg.origin : row.leg.destination;
      if (!(own ? own_unlisted_ : unlisted_).insert(code).second || !own) continue;
      row.cells.error(column, "unknown airport", options_.airports.lacks(code));
    }
  }

  /// A flight that several carriers sell counts once, under its operator's own number if a row has that.
  void leave_out_marketed() {
    using Departure = std::tuple<std::string, std::string, std::string, UtcTime>;
    if (std::ranges::none_of(legs_, &TableLeg::marketed)) return;
    std::set<Departure> flown;
    for (const TableLeg& leg : legs_) {
      if (!leg.marketed()) flown.emplace(leg.carrier, leg.origin, leg.destination, leg.departure);
    }
    std::vector<TableLeg> kept;
    for (TableLeg& leg : legs_) {
      if (!leg.marketed() || flown.emplace(leg.carrier, leg.origin, leg.destination, leg.departure).second) {
        kept.push_back(std::move(leg));
      } else {
        row_of(leg).fate = RowFate::codeshare;
      }
    }
    legs_ = std::move(kept);
  }

  void warn_of_gaps() const {
    if (!statuses_.empty()) {
      warn("status", "unknown status",
           "rows with these statuses are flown; delete those that are not, or write \"cancelled\": " +
               some_of({statuses_.begin(), statuses_.end()}));
    }
    if (const bool utc = clocks_.departure.has_value();
        table_.has_column("arrival") && seems_on_other_clock(legs_, utc)) {
      warn("", "clock in doubt",
           fmt::format("routes take far longer one way than the other, and would not if the times were {}",
                       utc ? "local; if they are, leave out --utc" : "UTC; if they are, give --utc"));
    }
    // No airline flies only such hops.
    constexpr Minutes kLongestInHours = 20;
    if (table_.has_column("block") && std::ranges::max_element(legs_, {}, &TableLeg::block)->block <= kLongestInHours) {
      warn("block", "block times in doubt",
           "these are read as minutes; if they are hours, give --column block_hours=HEADER");
    }
    if (!unlisted_.empty()) {
      warn("", "competitor left out",
           fmt::format("other carriers' flights are left out where {} gives no time zone: {}",
                       options_.airports.world ? "--airports" : options_.airports.name,
                       some_of({unlisted_.begin(), unlisted_.end()})));
    }
    if (on_one_clock_) {
      warn("", "no time zones",
           clocks_.departure
               ? "with no time zones, the case's local times and days are those of UTC; give --airports world"
               : "with no time zones, all times are taken to be on one clock; if they are not, the block "
                 "times are wrong: give --airports world");
    }
    if (dates_.undated()) warn("", "no days", "the table has no dates and no days of operation, so each row is daily");
    if (!dates_.dated()) return;
    std::set<Date> flown;
    for (const TableLeg& leg : legs_) flown.insert(leg.date());
    std::vector<std::string> empty;
    for (Date date = options_.dates.first; date <= options_.dates.last; date += kOneDay) {
      if (!flown.contains(date)) empty.push_back(date_text(date));
    }
    if (!empty.empty()) warn("", "dates without flights", "the table has no flight on " + some_of(empty));
  }

  /// A slip in a carrier's code would hand a flight to a rival, and one in a number would start another flight.
  void warn_of_names() const {
    std::set<std::string> carriers;
    std::set<std::string> operators;
    std::set<std::string> numbers;
    bool numbered = false;
    for (const TableLeg& leg : legs_) {
      if (leg.carrier == airline_) {
        numbered = numbered || is_plain_number(leg.number);
        if (!is_plain_number(leg.number)) numbers.insert(in_quotes(leg.number));
      } else if (leg.seller == airline_ && leg.marketed()) {
        operators.insert(leg.carrier);
      } else if (folded(leg.carrier) == folded(airline_) ||
                 ssim::is_code(leg.carrier, 2) != ssim::is_code(airline_, 2)) {
        carriers.insert(in_quotes(leg.carrier));
      }
    }
    const auto list = [&](const char* column, const char* cause, const std::set<std::string>& names, const char* what) {
      if (!names.empty()) warn(column, cause, what + some_of({names.begin(), names.end()}));
    };
    list("carrier", "odd carrier", carriers, "these are taken for other carriers, but may be slips: ");
    list(
        "operated_by", "flown by others", operators,
        "your flights that others operate count as theirs, unless you give --column operated_by= ; they are flown by ");
    if (numbered) list("flight", "odd flight number", numbers, "these are taken as they stand, but are not numbers: ");
  }

  const Table& table_;
  const TimetableOptions& options_;
  Diagnostics& faults_;
  ColumnClocks clocks_;
  RowDates dates_;
  Designators designators_;
  std::string asked_;
  std::vector<TimetableRow> rows_;
  std::string airline_;
  std::vector<TableLeg> legs_;
  std::set<std::string> unlisted_;
  std::set<std::string> own_unlisted_;
  std::vector<LoggedLeg> log_;
  std::set<std::string> statuses_;
  bool on_one_clock_ = false;
  bool rounded_ = false;
};

/// A timetable's cells are codes and figures, which are the same at any width.
void narrow_cells(Table& table) {
  for (const ColumnSpec& column : table.columns()) {
    if (!table.has_column(column.name)) continue;
    for (const TableRow row : table.rows()) {
      const std::string_view cell = row.raw(column.name);
      if (cell.find('\xEF') != std::string_view::npos) table.rewrite(row, column.name, with_narrow_letters(cell));
    }
  }
}

}  // namespace

TimetableImport import_table(const std::string& name, std::string_view bytes, const TimetableOptions& options,
                             Diagnostics& warnings) {
  Diagnostics faults;
  Table table(name, bytes, timetable_columns(options.columns), faults);
  try {
    if (!table.readable()) throw InputError(faults);
    narrow_cells(table);
    const ColumnClocks clocks = settle_clocks(table, options.utc);
    restore_day_zeros(table);
    number_flights(table);
    TimetableImport imported = TableImporter(table, options, clocks, faults).read();
    add_column_advice(table, faults);
    warnings.insert(warnings.end(), faults.begin(), faults.end());
    return imported;
  } catch (const InputError& error) {
    Diagnostics advised = error.diagnostics();
    if (advised.empty()) throw;
    add_column_advice(table, advised);
    throw InputError(std::move(advised));
  }
}

}  // namespace skyloom::core::io
