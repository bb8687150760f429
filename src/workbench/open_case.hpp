#pragma once

#include <list>
#include <mutex>

#include "workbench/document.hpp"

namespace skyloom::workbench {

/// A case and its scenarios, which follow their files: each call first reads again whatever has changed on the disk.
class OpenCase {
 public:
  explicit OpenCase(std::filesystem::path path) : path_(std::move(path)), folder_(path_) {}

  const std::filesystem::path& path() const { return path_; }
  const ScenarioFolder& folder() const { return folder_; }
  /// As it is on the disk. This and `scenarios` never wait for an edit.
  std::string revision(const std::string& id) const { return revision_of(tables(), folder_.read(id)); }
  /// Each one's id and name, the latest first.
  Json scenarios() const;

  /// The case as its tables have it. Throws `InputError` if they are faulty.
  Case airline();
  /// Calls `use` with the scenario's `Document`, while nobody else can.
  template <class Use>
  auto with(const std::string& id, const Use& use) {
    const std::scoped_lock lock(mutex_);
    return use(document(id));
  }
  /// A copy, for long work.
  Scenario scenario(const std::string& id) {
    return with(id, [](const Document& open) { return open.scenario(); });
  }

 private:
  std::string tables() const;
  void follow_tables();
  Document& document(const std::string& id);

  const std::filesystem::path path_;
  const ScenarioFolder folder_;
  std::mutex mutex_;
  std::optional<Case> airline_;
  std::string tables_read_;
  std::list<Document> documents_;  ///< The last few that were used, the latest first.
};

}  // namespace skyloom::workbench
