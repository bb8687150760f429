#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "domain/case_data.hpp"
#include "io/case/case_files.hpp"
#include "io/case/dated_names.hpp"

namespace skyloom::core::io {

/// The keywords of `status`, `count`, `kind`, and `span` and `per`, in the order of their enums.
const std::vector<std::string_view>& status_words();
const std::vector<std::string_view>& count_words();
inline constexpr std::array<std::pair<std::string_view, bool RuleEach::*>, 4> kEachWords{
    {{"airport", &RuleEach::airport},
     {"route", &RuleEach::route},
     {"pair", &RuleEach::pair},
     {"fleet", &RuleEach::fleet}}};
const std::vector<std::string_view>& kind_words();
const std::vector<std::string_view>& span_words();
const std::vector<std::string_view>& level_words();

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
  /// An airport, or a city by its first airport.
  struct Place {
    AirportId airport;
    bool whole_city = false;
  };
  /// The row in which each pair of ids was first seen.
  using SeenPairs = std::unordered_map<std::uint64_t, int>;

  const Table* table(std::string_view name) const;
  std::vector<TableRow> rows(std::string_view name) const;
  DatedNames<MarketId>& markets_in(CabinId cabin) { return cabin_markets_[static_cast<std::size_t>(cabin.index())]; }
  int row_of(MarketId market) const;
  bool within_limits() const;
  void require_tables(CaseUse use) const;
  static bool first_of_pair(SeenPairs& seen, int a, int b, const TableRow& row, std::string_view column);
  static std::optional<std::size_t> keyword(const TableRow& row, std::string_view column,
                                            const std::vector<std::string_view>& known);

  // read_airports.cpp
  void read_airports();
  Airport read_airport(const TableRow& row, bool any_clock);
  std::unordered_set<std::string_view> airports_in_use() const;
  std::optional<Minutes> read_offset(const TableRow& row);
  AirportId airport(const TableRow& row, std::string_view column, Severity unknown = Severity::error);
  /// An airport's name wins over a city's.
  Place place_named(std::string_view name) const;
  Place place(const TableRow& row, std::string_view column);

  // read_legs.cpp
  /// Where the airports have no clocks, takes those that the flights give, if they agree with each other.
  void adopt_offsets();
  /// With `true_clocks`, the row's times already allow for a change of clocks.
  Leg read_leg(const TableRow& row, bool true_clocks = false);
  /// On the airport's clock, from the midnight that starts the cell's own day.
  Minutes local_minutes(const TableRow& row, std::string_view column, const ClockTime& time, AirportId at) const;
  void check_block(const TableRow& row, const Leg& leg, bool has_day_offset) const;
  void check_clock_change(const TableRow& row, const Leg& leg);
  bool changes_clocks(AirportId id);

  // cross_checks.cpp
  void check_carriers() const;
  void check_dates() const;
  void check_ends(const TableRow& row, const std::vector<FlightId>& flights) const;
  void check_connections() const;

  // read_schedule.cpp
  void read_fleets();
  void read_flights();
  void link_through_flights();
  bool link(const TableRow& row, FlightId id, FlightId next, IdVector<FlightId, FlightId>& previous);
  void read_costs();
  static std::optional<double> cost_in(const TableRow& row, std::string_view column);
  void read_turns();
  void read_competitors();

  // read_cabins.cpp
  void read_cabins();
  const char* why_draft_cabins_go() const;
  void settle_seats(const TableRow& row, Fleet& fleet, bool cabins_sound) const;
  CabinId cabin_of(const TableRow& row) const;
  void warn_of_empty_cabins() const;
  /// Gives each cabin's market the share and the spread that its own row leaves blank.
  void inherit_from_main_cabin();
  /// The market of another cabin that has no row of its own, like the main cabin's on that day. None without that.
  MarketId copy_to_cabin(std::string_view name, int day, CabinId cabin);

  // read_demand.cpp
  void read_markets();
  void place_market(const TableRow& row, Market& market) const;
  void read_itineraries();
  bool check_path(const TableRow& row, const std::vector<FlightId>& flights) const;
  MarketId market_of(const TableRow& row, const std::vector<FlightId>& flights, bool known, int day, CabinId cabin);
  bool same_market(const TableRow& row, std::string_view column, ItineraryId a, ItineraryId b) const;
  void read_recapture();
  void read_corrections();
  void check_markets() const;

  // read_rules.cpp
  void read_rules();

  // read_maintenance.cpp
  void read_maintenance();

  // read_traffic.cpp
  void read_traffic();

  // read_week.cpp: a row stands for one of each of its days.
  FlightKind read_kind(const TableRow& row, FlightStatus& status) const;
  /// `flight` leaves on Monday.
  void add_flights(const TableRow& row, Flight flight, const DatedIndex::Definition& defined);
  FlightId onward(FlightId landed, const Named<FlightId>& next) const;
  /// Empty if the itinerary does not exist on that day.
  std::vector<FlightId> flights_on(int day, const std::vector<Named<FlightId>>& legs) const;
  void report_no_day(const TableRow& row, const std::vector<Named<FlightId>>& legs);
  double day_factor(MarketId market, int day) const;
  void add_markets(const TableRow& row, Market market, Days days);
  void add_market_of_week(const TableRow& row, const Market& market, Days days);
  /// Adds the market if it is not listed for that day.
  MarketId market_on(std::string_view cell, int day, CabinId cabin);
  /// The itineraries, for each day on which all of them exist.
  std::vector<std::vector<ItineraryId>> together(const std::vector<Named<ItineraryId>>& names) const;
  void add_rules(const TableRow& row, Rule rule, Days days);
  /// Leaves a single day with nothing of the week from which it was taken.
  void settle_period();

  const CaseTables& tables_;
  Diagnostics& faults_;
  Calendar calendar_;
  CaseData data_;
  Names<AirportId> airports_{"airport"};
  std::map<std::string, std::vector<AirportId>, std::less<>> cities_;
  Names<FleetId> fleets_{"fleet"};
  DatedNames<FlightId> flights_{"flight", calendar_};
  Names<ChoiceId> choices_{"choice"};
  Names<CabinId> cabins_{"cabin"};
  std::deque<DatedNames<MarketId>> cabin_markets_;  ///< For each cabin, by their listed names.
  DatedNames<ItineraryId> itineraries_{"itinerary", calendar_};
  std::vector<TableRow> flight_rows_;             ///< For each flight.
  std::unordered_map<int, bool> changes_clocks_;  ///< By airport.
  bool has_clocks_ = false;
  bool clocks_known_ = true;  ///< False once an airport's offset is at fault, so that block times mean nothing.
  bool date_reported_ = false;
};

}  // namespace skyloom::core::io
