#include "skyloom/scenario.hpp"

#include <iterator>
#include <utility>

#include "api/convert.hpp"
#include "api/effect.hpp"
#include "api/scenario_state.hpp"
#include "api/what_if_edits.hpp"
#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "scenario/edit_reader.hpp"
#include "scenario/edit_writer.hpp"
#include "skyloom/skyloom.hpp"

namespace skyloom {
namespace {

using core::scenario::EditLog;

EditLog empty_log(const Case& airline, const std::optional<Plan>& plan, core::Diagnostics& warnings) {
  const std::shared_ptr<const core::Case> shared(std::make_shared<const Case>(airline), &core_of(airline));
  const auto start = plan ? std::optional(to_core(*shared, *plan)) : std::nullopt;
  return EditLog({core::scenario::World::of(shared, warnings), start});
}

Scenario unscored(const Case& airline, std::string name, EditLog log, core::Diagnostics warnings) {
  auto standing = std::async(std::launch::deferred, [draft = log.draft()] { return core::scenario::score(draft); });
  return Access::make<Scenario>(airline, std::move(name), std::move(log), std::move(warnings), standing.share());
}

/// Moves the scenario on to another log.
Effect advance(Scenario& scenario, EditLog log) {
  const auto& state = Access::state(scenario);
  const core::scenario::Standing& before = state.standing.get();
  std::promise<core::scenario::Standing> scored;
  scored.set_value(core::scenario::score(log.draft(), &before));
  const std::shared_future<core::scenario::Standing> after = scored.get_future();
  Effect effect = effect_between(before, after.get());
  scenario = Access::make<Scenario>(state.original, state.name, std::move(log), state.warnings, after);
  return effect;
}

core::scenario::Step one_step(const std::vector<std::string>& edits) {
  core::scenario::Step step;
  for (const std::string& edit : edits) std::ranges::move(core::scenario::read_step(edit), std::back_inserter(step));
  return step;
}

Scenario started(const Case& airline, const std::optional<Plan>& plan, const std::vector<std::string>& edits) {
  return guarded([&] {
    core::Diagnostics warnings;
    EditLog log = empty_log(airline, plan, warnings);
    log.apply(one_step(edits));
    return unscored(airline, "", std::move(log), std::move(warnings));
  });
}

/// Without today's schedule, a plan that flies nothing is no start.
std::optional<Plan> start_of(Plan plan) {
  const bool flies = std::ranges::any_of(plan, [](const auto& row) { return !row.second.empty(); });
  return flies ? std::optional(std::move(plan)) : std::nullopt;
}

}  // namespace

Scenario::Scenario(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Scenario::Scenario(const Case& airline, const std::optional<Plan>& plan) : Scenario(started(airline, plan, {})) {}

Scenario Scenario::read(const Case& airline, const std::filesystem::path& file, const std::optional<Plan>& plan,
                        std::vector<Diagnostic>* skipped) {
  return guarded([&] {
    core::Diagnostics warnings;
    auto [name, steps] = core::scenario::read_scenario(file.filename().string(), core::io::read_file(file), warnings);
    EditLog log = empty_log(airline, plan, warnings);
    core::Diagnostics left_out;
    for (core::scenario::Step& step : steps) {
      try {
        log.apply(std::move(step));
      } catch (const core::InputError& error) {
        if (skipped == nullptr) throw;
        left_out.insert(left_out.end(), error.diagnostics().begin(), error.diagnostics().end());
      }
    }
    for (core::Diagnostic& fault : left_out) fault.severity = core::Severity::warning;
    if (skipped != nullptr) *skipped = to_public(left_out);
    return unscored(airline, name.empty() ? file.stem().string() : name, std::move(log), std::move(warnings));
  });
}

Effect Scenario::apply(const std::string& edit) { return apply_all({edit}); }

Effect Scenario::apply_all(const std::vector<std::string>& edits) {
  return guarded([&] {
    EditLog log = state_->log;
    log.apply(one_step(edits));
    return advance(*this, std::move(log));
  });
}

Effect Scenario::undo() {
  return guarded([&] {
    EditLog log = state_->log;
    log.undo();
    return advance(*this, std::move(log));
  });
}

Effect Scenario::effect() const {
  return guarded([&] { return effect_at(state_->standing.get()); });
}

const std::string& Scenario::name() const { return state_->name; }

void Scenario::rename(const std::string& name) {
  *this = Access::make<Scenario>(state_->original, name, state_->log, state_->warnings, state_->standing);
}

std::vector<std::string> Scenario::edits() const {
  std::vector<std::string> texts;
  for (const auto& step : state_->log.steps()) texts.push_back(core::scenario::step_text(*step));
  return texts;
}

std::string Scenario::text() const { return core::scenario::scenario_text(name(), edits()); }

void Scenario::write(const std::filesystem::path& file) const {
  guarded([&] {
    core::io::check_output_file(file, {Access::state(state_->original).source});
    core::io::write_file(file, text());
  });
}

Case Scenario::airline() const {
  return guarded([&] {
    const core::scenario::Draft& draft = state_->log.draft();
    const core::scenario::World& world = *draft.world();
    const core::scenario::Built built = core::scenario::build(draft);
    core::Diagnostics warnings = state_->warnings;
    for (const auto* more : {&draft.warnings(), &built.warnings})
      warnings.insert(warnings.end(), more->begin(), more->end());
    // Left to forecast it, a command says so in its result.
    if (built.airline == world.airline() && (!world.forecast() || world.forecast()->later_edits.empty())) {
      return derived_case(state_->original, world.stated(), warnings);
    }
    if (world.forecast())
      warnings.insert(warnings.end(), world.forecast()->warnings.begin(), world.forecast()->warnings.end());
    return derived_case(state_->original, built.airline->data(), warnings);
  });
}

Plan Scenario::plan() const {
  const core::scenario::Draft& draft = state_->log.draft();
  const core::Plan flown = draft.plan();
  const auto flights = draft.flights();
  Plan named;
  for (const core::FlightId id : flown.ids()) {
    named.emplace(flights[id].name, flown[id] ? draft.world()->airline()->fleets()[flown[id]].name : "");
  }
  return named;
}

Result Scenario::evaluate(const EvaluateOptions& options) const {
  return skyloom::evaluate(airline(), plan(), options);
}

Result Scenario::solve(SolveOptions options) const {
  if (!options.start) options.start = start_of(plan());
  return skyloom::solve(airline(), options);
}

Proposals Scenario::propose(ProposeOptions options) const {
  if (!options.start) options.start = start_of(plan());
  return skyloom::propose(airline(), options);
}

Scenario what_if::edited(const Case& airline, const std::vector<std::string>& edits) {
  return started(airline, std::nullopt, edits);
}

void what_if::check_edit(const std::string& edit) {
  guarded([&] { core::scenario::read_step(edit); });
}

}  // namespace skyloom
