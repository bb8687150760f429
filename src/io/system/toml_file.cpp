#include "io/system/toml_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/system/input.hpp"

namespace skyloom::core::io {
namespace {

/// toml++ recurses once for each part of a dotted key. It limits the nesting of values, through which alone one line's
/// keys add to another's, so a few dots on every line do no harm.
bool may_nest_too_deeply(std::string_view text) {
  constexpr int kHarmlessOnALine = 8;
  constexpr int kMostDots = 2'000;
  int on_line = 0;
  int counted = 0;
  for (const char c : text) {
    if (c == '\n') on_line = 0;
    if (c == '.' && ++on_line > kHarmlessOnALine) ++counted;
  }
  return counted > kMostDots;
}

}  // namespace

toml::table parse_toml(const std::string& name, std::string_view bytes, Diagnostics& warnings, std::size_t most_bytes) {
  if (bytes.size() > most_bytes) {
    throw file_error(name, "too large", fmt::format("the file passes the limit of {} MB", most_bytes / 1'000'000));
  }
  std::string text = decode_text(name, bytes, warnings);
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  if (may_nest_too_deeply(text)) throw file_error(name, "too large", "the file has too many settings");
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw InputError(Diagnostics{{Severity::error, name, static_cast<int>(error.source().begin.line), "", "not TOML",
                                  fmt::format("this is not valid TOML: {}", error.description())}});
  }
}

std::string toml_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    const bool control = static_cast<unsigned char>(c) < ' ' || c == 0x7F;
    result += control ? fmt::format("\\u{:04X}", static_cast<int>(c)) : std::string(1, c);
  }
  return result + '"';
}

}  // namespace skyloom::core::io
