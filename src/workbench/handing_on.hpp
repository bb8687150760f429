#pragma once

#include <atomic>

#include "skyloom/skyloom.hpp"
#include "workbench/message.hpp"

// The files that the page shows or downloads.
namespace skyloom::workbench {

/// Where a case that was drafted from SSIM keeps that file.
inline constexpr const char* kOwnSsim = "source/timetable.ssim";

/// A report, which the page may show in a frame.
Reply framed_page(std::string report);

/// `report.html` or `result.xlsx`, as `evaluate --scenario` writes it.
Reply scenario_result(const Scenario& scenario, const std::string& name, const std::atomic<bool>& closing);

/// The report of `diff`. Without a first scenario, it is the second's own report, which sets it beside today.
Reply comparison_reply(const std::optional<Scenario>& first, const Scenario& second, const std::atomic<bool>& closing);

/// `scratch` is an empty folder.
Reply ssim_reply(const Scenario& scenario, ExportOptions options, const std::filesystem::path& scratch,
                 std::vector<Diagnostic>& warnings);

}  // namespace skyloom::workbench
