#pragma once

#include <atomic>
#include <future>
#include <memory>

#include "skyloom/scenario.hpp"
#include "workbench/message.hpp"
#include "workbench/scenario_folder.hpp"

namespace skyloom::workbench {

/// Names the state of a scenario's file and of its case's tables. An edit says which state it was made on.
std::string revision_of(const std::string& tables, const std::optional<std::string>& bytes);

/// A scenario and its file, kept in step. Each change is on the disk before it is here, and one that throws is in
/// neither. Each gives the page what it needs to follow.
class Document {
 public:
  /// `tables` is the fingerprint of the case's files.
  Document(const Case& airline, std::string tables, ScenarioFolder folder, std::string id);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document() { stop_drawing(); }

  const std::string& id() const { return id_; }
  std::string revision() const { return revision_of(tables_, bytes_); }
  const Scenario& scenario() const { return scenario_; }
  /// The whole board.
  Json state();

  Json apply(const std::vector<std::string>& edits);
  Json undo();
  Json redo();
  /// Writes the file without the edits that no longer apply.
  Json tidy();
  /// Moves it to a file of that name, and gives the new id.
  std::string rename(const std::string& name);

  /// The figures under random demand, worked out by whoever first waits for them. Null if an edit comes first.
  std::shared_future<Json> expected();
  void stop_drawing() { *outdated_ = true; }

 private:
  Json commit(Scenario next, const std::optional<Effect>& effect, std::vector<std::string> undone);
  /// Keeps a copy of a file that has more than would be written: comments, or edits that no longer apply.
  std::string keep_original() const;
  const Json& board();

  std::string tables_;
  ScenarioFolder folder_;
  std::string id_;
  std::optional<std::string> bytes_;
  std::vector<Diagnostic> skipped_;
  Scenario scenario_;
  bool is_as_written_;
  std::vector<std::string> undone_;
  Json board_;
  std::shared_ptr<std::atomic<bool>> outdated_ = std::make_shared<std::atomic<bool>>();
  std::shared_future<Json> expected_;
};

}  // namespace skyloom::workbench
