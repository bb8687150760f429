#include "io/draft/stations.hpp"

#include <algorithm>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/case/case_tables.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {

Station::Station(Airport airport, DateRange dates) : airport_(std::move(airport)) {
  // A stated offset wins over the zone, as in a case.
  if (airport_.timezone.empty() || zone_offset(airport_.timezone, dates.first) != airport_.utc_offset) return;
  constexpr std::chrono::days kMargin{4};
  changes_ = zone_offset(airport_.timezone, dates.first - kMargin) != airport_.utc_offset ||
             zone_offset(airport_.timezone, dates.last + kMargin) != airport_.utc_offset;
}

Minutes Station::offset_at(UtcTime time) const {
  return changes_ ? zone_offset_at(airport_.timezone, time).value_or(airport_.utc_offset) : airport_.utc_offset;
}

Stations::Stations(const AirportsFile& file, const std::set<std::string_view>& used, DateRange dates,
                   Diagnostics& warnings) {
  if (file.name.empty()) return;
  Diagnostics faults;
  CaseTables tables;
  Table& table = tables.try_emplace("airports", file.name, file.bytes, columns_of("airports"), faults).first->second;
  if (has_errors(faults)) throw InputError(std::move(faults));
  const auto has_clock = [](const TableRow& row) { return row.has("utc_offset") || row.has("timezone"); };
  has_clocks_ = std::ranges::any_of(table.rows(), has_clock);

  // A list of the world's airports has faults, which matter only where something flies.
  const auto code_of = [&](std::string_view name, std::string_view iata) {
    return used.contains(upper_case(name)) || iata.empty() ? upper_case(name) : upper_case(iata);
  };
  table.leave_out("unused", [&](const TableRow& row) {
    return !used.contains(code_of(row.raw("airport"), row.raw("iata"))) || has_clock(row) != has_clocks_;
  });
  CaseData data = CaseReader(tables, {.date = date_text(dates.first)}, faults).read(CaseUse::timetable);
  // The other tables of a case are missing, as they should be.
  std::erase_if(faults, [](const Diagnostic& fault) { return fault.cause == "missing table"; });
  if (has_errors(faults)) throw InputError(std::move(faults));
  warnings.insert(warnings.end(), faults.begin(), faults.end());

  for (Airport& airport : data.airports) {
    airport.name = code_of(airport.name, airport.iata);
    if (has_clocks_) clocks_.try_emplace(airport.name, airport, dates);
    airports_.push_back(std::move(airport));
  }
}

const Station* Stations::clock(const std::string& code) const {
  const auto found = clocks_.find(code);
  return found == clocks_.end() ? nullptr : &found->second;
}

}  // namespace skyloom::core::io
