#pragma once

#include <list>
#include <memory>
#include <mutex>

#include "workbench/open_case.hpp"

namespace skyloom::workbench {

/// The cases that the page may open: the recent ones, and those in the working folder. It knows each by an id, so no
/// request names a path.
class CaseLibrary {
 public:
  explicit CaseLibrary(std::filesystem::path working_folder);

  /// Where new cases are made.
  const std::filesystem::path& folder() const { return folder_; }
  /// Makes it the most recent, and gives its id.
  std::string add(const std::filesystem::path& path);
  /// Writes the example airline, unless it is there already, and gives its id.
  std::string add_example();
  Json list() const;
  std::shared_ptr<OpenCase> open(const std::string& id);

 private:
  std::vector<std::filesystem::path> known() const;

  const std::filesystem::path folder_;
  mutable std::mutex mutex_;
  std::vector<std::filesystem::path> recent_;
  std::list<std::shared_ptr<OpenCase>> open_;  ///< The last few that were used, the latest first.
};

}  // namespace skyloom::workbench
