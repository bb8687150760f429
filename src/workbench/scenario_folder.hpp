#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace skyloom::workbench {

/// The scenario that a case has before it has any file.
inline constexpr const char* kFirstScenario = "draft";

struct ScenarioEntry {
  std::string id;  ///< Its file's name, without `.toml`.
  std::filesystem::file_time_type written;
  std::uintmax_t size = 0;
};

/// `scenarios/` beside a case. An id from a request is only ever compared with the names of the files that are there.
class ScenarioFolder {
 public:
  explicit ScenarioFolder(const std::filesystem::path& case_path);

  const std::filesystem::path& path() const { return path_; }
  /// The latest first.
  std::vector<ScenarioEntry> entries() const;
  /// Refuses an id that no file has, but for `kFirstScenario`.
  std::filesystem::path file(const std::string& id) const;
  /// None for `kFirstScenario` before its first edit.
  std::optional<std::string> read(const std::string& id) const;

  /// Returns once the text is on the disk. Refuses if the file is no longer as `expected`.
  void replace(const std::string& id, const std::optional<std::string>& expected, const std::string& text) const;
  /// Gives the id of the new file.
  std::string add(const std::string& name, const std::string& text) const;
  /// Writes a copy into `kept/`, and gives its path from the case's folder.
  std::string keep(const std::string& id, const std::string& text) const;
  /// Refuses as `replace` does.
  void remove(const std::string& id, const std::optional<std::string>& expected) const;

 private:
  void require_unchanged(const std::string& id, const std::optional<std::string>& expected) const;

  std::filesystem::path path_;
};

}  // namespace skyloom::workbench
