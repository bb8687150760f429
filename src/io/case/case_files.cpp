#include "io/case/case_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/case/case_settings.hpp"
#include "io/case/case_tables.hpp"
#include "io/case/drafted_cost.hpp"
#include "io/case/layouts.hpp"
#include "io/case/unread.hpp"
#include "io/system/input.hpp"
#include "io/tables/text.hpp"
#include "io/tables/workbook.hpp"

namespace skyloom::core::io {
namespace {

/// Gathers a case's tables, from a folder or a workbook, and accounts for what is not one.
class CaseSource {
 public:
  void add_files(const CaseFiles& files) {
    for (const auto& [name, bytes] : files) {
      if (table_in_file(name) != "case" || is_second_copy(files, name, "case.toml")) continue;
      settings_ = read_settings(name, bytes, faults_, named_);
      inputs_.push_back({name, "file", "", "settings", ""});
    }
    // In the order of the formats, since the costs may be headed by the fleets' names.
    for (const TableFormat& format : case_tables()) {
      for (const auto& [name, bytes] : files) {
        if (format.name != "case" && table_in_file(name) == format.name) add_file(files, name, format.name);
      }
    }
    for (const auto& [name, bytes] : files) {
      if (table_in_file(name) || name.starts_with('.')) continue;
      const std::string lower = lower_case(name);
      leave_unread("file", name, lower.substr(0, lower.find('.')), lower.ends_with(".xlsx"));
    }
  }

  void add_workbook(const std::string& name, std::string_view bytes) {
    Workbook workbook(name, bytes);
    std::set<std::size_t> taken;
    const auto add = [&](std::string_view table) {
      const std::optional<std::size_t> index = sheet_of(workbook, table);
      if (!index) return;
      taken.insert(*index);
      const Sheet sheet = workbook.sheet(*index);
      if (sheet.rows() == 0) return inputs_.push_back({sheet.name(), "sheet", "", "", "empty"});
      add_table(table, "sheet", sheet);
    };
    add("case");
    if (tables_.contains("case")) settings_ = read_settings(tables_.at("case"), named_);
    for (const TableFormat& format : case_tables()) {
      if (format.name != "case") add(format.name);
    }
    if (!tables_.contains("flights")) {
      throw file_error(name, "missing table",
                       "the workbook has no sheet of flights; its sheets are " + some_of(workbook.names()));
    }
    for (std::size_t index = 0; index < workbook.names().size(); ++index) {
      if (!taken.contains(index)) leave_unread("sheet", workbook.shown_name(index), workbook.names()[index], false);
    }
  }

  CaseData read(CaseUse use, Diagnostics& warnings, Inputs* inputs) && {
    settle_layouts(tables_);
    std::vector<Table*> all;
    for (auto& [name, table] : tables_) all.push_back(&table);
    Table::share_decimal_marks(all);
    CaseData data = CaseReader(tables_, settings_.value_or(CaseSettings{}), faults_).read(use);
    for (const auto& [name, table] : tables_) warn_of_unread(name, table);
    const auto drafted = [](const Fleet& fleet) { return is_drafted_cost(fleet.cost_per_hour.value_or(0)); };
    if (std::ranges::none_of(data.fleets, drafted)) data.settings.guesses.erase("drafted_costs");
    warn_of_currencies(tables_, data.settings.currency);
    if (has_errors(faults_)) throw InputError(std::move(faults_));
    warnings.insert(warnings.end(), faults_.begin(), faults_.end());
    if (inputs != nullptr) *inputs = account();
    return data;
  }

 private:
  const Columns& columns(std::string_view table) const {
    return named_.contains(table) ? named_.at(table) : columns_of(table);
  }

  /// A sheet under another name than its table's must have the table's columns too.
  std::optional<std::size_t> sheet_of(Workbook& workbook, std::string_view table) const {
    if (const auto index = workbook.find(table)) return index;
    if (const auto index = table == "case" ? workbook.find("case.toml") : std::nullopt) return index;
    for (std::size_t index = 0; index < workbook.names().size(); ++index) {
      if (table_meant_by(workbook.names()[index]) != table) continue;
      Diagnostics ignored;
      const bool needed = table == "flights" || table == "fleets";
      if (needed || Table(workbook.sheet(index), columns(table), ignored).readable()) return index;
    }
    return std::nullopt;
  }

  bool is_second_copy(const CaseFiles& files, const std::string& name, const std::string& usual) {
    if (name == usual || !files.contains(usual)) return false;
    faults_.push_back({Severity::warning, name, 0, "", "second copy", "it is ignored, and " + usual + " is read"});
    inputs_.push_back({name, "file", "", "", "a second copy"});
    return true;
  }

