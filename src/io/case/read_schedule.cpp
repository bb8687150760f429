#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "io/case/case_reader.hpp"
#include "io/case/case_tables.hpp"
#include "io/case/dated_rows.hpp"
#include "io/case/layouts.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr NumberRange kAircraftRange{0, 1'000'000};
constexpr NumberRange kSeatsRange{0, 1'000'000};
constexpr NumberRange kTurnRange{0, 7 * kDay};
constexpr NumberRange kMaxBlockRange{0, 1'000'000'000};

/// What an imported fleet lacks until its planner fills it in.
void warn_of_draft(const TableRow& row, const Fleet& fleet, bool has_costs_table) {
  const std::string name = in_quotes(fleet.name);
  if (row.has("seats") && row.text("seats") == "0")
    row.warning("seats", "fleet without seats", name + " has no seats, so it earns nothing");
  if (has_costs_table) return;
  if (!row.has("cost_per_hour")) {
    row.warning("cost_per_hour", "fleet without costs",
                name + " can fly nothing: it has no cost_per_hour, and there is no costs.csv");
  } else if (fleet.cost_per_hour == 0.0 && fleet.cost_per_departure == 0 && fleet.fuel_per_hour == 0) {
    row.warning("cost_per_hour", "fleet flies for nothing", name + " costs nothing to fly");
  }
}

void warn_of_free_fuel(const TableRow& row, const Fleet& fleet, double price) {
  if (fleet.fuel_per_hour > 0 && price == 0) {
    row.warning("fuel_per_hour", "fuel without a price",
                "the fuel of " + in_quotes(fleet.name) + " costs nothing, as the case sets no fuel_price");
  } else if (price > 0 && !row.has("fuel_per_hour")) {
    row.warning("fuel_per_hour", "fleet without fuel",
                in_quotes(fleet.name) + " has no fuel_per_hour, so the case's fuel_price does not touch it");
  }
}

bool has_cost_column(const Table* table, const std::string& fleet) {
  const std::string name = std::string(kFleetCostColumn) + fleet;
  return table != nullptr && std::ranges::find(table->columns(), name, &ColumnSpec::name) != table->columns().end();
}

bool says_locked(const TableRow& row) {
  const std::string word = folded(row.text("locked"));
  if (std::ranges::count(words("yes y true 1 x locked"), word) == 0) {
    if (!word.empty() && std::ranges::count(words("no n false 0"), word) == 0) {
      row.warning("locked", "unknown locked",
                  in_quotes(row.text("locked")) + " is neither yes nor no, and is taken for no");
    }
    return false;
  }
  return true;
}

std::optional<FleetId> read_lock(const TableRow& row, const Flight& flight, const Names<FleetId>& fleets) {
  const bool locked = says_locked(row);
  const bool must_fly = flight.status == FlightStatus::mandatory && !row.has("choice");
  if (!row.has("locked_fleet")) {
    if (locked && must_fly && !row.has("fleet")) {
      row.error("locked", "locked without a fleet",
                "a locked flight stays as it is today, but this one is mandatory and has no fleet");
    }
    return locked ? std::optional(flight.today) : std::nullopt;
  }
  const std::string_view named = row.text("locked_fleet");
  if (!locked && row.has("locked")) {
    row.error("locked_fleet", "locked and not locked",
              fmt::format("this locks the flight, but locked is {}: clear one of them", in_quotes(row.text("locked"))));
  }
  if (folded(named) != folded(kLockedOut)) return fleets.id(row, "locked_fleet");
  if (fleets.id(named)) {
    row.error("locked_fleet", "ambiguous lock",
              in_quotes(named) + " keeps a flight out of every plan, but is also a fleet: rename the fleet");
  } else if (must_fly) {
    row.warning("locked_fleet", "mandatory flight locked out",
                "the flight is mandatory, so no plan can be flown without it: make it optional");
  }
  return FleetId{};
}

std::optional<Minutes> read_true_clock(const TableRow& row, std::string_view column) {
  if (!row.has(column)) return std::nullopt;
  const std::optional<Minutes> offset = parse_utc_offset(row.text(column));
  if (!offset)
    row.error(column, "not a UTC offset", in_quotes(row.text(column)) + " is not a UTC offset such as +01:00");
  return offset;
}

}  // namespace

