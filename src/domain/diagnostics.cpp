#include "domain/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace skyloom::core {
namespace {

constexpr std::size_t kExamplesPerCause = 5;

std::string diagnostic_line(const Diagnostic& fault) {
  std::string place = fault.file;
  if (fault.row > 0) place += fmt::format(", row {}", fault.row);
  if (!fault.column.empty()) place += fmt::format(", column {}", fault.column);
  return place.empty() ? fault.message : place + ": " + fault.message;
}

}  // namespace

bool has_errors(const Diagnostics& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const Diagnostic& fault) { return fault.severity == Severity::error; });
}

std::string describe(const Diagnostics& diagnostics) {
  std::vector<std::vector<const Diagnostic*>> groups;
  std::map<std::tuple<Severity, std::string, std::string>, std::size_t> group_of;
  for (const Diagnostic& fault : diagnostics) {
    const auto [entry, fresh] = group_of.try_emplace({fault.severity, fault.file, fault.cause}, groups.size());
    if (fresh) groups.emplace_back();
    groups[entry->second].push_back(&fault);
  }
  std::stable_partition(groups.begin(), groups.end(),
                        [](const auto& group) { return group[0]->severity == Severity::error; });

  std::string text;
  for (const auto& group : groups) {
    const char* label = group[0]->severity == Severity::error ? "error" : "warning";
    if (group.size() == 1) {
      text += fmt::format("{}: {}\n", label, diagnostic_line(*group[0]));
      continue;
    }
    text += fmt::format("{}: {} ({} times)\n", label, group[0]->cause, group.size());
    const std::size_t shown = std::min(group.size(), kExamplesPerCause);
    for (std::size_t n = 0; n < shown; ++n) text += fmt::format("  {}\n", diagnostic_line(*group[n]));
    if (shown < group.size()) text += fmt::format("  and {} more\n", group.size() - shown);
  }
  if (!text.empty()) text.pop_back();
  return text;
}

InputError::InputError(Diagnostics diagnostics)
    : std::runtime_error(describe(diagnostics)), diagnostics_(std::move(diagnostics)) {}

InputError::InputError(const std::string& message)
    : InputError(Diagnostics{{.severity = Severity::error, .cause = message, .message = message}}) {}

}  // namespace skyloom::core
