#include <algorithm>

#include "io/tables/text.hpp"
#include "io/timetable/designators.hpp"
#include "io/timetable/row_dates.hpp"
#include "io/timetable/time_columns.hpp"
#include "io/timetable/timetable.hpp"
#include "io/timetable/timetable_columns.hpp"

namespace skyloom::core::io {
namespace {

void outline_rows(Table& table, const TimetableOptions& options, TableOutline& outline) {
  settle_clocks(table, options.utc);
  RowDates dates(table, options.date_order, options.dates.first);
  const Designators designators(table, upper_case(trimmed(options.airline)));
  const DateRange no_dates{Date{} + std::chrono::days(1), Date{}};
  for (const TableRow row : table.rows()) {
    Diagnostics ignored;
    dates.departures(row.aside(ignored), no_dates);
    const std::string flown_by = designators.operator_of(row.aside(ignored));
    const std::string carrier = flown_by.empty() ? designators.of(row.aside(ignored)).carrier : flown_by;
    if (!carrier.empty()) ++outline.carriers[carrier];
  }
  outline.span = dates.span();
}

}  // namespace

TableOutline outline_table(const std::string& name, std::string_view bytes, const TimetableOptions& options) {
  Columns columns = timetable_columns(options.columns);
  Diagnostics faults;
  Table table(name, bytes, columns, faults);
  TableOutline outline{table.headings()};
  if (outline.headings.empty()) throw InputError(std::move(faults));
  if (table.readable()) {
    outline_rows(table, options, outline);
    return outline;
  }
  for (const Diagnostic& fault : faults) {
    const auto column = std::ranges::find(columns, fault.column, &ColumnSpec::name);
    if (fault.severity == Severity::error && column != columns.end()) *column = {.name = column->name, .named = ""};
  }
  if (Table rest(name, bytes, columns, faults); rest.readable()) outline_rows(rest, options, outline);
  return outline;
}

}  // namespace skyloom::core::io