void CaseReader::read_fleets() {
  fleets_.listed_in(table("fleets"));
  for (const TableRow row : rows("fleets")) {
    const bool defined = fleets_.define(row, "fleet");
    Fleet fleet{.aircraft = row.whole("aircraft", kAircraftRange).value_or(0),
                .seats = row.number("seats", kSeatsRange).value_or(0),
                .turn = row.duration("turn_minutes", kTurnRange).value_or(0),
                .cost_per_hour = row.number("cost_per_hour"),
                .cost_per_departure = row.number("cost_per_departure").value_or(0),
                .max_block = row.duration("max_block_minutes", kMaxBlockRange),
                .cost_per_aircraft = row.number("cost_per_aircraft").value_or(0),
                .iata = std::string(row.text("iata")),
                .fuel_per_hour = row.number("fuel_per_hour").value_or(0)};
    if (!defined) continue;
    fleet.name = row.text("fleet");
    warn_of_free_fuel(row, fleet, data_.settings.fuel_price);
    warn_of_draft(row, fleet, table("costs") != nullptr || has_cost_column(table("flights"), fleet.name));
    data_.fleets.add(std::move(fleet));
  }
}

void CaseReader::read_flights() {
  flights_.listed_in(table("flights"), "flight");
  for (const TableRow row : rows("flights")) {
    const auto defined = flights_.define(row, "flight");
    const Leg leg = read_leg(row, row.has("origin_clock") || row.has("destination_clock"));
    Flight flight{.origin = leg.origin,
                  .destination = leg.destination,
                  .departure = leg.departure,
                  .block = leg.block,
                  .status = static_cast<FlightStatus>(keyword(row, "status", status_words()).value_or(0)),
                  .today = fleets_.id(row, "fleet"),
                  .number = std::string(row.text("number"))};
    flight.kind = read_kind(row, flight.status);
    flight.lock = read_lock(row, flight, fleets_);
    flight.proposal = row.text("proposal");
    flight.charter = folded(row.text("kind")) == "charter";
    flight.origin_clock = read_true_clock(row, "origin_clock");
    flight.destination_clock = read_true_clock(row, "destination_clock");
    if (!defined) continue;
    flight.name = row.text("flight");
    if (!flight.number.empty() && flight.name.starts_with(flight.number + "-")) {
      flights_.hint(flight.number, "; name one of that number's legs, such as " + in_quotes(flight.name));
    }
    if (leg.origin && leg.origin == leg.destination) {
      row.warning("destination", "flight goes nowhere", in_quotes(flight.name) + " lands where it leaves");
    }
    if (flight.status == FlightStatus::candidate && flight.today) {
      row.warning("fleet", "candidate flown today",
                  in_quotes(flight.name) + " is a candidate, but has a fleet, so it counts as flown today");
    }
    add_flights(row, std::move(flight), *defined);
    flight_rows_.resize(data_.flights.size(), row);
  }
  link_through_flights();
}

void CaseReader::link_through_flights() {
  IdVector<FlightId, FlightId> previous(data_.flights.size());
  for (std::size_t at = 0; at < flight_rows_.size();) {
    const TableRow& row = flight_rows_[at];
    const auto named = flights_.find(row, "next");
    bool sound = named.has_value();
    bool linked = false;
    for (; at < flight_rows_.size() && flight_rows_[at].row_number() == row.row_number(); ++at) {
      const FlightId next = sound ? onward(FlightId{at}, *named) : FlightId{};
      if (next) linked = sound = link(row, FlightId{at}, next, previous);
    }
    if (!sound || linked) continue;
    row.warning("next", "next flight on no day",
                in_quotes(row.text("next")) + " never leaves in the 24 hours from this landing, so it is ignored");
  }
}

bool CaseReader::link(const TableRow& row, FlightId id, FlightId next, IdVector<FlightId, FlightId>& previous) {
  Flight& flight = data_.flights[id];
  const Flight& onward = data_.flights[next];
  if (next == id) {
    row.error("next", "next is the flight itself", in_quotes(flight.name) + " cannot be its own next flight");
  } else if (flight.destination && onward.origin && flight.destination != onward.origin) {
    row.error("next", "next flight does not join",
              fmt::format("{} lands at {}, but its next flight {} leaves from {}", in_quotes(flight.name),
                          data_.airports[flight.destination].name, in_quotes(onward.name),
                          data_.airports[onward.origin].name));
  } else if (previous[next]) {
    row.error("next", "next flight of two flights",
              fmt::format("{} is already the next flight of {}, and one aircraft flies it", in_quotes(onward.name),
                          in_quotes(data_.flights[previous[next]].name)));
  } else if (flight.choice && flight.choice == onward.choice) {
    row.error("next", "next flight is an alternative",
              fmt::format("{} and its next flight {} share a choice, so they cannot both fly", in_quotes(flight.name),
                          in_quotes(onward.name)));
  } else {
    flight.next = next;
    previous[next] = id;
  }
  return bool(flight.next);
}

