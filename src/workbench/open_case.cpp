#include "workbench/open_case.hpp"

#include <fmt/core.h>

#include <set>

#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"
#include "scenario/edit_reader.hpp"
#include "workbench/names.hpp"

namespace skyloom::workbench {
namespace {

Json listed_scenario(const ScenarioFolder& folder, const std::string& id) {
  try {
    core::Diagnostics ignored;
    const auto [name, steps] = core::scenario::read_scenario(id, folder.read(id).value_or(""), ignored);
    return {{"id", id}, {"name", name.empty() ? id : name}, {"edits", steps.size()}};
  } catch (const core::InputError&) {
    // Its faults are shown when it is opened.
    return {{"id", id}, {"name", id}, {"edits", nullptr}};
  }
}

}  // namespace

std::string OpenCase::tables() const {
  namespace fs = std::filesystem;
  std::set<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator entry(path_, error), end; !error && entry != end; entry.increment(error)) {
    if (core::io::table_in_file(entry->path().filename().string())) files.insert(entry->path());
  }
  if (files.empty()) files.insert(path_);
  std::string stamps;
  for (const fs::path& file : files) {
    stamps += fmt::format("{} {} {}\n", file.string(), fs::file_size(file, error),
                          fs::last_write_time(file, error).time_since_epoch().count());
  }
  return fingerprint(stamps);
}

Json OpenCase::scenarios() const {
  Json list = Json::array();
  for (const ScenarioEntry& entry : folder_.entries()) list.push_back(listed_scenario(folder_, entry.id));
  if (list.empty()) list.push_back({{"id", kFirstScenario}, {"name", "Draft"}, {"edits", 0}});
  return list;
}

void OpenCase::follow_tables() {
  const std::string now = tables();
  if (airline_ && now == tables_read_) return;
  airline_ = Case::read(path_);
  tables_read_ = now;
  documents_.clear();
}

Case OpenCase::airline() {
  const std::scoped_lock lock(mutex_);
  follow_tables();
  return *airline_;
}

Document& OpenCase::document(const std::string& id) {
  constexpr std::size_t kMostOpen = 3;
  follow_tables();
  const std::string on_disk = revision_of(tables_read_, folder_.read(id));
  documents_.remove_if([&](const Document& open) { return open.id() == id && open.revision() != on_disk; });
  if (const auto found = std::ranges::find(documents_, id, &Document::id); found != documents_.end()) {
    documents_.splice(documents_.begin(), documents_, found);
  } else {
    documents_.emplace_front(*airline_, tables_read_, folder_, id);
    if (documents_.size() > kMostOpen) documents_.pop_back();
  }
  return documents_.front();
}

}  // namespace skyloom::workbench
