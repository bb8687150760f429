#include <algorithm>
#include <filesystem>
#include <system_error>

#include "api/convert.hpp"
#include "api/settings.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/scenario_file.hpp"
#include "cli/signals.hpp"
#include "io/system/output.hpp"

namespace skyloom::cli {
namespace {

/// The time kept for writing a result, as a multiple of that spent reading: both grow with the case and the machine.
constexpr double kWritingToReading = 3;
constexpr double kLeastShare = 0.4;  // Of the limit. Where reading took most of it, a late plan is better than none.

std::filesystem::path plan_file(const Arguments& arguments) {
  const std::filesystem::path plan = arguments.plan;
  std::error_code missing;
  return std::filesystem::is_directory(plan, missing) ? plan / "plan.csv" : plan;
}

/// Whether the result would replace the plan that the run starts from.
bool starts_from_output(const Arguments& arguments) {
  const auto holds_start = [&](const std::string& subfolder) {
    std::error_code missing;
    return std::filesystem::equivalent(plan_file(arguments),
                                       std::filesystem::path(arguments.out) / subfolder / "plan.csv", missing);
  };
  return holds_start("") || std::ranges::any_of(arguments.models, holds_start);
}

/// What `solve`, `evaluate` and `compare` do before they start. The folder is checked first, so that no search is lost.
class Run {
 public:
  explicit Run(const Arguments& arguments) : arguments_(arguments), airline_(opened(arguments)) {}

  const Case& airline() const { return airline_; }

  /// The options with the progress line, the interrupt, and what reading and writing leave of the time limit.
  template <class Options>
  Options connected(Options options, bool has_other_limit) {
    options.interrupt = interrupt_;
    if (!arguments_.quiet) options.on_progress = [this](const Progress& progress) { line_.show(progress); };
    if (!options.time_limit && has_other_limit) return options;
    const double limit = options.time_limit.value_or(kDefaultTimeLimit);
    if (!(limit > 0)) return options;  // The library words the refusal.
    const double writing = arguments_.out.empty() ? 0 : std::min(kWritingToReading * clock_.elapsed(), limit / 4);
    options.time_limit = std::max(kLeastShare * limit, limit - clock_.elapsed() - writing);
    return options;
  }

  /// That of `--scenario`, which starts from the plan of `--start` or `--plan`.
  std::optional<Scenario> scenario(bool lenient) const {
    if (arguments_.scenario.empty()) return std::nullopt;
    return read_scenario_aloud(airline_, arguments_.scenario, arguments_.plan, lenient);
  }

  /// As `connected`, and with the plan of `--start`, unless a scenario has taken that.
  template <class Options>
  Options started(Options options) {
    if (!arguments_.plan.empty() && arguments_.scenario.empty()) {
      std::vector<Diagnostic> skipped;
      options.start = read_plan(airline_, arguments_.plan, &skipped);
      print_diagnostics(skipped);
    }
    start_in_output_ = !arguments_.plan.empty() && starts_from_output(arguments_);
    return connected(options, options.work_limit.has_value());
  }

  /// The figures are printed even if the folder cannot be written after all.
  template <class Outcome>
  void report(const Outcome& outcome, bool write) {
    line_.erase();
    const auto print = [&] { print_output(arguments_.json ? outcome.summary_json() : outcome.text()); };
    try {
      if (write) save(outcome);
    } catch (const InputError&) {
      print();
      throw;
    }
    print();
    if (write && !arguments_.json) {
      print_output("\nReport: " +
                   (std::filesystem::absolute(arguments_.out) / "report.html").lexically_normal().string());
    }
  }

  void end_progress() { line_.erase(); }
  const std::atomic<bool>* interrupt() const { return interrupt_; }
  bool interrupted() const { return interrupt_->load(); }

 private:
  template <class Outcome>
  void save(const Outcome& outcome) const {
    const auto earlier = core::io::kept_copies(arguments_.out);
    if (start_in_output_) core::io::keep_copy(plan_file(arguments_));
    outcome.write(arguments_.out);
    for (const std::filesystem::path& copy : core::io::kept_copies(arguments_.out)) {
      if (!earlier.contains(copy))
        print_message("A file that was in the result's way is kept as " + copy.string() + ".");
    }
  }

