#include "workbench/document.hpp"

#include <utility>

#include "evaluation/today.hpp"
#include "solve/analyse.hpp"
#include "workbench/board.hpp"
#include "workbench/effect_json.hpp"
#include "workbench/names.hpp"
#include "workbench/spare_threads.hpp"

namespace skyloom::workbench {
namespace {

Scenario first_scenario(const Case& airline) {
  Scenario scenario(airline);
  scenario.rename("Draft");
  return scenario;
}

/// On the draws that `evaluate` takes, so the figures are the same.
Json expected_figures(const Scenario& scenario, const std::atomic<bool>& outdated) {
  const core::scenario::Standing& standing = standing_of(scenario);
  const core::Case& airline = *standing.built.airline;
  if (!airline.has_spread() || outdated) return {};
  core::Result result{.plan = standing.evaluation};
  if (airline.baseline().today()) result.today = core::evaluation::evaluate_today(airline, *standing.model);
  core::solve::add_expected(
      airline, result, {.deadline = core::Deadline(core::Deadline::kNever, &outdated), .threads = spare_threads()});
  if (outdated || !result.expected) return {};
  return {{"contribution", result.expected->plan.mean.contribution()},
          {"gain", or_null(result.expected->gain())},
          {"gainError", or_null(result.expected->gain_error)}};
}

}  // namespace

std::string revision_of(const std::string& tables, const std::optional<std::string>& bytes) {
  return tables + "-" + (bytes ? fingerprint(*bytes) : "new");
}

// The bytes are read first. If the file changes before `Scenario::read`, they are out of date, and nothing is saved.
Document::Document(const Case& airline, std::string tables, ScenarioFolder folder, std::string id)
    : tables_(std::move(tables)),
      folder_(std::move(folder)),
      id_(std::move(id)),
      bytes_(folder_.read(id_)),
      scenario_(bytes_ ? Scenario::read(airline, folder_.file(id_), std::nullopt, &skipped_) : first_scenario(airline)),
      is_as_written_(!bytes_ || *bytes_ == scenario_.text()) {}

const Json& Document::board() {
  if (board_.is_null()) board_ = board_of(scenario_);
  return board_;
}

Json Document::state() {
  Json reply = {{"id", id_}, {"revision", revision()}, {"undone", undone_.size()}};
  reply["skipped"] = diagnostic_lines(skipped_);
  reply["board"] = board();
  return reply;
}

std::string Document::keep_original() const { return is_as_written_ ? "" : folder_.keep(id_, *bytes_); }

Json Document::commit(Scenario next, const std::optional<Effect>& effect, std::vector<std::string> undone) {
  // Whatever could fail comes before the write.
  Json next_board = board_of(next);
  std::string text = next.text();
  Json reply = {{"revision", revision_of(tables_, text)}, {"undone", undone.size()}};
  reply["patch"] = board_patch(board(), next_board);
  reply["effect"] = effect ? effect_json(*effect) : Json();
  reply["kept"] = keep_original();
  folder_.replace(id_, bytes_, text);

  bytes_ = std::move(text);
  is_as_written_ = true;
  skipped_.clear();
  scenario_ = std::move(next);
  undone_ = std::move(undone);
  board_ = std::move(next_board);
  stop_drawing();
  expected_ = {};
  return reply;
}

Json Document::apply(const std::vector<std::string>& edits) {
  if (edits.empty()) throw Refusal(kUnprocessable, "There is nothing to change.");
  // The draws would compete with the edit for the processor.
  stop_drawing();
  Scenario next = scenario_;
  const Effect effect = next.apply_all(edits);
  return commit(std::move(next), effect, {});
}

Json Document::undo() {
  Scenario next = scenario_;
  const Effect effect = next.undo();
  std::vector<std::string> undone = undone_;
  undone.push_back(scenario_.edits().back());
  return commit(std::move(next), effect, std::move(undone));
}

Json Document::redo() {
  if (undone_.empty()) throw Refusal(kUnprocessable, "There is no edit to redo.");
  Scenario next = scenario_;
  const Effect effect = next.apply(undone_.back());
  return commit(std::move(next), effect, {undone_.begin(), undone_.end() - 1});
}

Json Document::tidy() { return commit(scenario_, std::nullopt, undone_); }

std::string Document::rename(const std::string& name) {
  Scenario next = scenario_;
  next.rename(name);
  if (name == scenario_.name()) return id_;
  keep_original();
  const std::string text = next.text();
  std::string id = folder_.add(name, text);
  folder_.remove(id_, bytes_);
  id_ = id;
  bytes_ = text;
  is_as_written_ = true;
  skipped_.clear();
  scenario_ = std::move(next);
  board_ = {};
  return id;
}

std::shared_future<Json> Document::expected() {
  if (expected_.valid() && !*outdated_) return expected_;
  outdated_ = std::make_shared<std::atomic<bool>>();
  expected_ = std::async(std::launch::deferred, [scenario = scenario_, outdated = outdated_] {
    return expected_figures(scenario, *outdated);
  });
  return expected_;
}

}  // namespace skyloom::workbench
