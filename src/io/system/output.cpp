#include "io/system/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <fstream>
#include <iterator>
#include <optional>
#include <set>
#include <system_error>

#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"

namespace skyloom::core::io {
namespace {

namespace fs = std::filesystem;

InputError unwritable(const fs::path& path, const std::string& reason) {
  return InputError(fmt::format("cannot write {}: {}", path.string(), reason));
}

fs::file_status status_of(const fs::path& path) {
  std::error_code unknown;
  return fs::status(path, unknown);
}

/// `new/..` cannot be listed while `new` is missing, yet writing to it would land in the folder above.
fs::path resolved(const fs::path& path) {
  std::error_code error;
  fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : real;
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

/// Returns zero, or the `errno` of the failure.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  // Some file systems report a full disk only now, and some cannot sync at all.
  return ::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

fs::path hidden_beside(const fs::path& target) {
  static std::atomic<unsigned> serial;
  while (true) {
    fs::path hidden = folder_of(target) / fmt::format(".skyloom-{}-{}.tmp", ::getpid(), serial++);
    if (!fs::exists(status_of(hidden))) return hidden;
  }
}

/// Files written under hidden names beside their targets. Unless committed, it removes them and the folders it made.
class Staging {
 public:
  Staging() = default;
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    std::error_code ignored;
    for (const auto& [hidden, target] : files_) fs::remove(hidden, ignored);
    for (; !made_.empty(); made_.pop_back()) fs::remove(made_.back(), ignored);
  }

  void make_folder(const fs::path& folder) {
    if (fs::is_directory(status_of(folder))) return;
    if (fs::exists(status_of(folder))) throw unwritable(folder, "it is a file, where a folder is needed");
    if (folder.has_parent_path() && folder.has_relative_path()) make_folder(folder.parent_path());
    std::error_code error;
    if (fs::create_directory(folder, error)) made_.push_back(folder);
    if (error) throw unwritable(folder, error.message());
  }

  /// `shown` is the path that a failure names.
  void add(const fs::path& target, std::string_view bytes, const fs::path& shown) {
    const fs::file_status old = status_of(target);
    if (fs::is_directory(old) || !target.has_filename()) throw unwritable(shown, "it is a folder");
    if (fs::exists(old) && !fs::is_regular_file(old)) throw unwritable(shown, "it is not an ordinary file");
    make_folder(folder_of(target));

    fs::path hidden;
    int descriptor = -1;
    do {
      hidden = hidden_beside(target);
      descriptor = ::open(hidden.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0) throw unwritable(shown, std::generic_category().message(errno));
    files_.emplace_back(hidden, target);
    if (fs::exists(old)) ::fchmod(descriptor, static_cast<mode_t>(old.permissions() & fs::perms::all));
    int failure = write_all(descriptor, bytes);
    if (::close(descriptor) != 0 && failure == 0) failure = errno;
    if (failure != 0) throw unwritable(shown, std::generic_category().message(failure));
  }

  /// Takes a folder out of the way, to `kept` or for good.
  void retire(const fs::path& folder, const std::optional<fs::path>& kept) {
    moves_.emplace_back(folder, kept.value_or(hidden_beside(folder)));
    if (!kept) discarded_.push_back(moves_.back().second);
  }

  /// A whole folder, in a place that is free or was retired.
  void add_folder(const fs::path& target, const OutputFiles& files) {
    const fs::path hidden = hidden_beside(target);
    for (const auto& [name, bytes] : files) add(hidden / name, bytes, target / name);
    moves_.emplace_back(hidden, target);
  }

  /// All get one time of writing, by which `is_written_with` knows them later.
  void commit() {
    std::error_code error;
    const fs::file_time_type written =
        files_.empty() ? fs::file_time_type() : fs::last_write_time(files_.back().first, error);
    for (const auto& [hidden, target] : files_) {
      if (!error) fs::last_write_time(hidden, written, error);
    }
    for (const auto* renames : {&files_, &moves_}) {
      for (const auto& [from, to] : *renames) {
        fs::rename(from, to, error);
        if (error) throw unwritable(to, error.message());
      }
    }
    for (const fs::path& folder : discarded_) fs::remove_all(folder, error);
    files_.clear();
    made_.clear();
  }

 private:
  std::vector<std::pair<fs::path, fs::path>> files_;
  std::vector<fs::path> made_;
  std::vector<std::pair<fs::path, fs::path>> moves_;
  std::vector<fs::path> discarded_;
};

/// The first file in `folder` that belongs to a case, or nothing.
std::string case_file_in(const fs::path& folder) {
  // A result has tables of these names too, but always beside its summary.
  const std::set<std::string_view> also_in_results{"itineraries", "markets"};
  const bool result = fs::exists(status_of(resolved(folder) / "summary.json"));
  std::set<std::string> found;
  std::error_code error;
  for (fs::directory_iterator entry(resolved(folder), error), end; !error && entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    const auto table = table_in_file(name);
    if (table && !(result && also_in_results.contains(*table))) found.insert(name);
  }
  return found.empty() ? "" : *found.begin();
}

void refuse_case_folder(const fs::path& folder) {
  if (folder.empty()) throw InputError("the output folder has no name");
  if (const std::string file = case_file_in(folder); !file.empty()) {
    throw InputError(fmt::format("{} holds a case ({}), whose files a result must not overwrite; choose another folder",
                                 folder.string(), file));
  }
}

void write_files(const fs::path& folder, const OutputFiles& files) {
  Staging staging;
  staging.make_folder(folder);
  for (const auto& [name, bytes] : files) staging.add(folder / name, bytes, folder / name);
  staging.commit();
}

constexpr std::string_view kKeptPrefix = "previous_";

std::string bytes_of(const fs::path& file) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw InputError("cannot read " + file.string() + ", so it cannot be set aside");
  return {std::istreambuf_iterator<char>(stream), {}};
}

/// Whether the file was written with the summary of the result in `folder`, and not changed since.
bool is_written_with(const fs::path& file, const fs::path& folder) {
  const fs::path summary = folder / "summary.json";
  std::string start(256, ' ');
  if (fs::is_regular_file(status_of(summary))) std::ifstream(summary).read(start.data(), std::ssize(start));
  std::error_code unknown;
  return start.find("\"format_version\"") != std::string::npos &&
         fs::last_write_time(file, unknown) == fs::last_write_time(summary, unknown);
}

fs::path kept_name(const fs::path& file, int n) {
  return folder_of(file) /
         fmt::format("{}{}{}", kKeptPrefix, n > 1 ? fmt::format("{}_", n) : "", file.filename().string());
}

/// None if there is such a copy already.
std::optional<fs::path> name_for_copy(const fs::path& file, std::string_view bytes) {
  for (int n = 1;; ++n) {
    fs::path copy = kept_name(file, n);
    if (!fs::exists(status_of(copy))) return copy;
    if (fs::is_regular_file(status_of(copy)) && bytes_of(copy) == bytes) return std::nullopt;
  }
}

/// Whether a case is the earlier result's, just as it was written, and no plan that stays belongs to it.
bool is_spent_case(const fs::path& subfolder, const fs::path& folder) {
  const fs::path plan = folder / "plan.csv";
  std::error_code error;
  if (!fs::is_directory(fs::symlink_status(subfolder, error)) || !fs::is_regular_file(status_of(plan))) return false;
  if (!is_written_with(plan, folder) || !name_for_copy(plan, bytes_of(plan))) return false;
  for (fs::directory_iterator entry(subfolder, error), end; !error && entry != end; entry.increment(error)) {
    if (!fs::is_regular_file(status_of(entry->path())) || !is_written_with(entry->path(), folder)) return false;
  }
  return !error;
}

void stage_cases(Staging& staging, const fs::path& folder, const CaseFolders& cases) {
  for (const auto& [name, files] : cases) {
    const fs::path subfolder = folder / name;
    if (fs::exists(status_of(subfolder))) {
      int n = 1;
      while (fs::exists(status_of(kept_name(subfolder, n)))) ++n;
      staging.retire(subfolder,
                     is_spent_case(subfolder, folder) ? std::nullopt : std::optional(kept_name(subfolder, n)));
    }
    if (!files.empty()) staging.add_folder(subfolder, files);
  }
}

/// Enough to need blocks of its own, so that a full disk shows.
std::string probe_bytes() { return std::string(std::size_t{1} << 16, ' '); }

/// The first file of `folder` that a new case would replace with other bytes, or would be read with. Else empty.
std::string file_in_the_way(const fs::path& folder, const OutputFiles& files) {
  std::error_code error;
  for (fs::directory_iterator entry(resolved(folder), error), end; !error && entry != end; entry.increment(error)) {
    std::string name = entry->path().filename().string();
    const auto ours = files.find(name);
    const bool in_the_way = ours != files.end() ? read_file(entry->path()) != ours->second : bool(table_in_file(name));
    // Market sizes that wait for an imported timetable are no other case.
    if (in_the_way && (table_in_file(name) != "markets" || files.contains("markets.csv"))) return name;
  }
  return "";
}

void refuse_other_case(const fs::path& folder, const OutputFiles& files) {
  if (folder.empty()) throw InputError("the output folder has no name");
  if (const std::string name = file_in_the_way(folder, files); !name.empty()) {
    throw InputError(
        fmt::format("{} already holds a different case or a result ({}); choose another folder, or "
                    "remove that one first",
                    folder.string(), name));
  }
}

}  // namespace

void check_result_folder(const fs::path& folder) {
  refuse_case_folder(folder);
  Staging staging;
  staging.make_folder(folder);
  staging.add(folder / ".skyloom-probe", probe_bytes(), folder);
}

void check_output_file(const fs::path& file, const std::vector<fs::path>& inputs) {
  if (file.empty()) throw InputError("the output file has no name");
  for (const fs::path& input : inputs) {
    std::error_code absent;
    if (fs::equivalent(resolved(file), input, absent)) throw unwritable(file, "it is an input; choose another name");
    const bool beside_tables = fs::equivalent(resolved(folder_of(file)), input, absent);
    if (beside_tables && table_in_file(file.filename().string())) {
      throw unwritable(file, "it would be taken for a table of the case; choose another name");
    }
  }
  if (table_in_file(file.filename().string()) && fs::exists(status_of(resolved(file))) && file.extension() != ".xlsx") {
    throw unwritable(file, "it is a table of a case; choose another name");
  }
  Staging().add(file, probe_bytes(), file);
}

void write_file(const fs::path& file, std::string_view bytes) {
  Staging staging;
  staging.add(file, bytes, file);
  staging.commit();
}

void keep_copy(const fs::path& file) {
  const std::string bytes = bytes_of(file);
  if (const std::optional<fs::path> copy = name_for_copy(file, bytes)) write_file(*copy, bytes);
}

std::set<fs::path> kept_copies(const fs::path& folder) {
  std::set<fs::path> copies;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
       !error && entry != end; entry.increment(error)) {
    if (entry.depth() > 0) entry.disable_recursion_pending();
    if (entry->path().filename().string().starts_with(kKeptPrefix)) copies.insert(entry->path());
  }
  return copies;
}

