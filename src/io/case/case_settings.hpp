#pragma once

#include <string>
#include <string_view>

#include "domain/case_data.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// From `case.toml`.
CaseSettings read_settings(const std::string& name, std::string_view bytes, Diagnostics& faults);
/// From a workbook's sheet of `setting` and `value`, where a weight of `[qsi]` is called `qsi.name`.
CaseSettings read_settings(const Table& table);

bool is_text_setting(std::string_view key);

/// Both are empty if nothing is set.
std::string settings_toml(const CaseSettings& settings);
std::string settings_table(const CaseSettings& settings);

/// The settings with the `period` that their files need.
CaseSettings written_settings(const CaseData& data);

}  // namespace skyloom::core::io
