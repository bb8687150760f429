#include "io/tables/csv_writer.hpp"
#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/result_tables.hpp"
#include "report/working_day.hpp"

namespace skyloom::core::report {
namespace {

std::string_view fleet_name_or_blank(const Case& airline, FleetId fleet) {
  return fleet ? std::string_view(airline.fleets()[fleet].name) : std::string_view();
}

/// Origin, destination, departure and arrival, as a case writes them.
void write_leg(io::CsvWriter& csv, const Case& airline, FlightId id) {
  const Flight& flight = airline.flights()[id];
  csv.text(airline.airports()[flight.origin].name).text(airline.airports()[flight.destination].name);
  csv.verbatim(clock_text(airline.local_departure(id))).verbatim(arrival_text(airline, id));
}

/// In a week, a table of flights goes on with their local `day` of departure. Any expected figures follow, and then
/// `today_departure` if flights have `moved`.
io::CsvWriter table_with_day(const Case& airline, std::vector<std::string_view> header, bool expected,
                             bool moved = false) {
  if (airline.weekly()) header.emplace_back("day");
  if (expected) {
    header.insert(header.end(), {"expected_passengers", "expected_load_factor", "expected_spill", "expected_seat_price",
                                 "expected_revenue"});
  }
  if (moved) header.emplace_back("today_departure");
  return io::CsvWriter(header);
}

io::CsvWriter& write_day(io::CsvWriter& csv, const Case& airline, FlightId flight) {
  if (airline.weekly()) csv.number(flight ? std::optional<double>(airline.flights()[flight].day) : std::nullopt);
  return csv;
}

/// Blank for a flight that is not flown.
void write_load(io::CsvWriter& csv, const FlightTraffic& load, double seat_price, bool flown) {
  const double load_factor = load.seats > 0 ? load.passengers / load.seats : 0;
  for (const double value : {load.passengers, load_factor, load.spill, seat_price, load.revenue}) {
    csv.number(flown ? std::optional(value) : std::nullopt, kTableDecimals);
  }
}

void write_flight_load(io::CsvWriter& csv, const Case& airline, const Evaluation& plan, FlightId id) {
  write_load(csv, plan.flights[id], plan.mix.seat_prices[airline.pool(id, kMainCabin)], bool(plan.plan[id]));
}

void write_flight_traffic(io::CsvWriter& csv, const Case& airline, const Evaluation& plan, FlightId id) {
  const FlightTraffic& flight = plan.flights[id];
  const auto if_flown = [&](double value) { return plan.plan[id] ? std::optional(value) : std::nullopt; };
  csv.number(if_flown(flight.seats), kTableDecimals);
  write_flight_load(csv, airline, plan, id);
  csv.number(if_flown(flight.cost), kTableDecimals).number(if_flown(flight.revenue - flight.cost), kTableDecimals);
}

IdVector<FlightId, std::optional<double>> change_group_numbers(const Case& airline, const Result& result) {
  IdVector<FlightId, std::optional<double>> numbers(airline.flights().size());
  for (std::size_t group = 0; group < result.change_groups.size(); ++group) {
    for (const FlightId flight : result.change_groups[group].flights) numbers[flight] = group + 1;
  }
  return numbers;
}

}  // namespace

std::string plan_table(const Case& airline, const Result& result) {
  const Evaluation& plan = *result.plan;
  const bool moved = !moved_flights(airline, plan.plan).empty();
  io::CsvWriter csv = table_with_day(airline, {"flight",       "fleet",         "origin",
                                               "destination",  "departure",     "arrival",
                                               "status",       "today_fleet",   "decision",
                                               "seats",        "passengers",    "load_factor",
                                               "spill",        "seat_price",    "revenue",
                                               "cost",         "contribution",  "estimated_gain",
                                               "change_group", "network_value", "network_value_basis",
                                               "retimed_from"},
                                     result.expected.has_value(), moved);
  const auto groups = change_group_numbers(airline, result);
  const auto originals = retimed_from(airline, plan.plan);
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    csv.text(flight.name).text(fleet_name_or_blank(airline, plan.plan[id]));
    write_leg(csv, airline, id);
    csv.verbatim(status_word(flight.status)).text(fleet_name_or_blank(airline, flight.today));
    const bool in_place = is_moved(airline, plan.plan, id);
    csv.verbatim(in_place ? "retimed" : name_of(decision_on(airline, plan.plan, id)));
    write_flight_traffic(csv, airline, plan, id);
    csv.number(result.estimated_gain.empty() ? std::nullopt : result.estimated_gain[id], kTableDecimals);
    csv.number(groups[id], 0);
    write_network_value(csv, result.network_values.flights.empty() ? std::nullopt : result.network_values.flights[id]);
    const FlightId was = in_place ? id : originals[id];
    write_day(was ? csv.text(airline.baseline().flights()[was].name) : csv.blank(), airline, id);
    if (result.expected) write_flight_load(csv, airline, result.expected->plan.mean, id);
    if (moved) csv.verbatim(was ? clock_text(airline.baseline().local_departure(was)) : "");
    csv.end_row();
  }
  return csv.str();
}

