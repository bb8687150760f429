#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "domain/case.hpp"
#include "domain/result.hpp"
#include "io/system/output.hpp"

namespace skyloom::core::report {

/// The bytes of each file by its name, such as `plan.csv`.
using ResultFiles = std::map<std::string, std::string>;

/// The files that this result has. With no plan they are `summary.json`, `result.xlsx` and `report.html`.
std::vector<std::string> result_file_names(const Case& airline, const Result& result);
/// One file alone. Throws `InputError` for a name that the result does not have.
std::string result_file(const Case& airline, const Result& result, const std::string& name);
ResultFiles result_files(const Case& airline, const Result& result);
/// Writes every file atomically, and removes those of an earlier result that this one does not have.
void write_result(const std::filesystem::path& folder, const Case& airline, const Result& result,
                  const io::CaseFolders& cases = {});

/// `compare.csv`, `summary.json` and `report.html` for one result of each model.
ResultFiles comparison_files(const Case& airline, std::span<const Result> results);
/// Writes those, and each model's result in `folder/<model>`.
void write_comparison(const std::filesystem::path& folder, const Case& airline, std::span<const Result> results,
                      const io::CaseFolders& cases = {});

}  // namespace skyloom::core::report
