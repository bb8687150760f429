#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <initializer_list>
#include <string_view>

#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace skyloom::cli {
namespace {

constexpr const char* kAboutBases = "The airports where proposed round trips start (default: the hubs)";
constexpr const char* kAboutCorrelation = "Between markets' demands (default: the case's, else 0)";

constexpr const char* kUsualJob = R"(From a flight log to a better plan:
  skyloom import log.csv --week 2026-06-08 --airports world --out draft
  skyloom calibrate draft --out fitted
  skyloom solve fitted --out result
Or do it all in the browser:
  skyloom open

`skyloom COMMAND --help` lists a command's options.)";

/// CLI11 would take an empty value, such as an unset shell variable, for zero, and `010` for eight.
std::string tidy_number(std::string& text) {
  if (text.empty()) return "a number is needed";
  if (text[0] == '-') return text + " is below zero";
  while (text.size() > 1 && text[0] == '0' && text[1] != '.') text.erase(0, 1);
  return "";
}

std::string refuse_empty(const std::string& text) { return text.empty() ? "it cannot be empty" : ""; }

/// Declares one subcommand's options.
class Subcommand {
 public:
  Subcommand(CLI::App& program, Arguments& arguments, const char* name, Command command, const char* about)
      : app_(program.add_subcommand(name, about)), arguments_(arguments) {
    app_->callback([&arguments, command] { arguments.command = command; });
  }

  /// Has the help show these options first, and all others that are declared by now apart from them.
  void lead_with(std::initializer_list<std::string_view> usual) {
    for (CLI::Option* option : app_->get_options()) {
      const bool leads = option == app_->get_help_ptr() || std::ranges::count(usual, option->get_name()) > 0;
      if (!leads) option->group("More options");
    }
  }

  template <class Value>
  CLI::Option* number(const char* name, const char* type, Value& value, const char* about) {
    return app_->add_option(name, value, about)->type_name(type)->transform(CLI::Validator(tidy_number, ""));
  }
  template <class Value>
  CLI::Option* text(const char* name, const char* type, Value& value, const char* about) {
    return app_->add_option(name, value, about)->type_name(type)->check(refuse_empty);
  }

  void input_case() { text("CASE", "", arguments_.input, "A folder of tables, or an .xlsx workbook")->required(); }
  void output(const char* type, const char* about) { text("--out", type, arguments_.out, about)->required(); }
  void scenario() { text("--scenario", "FILE", arguments_.scenario, "First make the edits of this TOML file"); }
  void flag(const char* name, bool& value, const char* about) { app_->add_flag(name, value, about); }
  void json(const char* about) { app_->add_flag("--json", arguments_.json, about); }

  /// What `solve`, `compare` and `evaluate` share.
  template <class Options>
  void running(Options& options, const char* about_time) {
    number("--time-limit", "SECONDS", options.time_limit, about_time);
    number("--threads", "N", options.threads, "Threads to use (default: all)");
    number("--seed", "N", options.seed, "Seed of the random choices (default 0)");
    text("--evaluator", "COMMAND", options.evaluator_command, "Your own demand model: a program, run without a shell");
    json("Print summary.json instead of the table");
    app_->add_flag("--quiet", arguments_.quiet, "Print no progress");
  }

  void searching(const char* about_time) {
    SolveOptions& options = arguments_.solve;
    number("--work-limit", "UNITS", options.work_limit,
           "Stop after this much work, about a second of one thread a unit: the plan is then repeatable");
    number("--gap", "FRACTION", options.gap, "Stop once the plan is proven to be this near the optimum (0.01 is 1%)");
    text("--start", "PLAN", arguments_.plan, "Go on from this plan, repairing it if need be");
    number("--max-changes", "N", options.max_changes, "Drop, add or re-fleet at most this many flights");
    text("--algorithm", "NAME", options.algorithm, "best (default), or paper for column and row generation");
    number("--rounds", "N", options.rounds, "Most rounds of solving and revising demand, for isd and asd (default 5)");
    number("--spread", "FRACTION", options.spread,
           "Plan for random demand with this standard deviation (default: the case's; 0 for mean demand)");
    number("--correlation", "FRACTION", options.correlation, kAboutCorrelation);
    running(options, about_time);
  }