std::string cabin_load_table(const Case& airline, const Result& result) {
  io::CsvWriter csv = table_with_day(
      airline, {"flight", "fleet", "cabin", "seats", "passengers", "load_factor", "spill", "seat_price", "revenue"},
      result.expected.has_value());
  const Evaluation& plan = *result.plan;
  for (const PoolId pool : airline.pools().ids()) {
    const auto [flight, cabin] = airline.pools()[pool];
    if (!plan.plan[flight]) continue;
    csv.text(airline.flights()[flight].name).text(airline.fleets()[plan.plan[flight]].name);
    csv.text(airline.data().cabins[cabin]).number(plan.pools[pool].seats, kTableDecimals);
    write_load(csv, plan.pools[pool], plan.mix.seat_prices[pool], true);
    write_day(csv, airline, flight);
    if (result.expected) {
      const Evaluation& mean = result.expected->plan.mean;
      write_load(csv, mean.pools[pool], mean.mix.seat_prices[pool], true);
    }
    csv.end_row();
  }
  return csv.str();
}

std::string rotation_table(const Case& airline, const Result& result) {
  std::vector<std::string_view> header{"aircraft",    "fleet",     "sequence", "flight",  "origin",
                                       "destination", "departure", "arrival",  "tomorrow"};
  if (airline.weekly()) header.emplace_back("day");
  header.emplace_back("check");
  io::CsvWriter csv(header);
  const PeriodTime start = working_day(airline).start;
  const std::vector<Rotation> days = rotations_from(start, airline, result.plan->rotations);
  const auto checks = checks_by_rotation(start, airline, days, result.plan->checks);
  IdVector<FlightId, std::string_view> bases(airline.flights().size());
  for (const Check& check : result.plan->checks) {
    bases[check.after] = airline.airports()[airline.flights()[check.after].destination].name;
  }
  int aircraft = 0;
  for (const Rotation& day : days) {
    const bool has_check = !checks[static_cast<std::size_t>(aircraft)].empty();
    ++aircraft;
    const std::string& fleet = airline.fleets()[day.fleet].name;
    const auto tomorrow = [&]() -> io::CsvWriter& {
      return day.tomorrow < 0 ? csv.blank() : csv.number(day.tomorrow + 1, 0);
    };
    int sequence = 0;
    for (const FlightId flight : day.flights) {
      csv.number(aircraft, 0).text(fleet).number(++sequence, 0).text(airline.flights()[flight].name);
      write_leg(csv, airline, flight);
      write_day(tomorrow(), airline, flight).text(bases[flight]).end_row();
    }
    if (!day.flights.empty()) continue;
    const std::string& airport = airline.airports()[day.starts_at].name;
    csv.number(aircraft, 0).text(fleet).blank().blank().text(airport).text(airport).blank().blank();
    write_day(tomorrow(), airline, {}).text(has_check ? airport : "").end_row();
  }
  return csv.str();
}

std::string change_group_table(const Case& airline, const Result& result) {
  io::CsvWriter csv({"change_group", "gain", "changes", "dropped", "added", "refleeted"});
  int number = 0;
  for (const ChangeGroup& group : result.change_groups) {
    ByDecision<int> counts;
    for (const FlightId flight : group.flights) ++counts[decision_on(airline, result.plan->plan, flight)];
    const int changes = counts[Decision::dropped] + counts[Decision::added] + counts[Decision::refleeted];
    csv.number(++number, 0).number(group.gain, kTableDecimals).number(changes, 0);
    for (const Decision kind : {Decision::dropped, Decision::added, Decision::refleeted}) csv.number(counts[kind], 0);
    csv.end_row();
  }
  return csv.str();
}

}  // namespace skyloom::core::report
