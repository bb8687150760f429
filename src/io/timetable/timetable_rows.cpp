#include "io/timetable/timetable_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "io/ssim/ssim_records.hpp"
#include "io/tables/text.hpp"
#include "io/timetable/designators.hpp"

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
  if (ssim::is_surface_vehicle(leg.type)) return RowFate::surface;
  if (service.size() == 1 && is_letter(service[0]) && !ssim::carries_passengers(service[0]))
    return RowFate::not_passenger;
  if (is_one_of(service, "cargo freight freighter mail ferry positioning training")) return RowFate::not_passenger;
  // Beside an operator, the mark may just as well stand on the operating flight.
  if (!row.has("operated_by") && is_one_of(row.text("codeshare"), "1 y yes true x d")) return RowFate::codeshare;
  if (!given_text(row, "stops").empty() && row.whole("stops", kAmount).value_or(0) > 0) return RowFate::with_stops;
  if (!leg.origin.empty() && leg.origin == leg.destination) return RowFate::same_airport;
  return std::nullopt;
}

TableLeg untimed_leg(const TableRow& row, const Designators& designators) {
  constexpr NumberRange kSeats{0, 2000};
  TableLeg leg;
  auto [carrier, number] = designators.of(row);
  const std::string operated_by = upper_case(given_text(row, "operated_by"));
  leg.row = row.row_number();
  leg.seller = carrier;
  leg.carrier = operated_by.empty() ? carrier : operated_by;
  leg.number = std::move(number);
  leg.origin = upper_case(row.text("origin"));
  leg.destination = upper_case(row.text("destination"));
  leg.type = given_text(row, "fleet");
  leg.tail = given_text(row, "tail");
  leg.configuration = given_text(row, "configuration");
  leg.seats = given_text(row, "seats").empty() ? ssim::configured_seats(leg.configuration)
                                               : row.whole("seats", kSeats).value_or(0);
  return leg;
}

void complete_carriers(std::vector<TimetableRow>& rows, const std::string& airline) {
  std::set<std::string> named;
  for (const TimetableRow& row : rows) {
    if (!row.fate && !row.leg.carrier.empty()) named.insert(row.leg.carrier);
  }
  const bool asked = named.empty() || (!airline.empty() && !named.contains(airline));
  for (TimetableRow& row : rows) {
    if (row.fate || !row.leg.carrier.empty()) continue;
    if (asked || named.size() == 1) {
      row.leg.carrier = asked ? airline : *named.begin();
    } else {
      row.cells.error("carrier", "blank carrier", "the table has several carriers, and this row names none");
    }
  }
}

}  // namespace

std::vector<TimetableRow> timetable_rows(const Table& table, RowDates& dates, DateRange near,
                                         std::string_view airline) {
  const std::string code = upper_case(trimmed(airline));
  const Designators designators(table, code);
  std::vector<TimetableRow> rows;
  rows.reserve(table.size());
  for (const TableRow cells : table.rows()) {
    TimetableRow& row = rows.emplace_back(TimetableRow{.cells = cells});
    const TableRow aside = cells.aside(row.faults);
    row.dates = dates.departures(aside, near);
    if (row.dates.empty() && row.faults.empty()) {
      row.fate = RowFate::other_dates;
      continue;
    }
    row.leg = untimed_leg(aside, designators);
    row.fate = reason_to_skip(aside, row.leg);
  }
  complete_carriers(rows, code);
  return rows;
}

std::string timetable_account(const Table& table, const std::vector<TimetableRow>& rows) {
  std::string read;
  std::string unread;
  const auto list = [](std::string& text, const std::string& item) { text += (text.empty() ? "" : ", ") + item; };
  for (const Input& input : table.account()) {
    if (input.kind == "column" && !input.read_as.empty()) {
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
  constexpr std::array<std::pair<RowFate, const char*>, 9> kReasons{{
      {RowFate::other_dates, "on other dates"},
      {RowFate::not_passenger, "cargo or other non-passenger"},
      {RowFate::surface, "by train, bus or boat"},
      {RowFate::codeshare, "codeshare duplicates"},
      {RowFate::with_stops, "with stops, which are not legs"},
      {RowFate::same_airport, "that land where they leave"},
      {RowFate::repeated, "repeated"},
      {RowFate::unlisted_airport, "of other carriers at airports with no time zone"},
      {RowFate::faulty, "of other carriers with faults"},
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
