#include "report/page_data.hpp"

#include <functional>
#include <nlohmann/json.hpp>

#include "domain/airport_pairs.hpp"
#include "report/account_figures.hpp"
#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/fit_report.hpp"
#include "report/packed_column.hpp"
#include "report/proposal_table.hpp"
#include "report/working_day.hpp"

namespace skyloom::core::report {
namespace {

using Data = nlohmann::json;

/// Whole numbers, which most spills are, take less room and time as integers.
Data datum(double value) {
  const double shown = rounded(value, std::pow(10, kPageDecimals));
  if (shown == std::trunc(shown) && std::abs(shown) < 1e15) return static_cast<std::int64_t>(shown);
  return shown;
}
Data datum(std::string_view text) { return text; }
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

Data case_facts(const Case& airline) {
  const CaseSettings& settings = airline.data().settings;
  return {{"date", settings.date},
          {"days", airline.data().days()},
          {"costPerPassenger", settings.cost_per_passenger},
          {"costPerRevenue", settings.cost_per_revenue},
          {"fuelPrice", settings.fuel_price},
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
                    {"fuelPerHour", fleet.fuel_per_hour},
                    {"costPerDeparture", fleet.cost_per_departure},
                    {"costPerAircraft", fleet.cost_per_aircraft}});
  }
  return rows;
}

Data rule_filters(const Case& airline) {
  const auto& rules = airline.rules();
  const auto window = [](const Rule& rule) {
    return rule.window ? std::vector{rule.window->from.minutes(), rule.window->to.minutes()} : std::vector<int>{};
  };
  const auto days = [](const Rule& rule) {
    std::vector<int> listed;
    for (const int day : rule.days) listed.push_back(day);
    return listed;
  };
  return {{"origins", column_of(rules, &Rule::origins)},
          {"destinations", column_of(rules, &Rule::destinations)},
          {"airports", column_of(rules, &Rule::airports)},
          {"fleets", column_of(rules, &Rule::fleets)},
          {"flights", column_of(rules, &Rule::flights)},
          {"window", column_of(rules, window)},
          {"days", column_of(rules, days)},
          {"minutes", column_of(rules, &Rule::minutes)}};
}

Data flight_columns(const Case& airline) {
  const auto& flights = airline.flights();
  Data columns;
  columns["name"] = column_of(flights, undated_name<Flight>);
  columns["day"] = column_of(flights, &Flight::day);
  columns["series"] = column_of(flights.ids(), [&](FlightId id) { return airline.series_of(id); });
  columns["positioning"] =
      column_of(flights, [](const Flight& flight) { return flight.kind == FlightKind::positioning ? 1 : 0; });
  columns["origin"] = column_of(flights, &Flight::origin);
  columns["destination"] = column_of(flights, &Flight::destination);
  columns["departure"] = column_of(flights, [](const Flight& flight) { return flight.departure.minutes(); });
  columns["shift"] = column_of(flights, &Flight::shift);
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
  columns["name"] = column_of(airline.markets(), undated_name<Market>);
  columns["day"] = column_of(airline.markets(), &Market::day);
  columns["share"] = column_of(airline.markets(), &Market::share);
  columns["cabin"] = column_of(airline.markets(), &Market::cabin);
  columns["listed"] = column_of(listed);
  columns["corrected"] = column_of(corrected);
  return columns;
}

Data itinerary_columns(const Case& airline) {
  Data columns;
  columns["name"] = column_of(airline.itineraries(), undated_name<Itinerary>);
  columns["day"] = column_of(airline.itineraries(), &Itinerary::day);
  columns["fare"] = column_of(airline.itineraries(), &Itinerary::fare);
  columns["path"] = column_of(airline.itineraries().ids(), [&](ItineraryId id) { return airline.path_of(id); });
  return columns;
}

Data account_columns(const IdVector<PairId, Account>& pairs) {
  Data columns;
  for (const AccountFigure& figure : route_figures()) {
    std::vector<Account::Figure> values;
    values.reserve(pairs.size());
    for (const Account& pair : pairs) values.push_back(figure.of(pair));
    columns[figure.key] = packed_optionals(values, figure.decimals);
  }
  return columns;
}

template <class Values>
Data network_value_columns(const Values& values) {
  using Found = std::optional<NetworkValue>;
  const auto value = [](const Found& found) { return found ? std::optional(found->value) : std::nullopt; };
  const auto exact = [](const Found& found) { return found && found->exact ? 1 : 0; };
  return {{"value", column_of(values, value)}, {"exact", column_of(values, exact)}};
}

