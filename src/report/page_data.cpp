#include "report/page_data.hpp"

#include <functional>
#include <nlohmann/json.hpp>

#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/working_day.hpp"

namespace skyloom::core::report {
namespace {

using Data = nlohmann::json;

/// Whole numbers, which most spills are, take less room and time as integers.
Data datum(double value) {
  const double shown = rounded(value, 1e4);
  if (shown == std::trunc(shown) && std::abs(shown) < 1e15) return static_cast<std::int64_t>(shown);
  return shown;
}
Data datum(int value) { return value; }
Data datum(const std::string& text) { return text; }
Data datum(const char* text) { return text; }
template <class Tag>
Data datum(Id<Tag> id) {
  return id.index();
}
template <class Value>
Data datum(const std::optional<Value>& value) {
  return value ? datum(*value) : Data();
}
template <class Value>
Data datum(const std::vector<Value>& values) {
  Data::array_t list;
  list.reserve(values.size());
  for (const Value& value : values) list.push_back(datum(value));
  return list;
}

/// One field of every row. Tables travel by columns, so that no key is repeated.
template <class Rows, class Field>
Data column_of(const Rows& rows, Field field) {
  Data::array_t column;
  column.reserve(rows.size());
  for (const auto& row : rows) column.push_back(datum(std::invoke(field, row)));
  return column;
}

Data case_facts(const Case& airline) {
  const CaseSettings& settings = airline.data().settings;
  return {{"date", settings.date},
          {"costPerPassenger", settings.cost_per_passenger},
          {"costPerRevenue", settings.cost_per_revenue},
          {"flights", airline.flights().size()},
          {"itineraries", airline.itineraries().size()},
          {"aircraft", aircraft_owned(airline)},
          {"listedCosts", airline.data().costs.size()},
          {"cabins", airline.has_cabins() ? datum(airline.data().cabins) : Data::array()}};
}

Data airport_rows(const Case& airline) {
  Data rows = Data::array();
  for (const Airport& airport : airline.airports()) {
    const Data position = airport.position ? Data{airport.position->longitude, airport.position->latitude} : Data();
    rows.push_back({{"name", airport.name}, {"offset", airport.utc_offset}, {"position", position}});
  }
  return rows;
}

Data fleet_rows(const Case& airline) {
  Data rows = Data::array();
  for (const FleetId id : airline.fleets().ids()) {
    const Fleet& fleet = airline.fleets()[id];
    std::vector<double> cabin_seats;
    for (const CabinId cabin : airline.cabins()) cabin_seats.push_back(airline.seats(cabin, id));
    rows.push_back({{"name", fleet.name},
                    {"aircraft", fleet.aircraft},
                    {"seats", fleet.seats},
                    {"cabinSeats", datum(cabin_seats)},
                    {"turn", fleet.turn},
                    {"costPerHour", datum(fleet.cost_per_hour)},
                    {"costPerDeparture", fleet.cost_per_departure},
                    {"costPerAircraft", airline.aircraft_cost(id)}});
  }
  return rows;
}

Data rule_filters(const Case& airline) {
  Data rows = Data::array();
  for (const Rule& rule : airline.rules()) {
    rows.push_back({{"origins", datum(rule.origins)},
                    {"destinations", datum(rule.destinations)},
                    {"airports", datum(rule.airports)},
                    {"fleets", datum(rule.fleets)},
                    {"flights", datum(rule.flights)},
                    {"window", rule.window ? Data{rule.window->from.minutes(), rule.window->to.minutes()} : Data()}});
  }
  return rows;
}

Data flight_columns(const Case& airline) {
  const auto& flights = airline.flights();
  Data columns;
  columns["name"] = column_of(flights, &Flight::name);
  columns["origin"] = column_of(flights, &Flight::origin);
  columns["destination"] = column_of(flights, &Flight::destination);
  columns["departure"] = column_of(flights, [](const Flight& flight) { return flight.departure.minutes(); });
  columns["block"] = column_of(flights, &Flight::block);
  columns["status"] = column_of(flights, [](const Flight& flight) { return status_word(flight.status); });
  return columns;
}

Data market_columns(const Case& airline) {
  IdVector<MarketId, int> listed(airline.markets().size());
  IdVector<MarketId, int> corrected(airline.markets().size());
  for (const Recapture& row : airline.data().recapture) listed[airline.itineraries()[row.from].market] = 1;
  for (const Correction& row : airline.data().corrections) corrected[airline.itineraries()[row.itinerary].market] = 1;
  Data columns;
  columns["name"] = column_of(airline.markets(), &Market::name);
  columns["share"] = column_of(airline.markets(), &Market::share);
  columns["cabin"] = column_of(airline.markets(), &Market::cabin);
  columns["listed"] = column_of(listed, std::identity{});
  columns["corrected"] = column_of(corrected, std::identity{});
  return columns;
}

Data itinerary_columns(const Case& airline) {
  std::vector<PathId> paths;
  for (const ItineraryId id : airline.itineraries().ids()) paths.push_back(airline.path_of(id));
  Data columns;
  columns["name"] = column_of(airline.itineraries(), &Itinerary::name);
  columns["fare"] = column_of(airline.itineraries(), &Itinerary::fare);
  columns["path"] = datum(paths);
  return columns;
}

Data traffic_columns(const Case& airline, const std::optional<Evaluation>& evaluation) {
  if (!evaluation) return nullptr;
  const Mix& mix = evaluation->mix;
  Data columns;
  columns["fleet"] = column_of(evaluation->plan, std::identity{});
  columns["passengers"] = column_of(evaluation->flights, &FlightTraffic::passengers);
  columns["spill"] = column_of(evaluation->flights, &FlightTraffic::spill);
  columns["revenue"] = column_of(evaluation->flights, &FlightTraffic::revenue);
  columns["cost"] = column_of(evaluation->flights, &FlightTraffic::cost);
  std::vector<double> main_prices;
  for (const FlightId id : airline.flights().ids())
    main_prices.push_back(mix.seat_prices[airline.pool(id, kMainCabin)]);
  columns["seatPrice"] = datum(main_prices);
  if (airline.has_cabins()) {
    // A row for each flight and cabin, flight by flight.
    columns["cabins"]["passengers"] = column_of(evaluation->pools, &FlightTraffic::passengers);
    columns["cabins"]["spill"] = column_of(evaluation->pools, &FlightTraffic::spill);
    columns["cabins"]["revenue"] = column_of(evaluation->pools, &FlightTraffic::revenue);
    columns["cabins"]["seatPrice"] = column_of(mix.seat_prices, std::identity{});
  }
  columns["itineraries"]["demand"] = column_of(mix.itineraries, &ItineraryTraffic::demand);
  columns["itineraries"]["spilled"] = column_of(mix.itineraries, &ItineraryTraffic::spilled);
  columns["itineraries"]["recaptured"] = column_of(mix.itineraries, &ItineraryTraffic::recaptured);
  return columns;
}

/// Adds what the page shows of the plan but not of today's schedule.
void add_plan_details(Data& data, const Case& airline, const Evaluation& plan) {
  data["redirections"]["from"] = column_of(plan.mix.redirections, &Redirection::from);
  data["redirections"]["to"] = column_of(plan.mix.redirections, &Redirection::to);
  data["redirections"]["boarded"] = column_of(plan.mix.redirections, &Redirection::boarded);
  const WorkingDay working = working_day(airline);
  data["workingDay"] = {{"clock", datum(working.clock)}, {"start", working.start.minutes()}};
  data["rotations"] = Data::array();
  for (const Rotation& day : rotations_from(working.start, airline, plan.rotations)) {
    data["rotations"].push_back({{"fleet", datum(day.fleet)},
                                 {"flights", datum(day.flights)},
                                 {"startsAt", datum(day.starts_at)},
                                 {"tomorrow", day.tomorrow}});
  }
}

Data gain_bridge(const Case& airline, const Result& result) {
  if (!result.plan || !result.today) return nullptr;
  const ByDecision<double> gains = gain_by_decision(airline, *result.plan, *result.today);
  return {{"dropped", gains[Decision::dropped]},
          {"added", gains[Decision::added]},
          {"refleeted", gains[Decision::refleeted]},
          {"kept", gains[Decision::kept]}};
}

/// The same shapes as at mean demand.
Data expected_columns(const Case& airline, const std::optional<Expected>& expected) {
  if (!expected) return nullptr;
  const Result means{.plan = expected->plan.mean,
                     .today = expected->today ? std::optional(expected->today->mean) : std::nullopt};
  return {{"plan", traffic_columns(airline, means.plan)},
          {"today", traffic_columns(airline, means.today)},
          {"bridge", gain_bridge(airline, means)}};
}

Data run_history(const Result& result) {
  Data run{{"progress", Data::array()}, {"iterations", Data::array()}};
  for (const Progress& point : result.progress) {
    run["progress"].push_back(
        {{"seconds", datum(point.seconds)}, {"objective", datum(point.objective)}, {"bound", datum(point.bound)}});
  }
  for (const Iteration& pass : result.iterations) {
    run["iterations"].push_back({{"modelObjective", pass.model_objective},
                                 {"contribution", pass.contribution},
                                 {"flightsFlown", pass.flights_flown},
                                 {"flightsChanged", pass.flights_changed},
                                 {"itinerariesRevised", pass.itineraries_revised},
                                 {"seconds", pass.seconds}});
  }
  return run;
}

std::string data_text(const Data& data) { return data.dump(-1, ' ', false, Data::error_handler_t::replace); }

}  // namespace

std::string result_page_data(const Case& airline, const Result& result) {
  Data data{{"kind", "unsolved"}, {"facts", case_facts(airline)}};
  if (!result.plan) return data_text(data);
  data["kind"] = "plan";
  data["airports"] = airport_rows(airline);
  data["fleets"] = fleet_rows(airline);
  data["rules"] = rule_filters(airline);
  data["flights"] = flight_columns(airline);
  data["markets"] = market_columns(airline);
  data["paths"]["market"] = column_of(airline.paths(), &Path::market);
  data["paths"]["flights"] = column_of(airline.paths(), &Path::flights);
  data["itineraries"] = itinerary_columns(airline);
  data["plan"] = traffic_columns(airline, result.plan);
  data["today"] = traffic_columns(airline, result.today);
  add_plan_details(data, airline, *result.plan);
  data["bridge"] = gain_bridge(airline, result);
  data["expected"] = expected_columns(airline, result.expected);
  data["estimatedGain"] = column_of(result.estimated_gain, std::identity{});
  data["changeGroups"]["flights"] = column_of(result.change_groups, &ChangeGroup::flights);
  data["changeGroups"]["gain"] = column_of(result.change_groups, &ChangeGroup::gain);
  const Risk risk = result.risk.value_or(Risk{});
  data["draws"]["gain"] = column_of(risk.samples, &RiskSample::outcome);
  data["draws"]["contribution"] = column_of(risk.samples, &RiskSample::plan);
  data["run"] = run_history(result);
  return data_text(data);
}

std::string comparison_page_data(const Case& airline, std::span<const Result> results) {
  Data data{{"kind", "comparison"}, {"facts", case_facts(airline)}, {"runs", Data::array()}};
  for (const Result& result : results) data["runs"].push_back(run_history(result));
  return data_text(data);
}

}  // namespace skyloom::core::report
