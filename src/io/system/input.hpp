#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "domain/diagnostics.hpp"

namespace skyloom::core::io {

/// A fault of a whole file, to throw.
InputError file_error(const std::string& file, const std::string& cause, const std::string& message);

/// All the bytes. Throws `InputError` if the file cannot be read or is past the limit of size.
std::string read_file(const std::filesystem::path& path);

/// UTF-8 from UTF-8, UTF-16, UTF-32 or, with a warning, Windows-1252. Throws `InputError` for what is not text.
std::string decode_text(const std::string& name, std::string_view bytes, Diagnostics& warnings);

}  // namespace skyloom::core::io
