#include "io/timetable/logged_traffic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "io/tables/cell_days.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

class LoggedNames {
 public:
  explicit LoggedNames(const CaseData& draft) : draft_(draft) {
    for (const Flight& flight : draft.flights) {
      flights_[{flight.number, draft.airports[flight.origin].name, draft.airports[flight.destination].name}].push_back(
          &flight);
      taken_.emplace(undated_name(flight));
    }
  }

  /// Of the draft's flights with that number and route, the nearest in its time of day. Else a name that none has.
  std::string of(const TableLeg& leg) const {
    const auto found = flights_.find({leg.number, leg.origin, leg.destination});
    if (found == flights_.end()) {
      std::string name = leg.carrier + leg.number;
      std::ranges::replace(name, '@', '-');
      while (taken_.contains(name)) name += fmt::format("-{}-{}", leg.origin, leg.destination);
      return name;
    }
    const Minutes leaves = period_time(leg.departure, kDay).local(leg.origin_offset).minutes();
    const auto distance = [&](const Flight* flight) {
      const Minutes planned = flight->departure.local(draft_.airports[flight->origin].utc_offset).minutes();
      return std::pair(std::abs(planned - leaves), flight->day != weekday_of(leg.date()));
    };
    return std::string(undated_name(**std::ranges::min_element(found->second, {}, distance)));
  }

 private:
  const CaseData& draft_;
  std::map<std::tuple<std::string, std::string, std::string>, std::vector<const Flight*>> flights_;
  std::set<std::string> taken_;
};

void drop_repeats(const Table& table, std::vector<LoggedLeg>& log) {
  // A row under another carrier's number repeats the operator's own, wherever that stands.
  std::ranges::stable_sort(log, {}, [](const LoggedLeg& it) { return it.leg.marketed(); });
  std::map<std::tuple<std::string, std::string, UtcTime>, std::vector<LoggedLeg>> departures;
  std::vector<LoggedLeg> kept;
  for (const LoggedLeg& logged : log) {
    const TableLeg& leg = logged.leg;
    std::vector<LoggedLeg>& alike = departures[{leg.origin, leg.destination, leg.departure}];
    const auto first =
        std::ranges::find_if(alike, [&](const LoggedLeg& it) { return leg.marketed() || it.leg.number == leg.number; });
    if (first == alike.end()) {
      alike.push_back(logged);
      kept.push_back(logged);
    } else if (first->loads->whole.passengers != logged.loads->whole.passengers) {
      table.report({Severity::warning, "", leg.row, "passengers", "sales disagree",
                    fmt::format("the row repeats the departure of row {} with other sales; only the first are kept, so "
                                "add them up if they are parts of one load",
                                first->leg.row)});
    }
  }
  log = std::move(kept);
  std::ranges::stable_sort(log, {}, [](const LoggedLeg& it) { return it.leg.row; });
}

/// The cabins that have sales, if the draft has them all. Else all together.
std::vector<CabinLoad> loads_to_write(const RowLoads& loads, const CaseData& draft) {
  std::vector<CabinLoad> written;
  for (const CabinLoad& cabin : loads.cabins) {
    const bool known = std::ranges::count(draft.cabins, std::string(1, cabin.cabin)) > 0;
    if (known && cabin.passengers) written.push_back(cabin);
    if (!known && cabin.passengers > 0) return {loads.whole};
  }
  if (written.empty()) return {loads.whole};
  // Revenue that is not by cabin has a row of its own.
  const auto priced = [](const CabinLoad& cabin) { return cabin.revenue.has_value(); };
  if (loads.whole.revenue && std::ranges::none_of(written, priced)) written.push_back(loads.whole);
  return written;
}

}  // namespace

LoggedTraffic logged_traffic(const Table& table, std::vector<LoggedLeg> log, const CaseData& draft) {
  drop_repeats(table, log);
  const bool priced = std::ranges::any_of(log, [](const LoggedLeg& it) { return it.loads->whole.revenue.has_value(); });
  std::vector<std::string_view> header{"flight", "origin", "destination", "date", "cabin", "passengers", "seats"};
  if (priced) header.emplace_back("revenue");
  CsvWriter csv(header);
  const LoggedNames names(draft);
  std::set<Date> dates;
  int departures = 0;
  for (const auto& [leg, loads, dated] : log) {
    const std::string name = dated_name(names.of(leg), dated || !draft.weekly() ? 0 : weekday_of(leg.date()));
    std::vector<CabinLoad> written = loads_to_write(*loads, draft);
    std::erase_if(written, [](const CabinLoad& load) { return !load.passengers; });
    for (const CabinLoad& load : written) {
      csv.text(name).text(leg.origin).text(leg.destination).verbatim(dated ? date_text(leg.date()) : "");
      csv.verbatim(load.cabin == 0 ? "" : std::string(1, load.cabin)).number(load.passengers).number(load.seats);
      if (priced) csv.number(load.revenue, 2);
      csv.end_row();
    }
    departures += written.empty() ? 0 : 1;
    if (dated && !written.empty()) dates.insert(leg.date());
  }
  if (departures == 0) return {};
  const std::string when = dates.empty()
                               ? "each taken for a mean"
                               : fmt::format("from {} to {}", date_text(*dates.begin()), date_text(*dates.rbegin()));
  return {csv.str(), fmt::format("traffic.csv has the passengers of {} departure{}, {}.", departures,
                                 departures == 1 ? "" : "s", when)};
}

std::vector<std::string> guess_seats(const std::vector<LoggedLeg>& log, const std::string& airline,
                                     std::vector<TableLeg>& legs) {
  std::map<int, double> carried;
  std::map<std::string, double> most;
  for (const LoggedLeg& logged : log) {
    carried[logged.leg.row] = logged.loads->whole.passengers.value_or(0);
    most[logged.leg.type] = std::max(most[logged.leg.type], carried[logged.leg.row]);
  }
  std::set<std::string> seated;
  for (const TableLeg& leg : legs) {
    if (leg.carrier != airline) continue;
    // The leg's type may itself be a guess, which the log lacks.
    most[leg.type] = std::max(most[leg.type], carried[leg.row]);
    if (leg.seats > 0) seated.insert(leg.type);
  }
  std::set<std::string> guessed;
  for (TableLeg& leg : legs) {
    if (leg.carrier != airline || seated.contains(leg.type) || most[leg.type] == 0) continue;
    leg.seats = static_cast<int>(std::ceil(most[leg.type]));
    guessed.insert(leg.type);
  }
  return {guessed.begin(), guessed.end()};
}

}  // namespace skyloom::core::io