Data route_columns(const Case& airline, const NetworkValues& values) {
  const AirportPairs pairs(airline);
  return {{"first", column_of(pairs.all, &AirportPair::first)},
          {"second", column_of(pairs.all, &AirportPair::second)},
          {"flights", column_of(pairs.all, &AirportPair::flights)},
          {"networkValue", network_value_columns(values.pairs)}};
}

Data review_topics(const Review& review) {
  Data topics = Data::array();
  for (const ReviewTopic& topic : review) {
    topics.push_back({{"key", topic.key},
                      {"label", topic.label},
                      {"isFlaw", topic.is_flaw},
                      {"name", column_of(topic.items, &ReviewItem::name)},
                      {"detail", column_of(topic.items, &ReviewItem::detail)},
                      {"inPlan", column_of(topic.items, &ReviewItem::in_plan)},
                      {"today", column_of(topic.items, &ReviewItem::today)}});
  }
  return topics;
}

Data proposal_rows(const Case& airline, const Result& result) {
  Data rows = Data::array();
  for (const Proposal& proposal : result.proposals) {
    const ProposalWords words(airline, result, proposal);
    Data sources = Data::array();
    for (const auto& [market, passengers, connecting] : proposal.sources) {
      sources.push_back({{"market", market}, {"passengers", datum(passengers)}, {"connecting", connecting}});
    }
    rows.push_back({{"name", proposal.name},
                    {"kind", words.kind},
                    {"out", datum(words.out)},
                    {"back", datum(words.back)},
                    {"days", words.days},
                    {"flown", words.flown},
                    {"fleet", datum(proposal.fleet)},
                    {"aircraftHours", datum(proposal.aircraft_hours)},
                    {"localPassengers", datum(proposal.local_passengers)},
                    {"connectingPassengers", datum(proposal.connecting_passengers)},
                    {"localRevenue", datum(proposal.local_revenue)},
                    {"connectingRevenue", datum(proposal.connecting_revenue)},
                    {"taken", datum(proposal.taken())},
                    {"cost", datum(proposal.cost)},
                    {"gain", datum(proposal.gain)},
                    {"sources", std::move(sources)},
                    {"why", words.why}});
  }
  return rows;
}

Data traffic_columns(const Case& airline, const Evaluation* evaluation) {
  if (evaluation == nullptr) return nullptr;
  const Mix& mix = evaluation->mix;
  Data columns;
  columns["fleet"] = column_of(evaluation->plan);
  columns["passengers"] = column_of(evaluation->flights, &FlightTraffic::passengers);
  columns["spill"] = column_of(evaluation->flights, &FlightTraffic::spill);
  columns["revenue"] = column_of(evaluation->flights, &FlightTraffic::revenue);
  columns["cost"] = column_of(evaluation->flights, &FlightTraffic::cost);
  std::vector<double> main_prices;
  for (const FlightId id : airline.flights().ids())
    main_prices.push_back(mix.seat_prices[airline.pool(id, kMainCabin)]);
  columns["seatPrice"] = column_of(main_prices);
  if (airline.has_cabins()) {
    // A row for each flight and cabin, flight by flight.
    columns["cabins"]["passengers"] = column_of(evaluation->pools, &FlightTraffic::passengers);
    columns["cabins"]["spill"] = column_of(evaluation->pools, &FlightTraffic::spill);
    columns["cabins"]["revenue"] = column_of(evaluation->pools, &FlightTraffic::revenue);
    columns["cabins"]["seatPrice"] = column_of(mix.seat_prices);
  }
  columns["itineraries"]["demand"] = column_of(mix.itineraries, &ItineraryTraffic::demand);
  columns["itineraries"]["spilled"] = column_of(mix.itineraries, &ItineraryTraffic::spilled);
  columns["itineraries"]["recaptured"] = column_of(mix.itineraries, &ItineraryTraffic::recaptured);
  columns["routes"] = evaluation->accounts ? account_columns(evaluation->accounts->pairs) : Data::object();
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
  const std::vector<Rotation> days = rotations_from(working.start, airline, plan.rotations);
  const auto checks = checks_by_rotation(working.start, airline, days, plan.checks);
  for (const Rotation& day : days) {
    Data own = Data::array();
    for (const auto& [after, opens, closes] : checks[data["rotations"].size()]) {
      own.push_back({{"base", datum(airline.flights()[after].destination)}, {"opens", opens}, {"closes", closes}});
    }
    data["rotations"].push_back({{"fleet", datum(day.fleet)},
                                 {"flights", datum(day.flights)},
                                 {"startsAt", datum(day.starts_at)},
                                 {"tomorrow", day.tomorrow},
                                 {"checks", std::move(own)}});
  }
}