void write_folder(const fs::path& folder, const OutputFiles& files, const std::vector<std::string>& stale,
                  const CaseFolders& cases) {
  std::set<fs::path> folders{folder};
  for (const auto& [name, bytes] : files) folders.insert(folder_of(folder / name));
  std::ranges::for_each(folders, refuse_case_folder);
  std::set<std::string> outdated;
  for (const std::string& name : stale) {
    const fs::path old = folder / name;
    if (files.contains(name) || !fs::is_regular_file(status_of(old))) continue;
    if (folders.contains(folder_of(old)) || case_file_in(folder_of(old)).empty()) outdated.insert(name);
  }
  Staging staging;
  staging.make_folder(folder);
  const auto set_aside = [&](const std::string& name) {
    const fs::path old = folder / name;
    if (!fs::is_regular_file(status_of(old)) || is_written_with(old, folder_of(old)) || is_written_with(old, folder))
      return;
    const std::string bytes = bytes_of(old);
    if (files.contains(name) && files.at(name) == bytes) return;
    if (const std::optional<fs::path> copy = name_for_copy(old, bytes)) staging.add(*copy, bytes, *copy);
  };
  std::ranges::for_each(outdated, set_aside);
  for (const auto& [name, bytes] : files) set_aside(name);
  stage_cases(staging, folder, cases);
  for (const auto& [name, bytes] : files) staging.add(folder / name, bytes, folder / name);
  staging.commit();
  for (const std::string& name : outdated) {
    const fs::path old = folder / name;
    std::error_code error;
    fs::remove(old, error);
    if (error) throw InputError(fmt::format("cannot remove the outdated {}: {}", old.string(), error.message()));
    if (!folders.contains(folder_of(old))) ::rmdir(folder_of(old).c_str());  // If that left it empty.
  }
}

void write_case(const fs::path& folder, const OutputFiles& files) {
  refuse_other_case(folder, files);
  write_files(folder, files);
}

void check_case_folder(const fs::path& folder) {
  refuse_other_case(folder, {{"markets.csv", ""}, {"plan.csv", ""}, {"proposals.csv", ""}});
  check_result_folder(folder);
}

}  // namespace skyloom::core::io
