#include "workbench/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "io/tables/text.hpp"
#include "workbench/message.hpp"

namespace skyloom::workbench {
namespace {

std::string file_stem_for(std::string_view name) {
  constexpr std::size_t kLongestStem = 60;
  std::string stem;
  for (const char letter : core::io::lower_case(name)) {
    const bool ascii = static_cast<unsigned char>(letter) < 0x80;
    const bool continues_letter = (static_cast<unsigned char>(letter) & 0xC0U) == 0x80;
    if (stem.size() >= kLongestStem && !continues_letter) break;
    if (!ascii || core::io::is_letter(letter) || core::io::is_digit(letter)) {
      stem += letter;
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  if (stem.ends_with('-')) stem.pop_back();
  return stem.empty() ? "unnamed" : stem;
}

}  // namespace

std::string fingerprint(std::string_view text) {
  // FNV-1a.
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return fmt::format("{:016x}", hash);
}

std::string checked_name(std::string_view typed) {
  constexpr std::size_t kLongestName = 200;
  const std::string_view name = core::io::trimmed(typed);
  if (name.empty()) throw Refusal(kUnprocessable, "Give it a name.");
  if (name.size() > kLongestName) throw Refusal(kUnprocessable, "That name is too long.");
  if (std::ranges::any_of(name, [](unsigned char letter) { return letter < ' '; })) {
    throw Refusal(kUnprocessable, "A name must be one line of text.");
  }
  return std::string(name);
}

std::filesystem::path unused_path(const std::filesystem::path& folder, std::string_view name,
                                  std::string_view extension) {
  const std::string stem = file_stem_for(name);
  for (int n = 1;; ++n) {
    std::filesystem::path path = folder / fmt::format("{}{}{}", stem, n > 1 ? fmt::format("-{}", n) : "", extension);
    if (!std::filesystem::exists(std::filesystem::symlink_status(path))) return path;
  }
}

}  // namespace skyloom::workbench
