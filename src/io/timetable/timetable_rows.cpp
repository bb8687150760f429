#include "io/timetable/timetable_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "io/ssim/ssim_records.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/row_status.hpp"

namespace skyloom::core::io {
namespace {

/// Empty for `NA` and its like.
std::string_view given_text(const TableRow& row, std::string_view column) {
  const std::string_view cell = row.text(column);
  return cell.empty() || is_placeholder(cell) ? std::string_view() : cell;
}

bool is_one_of(std::string_view cell, std::string_view list) {
  return !cell.empty() && std::ranges::count(words(list), lower_case(cell)) > 0;
}

std::optional<RowFate> reason_to_skip(const TableRow& row, const TableLeg& leg) {
  const std::string service = upper_case(row.text("service"));
  if (is_called_off(row)) return RowFate::cancelled;
  if (ssim::is_surface_vehicle(leg.type)) return RowFate::surface;
  if (service.size() == 1 && is_letter(service[0]) && !ssim::carries_passengers(service[0]))
    return RowFate::not_passenger;
  const std::string_view word = service.empty() ? "" : words(service).front();
  if (service.find("PAX") == std::string::npos && service.find("PASSENGER") == std::string::npos &&
      is_one_of(word, "cargo freight freighter mail ferry positioning repositioning training test technical empty"))
    return RowFate::not_passenger;
  // Beside an operator, the mark may just as well stand on the operating flight.
  if (!row.has("operated_by") && is_one_of(row.text("codeshare"), "1 y yes true x d")) return RowFate::codeshare;
  if (!given_text(row, "stops").empty() && row.whole("stops", kAmount).value_or(0) > 0) return RowFate::with_stops;
  if (!leg.origin.empty() && leg.origin == leg.destination) return RowFate::same_airport;
  return std::nullopt;
}

/// Columns of seats win over a configuration.
void set_seats(const TableRow& row, const RowLoads& loads, TableLeg& leg) {
  const int configured = ssim::configured_seats(leg.configuration);
  leg.seats = static_cast<int>(loads.whole.seats.value_or(configured));
  const bool differs = configured > 0 && configured != leg.seats;
  if (differs) {
    row.warning("configuration", "seats contradicted",
                fmt::format("{} has {} seats, but the row gives {}, which are used", in_quotes(leg.configuration),
                            configured, leg.seats));
  }
  if (std::string cabins = loads.configuration(); differs || !cabins.empty()) leg.configuration = std::move(cabins);
}

TableLeg untimed_leg(const TableRow& row, const Designators& designators, const RowLoads& loads) {
  TableLeg leg;
  auto [carrier, number] = designators.of(row);
  const std::string operated_by = designators.operator_of(row);
  leg.row = row.row_number();
  leg.seller = carrier;
  leg.carrier = operated_by.empty() ? carrier : operated_by;
  leg.number = std::move(number);
  leg.origin = upper_case(row.text("origin"));
  leg.destination = upper_case(row.text("destination"));
  leg.type = given_text(row, "fleet");
  leg.charter = is_one_of(row.raw("service"), "c l charter");
  leg.tail = given_text(row, "tail");
  leg.configuration = given_text(row, "configuration");
  if (!loads.one_cabin) set_seats(row, loads, leg);
  return leg;
}

/// In a log with a row for each cabin of a departure.
void join_cabins(std::vector<TimetableRow>& rows) {
  std::map<std::string, TimetableRow*> firsts;
  for (TimetableRow& row : rows) {
    if (!row.loads.one_cabin || (row.fate && !row.logged)) continue;
    const TableLeg& leg = row.leg;
    std::string key =
        fmt::format("{} {} {} {} {}", leg.carrier, leg.number, leg.origin, leg.destination, row.cells.raw("departure"));
    for (const Date date : row.logged ? std::vector{*row.logged} : row.dates) key += date_text(date);
    TimetableRow& first = *firsts.try_emplace(key, &row).first->second;
    if (&first == &row || !first.loads.add(row.loads)) continue;
    std::ranges::move(row.faults, std::back_inserter(first.faults));
    row.fate = RowFate::further_cabin;
    row.logged.reset();
  }
  for (const auto& [key, row] : firsts) set_seats(row->cells.aside(row->faults), row->loads, row->leg);
}

void complete_carriers(std::vector<TimetableRow>& rows, const std::string& airline) {
  std::set<std::string> named;
  for (const TimetableRow& row : rows) {
    if (!row.fate && !row.leg.carrier.empty()) named.insert(row.leg.carrier);
  }
  const bool asked = named.empty() || (!airline.empty() && !named.contains(airline));
  for (TimetableRow& row : rows) {
    if ((row.fate && !row.logged) || !row.leg.carrier.empty()) continue;
    if (asked || named.size() == 1) {
      row.leg.carrier = asked ? airline : *named.begin();
    } else if (!row.fate) {
      row.cells.error("carrier", "blank carrier",
                      "the table has several carriers, and this row names none; fill it in");
    }
  }
}

}  // namespace

std::vector<TimetableRow> timetable_rows(const Table& table, RowDates& dates, DateRange near,
                                         const Designators& designators, const std::string& airline) {
  const bool sales = has_sales(table);
  std::vector<TimetableRow> rows;
  rows.reserve(table.size());
  for (const TableRow cells : table.rows()) {
    TimetableRow& row = rows.emplace_back(TimetableRow{.cells = cells});
    const TableRow aside = cells.aside(row.faults);
    row.dates = dates.departures(aside, near);
    const bool far = row.dates.empty() && !has_errors(row.faults);
    if (sales) row.logged = dates.last_single();
    if (!far || row.logged) {
      row.loads = row_loads(aside);
      row.leg = untimed_leg(aside, designators, row.loads);
      row.fate = reason_to_skip(aside, row.leg);
    }
    if (row.fate) row.logged.reset();
    if (far) row.fate = RowFate::other_dates;
  }
  join_cabins(rows);
  complete_carriers(rows, airline);
  return rows;
}

std::string timetable_account(const Table& table, const std::vector<TimetableRow>& rows) {
  std::string read;
  std::string unread;
  const auto list = [](std::string& text, const std::string& item) { text += (text.empty() ? "" : ", ") + item; };
  for (const Input& input : table.account()) {
    const bool idle = (input.read_as == "revenue" || input.read_as == "fare") && !has_sales(table);
    if (input.kind == "column" && !input.read_as.empty() && !idle) {
      list(read, input.name == input.read_as ? input.name : fmt::format("{} as {}", input.name, input.read_as));
    } else if (input.kind == "column") {
      list(unread, input.name);
    } else if (input.read_as.empty()) {
      const std::string note = input.note.empty() ? "" : fmt::format(" ({})", input.note);
      list(unread, input.name.empty() ? in_quotes(input.file) : fmt::format("{} {}{}", input.kind, input.name, note));
    }
  }

  std::map<RowFate, int> counts;
  for (const TimetableRow& row : rows) ++counts[row.fate.value_or(RowFate::other_dates)];
  constexpr std::array<std::pair<RowFate, const char*>, 12> kReasons{{
      {RowFate::other_dates, "on other dates"},
      {RowFate::not_passenger, "cargo or other non-passenger"},
      {RowFate::surface, "by train, bus or boat"},
      {RowFate::codeshare, "codeshare duplicates"},
      {RowFate::with_stops, "with stops, which are not legs"},
      {RowFate::same_airport, "that land where they leave"},
      {RowFate::repeated, "repeated"},
      {RowFate::unlisted_airport, "of other carriers at airports with no time zone"},
      {RowFate::faulty, "of other carriers with faults"},
      {RowFate::rival_charter, "charters of other carriers"},
      {RowFate::cancelled, "cancelled"},
      {RowFate::further_cabin, "that add a cabin to an earlier row"},
  }};
  std::string skipped;
  for (const auto& [fate, reason] : kReasons) {
    if (counts[fate] > 0) list(skipped, fmt::format("{} {}", counts[fate], reason));
  }
  return fmt::format("Read the columns {}.\n{}Of {} rows, imported {} as flights and {} as competitors' flights.{}",
                     read, unread.empty() ? "" : "Not read: " + unread + ".\n", rows.size(), counts[RowFate::flight],
                     counts[RowFate::competitor], skipped.empty() ? "" : "\nSkipped: " + skipped + ".");
}

}  // namespace skyloom::core::io
