#include "scenario/edit_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "domain/time.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/size_limits.hpp"
#include "io/system/toml_file.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::scenario {
namespace {

using Words = std::vector<std::string_view>;

/// A fault of one edit, before its place is known.
struct BadEdit : std::runtime_error {
  using std::runtime_error::runtime_error;
};

std::string shown(const toml::node& node) {
  if (node.is_table()) return "a table";
  if (node.is_array()) return "a list";
  std::ostringstream text;
  node.visit([&](const auto& value) { text << value; });
  return text.str();
}

std::optional<double> finite_number(const toml::node& node) {
  if (node.is_integer()) return static_cast<double>(node.as_integer()->get());
  if (node.is_floating_point() && std::isfinite(node.as_floating_point()->get())) return node.value<double>();
  return std::nullopt;
}

std::string text_of(std::string_view name, const toml::node& node) {
  if (node.is_string()) return node.as_string()->get();
  if (node.is_integer()) return fmt::format("{}", node.as_integer()->get());
  if (const auto number = finite_number(node)) return fmt::format("{}", *number);
  if (const auto time = node.value<toml::time>(); time && time->second == 0) {
    return clock_text(TimeOfDay(time->hour * 60 + time->minute));
  }
  throw BadEdit(fmt::format("{} must be text or a number, not {}", name, shown(node)));
}

std::vector<std::string> texts_of(std::string_view name, const toml::node& node) {
  if (!node.is_array()) return {text_of(name, node)};
  if (node.as_array()->empty()) throw BadEdit(fmt::format("{} is an empty list", name));
  std::vector<std::string> texts;
  for (const toml::node& each : *node.as_array()) texts.push_back(text_of(name, each));
  return texts;
}

void require_known(std::string_view what, const toml::table& table, const Words& known) {
  for (const auto& [key, value] : table) {
    if (std::ranges::count(known, key.str()) == 0) throw BadEdit(unknown(what, key.str(), known));
  }
}

Cells cells_of(const toml::table& table, const Words& columns) {
  Cells cells;
  for (const std::string_view name : columns) {
    if (const toml::node* cell = table.get(name)) {
      cells.emplace_back(name, fmt::format("{}", fmt::join(texts_of(name, *cell), " ")));
    }
  }
  return cells;
}

Cells row_of(const Edit& edit, const toml::node& node) {
  Words columns;
  for (const io::ColumnSpec& column : io::columns_of(grammar_of(edit.kind).table)) {
    if (!column.read_only && column.name != "effective" && column.name != "discontinue") columns.push_back(column.name);
  }
  const toml::table* row = node.as_table();
  if (row == nullptr || row->empty()) {
    throw BadEdit(
        fmt::format("{} must be a table of columns, such as {{ {} = ... }}", action_word(edit.action), columns[1]));
  }
  require_known("column", *row, columns);
  if (edit.action == Action::add && !edit.filters.empty()) throw BadEdit("add makes a new row, so it takes no filter");
  if (edit.action == Action::add && !row->contains(columns[0])) {
    throw BadEdit(fmt::format("add needs the column {}", columns[0]));
  }
  return cells_of(*row, columns);
}

double amount_of(const Edit& edit, const toml::node& node) {
  constexpr double kLargest = 1e15;
  const std::string_view action = action_word(edit.action);
  const double amount = finite_number(node).value_or(2 * kLargest);
  if (std::abs(amount) > kLargest) throw BadEdit(fmt::format("{} must be a number, not {}", action, shown(node)));
  if (amount < 0 && edit.action == Action::scale) throw BadEdit("scale must not be negative: 0.9 is 10% less");
  if (amount < 0 && edit.action == Action::set) throw BadEdit("set must not be negative");
  if ((edit.kind == Kind::aircraft || edit.action == Action::shift) && amount != std::floor(amount)) {
    throw BadEdit(fmt::format("{} must be a whole number, not {}", action, shown(node)));
  }
  if (edit.action == Action::shift && std::abs(amount) > kDay) {
    throw BadEdit(fmt::format("shift is in minutes, from -{0} to {0}, not {1}", kDay, shown(node)));
  }
  return amount;
}

void read_action(const toml::table& fields, Edit& edit) {
  const Grammar& grammar = grammar_of(edit.kind);
  std::vector<Action> given;
  for (const Action action : {Action::add, Action::set, Action::remove, Action::scale, Action::shift}) {
    if (fields.contains(action_word(action))) given.push_back(action);
  }
  if (given.size() != 1) {
    throw BadEdit(fmt::format("an edit needs exactly one of {}", fmt::join(io::words(grammar.actions), ", ")));
  }
  edit.action = given.front();
  const toml::node& value = *fields.get(action_word(edit.action));
  if (edit.lock && edit.action != Action::shift) throw BadEdit("lock goes with shift, plan and round_trip alone");
  if (edit.action == Action::remove) {
    if (value.value_exact<bool>() != true) throw BadEdit("remove must be true");
  } else if (grammar.table.empty() || edit.action == Action::shift) {
    edit.amount = amount_of(edit, value);
  } else {
    edit.cells = row_of(edit, value);
  }
}

void read_flying(const toml::table& fields, Edit& edit) {
  const Words cells = io::words(grammar_of(edit.kind).cells);
  edit.action = Action::fly;
  edit.cells = cells_of(fields, cells);
  if (edit.kind == Kind::plan) {
    if (edit.cells.empty() && !edit.lock) throw BadEdit(R"(it needs a fleet, or fleet = "" to drop, or a lock)");
    return;
  }
  for (const std::string_view name : cells) {
    if (name != "days" && !fields.contains(name)) throw BadEdit(fmt::format("a round trip needs its {}", name));
  }
}

Edit edit_of(const Grammar& grammar, const toml::node& node) {
  Edit edit{.kind = grammar.kind};
  if (grammar.actions.starts_with("scale") && finite_number(node)) {
    edit.action = Action::scale;
    edit.amount = amount_of(edit, node);
    return edit;
  }
  const toml::table* fields = node.as_table();
  if (fields == nullptr) {
    const Words needed = io::words(grammar.actions.empty() ? grammar.cells : grammar.actions);
    throw BadEdit(fmt::format("expected a table with {}{}, not {}", grammar.actions.empty() ? "" : "one of ",
                              fmt::join(needed, ", "), shown(node)));
  }
  const bool lockable = grammar.kind == Kind::flights || !grammar.cells.empty();
  const std::string keys =
      fmt::format("{} {} {} {}", grammar.filters, grammar.actions, grammar.cells, lockable ? "lock" : "");
  require_known("key", *fields, io::words(keys));
  for (const std::string_view name : io::words(grammar.filters)) {
    if (const toml::node* values = fields->get(name))
      edit.filters.push_back({std::string(name), texts_of(name, *values)});
  }
  if (const toml::node* lock = fields->get("lock")) {
    edit.lock = lock->value_exact<bool>();
    if (!edit.lock) throw BadEdit(fmt::format("lock must be true or false, not {}", shown(*lock)));
  }
  grammar.cells.empty() ? read_action(*fields, edit) : read_flying(*fields, edit);
  return edit;
}

class StepReader {
 public:
  explicit StepReader(std::string file) : file_(std::move(file)) {}

