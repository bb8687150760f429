#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "skyloom/case.hpp"

namespace skyloom {

/// The draft of a case, which still needs market sizes or itineraries, and true fleet data.
struct Imported {
  Files files;
  std::string text;  ///< How many legs were taken, and how many were skipped and why.
  std::vector<Diagnostic> warnings;

  /// Refuses a folder that holds a different case.
  void write(const std::filesystem::path& folder) const;
};

/// The passenger legs of an SSIM file that leave on a local date (`YYYY-MM-DD`). Other carriers than `airline` become
/// competitors.
Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline = "");

struct ExportOptions {
  std::optional<Plan> plan;  ///< For `.ssim` and `.xlsx`. By default, today's schedule.
  std::string from;          ///< For `.ssim`: the first and last dates, `YYYY-MM-DD`. By default, the case's date.
  std::string to;
  std::string airline;             ///< For `.ssim`: the carrier's code. By default, the case's.
  std::string model = "asd";       ///< For `.mps` and `.lp`.
  std::string algorithm = "best";  ///< Likewise: `paper` gives the model as printed, and `best` its pooled form.
};

/// Writes a schedule (`.ssim`), a workbook (`.xlsx`) or a model (`.mps`, `.lp`), by the file's extension. Returns
/// warnings.
std::vector<Diagnostic> export_case(const Case& airline, const std::filesystem::path& file,
                                    const ExportOptions& options = {});

}  // namespace skyloom
