#pragma once

#include <toml++/toml.h>

#include <string>
#include <string_view>

#include "domain/diagnostics.hpp"

namespace skyloom::core::io {

/// Takes any encoding that `decode_text` does. Throws `InputError` for what is not TOML, or is too large.
toml::table parse_toml(const std::string& name, std::string_view bytes, Diagnostics& warnings, std::size_t most_bytes);

/// In quotes, and escaped.
std::string toml_string(std::string_view text);

}  // namespace skyloom::core::io
