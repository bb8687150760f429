#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "domain/case_data.hpp"
#include "io/case/case_files.hpp"
#include "io/tables/name_index.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// The tables that a case has, by the names of `case_tables`.
using CaseTables = std::map<std::string_view, Table>;

/// The keywords of `status` and `count`, in the order of their enums.
const std::vector<std::string_view>& status_words();
const std::vector<std::string_view>& count_words();

/// Turns tables into `CaseData`, and records every fault. A faulty row still defines its id, so that one mistake
/// gives one message. The data is consistent only if no error was recorded.
class CaseReader {
 public:
  CaseReader(const CaseTables& tables, CaseSettings settings, Diagnostics& faults);
  CaseData read(CaseUse use) &&;

 private:
  struct Leg {
    AirportId origin;
    AirportId destination;
    PeriodTime departure;
    Minutes block = 0;
  };
  /// The row in which each pair of ids was first seen.
  using SeenPairs = std::unordered_map<std::uint64_t, int>;

  const Table* table(std::string_view name) const;
  std::vector<TableRow> rows(std::string_view name) const;
  bool within_limits() const;
  void require_tables(CaseUse use) const;
  static bool first_of_pair(SeenPairs& seen, int a, int b, const TableRow& row, std::string_view column);
  static std::optional<std::size_t> keyword(const TableRow& row, std::string_view column,
                                            const std::vector<std::string_view>& known);

  // read_airports.cpp
  void read_airports();
  std::optional<Minutes> read_offset(const TableRow& row);
  AirportId airport(const TableRow& row, std::string_view column, Severity unknown = Severity::error);
  Leg read_leg(const TableRow& row);
  void check_block(const TableRow& row, const Leg& leg) const;

  // read_schedule.cpp
  void read_fleets();
  void read_flights();
  void link_through_flights(const std::vector<TableRow>& flight_rows);
  void read_costs();
  void read_turns();
  void read_competitors();

  // read_demand.cpp
  void read_markets();
  void place_market(const TableRow& row, Market& market) const;
  void read_itineraries();
  bool check_path(const TableRow& row, const std::vector<FlightId>& flights) const;
  MarketId market_of(const TableRow& row, const std::vector<FlightId>& flights, bool known);
  bool same_market(const TableRow& row, std::string_view column, ItineraryId a, ItineraryId b) const;
  void read_recapture();
  void read_corrections();
  void check_markets() const;

  // read_rules.cpp
  void read_rules();

  const CaseTables& tables_;
  Diagnostics& faults_;
  CaseData data_;
  Names<AirportId> airports_{"airport"};
  Names<FleetId> fleets_{"fleet"};
  Names<FlightId> flights_{"flight"};
  Names<ChoiceId> choices_{"choice"};
  Names<MarketId> markets_{"market"};
  Names<ItineraryId> itineraries_{"itinerary"};
  bool clocks_known_ = true;  ///< False once an airport's offset is at fault, so that block times mean nothing.
  bool date_reported_ = false;
};

}  // namespace skyloom::core::io