std::optional<double> CaseReader::cost_in(const TableRow& row, std::string_view column) {
  const std::string word = lower_case(row.raw(column));
  if (word == "forbidden") return std::nullopt;
  if (!likeness(word, "forbidden").near) return row.number(column);
  row.error(column, "not a number", in_quotes(word) + " is not a number" + suggestion(word, {"forbidden"}));
  return std::nullopt;
}

void CaseReader::read_costs() {
  DatedRows<std::pair<FlightId, FleetId>, CostOverride> costs(data_.costs);
  const auto add = [&](const TableRow& row, const std::vector<FlightId>& flights, bool dated, CostOverride cost) {
    for (const FlightId flight : flights) {
      cost.flight = flight;
      if (!cost.fleet || !costs.add({flight, cost.fleet}, cost, dated, row, "fleet", "pair")) break;
    }
  };
  const auto add_columns = [&](const Table& from, const TableRow& row, const std::vector<FlightId>& flights,
                               bool dated) {
    for (const ColumnSpec& column : from.columns()) {
      std::string_view fleet = column.name;
      if (!take_prefix(fleet, kFleetCostColumn) || !row.has(column.name) || is_placeholder(row.raw(column.name)))
        continue;
      add(row, flights, dated, {.fleet = fleets_.id(fleet), .cost = cost_in(row, column.name)});
    }
  };
  for (const FlightId id : data_.flights.ids()) {
    add_columns(*table("flights"), flight_rows_[static_cast<std::size_t>(id.index())], {id}, true);
  }
  for (const TableRow row : rows("costs")) {
    const auto named = flights_.find(row, "flight");
    const std::vector<FlightId> flights = named ? named->ids() : std::vector<FlightId>();
    const bool dated = named && named->day != 0;
    if (table("costs")->columns().back().name.starts_with(kFleetCostColumn)) {
      add_columns(*table("costs"), row, flights, dated);
    } else if (table("costs")->columns().size() > 1) {
      add(row, flights, dated, {.fleet = fleets_.id(row, "fleet"), .cost = cost_in(row, "cost")});
    }
  }
}

void CaseReader::read_turns() {
  SeenPairs seen;
  for (const TableRow row : rows("turns")) {
    const TurnOverride turn{airports_.id(row, "airport"), fleets_.id(row, "fleet"),
                            row.duration("turn_minutes", kTurnRange).value_or(0)};
    if (turn.airport && turn.fleet && first_of_pair(seen, turn.airport.index(), turn.fleet.index(), row, "fleet")) {
      data_.turns.push_back(turn);
    }
  }
}

void CaseReader::read_competitors() {
  std::set<std::tuple<std::string_view, AirportId, AirportId, Minutes, Minutes>> seen;
  for (const TableRow row : rows("competitors")) {
    const std::string_view airline = row.text("airline");
    if (!airline.empty() && upper_case(airline) == upper_case(trimmed(data_.settings.airline))) {
      row.warning(
          "airline", "own airline as a rival",
          in_quotes(airline) + " is the case's own airline, so the row is left out; its flights belong in flights.csv");
      row.count_unread("the case's own airline");
      continue;
    }
    const Leg leg = read_leg(row);
    bool repeats = false;
    for (const int day : calendar_.holding(row, calendar_.stated(row))) {
      const Minutes departure = calendar_.on(day, leg.departure).minutes();
      if (leg.block > 0 && !seen.emplace(airline, leg.origin, leg.destination, departure, leg.block).second) {
        repeats = true;
        continue;
      }
      data_.competitors.push_back(
          {std::string(airline), leg.origin, leg.destination, calendar_.on(day, leg.departure), leg.block});
    }
    if (repeats)
      row.warning("departure", "rival flight repeated", "an earlier row has the same flight, which counts once");
  }
}

}  // namespace skyloom::core::io
