#pragma once

#include <map>
#include <string>
#include <string_view>

#include "domain/case_data.hpp"
#include "io/tables/table.hpp"

namespace skyloom::core::io {

inline constexpr NumberRange kSpreadRange{0, 2};

/// For each table in which the user names a column, its columns with those names.
using NamedColumns = std::map<std::string_view, Columns>;

/// From `case.toml`.
CaseSettings read_settings(const std::string& name, std::string_view bytes, Diagnostics& faults, NamedColumns& named);
/// From a workbook's sheet of `setting` and `value`, where a weight of `[qsi]` is called `qsi.name`, and the
/// spread `demand.spread`.
CaseSettings read_settings(const Table& table, NamedColumns& named);

bool is_text_setting(std::string_view key);

/// Both are empty if nothing is set.
std::string settings_toml(const CaseSettings& settings);
std::string settings_table(const CaseSettings& settings);

/// The settings with the `period` that their files need.
CaseSettings written_settings(const CaseData& data);

}  // namespace skyloom::core::io
