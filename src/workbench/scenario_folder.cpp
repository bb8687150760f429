#include "workbench/scenario_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>

#include "io/system/input.hpp"
#include "io/system/output.hpp"
#include "workbench/message.hpp"
#include "workbench/names.hpp"

namespace skyloom::workbench {
namespace {

namespace fs = std::filesystem;

/// Makes a folder, and keeps every other workbench from writing in it. In the end it puts the folder's list of files on
/// the disk, which a rename alone does not.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& folder) {
    std::error_code error;
    fs::create_directory(folder, error);
    descriptor_ = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor_ < 0) {
      const std::string why = error ? error.message() : std::generic_category().message(errno);
      throw Refusal(kNotSaved, "Not saved: cannot write " + folder.string() + ": " + why);
    }
    // Some network file systems have no locks. The comparison before each write still guards those.
    ::flock(descriptor_, LOCK_EX);
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() {
    ::fsync(descriptor_);
    ::close(descriptor_);
  }

 private:
  int descriptor_ = -1;
};

void save_text(const fs::path& file, const std::string& text) {
  try {
    core::io::write_file(file, text);
  } catch (const core::InputError& error) {
    throw Refusal(kNotSaved, "Not saved: " + error.diagnostics().front().message);
  }
}

}  // namespace

ScenarioFolder::ScenarioFolder(const fs::path& case_path)
    : path_((fs::is_directory(case_path) ? case_path : case_path.parent_path()) / "scenarios") {}

std::vector<ScenarioEntry> ScenarioFolder::entries() const {
  std::vector<ScenarioEntry> found;
  std::error_code error;
  for (fs::directory_iterator entry(path_, error), end; !error && entry != end; entry.increment(error)) {
    std::error_code gone;
    // A link could lead outside the case's folder.
    if (entry->path().extension() != ".toml" || !fs::is_regular_file(entry->symlink_status(gone))) continue;
    found.push_back({entry->path().stem().string(), entry->last_write_time(gone), entry->file_size(gone)});
  }
  std::ranges::sort(found, std::greater(), &ScenarioEntry::written);
  return found;
}

fs::path ScenarioFolder::file(const std::string& id) const {
  for (const ScenarioEntry& entry : entries()) {
    if (entry.id == id) return path_ / (entry.id + ".toml");
  }
  fs::path first = path_ / (std::string(kFirstScenario) + ".toml");
  if (id == kFirstScenario && !fs::exists(fs::symlink_status(first))) return first;
  throw Refusal(kNotFound, "This scenario is not in the case's folder. It may have been renamed or deleted.");
}

std::optional<std::string> ScenarioFolder::read(const std::string& id) const {
  const fs::path found = file(id);
  return fs::exists(found) ? std::optional(core::io::read_file(found)) : std::nullopt;
}

void ScenarioFolder::require_unchanged(const std::string& id, const std::optional<std::string>& expected) const {
  if (read(id) != expected) throw Refusal(kConflict, "Another program has just changed this scenario.");
}

void ScenarioFolder::replace(const std::string& id, const std::optional<std::string>& expected,
                             const std::string& text) const {
  const FolderLock lock(path_);
  require_unchanged(id, expected);
  save_text(file(id), text);
}

std::string ScenarioFolder::add(const std::string& name, const std::string& text) const {
  const FolderLock lock(path_);
  const fs::path made = unused_path(path_, name, ".toml");
  save_text(made, text);
  return made.stem().string();
}

std::string ScenarioFolder::keep(const std::string& id, const std::string& text) const {
  const FolderLock lock(path_ / "kept");
  const fs::path copy = unused_path(path_ / "kept", id, ".toml");
  save_text(copy, text);
  return "scenarios/kept/" + copy.filename().string();
}

void ScenarioFolder::remove(const std::string& id, const std::optional<std::string>& expected) const {
  if (!expected) return;
  const FolderLock lock(path_);
  require_unchanged(id, expected);
  fs::remove(file(id));
}

}  // namespace skyloom::workbench
