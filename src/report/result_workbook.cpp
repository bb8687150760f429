#include "report/result_workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "domain/airport_pairs.hpp"
#include "io/tables/workbook_writer.hpp"
#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/fit_report.hpp"
#include "report/flight_changes.hpp"

namespace skyloom::core::report {
namespace {

using io::CellStyle;
using io::SheetWriter;

std::string_view outcome_sentence(const Result& result) {
  if (!result.plan) return result.status == Status::infeasible ? "No plan exists." : "No plan was found.";
  if (!result.plan->flyability.flyable()) return "The plan is not flyable.";
  const bool best = result.status == Status::optimal && result.gap().value_or(1) <= 1e-6;
  return best ? "The plan is flyable, and proven optimal." : "The plan is flyable.";
}

/// A note may quote an evaluator's output, which may be long and need not be UTF-8.
std::string fit_for_a_cell(const std::string& line) {
  constexpr std::size_t kLongest = 8000;
  return nlohmann::json::parse(
             nlohmann::json(line.substr(0, kLongest)).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace))
      .get<std::string>();
}

/// Each method makes one sheet.
class ResultSheets {
 public:
  ResultSheets(const Case& airline, const Result& result)
      : airline_(airline),
        result_(result),
        names_(result.names.value_or(PlanNames{"Plan", "Today"})),
        money_(result.plan && std::abs(result.plan->mix.revenue) < 1e6 ? CellStyle::hundredths : CellStyle::whole) {}

  SheetWriter summary() const {
    SheetWriter sheet("Summary", {46, 18, 18, 18}, false);
    const std::string& name = airline_.data().settings.name;
    sheet.text(name.empty() ? "Skyloom result" : name, CellStyle::title).end_row();
    sheet.text(outcome_sentence(result_)).end_row().end_row();
    if (result_.plan) {
      add_main_figures(sheet);
      if (result_.today) add_change_counts(sheet);
      add_lines(sheet, "Why it cannot be flown", result_.plan->flyability.faults);
    }
    std::vector<std::string> guesses;
    for (const auto& [key, sentence] : airline_.data().settings.guesses) guesses.push_back(sentence);
    add_lines(sheet, "The test of the demand", {fit_sentence(airline_, result_.fit.get())});
    add_lines(sheet, "Guesses that the figures rest on", guesses);
    add_lines(sheet, "Notes", result_.notes);
    return sheet;
  }

  SheetWriter changes() const {
    std::vector<std::string> figures{"Effect on board", "Change in revenue", "Change in cost", "Change in seats",
                                     "Change in passengers"};
    if (result_.expected) figures.emplace_back("Expected effect");
    SheetWriter sheet = table("Changes",
                              {"Flight", "Days", "Origin", "Destination", "Change", names_.today + ": fleet",
                               names_.plan + ": fleet", names_.today + ": departure", names_.plan + ": departure"},
                              figures);
    if (!result_.today) return sheet;
    for (const FlightChange& row : flight_changes(airline_, result_)) {
      sheet.text(row.flight).text(days_text(row.days)).text(row.origin).text(row.destination);
      sheet.text(row.positioning ? row.change + ", empty" : row.change).text(row.today.fleet).text(row.plan.fleet);
      sheet.text(row.today.departure).text(row.plan.departure);
      sheet.number(row.effect(), money_).number(row.revenue, money_).number(row.cost, money_);
      sheet.number(row.seats, CellStyle::whole).number(row.passengers, CellStyle::tenths);
      sheet.number(row.expected_effect, money_).end_row();
    }
    return sheet;
  }

  SheetWriter routes() const {
    std::vector<std::string> figures{"Flights", "Seats",        "Passengers", "Load factor",    "Revenue",
                                     "Cost",    "Contribution", "Margin",     "Beyond revenue", "Network value"};
    if (result_.today) {
      figures.insert(figures.end(), {names_.today + ": flights", names_.today + ": contribution", "Change"});
    }
    if (result_.expected) figures.emplace_back("Expected contribution");
    SheetWriter sheet = table("Routes", {"Route"}, figures);
    const AirportPairs pairs(airline_);
    const auto& accounts = result_.plan->accounts->pairs;
    std::vector<PairId> order;
    for (const PairId id : pairs.all.ids()) {
      if (accounts[id].flights > 0 || (result_.today && result_.today->accounts->pairs[id].flights > 0))
        order.push_back(id);
    }
    std::ranges::stable_sort(order, std::greater{},
                             [&](PairId id) { return rounded(accounts[id].contribution(), 100); });
    for (const PairId id : order) add_route(sheet.text(pair_name(airline_, pairs.all[id])), id);
    return sheet;
  }

