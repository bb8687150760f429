#pragma once

#include <string>
#include <string_view>
#include <vector>

// Files that people give for a table, and that are none. Each function throws an `InputError` that names the format.
namespace skyloom::core::io {

/// For a zip archive that is no `.xlsx` workbook.
void refuse_other_archive(const std::string& name, const std::vector<std::string>& entries);

/// For a binary format, by its first bytes.
void refuse_other_binary(const std::string& name, std::string_view bytes);

/// For a text format, by how it starts.
void refuse_other_text(const std::string& name, std::string_view text);

}  // namespace skyloom::core::io
