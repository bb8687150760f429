#pragma once

#include <string>
#include <string_view>

namespace skyloom::core::io {

/// Whether UTF-8 text may have an accent that is stored apart from its letter, as macOS stores them.
inline bool may_have_loose_accents(std::string_view text) {
  return text.find('\xCC') != std::string_view::npos || text.find("\xE3\x82") != std::string_view::npos;
}

/// With each such accent joined to its letter, as in Unicode's form C. It knows Latin, Greek, Cyrillic and kana.
std::string with_joined_accents(std::string_view text);

/// With the full-width letters, digits and signs of an East Asian keyboard as their ASCII ones.
std::string with_narrow_letters(std::string_view text);

}  // namespace skyloom::core::io