 private:
  CLI::App* app_;
  Arguments& arguments_;
};

CLI::Option* as_list(CLI::Option* option) { return option->delimiter(',')->allow_extra_args(false); }

template <class Options>
void declare_retiming(Subcommand& command, Options& options, const char* about) {
  as_list(command.number("--retime", "MINUTES", options.retime, about));
  as_list(command.text("--retime-flights", "LIST", options.retime_flights, "Retime only these flights"));
  as_list(command.text("--retime-airports", "LIST", options.retime_airports, "Only those to or from these"));
  as_list(command.text("--retime-hours", "LIST", options.retime_hours,
                       "Only those that leave in these local hours, such as 06:00-09:00"));
}

void declare_workbench(CLI::App& program, Arguments& typed) {
  constexpr int kLastPort = 65535;
  Subcommand open(program, typed, "open", run_open, "Edit a schedule in the browser, and see what it earns");
  open.text("CASE", "", typed.input, "A folder of tables, or an .xlsx workbook (default: choose on the page)");
  open.number("--port", "N", typed.port, "Listen on this port (default 8642, or any that is free)")
      ->check(CLI::Range(0, kLastPort).description(""));
  open.flag("--no-browser", typed.no_browser, "Only print the address");
}

void declare_planning(CLI::App& program, Arguments& typed) {
  Subcommand solve(program, typed, "solve", run_solve, "Choose the flights to fly and the fleet of each");
  solve.input_case();
  solve.output("DIR", "The result folder");
  solve.scenario();
  solve.number("--min-gain", "MONEY", typed.solve.min_gain, "Change a flight from its start only to gain this much");
  solve.text("--model", "NAME", typed.solve.model, "direct (default), isd, asd, ifam or fam");
  as_list(solve.number("--steps", "LIST", typed.solve.steps,
                       "Also find plans within this many changes, each containing the last, such as 10,50,200"));
  solve.number("--propose", "N", typed.solve.propose, "Also propose up to N new flights, and write the case with them");
  as_list(solve.text("--bases", "LIST", typed.solve.bases, kAboutBases));
  declare_retiming(solve, typed.solve, "Let flights leave this much earlier or later on all their days, such as 15,30");
  solve.searching("For the whole command (default 60, or none with --work-limit)");
  solve.lead_with({"--out", "--scenario", "--retime", "--start", "--max-changes", "--time-limit"});

  Subcommand propose(program, typed, "propose", run_propose,
                     "Add the new flights that the network would gain most from");
  propose.input_case();
  propose.output("DIR", "The folder of the new case");
  propose.scenario();
  propose.number("--flights", "N", typed.propose.flights, "How many at most; two make a round trip (default 20)");
  as_list(propose.text("--bases", "LIST", typed.propose.bases, kAboutBases));
  propose.text("--start", "PLAN", typed.plan, "A solved plan of the case, to begin from");
  propose.number("--time-limit", "SECONDS", typed.propose.time_limit,
                 "For the whole command (default 30, or none with --work-limit)");
  propose.number("--work-limit", "UNITS", typed.propose.work_limit,
                 "Stop after this much work, so that the run is repeatable");
  propose.number("--threads", "N", typed.propose.threads, "Threads to use (default: all)");
  propose.number("--seed", "N", typed.propose.seed, "Seed of the random choices (default 0)");
  propose.flag("--quiet", typed.quiet, "Print no progress");
  propose.lead_with({"--out", "--flights", "--bases", "--time-limit"});

  Subcommand evaluate(program, typed, "evaluate", run_evaluate, "Score a plan, and say whether it can be flown");
  evaluate.input_case();
  evaluate.text("--plan", "PLAN", typed.plan, "A table of flight and fleet (default: today's schedule)");
  evaluate.scenario();
  evaluate.text("--out", "DIR", typed.out, "Also write a result folder");
  evaluate.number("--samples", "N", typed.evaluate.samples, "Also give the distribution on N random demands");
  evaluate
      .number("--spread", "FRACTION", typed.evaluate.spread,
              "Standard deviation of a market's demand (default: the case's, else 0.2 for --samples)")
      ->each([&typed](const std::string&) { typed.evaluate.spread_given = true; });
  evaluate.number("--correlation", "FRACTION", typed.evaluate.correlation, kAboutCorrelation)
      ->each([&typed](const std::string&) { typed.evaluate.correlation_given = true; });
  evaluate.running(typed.evaluate, "For the whole command (default 60, or none with --samples)");
  evaluate.lead_with({"--plan", "--scenario", "--out"});

  Subcommand diff(program, typed, "diff", run_diff, "Set two plans side by side");
  diff.input_case();
  diff.text("PLAN_A", "", typed.plan, "A table of flight and fleet, a result folder, a scenario, or the word today")
      ->required();
  diff.text("PLAN_B", "", typed.plan_b, "The plan that is set beside it")->required();
  diff.text("--case-b", "CASE", typed.case_b, "The second plan's own case");
  as_list(
      diff.text("--names", "A,B", typed.names, "What to call the two (default: the scenarios' or the files' names)"));
  diff.text("--out", "DIR", typed.out, "Also write a result folder");
  diff.number("--time-limit", "SECONDS", typed.diff.time_limit,
              "For routing, and the gains of the changes (default 60)");
  diff.json("Print summary.json instead of the table");

  Subcommand check(program, typed, "check", run_check, "List every fault in a case, and say why if it has no plan");
  check.input_case();
  check.number("--time-limit", "SECONDS", typed.check.time_limit, "For the whole command (default 60)");
  check.json("Print every fault as JSON, ungrouped");

  Subcommand compare(program, typed, "compare", run_compare, "Solve with each model, and set the plans side by side");
  compare.input_case();
  compare.output("DIR", "The folder for compare.csv and each model's result");
  as_list(compare.text("--models", "LIST", typed.models, "Separated by commas (default fam,ifam,asd,isd,direct)"));
  compare.searching("For each model (default 60, or none with --work-limit)");
  compare.lead_with({"--out", "--models", "--time-limit"});
}

void declare_files(CLI::App& program, Arguments& typed) {
  Subcommand forecast(program, typed, "forecast", run_forecast,
                      "Build itineraries, demand and shares from market sizes");
  forecast.input_case();
  forecast.output("DIR", "The folder of the new case");
  declare_retiming(forecast, typed.forecast, "Add copies of each flight this much earlier and later, such as 15,30");

  Subcommand calibrate(program, typed, "calibrate", run_calibrate, "Fit demand to the traffic that was carried");
  calibrate.input_case();
  calibrate.output("DIR", "The folder of the new case");
  calibrate.number("--threads", "N", typed.calibrated.threads, "Threads to use (default: all)");
  calibrate.number("--seed", "N", typed.calibrated.seed, "Seed of the draws of demand (default 0)");
  calibrate.json("Print the fit as JSON instead of the table");
  calibrate.flag("--quiet", typed.quiet, "Print no warnings; fit.csv has those of each row");

  Subcommand import(program, typed, "import", run_import, "Draft a case from a week or a day of a timetable");
  import.text("FILE", "", typed.input, "An SSIM Chapter 7 file, or a table of flights")->required();
  import.text("--week", "YYYY-MM-DD", typed.imported.week, "Take Monday to Sunday around this date");
  import.text("--date", "YYYY-MM-DD", typed.imported.date, "Or take only the legs that leave on this local date");
  import.output("DIR", "The folder of the new case");
  import.text("--airline", "XX", typed.imported.airline, "Your carrier's code; the others become competitors");
  import.text("--airports", "FILE", typed.imported.airports,
              "A table of the airports' time zones and positions, or `world` for the built-in list");
  import.flag("--utc", typed.imported.utc, "A table's times are UTC, not local");
  import.text("--date-order", "ORDER", typed.imported.date_order,
              "Of a table's dates such as 06/10/26: dmy, mdy or ymd");
  import.text("--column", "NAME=HEADER", typed.imported.columns, "Name a table's column, as in origin=DEPSTN")
      ->allow_extra_args(false);
  import.lead_with({"--week", "--out", "--airline", "--airports", "--utc"});

  Subcommand balance(program, typed, "balance", run_balance, "Close today's schedule with positioning flights");
  balance.input_case();
  balance.output("DIR", "The folder of the new case");

  Subcommand exported(program, typed, "export", run_export, "Write a schedule, a workbook or a model");
  exported.input_case();
  exported.output("FILE", "Ending in .ssim, .xlsx, .mps or .lp");
  exported.text("--plan", "PLAN", typed.plan, ".ssim, .xlsx: a table of flight and fleet (default: today's schedule)");
  exported.scenario();
  exported.text("--from", "YYYY-MM-DD", typed.exported.from, ".ssim: the first date (default: the case's)");
  exported.text("--to", "YYYY-MM-DD", typed.exported.to, ".ssim: the last date (default: one day, or one week)");
  exported.text("--onto", "FILE", typed.exported.onto, ".ssim: your own file, to which the plan's changes are made");
  exported.flag("--positioning", typed.exported.positioning, ".ssim: write the plan's positioning flights too");
  exported.text("--airline", "XX", typed.exported.airline, ".ssim: the carrier's code (default: the case's)");
  exported.text("--model", "NAME", typed.exported.model, ".mps, .lp: the model (default asd)");
  exported.text("--algorithm", "NAME", typed.exported.algorithm,
                ".mps, .lp: best (pooled; default) or paper (as printed)");
  exported.lead_with({"--out", "--plan", "--scenario", "--from", "--to", "--onto"});

  Subcommand generate(program, typed, "generate", run_generate, "Make up a synthetic airline");
  generate.number("--flights", "N", typed.flights, "How many flights")->required();
  generate.number("--seed", "N", typed.seed, "Seed of the random choices (default 0)");
  generate.flag("--week", typed.week, "Make a weekly case, in which each flight has its days");
  generate.flag("--cabins", typed.generated.cabins, "Give each fleet a business cabin");
  generate.number("--spread", "FRACTION", typed.generated.spread, "Make demand random, such as 0.25 (default 0)");
  generate.number("--correlation", "FRACTION", typed.generated.correlation, "Between markets' demands (default 0)");
  generate.number("--log", "DAYS", typed.log_days, "Also write log.csv: what it flew and sold on so many dates");
  generate.output("DIR", "The folder of the new case");
}

/// The footer comes after the commands are declared, or each would inherit it.
void lead_with_usual_job(CLI::App& program) {
  for (CLI::App* command : program.get_subcommands(nullptr)) command->group("More commands");
  for (const char* name : {"open", "solve", "evaluate", "calibrate", "import", "export"}) {
    program.get_subcommand(name)->group("Commands");
  }
  program.footer(kUsualJob);
}

std::string usage_fault(const CLI::App& program, const CLI::Error& error) {
  const auto chosen = program.get_subcommands();
  const std::vector<std::string> unknown = program.remaining(/*recurse=*/true);
  std::string cause = error.what();
  // CLI11 reports what is missing first, which hides the misspelling that caused it.
  if (!unknown.empty()) {
    const char* kind = unknown[0].starts_with('-') ? "option" : chosen.empty() ? "command" : "argument";
    cause = std::string("unknown ") + kind + " '" + unknown[0] + "'";
  }
  return "error: " + cause + "\nSee `skyloom " + (chosen.empty() ? "" : chosen[0]->get_name() + " ") + "--help`.";
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(const std::vector<std::string>& words) {
  Arguments typed;
  CLI::App program("Skyloom plans an airline's schedule and its fleet assignment.", "skyloom");
  program.set_version_flag("--version", std::string("skyloom ") + version());
  program.require_subcommand(1);
  declare_workbench(program, typed);
  declare_planning(program, typed);
  declare_files(program, typed);
  program.add_subcommand("study", "Solve many scenarios of a case (needs the Python package)");
  lead_with_usual_job(program);
  if (words.empty()) {
    print_message(program.help());
    return kBadInput;
  }
  try {
    std::vector<std::string> reversed(words.rbegin(), words.rend());
    program.parse(reversed);
  } catch (const CLI::CallForVersion& request) {
    print_output(request.what());
    return kDone;
  } catch (const CLI::CallForHelp&) {
    print_output(program.help());
    return kDone;
  } catch (const CLI::ParseError& error) {
    print_message(usage_fault(program, error));
    return kBadInput;
  }
  if (typed.command == nullptr) {
    print_message("error: `study` must be the first argument");
    return kBadInput;
  }
  return typed;
}

}  // namespace skyloom::cli
