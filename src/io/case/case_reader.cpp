#include "io/case/case_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {

const std::vector<std::string_view>& status_words() {
  static const auto kWords = words("mandatory optional candidate");
  return kWords;
}

const std::vector<std::string_view>& count_words() {
  static const auto kWords = words(
      "departures arrivals seats block_hours changes on_ground exceptions imbalance fleet_types close_departures "
      "time_exceptions day_exceptions");
  return kWords;
}

const std::vector<std::string_view>& kind_words() {
  static const auto kWords = words("passenger positioning charter");
  return kWords;
}

const std::vector<std::string_view>& span_words() {
  static const auto kWords = words("day week");
  return kWords;
}

CaseReader::CaseReader(const CaseTables& tables, CaseSettings settings, Diagnostics& faults)
    : tables_(tables), faults_(faults), calendar_(tables, settings, faults) {
  data_.period = calendar_.period();
  data_.settings = std::move(settings);
  // Settings that cannot be read may well hold the date.
  date_reported_ = std::ranges::any_of(faults, [](const Diagnostic& fault) { return fault.cause == "not TOML"; });
}

CaseData CaseReader::read(CaseUse use) && {
  if (!within_limits()) return {};
  read_airports();
  read_fleets();
  adopt_offsets();
  read_cabins();
  read_flights();
  check_carriers();
  check_dates();
  read_costs();
  read_turns();
  read_competitors();
  read_markets();
  inherit_from_main_cabin();
  read_itineraries();
  read_recapture();
  read_corrections();
  read_rules();
  read_maintenance();
  read_traffic();
  require_tables(use);
  check_markets();
  warn_of_empty_cabins();
  check_connections();
  settle_period();
  return std::move(data_);
}

const Table* CaseReader::table(std::string_view name) const {
  const auto found = tables_.find(name);
  return found == tables_.end() ? nullptr : &found->second;
}

std::vector<TableRow> CaseReader::rows(std::string_view name) const {
  const Table* found = table(name);
  return found != nullptr ? found->rows() : std::vector<TableRow>{};
}

int CaseReader::row_of(MarketId market) const {
  return cabin_markets_[static_cast<std::size_t>(data_.markets[market].cabin.index())].row_of(market.index());
}

bool CaseReader::within_limits() const {
  bool within = true;
  for (const auto& [name, limit] : {std::pair{"flights", kMaxFlights}, std::pair{"fleets", kMaxFleets},
                                    std::pair{"airports", kMaxAirports}, std::pair{"rules", kMaxRules}}) {
    const Table* found = table(name);
    if (found == nullptr || found->size() <= limit) continue;
    found->report({.cause = "too large",
                   .message = fmt::format("{} {} are more than the limit of {}", found->size(), name, limit)});
    within = false;
  }
  return within;
}

void CaseReader::require_tables(CaseUse use) const {
  for (const char* name : {"flights", "fleets"}) {
    const Table* found = table(name);
    if (found == nullptr) {
      faults_.push_back({.file = fmt::format("{}.csv", name),
                         .cause = "missing table",
                         .message = fmt::format("the case has no table of {}, which every case needs", name)});
    } else if (found->readable() && found->size() == 0) {
      found->report({.cause = "empty table", .message = fmt::format("the table lists no {}", name)});
    }
  }
  const Table* itineraries = table("itineraries");
  const Table* markets = table("markets");
  const bool sizes = std::ranges::any_of(data_.markets, [](const Market& market) { return market.size.has_value(); });
  const bool sizes_at_fault =
      markets != nullptr && (!markets->readable() || markets->has_column("size")) && has_errors(faults_);
  const bool traffic = data_.traffic || (table("traffic") != nullptr && !table("traffic")->readable());
  if (sizes || sizes_at_fault || traffic || use == CaseUse::timetable) return;
  if (itineraries == nullptr) {
    faults_.push_back({.file = "itineraries.csv",
                       .cause = "missing table",
                       .message =
                           "the case has no demand: give it itineraries.csv, or a markets.csv with each "
                           "market's origin, destination, size and fare, to forecast them from, or a traffic.csv "
                           "with the loads that were flown"});
  } else if (itineraries->readable() && itineraries->size() == 0) {
    itineraries->report({.severity = Severity::warning,
                         .cause = "empty table",
                         .message = "the table lists no itineraries, so no flight earns anything"});
  }
}

bool CaseReader::first_of_pair(SeenPairs& seen, int a, int b, const TableRow& row, std::string_view column) {
  const std::uint64_t key = static_cast<std::uint64_t>(a) << 32 | static_cast<std::uint32_t>(b);
  const auto [entry, fresh] = seen.try_emplace(key, row.row_number());
  if (!fresh) row.error(column, "duplicate row", fmt::format("duplicate: row {} has the same pair", entry->second));
  return fresh;
}

std::optional<std::size_t> CaseReader::keyword(const TableRow& row, std::string_view column,
                                               const std::vector<std::string_view>& known) {
  const std::string_view cell = row.text(column);
  if (cell.empty()) return std::nullopt;
  const std::string key = folded(cell);
  for (std::size_t index = 0; index < known.size(); ++index) {
    if (folded(known[index]) == key) return index;
  }
  row.error(column, fmt::format("unknown {}", column),
            fmt::format("{} is not one of {}{}", in_quotes(cell), some_of({known.begin(), known.end()}),
                        suggestion(cell, known)));
  return std::nullopt;
}

}  // namespace skyloom::core::io