/// For each step, the flights that it is the first to change, and their new fleets.
Data step_changes(const Case& airline, const Result& result) {
  Data steps = Data::array();
  IdVector<FlightId, char> changed(airline.flights().size());
  for (const Step& step : result.steps) {
    Data changes = Data::array();
    const auto originals = retimed_from(airline, step.plan ? step.plan->plan : airline.empty_plan());
    for (const FlightId id : changed.ids()) {
      if (!step.plan || changed[id] != 0 || !airline.flights()[id].changed_by(step.plan->plan[id])) continue;
      changed[id] = 1;
      changes.push_back({{"flight", datum(id)}, {"fleet", datum(step.plan->plan[id])}, {"was", datum(originals[id])}});
    }
    steps.push_back(std::move(changes));
  }
  return steps;
}

Data gain_bridge(const Case& airline, const Evaluation& plan, const Evaluation& today) {
  const ByDecision<double> gains = gain_by_decision(airline, plan, today);
  double arriving = 0;
  double leaving = 0;
  const auto originals = retimed_from(airline, plan.plan);
  for (const FlightId flight : originals.ids()) {
    if (!originals[flight]) continue;
    arriving += gain_on_flight(flight, plan, today);
    leaving += gain_on_flight(originals[flight], plan, today);
  }
  double moved = 0;
  for (const FlightId flight : moved_flights(airline, plan.plan)) moved += gain_on_flight(flight, plan, today);
  return {{"dropped", gains[Decision::dropped] - leaving}, {"added", gains[Decision::added] - arriving},
          {"retimed", arriving + leaving + moved},         {"positioning", gains[Decision::not_flown]},
          {"refleeted", gains[Decision::refleeted]},       {"kept", gains[Decision::kept]}};
}

/// What differs between mean demand and the mean over draws. `today` may be null.
Data outlook_columns(const Case& airline, const Evaluation& plan, const Evaluation* today) {
  return {{"plan", traffic_columns(airline, &plan)},
          {"today", traffic_columns(airline, today)},
          {"bridge", today != nullptr ? gain_bridge(airline, plan, *today) : Data()}};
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
  data["routes"] = route_columns(airline, result.network_values);
  data["mean"] = outlook_columns(airline, *result.plan, result.today ? &*result.today : nullptr);
  data["expected"] = nullptr;
  if (const auto& expected = result.expected) {
    data["expected"] =
        outlook_columns(airline, expected->plan.mean, expected->today ? &expected->today->mean : nullptr);
  }
  add_plan_details(data, airline, *result.plan);
  data["networkValue"] = network_value_columns(result.network_values.flights);
  data["proposals"] = proposal_rows(airline, result);
  data["review"] = review_topics(result.review);
  data["retimedFrom"] = column_of(retimed_from(airline, result.plan->plan));
  data["stepChanges"] = step_changes(airline, result);
  data["estimatedGain"] = column_of(result.estimated_gain);
  data["changeGroups"]["flights"] = column_of(result.change_groups, &ChangeGroup::flights);
  data["changeGroups"]["gain"] = column_of(result.change_groups, &ChangeGroup::gain);
  const Risk risk = result.risk.value_or(Risk{});
  data["draws"]["gain"] = column_of(risk.samples, &RiskSample::outcome);
  data["draws"]["contribution"] = column_of(risk.samples, &RiskSample::plan);
  data["run"] = run_history(result);
  data["fit"] = fit_rows(result.fit.get());
  return data_text(data);
}

std::string calibration_page_data(const Case& airline, const Fit& fit) {
  return data_text({{"kind", "calibration"}, {"facts", case_facts(airline)}, {"fit", Data(fit_rows(&fit))}});
}

std::string comparison_page_data(const Case& airline, std::span<const Result> results) {
  Data data{{"kind", "comparison"}, {"facts", case_facts(airline)}, {"runs", Data::array()}};
  for (const Result& result : results) data["runs"].push_back(run_history(result));
  return data_text(data);
}

}  // namespace skyloom::core::report