  void fault(const toml::node& at, const std::string& message) {
    faults_.push_back({Severity::error, file_, line_of(at), "", "bad edit", message});
  }

  Step step(const toml::table& entry) {
    std::vector<std::pair<const toml::key*, const toml::node*>> written;
    for (const auto& [key, value] : entry) written.emplace_back(&key, &value);
    std::ranges::stable_sort(written, [](auto a, auto b) { return a.first->source().begin < b.first->source().begin; });
    if (written.empty()) fault(entry, "the edit is empty");
    Step edits;
    for (const auto& [key, value] : written) add_kind(key->str(), *value, edits);
    return edits;
  }

  /// One edit, or a list of them.
  void add_kind(std::string_view name, const toml::node& value, Step& edits) {
    if (name == kTogether && value.is_array_of_tables()) {
      for (const toml::node& part : *value.as_array())
        std::ranges::move(step(*part.as_table()), std::back_inserter(edits));
      return;
    }
    const auto grammar = std::ranges::find(grammars(), name, &Grammar::name);
    if (grammar == grammars().end()) {
      Words kinds;
      for (const Grammar& known : grammars()) kinds.push_back(known.name);
      return fault(value, unknown("edit", name, kinds));
    }
    if (!value.is_array()) return add(*grammar, value, edits);
    for (const toml::node& each : *value.as_array()) add(*grammar, each, edits);
  }

