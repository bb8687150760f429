#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "api/state.hpp"

namespace skyloom {

std::vector<Diagnostic> to_public(const core::Diagnostics& diagnostics);
Plan to_public(const core::Case& airline, const core::Plan& plan);

/// A name that the case lacks is an error or, if `lenient`, a flight that is not flown.
core::Plan to_core(const core::Case& airline, const Plan& plan, bool lenient = false);

/// A case made from `original`, whose warnings and source it keeps.
Case derived_case(const Case& original, core::CaseData data, const core::Diagnostics& more_warnings = {});

/// Today's schedule, or an error that says what needed it.
const core::Plan& required_today(const core::Case& airline, const std::string& remedy);

/// Refuses an output that is the very folder or workbook that the case was read from.
void refuse_source(const Case& airline, const std::filesystem::path& output);

/// The names must outlive the index.
template <class Key, class Value>
std::unordered_map<std::string_view, Key> ids_by_name(const core::IdVector<Key, Value>& table) {
  std::unordered_map<std::string_view, Key> ids;
  for (const Key id : table.ids()) ids.emplace(table[id].name, id);
  return ids;
}

/// Runs the body of a public function, so that no internal type of exception leaves it.
template <class Body>
auto guarded(const Body& body) {
  try {
    return body();
  } catch (const core::InputError& error) {
    throw InputError(error.what(), to_public(error.diagnostics()));
  } catch (const std::filesystem::filesystem_error& error) {
    const std::string cause = error.code().message();
    const std::string file = error.path1().string();
    throw InputError("error: " + file + ": " + cause, {{.file = file, .cause = cause, .message = cause}});
  }
}

}  // namespace skyloom
