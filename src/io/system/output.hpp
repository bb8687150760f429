#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/csv_writer.hpp"

// Every failure here is an `InputError` that names the path and the cause.
namespace skyloom::core::io {

/// The bytes of each file by its name, which may start with a subfolder, as in `asd/plan.csv`.
using OutputFiles = std::map<std::string, std::string>;
/// The cases in a result folder, by the name of each one's subfolder. One with no files is an outdated name.
using CaseFolders = std::map<std::string, OutputFiles>;

/// Before a long run: refuses a folder that holds a case or cannot be written. Leaves nothing behind.
void check_result_folder(const std::filesystem::path& folder);

/// Before a long run: refuses a file that cannot be written, is a table of a case, or is one of `inputs`.
void check_output_file(const std::filesystem::path& file, const std::vector<std::filesystem::path>& inputs = {});

/// Writes the whole file or leaves it as it was. Makes missing folders.
void write_file(const std::filesystem::path& file, std::string_view bytes);

/// Copies `plan.csv` to `previous_plan.csv`, or `previous_2_plan.csv` and so on, unless one of those is the same.
void keep_copy(const std::filesystem::path& file);
/// Those copies, in a folder and the folders directly in it.
std::set<std::filesystem::path> kept_copies(const std::filesystem::path& folder);

/// Puts no file in place until all are safely on the disk, and never writes into a folder that holds a case.
/// Then removes those of `stale`, the names that an earlier result may have used, that are not among `files`.
/// Keeps a copy of any file that it replaces or removes, unless it is an earlier result's, just as that was written.
/// The same holds for `cases`, each as a whole. An earlier one is also kept if the earlier plan is.
void write_folder(const std::filesystem::path& folder, const OutputFiles& files,
                  const std::vector<std::string>& stale = {}, const CaseFolders& cases = {});

/// Writes the files of a new case, all or none. Refuses a folder that holds a different case.
void write_case(const std::filesystem::path& folder, const OutputFiles& files);
/// Before a long run whose new case is not known yet: refuses a folder that holds any table or cannot be written.
void check_case_folder(const std::filesystem::path& folder);

}  // namespace skyloom::core::io
