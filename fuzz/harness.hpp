#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "io/draft/world_airports.hpp"

/// CMake makes the real list, and no parser's input reaches it. Each fuzzer is one source, so this is defined once.
std::string_view skyloom::core::io::world_airports() { return {}; }

namespace skyloom::fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// One input holds several files, separated by form feeds. This takes the first off.
inline std::string_view take_file(std::string_view& input) {
  const std::string_view file = input.substr(0, input.find('\f'));
  input.remove_prefix(file.size() + (file.size() < input.size() ? 1 : 0));
  return file;
}

}  // namespace skyloom::fuzz