  void throw_faults() {
    if (!faults_.empty()) throw InputError(std::move(faults_));
  }

 private:
  int line_of(const toml::node& node) const { return file_.empty() ? 0 : static_cast<int>(node.source().begin.line); }

  void add(const Grammar& grammar, const toml::node& node, Step& edits) {
    try {
      Edit& edit = edits.emplace_back(edit_of(grammar, node));
      edit.file = file_;
      edit.line = line_of(node);
    } catch (const BadEdit& bad) {
      fault(node, fmt::format("{}: {}", grammar.name, bad.what()));
    }
  }

  std::string file_;
  Diagnostics faults_;
};

/// A list of one item, since TOML's nodes have no common value type.
toml::array from_json(const nlohmann::ordered_json& value, std::string_view name, int depth = 0) {
  constexpr int kDeepest = 8;
  if (value.is_null()) throw InputError(fmt::format("{} has no value", name));
  if (depth > kDeepest) throw InputError(fmt::format("{} is nested too deeply to be an edit", name));
  toml::array one;
  if (value.is_object()) {
    toml::table table;
    for (const auto& [key, inner] : value.items()) table.insert(key, std::move(from_json(inner, key, depth + 1)[0]));
    one.push_back(std::move(table));
  } else if (value.is_array()) {
    toml::array list;
    for (const auto& inner : value) list.push_back(std::move(from_json(inner, name, depth + 1)[0]));
    one.push_back(std::move(list));
  } else if (value.is_string()) {
    one.push_back(value.get<std::string>());
  } else if (value.is_boolean()) {
    one.push_back(value.get<bool>());
  } else if (value.is_number_integer() && std::abs(value.get<double>()) < 1e18) {
    one.push_back(value.get<std::int64_t>());
  } else {
    one.push_back(value.get<double>());
  }
  return one;
}

}  // namespace

ScenarioFile read_scenario(const std::string& file, std::string_view bytes, Diagnostics& warnings) {
  const toml::table top = io::parse_toml(file, bytes, warnings, io::kMaxScenarioBytes);
  StepReader reader(file);
  ScenarioFile read;
  for (const auto& [key, value] : top) {
    if (key == "name") {
      if (!value.is_string()) reader.fault(value, "name must be text in quotes, not " + shown(value));
      read.name = value.value_or(std::string());
    } else if (key != "edit") {
      const bool is_kind = std::ranges::count(grammars(), key.str(), &Grammar::name) > 0;
      reader.fault(value, is_kind ? fmt::format("write [[edit]] on the line above {}", key.str())
                                  : unknown("key", key.str(), {"name", "edit"}));
    } else if (value.is_array_of_tables()) {
      for (const toml::node& entry : *value.as_array()) read.steps.push_back(reader.step(*entry.as_table()));
    } else if (!value.is_array() || !value.as_array()->empty()) {
      reader.fault(value, "write each edit under [[edit]], with two brackets");
    }
  }
  reader.throw_faults();
  std::erase_if(read.steps, [](const Step& step) { return step.empty(); });
  return read;
}

Step read_step(std::string_view text) {
  StepReader reader("");
  Step step;
  if (io::trimmed(text).starts_with('{')) {
    const auto object = nlohmann::ordered_json::parse(text, nullptr, /*allow_exceptions=*/false);
    if (!object.is_object()) throw InputError("the edit starts as a JSON object, but is not valid JSON");
    if (object.empty()) throw InputError("the edit is empty");
    for (const auto& [name, value] : object.items()) reader.add_kind(name, from_json(value, name)[0], step);
  } else {
    Diagnostics ignored;
    step = reader.step(io::parse_toml("the edit", text, ignored, io::kMaxScenarioBytes));
  }
  reader.throw_faults();
  return step;
}

}  // namespace skyloom::core::scenario
