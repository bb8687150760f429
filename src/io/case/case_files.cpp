#include "io/case/case_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/case/case_settings.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"
#include "io/tables/text.hpp"
#include "io/tables/workbook.hpp"

namespace skyloom::core::io {
namespace {

CaseData finish_case(CaseTables& tables, std::optional<CaseSettings> settings, CaseUse use, Diagnostics& faults,
                     Diagnostics& warnings) {
  std::vector<Table*> all;
  for (auto& [name, table] : tables) all.push_back(&table);
  Table::share_decimal_marks(all);
  if (tables.contains("case")) settings = read_settings(tables.at("case"));
  CaseData data = CaseReader(tables, settings.value_or(CaseSettings{}), faults).read(use);
  if (has_errors(faults)) throw InputError(std::move(faults));
  warnings.insert(warnings.end(), faults.begin(), faults.end());
  return data;
}

/// Warns of a file or sheet that is ignored though its name is nearly that of a table that the case lacks.
void warn_of_near_miss(const std::string& shown, std::string_view name, const CaseTables& tables, bool has_settings,
                       Diagnostics& faults) {
  const std::string stem = folded(name.substr(0, name.find('.')));
  for (const TableFormat& format : case_tables()) {
    const bool settings = format.name == "case";
    if (tables.contains(format.name) || (settings && (has_settings || name.ends_with(".xlsx")))) continue;
    if (!likeness(stem, format.name).near) continue;
    const char* extension = shown != name ? "" : settings ? ".toml" : ".csv";
    faults.push_back({Severity::warning, shown, 0, "", "unknown table",
                      fmt::format("it is ignored; should it be called {}{}?", format.name, extension)});
  }
}

CaseData read_workbook_case(const std::string& name, std::string_view bytes, Diagnostics& warnings, CaseUse use) {
  Diagnostics faults;
  Workbook workbook(name, bytes);
  CaseTables tables;
  for (const TableFormat& format : case_tables()) {
    auto index = workbook.find(format.name);
    if (!index && format.name == "case") index = workbook.find("case.toml");
    if (!index) continue;
    Sheet sheet = workbook.sheet(*index);
    if (sheet.rows() > 0) tables.try_emplace(format.name, std::move(sheet), format.columns, faults);
  }
  if (!tables.contains("flights")) {
    throw file_error(name, "missing table",
                     "the workbook has no sheet of flights; its sheets are " + some_of(workbook.names()));
  }
  for (const std::string& sheet : workbook.names()) {
    const auto empty_table = [&](const TableFormat& format) { return format.name == folded(sheet); };
    if (std::ranges::any_of(case_tables(), empty_table)) continue;
    warn_of_near_miss(fmt::format("{}, sheet {}", name, sheet), sheet, tables, false, faults);
  }
  return finish_case(tables, std::nullopt, use, faults, warnings);
}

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

CaseData read_case(const CaseFiles& files, Diagnostics& warnings, CaseUse use) {
  Diagnostics faults;
  CaseTables tables;
  std::optional<CaseSettings> settings;
  for (const auto& [name, bytes] : files) {
    const std::optional<std::string_view> table = table_in_file(name);
    if (!table) continue;
    const std::string usual = std::string(*table) + (*table == "case" ? ".toml" : ".csv");
    if (name != usual && files.contains(usual)) {
      faults.push_back({Severity::warning, name, 0, "", "second copy", "it is ignored, and " + usual + " is read"});
    } else if (*table == "case") {
      settings = read_settings(name, bytes, faults);
    } else if (tables.contains(*table)) {
      faults.push_back({Severity::error, name, 0, "", "second copy",
                        fmt::format("{} holds the {} too; keep one", tables.at(*table).name(), *table)});
    } else if (!trimmed(bytes).empty() || *table == "flights" || *table == "fleets" || *table == "itineraries") {
      tables.try_emplace(*table, name, bytes, columns_of(*table), faults);
    } else {
      faults.push_back({Severity::warning, name, 0, "", "empty file", "it is empty, and is ignored"});
    }
  }
  for (const auto& [name, bytes] : files) {
    if (!table_in_file(name)) warn_of_near_miss(name, name, tables, settings.has_value(), faults);
  }
  return finish_case(tables, std::move(settings), use, faults, warnings);
}

CaseData read_case(const std::filesystem::path& path, Diagnostics& warnings, CaseUse use) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) return read_case(files_in_folder(path), warnings, use);
  if (!std::filesystem::exists(path, unknown) && !unknown) {
    throw file_error(path.string(), "no such case", "there is no such folder or workbook");
  }
  const std::string bytes = read_file(path);
  if (is_workbook(bytes)) return read_workbook_case(path.filename().string(), bytes, warnings, use);
  const bool ssim = bytes.starts_with("1AIRLINE STANDARD");
  throw file_error(path.string(), "not a case",
                   ssim ? "this is an SSIM file; import it first, to make a case of it"
                        : "a case is a folder of tables, or an .xlsx workbook without a password; this is neither");
}

}  // namespace skyloom::core::io
