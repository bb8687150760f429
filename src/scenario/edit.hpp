#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "domain/diagnostics.hpp"

// The language of edits: what may be said, and how to say it back.
namespace skyloom::core::scenario {

enum class Kind {
  airports,
  markets,
  fleets,
  cabins,
  aircraft,
  flights,
  costs,
  fuel,
  rules,
  maintenance,
  itineraries,
  demand,
  fares,
  competitors,
  plan,
  round_trip
};

/// `fly` is the action of `plan` and `round_trip`, whose cells stand beside their filters.
enum class Action { add, set, remove, scale, shift, fly };

/// Words are separated by spaces.
struct Grammar {
  Kind kind;
  std::string_view name;
  std::string_view filters;
  std::string_view actions;
  std::string_view table = {};  ///< For an edit of whole rows.
  std::string_view cells = {};  ///< For `Action::fly`.
};

std::span<const Grammar> grammars();
const Grammar& grammar_of(Kind kind);
std::string_view action_word(Action action);

struct Filter {
  std::string name;
  std::vector<std::string> values;
};

using Cells = std::vector<std::pair<std::string, std::string>>;

/// One action on the rows that match every filter.
struct Edit {
  Kind kind = Kind::flights;
  std::vector<Filter> filters;
  Action action = Action::set;
  double amount = 0;
  Cells cells;
  std::optional<bool> lock;
  std::string file;  ///< With `line`, where it was read. Empty if it came from a program.
  int line = 0;

  /// Whether it leaves the world, and so today's schedule, as it is.
  bool is_of_plan() const { return action == Action::shift || action == Action::fly; }
  const Filter* filter(std::string_view name) const;
  const std::string* cell(std::string_view name) const;
  /// What `add`, `set` or `scale` makes of a figure.
  double adjusted(double figure) const;
};

/// Edits that are applied, and undone, together.
using Step = std::vector<Edit>;
/// The key of a list of edits of any kinds. A table of TOML could hold each kind only once.
inline constexpr std::string_view kTogether = "together";

/// As in `demand (airport XAA) x1.1`.
std::string description(const Edit& edit);

Diagnostic remark(const Edit& edit, const std::string& message, Severity severity = Severity::error);
inline InputError refusal(const Edit& edit, const std::string& why) { return InputError({remark(edit, why)}); }

/// Says that `name` is not known, with the nearest name or, where there are few, all of them.
std::string unknown(std::string_view what, std::string_view name, const std::vector<std::string_view>& known);

}  // namespace skyloom::core::scenario