  void add_file(const CaseFiles& files, const std::string& name, std::string_view table) {
    const std::string& bytes = files.at(name);
    if (is_second_copy(files, name, std::string(table) + ".csv")) return;
    if (tables_.contains(table)) {
      faults_.push_back({Severity::error, name, 0, "", "second copy",
                         fmt::format("{} holds the {} too; keep one", tables_.at(table).name(), table)});
    } else if (!trimmed(bytes).empty() || table == "flights" || table == "fleets" || table == "itineraries") {
      add_table(table, "file", name, bytes);
    } else {
      faults_.push_back({Severity::warning, name, 0, "", "empty file", "it is empty, and is ignored"});
      inputs_.push_back({name, "file", "", "", "empty"});
    }
  }

  template <class... Source>
  void add_table(std::string_view table, const char* kind, const Source&... source) {
    Columns wanted = columns(table);
    if (Diagnostics ignored; table == "costs" && !Table(source..., wanted, ignored).readable()) {
      const Columns flight_alone{wanted.front()};
      if (has_fleet_columns(Table(source..., flight_alone, ignored), tables_)) wanted = flight_alone;
    }
    const Table& added = tables_.try_emplace(table, source..., std::move(wanted), faults_).first->second;
    inputs_.push_back({added.name(), kind, "", std::string(table), ""});
  }

  /// Warns if the name is like that of a table that the case lacks.
  void leave_unread(std::string_view kind, const std::string& shown, std::string_view name, bool workbook) {
    inputs_.push_back({shown, std::string(kind), "", "", ""});
    const std::string stem = folded(name);
    for (const TableFormat& format : case_tables()) {
      const bool settings = format.name == "case";
      if (tables_.contains(format.name) || (settings && (settings_ || workbook))) continue;
      const bool within = !settings && stem.find(format.name.substr(0, format.name.size() - 1)) != std::string::npos;
      if (!within && !likeness(stem, format.name).near && table_meant_by(stem) != format.name) continue;
      const char* extension = kind == "sheet" ? "" : settings ? ".toml" : ".csv";
      faults_.push_back({Severity::warning, shown, 0, "", "unknown table",
                         fmt::format("it is ignored; should it be called {}{}?", format.name, extension)});
      return;
    }
  }

  Inputs account() const {
    Inputs all;
    for (const Input& input : inputs_) {
      all.push_back(input);
      const auto table = tables_.find(input.read_as);
      if (table != tables_.end()) std::ranges::move(table->second.account(), std::back_inserter(all));
    }
    return all;
  }

  Diagnostics faults_;
  CaseTables tables_;
  std::optional<CaseSettings> settings_;
  NamedColumns named_;
  Inputs inputs_;
};

/// The bytes of the files that are tables, and the mere names of the rest.
CaseFiles files_in_folder(const std::filesystem::path& folder) {
  CaseFiles files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code unknown;
    if (!table_in_file(name)) {
      if (entry->is_regular_file(unknown)) files[name];
    } else if (entry->exists(unknown) && !entry->is_regular_file(unknown)) {
      throw file_error(name, "cannot be read", "it is not an ordinary file");
    } else {
      files[name] = read_file(entry->path());
    }
  }
  if (error) throw file_error(folder.string(), "cannot be read", "cannot be read: " + error.message());
  return files;
}

}  // namespace

CaseData read_case(const CaseFiles& files, Diagnostics& warnings, CaseUse use, Inputs* inputs) {
  CaseSource source;
  source.add_files(files);
  return std::move(source).read(use, warnings, inputs);
}

CaseData read_case(const std::filesystem::path& path, Diagnostics& warnings, CaseUse use, Inputs* inputs) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) return read_case(files_in_folder(path), warnings, use, inputs);
  if (!std::filesystem::exists(path, unknown) && !unknown) {
    throw file_error(path.string(), "no such case", "there is no such folder or workbook");
  }
  const std::string bytes = read_file(path);
  if (is_workbook(bytes)) {
    CaseSource source;
    source.add_workbook(path.filename().string(), bytes);
    return std::move(source).read(use, warnings, inputs);
  }
  const bool ssim = bytes.starts_with("1AIRLINE STANDARD");
  throw file_error(path.string(), "not a case",
                   ssim ? "this is an SSIM file; import it first, to make a case of it"
                        : "a case is a folder of tables, or an .xlsx workbook without a password; this is neither");
}

}  // namespace skyloom::core::io
