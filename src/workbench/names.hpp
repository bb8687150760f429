#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace skyloom::workbench {

/// Sixteen hexadecimal digits that tell two texts apart, and are the same in every run.
std::string fingerprint(std::string_view text);

/// What a user typed as a name, trimmed. Refuses one that is empty or very long.
std::string checked_name(std::string_view typed);

/// A path in `folder` that nothing has yet, made of the letters and digits of `name`: `later-to-oslo-2.toml`.
std::filesystem::path unused_path(const std::filesystem::path& folder, std::string_view name,
                                  std::string_view extension = "");

}  // namespace skyloom::workbench