  static Case opened(const Arguments& arguments) {
    if (!arguments.out.empty()) core::io::check_result_folder(arguments.out);
    return read_aloud(arguments.input);
  }

  const Arguments& arguments_;
  const std::atomic<bool>* interrupt_ = defer_interrupts();
  core::Deadline clock_;
  ProgressLine line_;
  bool start_in_output_ = false;
  Case airline_;
};

ExitStatus status_of(const Result& result) {
  if (result.stop() == "interrupted") return kInterrupted;
  if (result.stop() == "evaluator_failed") return kBadInput;
  if (result.status() == "no_plan") return kNoPlanFound;
  return result.flyable() ? kDone : kNotFlyable;
}

/// A script that reads only the JSON, or nothing, still gets the cause of a failure on standard error.
void explain_failure(const Arguments& arguments, const Result& result) {
  if (result.stop() != "evaluator_failed" && (result.plan() || !arguments.json)) return;
  for (const std::string& note : result.notes()) print_message(note);
}

Plan plan_named(const Case& airline, const std::string& path) {
  std::error_code missing;
  if (path != "today" || (!airline.today() && std::filesystem::exists(path, missing))) return read_plan(airline, path);
  if (!airline.today())
    throw InputError("error: no flight has a fleet in flights.csv, so there is no plan 'today'", {});
  return *airline.today();
}

/// A result's `plan.csv` goes by its folder's name.
std::string name_of_plan(const std::string& path) {
  std::filesystem::path file = std::filesystem::absolute(path).lexically_normal();
  if (!file.has_filename() || file.filename() == "plan.csv") file = file.parent_path();
  std::error_code missing;
  return (std::filesystem::is_directory(file, missing) ? file.filename() : file.stem()).string();
}

/// One of the two plans of `diff`, with the case that it belongs to.
struct Side {
  Case airline;
  Plan plan;
  std::string name;
};

Side side_of(const Case& airline, const std::string& path) {
  if (!is_scenario_file(path)) return {airline, plan_named(airline, path), name_of_plan(path)};
  const Scenario scenario = read_scenario_aloud(airline, path);
  return {scenario.airline(), scenario.plan(), scenario.name()};
}

std::vector<std::string> names_apart(const std::string& a, const std::string& b) {
  return a != b ? std::vector{a, b} : std::vector{a + " A", b + " B"};
}

}  // namespace

ExitStatus run_solve(const Arguments& arguments) {
  Run run(arguments);
  const bool retimes = !arguments.solve.retime.empty();
  const bool writes_case = retimes || arguments.solve.propose > 0;
  const auto case_folder = std::filesystem::path(arguments.out) / (retimes ? kRetimedCase : kProposedCase);
  if (writes_case) refuse_source(run.airline(), case_folder);
  const std::optional<Scenario> scenario = run.scenario(/*lenient=*/true);
  const SolveOptions options = run.started(arguments.solve);
  const Result result = scenario ? scenario->solve(options) : solve(run.airline(), options);
  // A result with no plan removes the folder's earlier plan, which must survive a Ctrl-C, or being this run's start.
  const bool write = result.plan() || !(run.interrupted() || starts_from_output(arguments));
  run.report(result, write);
  if (writes_case && result.plan() && !arguments.json) {
    print_output("Case: " + std::filesystem::absolute(case_folder).lexically_normal().string());
  }
  explain_failure(arguments, result);
  if (!write) print_message("There is no plan to write, so " + arguments.out + " is left as it was.");
  return run.interrupted() ? kInterrupted : status_of(result);
}

ExitStatus run_propose(const Arguments& arguments) {
  core::io::check_case_folder(arguments.out);
  Run run(arguments);
  ProposeOptions options = arguments.propose;
  if (!options.time_limit && !options.work_limit) options.time_limit = kDefaultProposingTime;
  const std::optional<Scenario> scenario = run.scenario(/*lenient=*/true);
  options = run.started(options);
  const Proposals proposals = scenario ? scenario->propose(options) : propose(run.airline(), options);
  run.end_progress();
  print_output(proposals.text());
  if (proposals.result.plan()) {
    proposals.write(arguments.out);
    print_output("\nWrote the new case to " + arguments.out + ", with proposals.csv and plan.csv.");
  } else {
    print_message("Without a plan nothing can be proposed, so " + arguments.out + " is not written.");
  }
  return run.interrupted() ? kInterrupted : status_of(proposals.result);
}

ExitStatus run_evaluate(const Arguments& arguments) {
  Run run(arguments);
  const std::optional<Scenario> scenario = run.scenario(/*lenient=*/false);
  std::optional<Plan> plan;
  if (!scenario && !arguments.plan.empty()) plan = read_plan(run.airline(), arguments.plan);
  const EvaluateOptions options = run.connected(arguments.evaluate, arguments.evaluate.samples > 0);
  const Result result = scenario ? scenario->evaluate(options) : evaluate(run.airline(), plan, options);
  run.report(result, !arguments.out.empty());
  explain_failure(arguments, result);
  return status_of(result);
}

ExitStatus run_diff(const Arguments& arguments) {
  if (!arguments.names.empty() && arguments.names.size() != 2) {
    throw InputError("error: --names takes two names, such as summer,winter", {});
  }
  for (const std::filesystem::path plan : {arguments.plan, arguments.plan_b}) {
    std::error_code missing;
    const std::filesystem::path out = arguments.out;
    if (!out.empty() && (std::filesystem::equivalent(plan, out, missing) ||
                         std::filesystem::equivalent(plan, out / "plan.csv", missing))) {
      throw InputError("error: " + arguments.out + " holds one of the two plans; choose another folder", {});
    }
  }
  Run run(arguments);
  const Case case_b = arguments.case_b.empty() ? run.airline() : read_aloud(arguments.case_b);
  const bool names_today =
      (arguments.plan == "today" && run.airline().today()) || (arguments.plan_b == "today" && case_b.today());
  if (std::error_code missing; names_today && std::filesystem::exists("today", missing)) {
    print_message("warning: the word today is the case's own schedule; for the plan in ./today, write ./today");
  }
  const Side a = side_of(run.airline(), arguments.plan);
  const Side b = side_of(case_b, arguments.plan_b);
  const std::vector<std::string> names = arguments.names.empty() ? names_apart(a.name, b.name) : arguments.names;
  DiffOptions options = arguments.diff;
  options.name_a = names[0];
  options.name_b = names[1];
  options.interrupt = run.interrupt();
  if (!arguments.case_b.empty() || is_scenario_file(arguments.plan) || is_scenario_file(arguments.plan_b)) {
    options.case_b = b.airline;
  }
  run.report(diff(a.airline, a.plan, b.plan, options), !arguments.out.empty());
  return run.interrupted() ? kInterrupted : kDone;
}

ExitStatus run_compare(const Arguments& arguments) {
  for (const core::Model model : models_named(arguments.models)) {
    core::io::check_result_folder(std::filesystem::path(arguments.out) / core::name_of(model));
  }
  Run run(arguments);
  const Comparison comparison = compare(run.airline(), arguments.models, run.started(arguments.solve));
  run.report(comparison, true);

  std::vector<ExitStatus> statuses;
  for (const std::string& model : comparison.models()) {
    const Result result = comparison.result(model);
    explain_failure(arguments, result);
    statuses.push_back(status_of(result));
  }
  if (run.interrupted()) return kInterrupted;
  // A model with no plan is a row of the table, not a failure, so long as some model has one.
  for (const ExitStatus status : {kBadInput, kDone, kNoPlanFound}) {
    if (std::ranges::find(statuses, status) != statuses.end()) return status;
  }
  return kNotFlyable;
}

}  // namespace skyloom::cli
