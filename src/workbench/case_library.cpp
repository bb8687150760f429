#include "workbench/case_library.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <set>

#include "domain/diagnostics.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/output.hpp"
#include "workbench/names.hpp"

namespace skyloom::workbench {
namespace {

namespace fs = std::filesystem;

/// Empty where the user has no home.
fs::path recent_file() {
  if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state == '/') {
    return fs::path(state) / "skyloom/recent_cases.txt";
  }
  const char* home = std::getenv("HOME");
  return home != nullptr && *home == '/' ? fs::path(home) / ".local/state/skyloom/recent_cases.txt" : fs::path();
}

std::vector<fs::path> read_recent() {
  std::vector<fs::path> paths;
  std::ifstream file(recent_file());
  for (std::string line; std::getline(file, line);) paths.emplace_back(line);
  return paths;
}

void remember_case(const fs::path& latest) {
  constexpr std::size_t kMostRecent = 12;
  std::vector<fs::path> paths = read_recent();
  std::erase(paths, latest);
  paths.resize(std::min(paths.size(), kMostRecent - 1));
  std::string text = latest.string() + "\n";
  for (const fs::path& path : paths) text += path.string() + "\n";
  try {
    if (!recent_file().empty()) core::io::write_file(recent_file(), text);
  } catch (const core::InputError&) {  // NOLINT(bugprone-empty-catch): a home that cannot be written stops no work.
  }
}

bool holds_flights(const fs::path& folder) {
  std::error_code error;
  // A result has tables too.
  if (fs::exists(folder / "summary.json", error)) return false;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (core::io::table_in_file(entry->path().filename().string()) == "flights") return true;
  }
  return false;
}

std::string case_id(const fs::path& path) { return fingerprint(path.string()).substr(0, 10); }

}  // namespace

CaseLibrary::CaseLibrary(fs::path working_folder) : folder_(std::move(working_folder)), recent_(read_recent()) {}

std::string CaseLibrary::add(const fs::path& path) {
  const fs::path real = fs::weakly_canonical(fs::absolute(path));
  const std::scoped_lock lock(mutex_);
  if (recent_.empty() || recent_.front() != real) remember_case(real);
  std::erase(recent_, real);
  recent_.insert(recent_.begin(), real);
  return case_id(real);
}

std::string CaseLibrary::add_example() {
  constexpr int kFlights = 200;
  const fs::path example = folder_ / "skyloom-example";
  if (!holds_flights(example)) generate(kFlights, 0, /*week=*/false, {.cabins = true}).write(example);
  return add(example);
}

std::vector<fs::path> CaseLibrary::known() const {
  std::vector<fs::path> paths;
  std::error_code error;
  std::ranges::copy_if(recent_, std::back_inserter(paths),
                       [&](const fs::path& path) { return fs::exists(path, error); });
  std::set<fs::path> nearby{folder_};
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    std::error_code gone;
    if (fs::is_directory(entry->symlink_status(gone))) nearby.insert(entry->path());
  }
  for (const fs::path& folder : nearby) {
    if (std::ranges::count(paths, folder) == 0 && holds_flights(folder)) paths.push_back(folder);
  }
  return paths;
}

Json CaseLibrary::list() const {
  const std::scoped_lock lock(mutex_);
  Json cases = Json::array();
  for (const fs::path& path : known()) {
    cases.push_back({{"id", case_id(path)},
                     {"name", path.filename().string()},
                     {"path", path.string()},
                     {"scenarios", ScenarioFolder(path).entries().size()}});
  }
  return cases;
}

std::shared_ptr<OpenCase> CaseLibrary::open(const std::string& id) {
  constexpr std::size_t kMostOpen = 2;
  const std::scoped_lock lock(mutex_);
  const auto found = std::ranges::find(open_, id, [](const auto& each) { return case_id(each->path()); });
  if (found != open_.end()) {
    open_.splice(open_.begin(), open_, found);
    return open_.front();
  }
  const std::vector<fs::path> paths = known();
  const auto path = std::ranges::find(paths, id, case_id);
  if (path == paths.end()) throw Refusal(kNotFound, "This case is not among the recent ones. It may have been moved.");
  open_.push_front(std::make_shared<OpenCase>(*path));
  if (open_.size() > kMostOpen) open_.pop_back();
  return open_.front();
}

}  // namespace skyloom::workbench