  SheetWriter plan() const {
    std::vector<std::string> words{"Flight", "Fleet", "Origin", "Destination", "Departure", "Arrival", "Decision"};
    if (airline_.weekly()) words.emplace_back("Weekday");
    std::vector<std::string> figures{"Seats", "Passengers", "Load factor", "Spill", "Revenue", "Cost", "Contribution"};
    if (result_.expected) figures.insert(figures.end(), {"Expected passengers", "Expected contribution"});
    SheetWriter sheet = table("Plan", words, figures);
    const Plan& plan = result_.plan->plan;
    const IdVector<FlightId, FlightId> originals = retimed_from(airline_, plan);
    for (const FlightId id : plan.ids()) {
      if (plan[id]) add_flight(sheet, id, originals[id] || is_moved(airline_, plan, id));
    }
    return sheet;
  }

  SheetWriter slots() const {
    SheetWriter sheet =
        table("Slots", {"Airport", "Action", "Movement", "Time", "Days", "Flight", "To or from", "Fleet"}, {});
    for (const SlotChange& row : slot_changes(airline_, result_)) {
      sheet.text(row.airport).text(row.action).text(row.movement).text(row.time).text(days_text(row.days));
      sheet.text(row.flight).text(row.other_airport).text(row.fleet).end_row();
    }
    return sheet;
  }

 private:
  SheetWriter table(std::string name, const std::vector<std::string>& words,
                    const std::vector<std::string>& figures) const {
    std::size_t longest = 12;
    for (const Flight& flight : airline_.flights()) longest = std::max(longest, flight.name.size());
    std::vector<int> widths(words.size() + figures.size(), 14);
    for (std::size_t n = 0; n < words.size(); ++n) {
      if (words[n] == "Flight") widths[n] = static_cast<int>(std::min<std::size_t>(longest, 40)) + 3;
    }
    SheetWriter sheet(std::move(name), std::move(widths), true);
    for (const std::string& heading : words) sheet.text(heading, CellStyle::heading);
    for (const std::string& heading : figures) sheet.text(heading, CellStyle::figure_heading);
    sheet.end_row();
    return sheet;
  }

  void add_main_figures(SheetWriter& sheet) const {
    const std::string& currency = airline_.data().settings.currency;
    sheet.text(fmt::format("Each {}{}{}", airline_.weekly() ? "week" : "day",
                           currency.empty() ? "" : ", in " + currency, result_.expected ? ", at mean demand" : ""),
               CellStyle::heading);
    sheet.text(names_.plan, CellStyle::figure_heading);
    if (result_.today) sheet.text(names_.today, CellStyle::figure_heading).text("Change", CellStyle::figure_heading);
    sheet.end_row();
    const auto add = [&](const std::string& label, CellStyle style,
                         const std::function<double(const Evaluation&)>& of) {
      add_figure(sheet, label, style, of(*result_.plan),
                 result_.today ? std::optional(of(*result_.today)) : std::nullopt);
    };
    add("Contribution", money_, &Evaluation::contribution);
    if (has_positioning(result_)) {
      add("Contribution without positioning flights", money_,
          [](const Evaluation& it) { return it.contribution() + it.accounts->positioning.cost; });
    }
    add("Revenue", money_, [](const Evaluation& it) { return it.mix.revenue; });
    add("Cost", money_, &Evaluation::cost);
    add("Penalties, apart", money_, &Evaluation::penalties);
    add("Passengers", CellStyle::whole, &Evaluation::passengers);
    add("Spilled", CellStyle::whole, &Evaluation::spilled);
    add("Load factor", CellStyle::percent, &Evaluation::load_factor);
    add("Flights", CellStyle::whole, &Evaluation::flights_flown);
    add("Aircraft", CellStyle::whole, aircraft_used);
    for (const FleetId id : airline_.fleets().ids()) {
      add(fmt::format("    {} (of {})", airline_.fleets()[id].name, airline_.fleets()[id].aircraft), CellStyle::whole,
          [id](const Evaluation& it) { return it.flyability.aircraft[id]; });
    }
    if (const auto& expected = result_.expected) {
      add_figure(sheet, "Expected contribution, under random demand", money_, expected->plan.mean.contribution(),
                 expected->today ? std::optional(expected->today->mean.contribution()) : std::nullopt);
    }
    if (result_.bound) add_figure(sheet, "Proven bound, less penalties", money_, *result_.bound, std::nullopt);
    sheet.end_row();
  }

