#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace skyloom::workbench {

struct ServeOptions {
  std::filesystem::path airline;  ///< The case to open. Without one, the page offers the ways to start.
  std::optional<int> port;        ///< Zero for any that is free.
  bool opens_browser = true;
  std::function<void(const std::string& address)> on_listening;
};

/// Serves the workbench until `stop` is raised. Throws `InputError` for a faulty case or a port that is taken.
void serve(const ServeOptions& options, const std::atomic<bool>& stop);

}  // namespace skyloom::workbench