  static void add_figure(SheetWriter& sheet, const std::string& label, CellStyle style, double plan,
                         std::optional<double> today) {
    sheet.text(label).number(plan, style);
    if (today) sheet.number(today, style).number(plan - *today, style);
    sheet.end_row();
  }

  void add_change_counts(SheetWriter& sheet) const {
    const ChangeCounts counts = count_changes(airline_, result_.plan->plan);
    sheet.text(airline_.weekly() ? "Changes, with each day counted" : "Changes", CellStyle::heading);
    sheet.text("Flights", CellStyle::figure_heading).end_row();
    sheet.text("Dropped").number(counts.dropped, CellStyle::whole).end_row();
    sheet.text("Added").number(counts.added, CellStyle::whole).end_row();
    sheet.text("Re-fleeted").number(counts.refleeted, CellStyle::whole).end_row();
    sheet.text("Retimed").number(counts.retimed, CellStyle::whole).end_row().end_row();
  }

  static void add_lines(SheetWriter& sheet, std::string_view heading, const std::vector<std::string>& lines) {
    if (lines.empty()) return;
    sheet.text(heading, CellStyle::heading).end_row();
    for (const std::string& paragraph : lines) {
      std::istringstream rest(paragraph);
      for (std::string line; std::getline(rest, line);) sheet.text(fit_for_a_cell(line)).end_row();
    }
    sheet.end_row();
  }

  void add_route(SheetWriter& sheet, PairId id) const {
    const Account& route = result_.plan->accounts->pairs[id];
    const auto& values = result_.network_values.pairs;
    sheet.number(route.flights, CellStyle::whole).number(route.seats, CellStyle::whole);
    sheet.number(route.boardings, CellStyle::whole).number(route.load_factor(), CellStyle::percent);
    sheet.number(route.revenue, money_).number(route.cost, money_).number(route.contribution(), money_);
    sheet.number(route.margin(), CellStyle::percent).number(route.beyond_revenue, money_);
    sheet.number(!values.empty() && values[id] ? std::optional(values[id]->value) : std::nullopt, money_);
    if (result_.today) {
      const Account& today = result_.today->accounts->pairs[id];
      sheet.number(today.flights, CellStyle::whole).number(today.contribution(), money_);
      sheet.number(route.contribution() - today.contribution(), money_);
    }
    if (result_.expected) sheet.number(result_.expected->plan.mean.accounts->pairs[id].contribution(), money_);
    sheet.end_row();
  }

  void add_flight(SheetWriter& sheet, FlightId id, bool retimed) const {
    const Flight& flight = airline_.flights()[id];
    const Plan& plan = result_.plan->plan;
    const FlightTraffic& load = result_.plan->flights[id];
    sheet.text(flight.name).text(airline_.fleets()[plan[id]].name);
    sheet.text(airline_.airports()[flight.origin].name).text(airline_.airports()[flight.destination].name);
    sheet.text(clock_text(airline_.local_departure(id))).text(arrival_text(airline_, id));
    const std::string decision = retimed ? "retimed" : name_of(decision_on(airline_, plan, id));
    sheet.text(flight.kind == FlightKind::positioning ? decision + ", empty" : decision);
    if (airline_.weekly()) sheet.text(day_name(flight.day));
    sheet.number(load.seats, CellStyle::whole).number(load.passengers, CellStyle::tenths);
    sheet.number(load.seats > 0 ? std::optional(load.passengers / load.seats) : std::nullopt, CellStyle::percent);
    sheet.number(load.spill, CellStyle::tenths).number(load.revenue, money_).number(load.cost, money_);
    sheet.number(load.revenue - load.cost, money_);
    if (result_.expected) {
      const FlightTraffic& mean = result_.expected->plan.mean.flights[id];
      sheet.number(mean.passengers, CellStyle::tenths).number(mean.revenue - load.cost, money_);
    }
    sheet.end_row();
  }

  const Case& airline_;
  const Result& result_;
  PlanNames names_;
  CellStyle money_;
};

}  // namespace

std::string result_workbook(const Case& airline, const Result& result) {
  const ResultSheets maker(airline, result);
  std::vector<SheetWriter> sheets;
  sheets.push_back(maker.summary());
  if (result.plan) {
    sheets.push_back(maker.changes());
    if (result.plan->accounts) sheets.push_back(maker.routes());
    sheets.push_back(maker.plan());
    if (result.today) sheets.push_back(maker.slots());
  }
  return io::workbook_bytes(sheets);
}

}  // namespace skyloom::core::report
