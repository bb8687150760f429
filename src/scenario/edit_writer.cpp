#include "scenario/edit_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/system/toml_file.hpp"

namespace skyloom::core::scenario {
namespace {

using Fields = std::vector<std::string>;

std::string inline_table(const Fields& fields) { return fmt::format("{{ {} }}", fmt::join(fields, ", ")); }

void add_cells(const Cells& cells, Fields& fields) {
  for (const auto& [name, value] : cells) fields.push_back(fmt::format("{} = {}", name, io::toml_string(value)));
}

std::string value_text(const Edit& edit) {
  if (edit.action == Action::scale && edit.filters.empty()) return fmt::format("{}", edit.amount);
  Fields fields;
  for (const auto& [name, values] : edit.filters) {
    Fields quoted(values.size());
    std::ranges::transform(values, quoted.begin(), io::toml_string);
    fields.push_back(values.size() == 1 ? fmt::format("{} = {}", name, quoted.front())
                                        : fmt::format("{} = [{}]", name, fmt::join(quoted, ", ")));
  }
  if (edit.action == Action::fly) {
    add_cells(edit.cells, fields);
  } else if (edit.action == Action::remove) {
    fields.emplace_back("remove = true");
  } else if (edit.cells.empty()) {
    fields.push_back(fmt::format("{} = {}", action_word(edit.action), edit.amount));
  } else {
    Fields row;
    add_cells(edit.cells, row);
    fields.push_back(fmt::format("{} = {}", action_word(edit.action), inline_table(row)));
  }
  if (edit.lock) fields.push_back(fmt::format("lock = {}", *edit.lock));
  return inline_table(fields);
}

}  // namespace

std::string step_text(const Step& step) {
  const std::string_view kind = grammar_of(step.front().kind).name;
  if (step.size() == 1) return fmt::format("{} = {}", kind, value_text(step.front()));
  const bool alike = std::ranges::count(step, step.front().kind, &Edit::kind) == std::ssize(step);
  Fields items;
  for (const Edit& edit : step) items.push_back(alike ? value_text(edit) : inline_table({step_text({edit})}));
  return fmt::format("{} = [\n  {},\n]", alike ? kind : kTogether, fmt::join(items, ",\n  "));
}

std::string scenario_text(const std::string& name, std::span<const std::string> steps) {
  std::string text = name.empty() ? "" : fmt::format("name = {}\n", io::toml_string(name));
  for (const std::string& step : steps) text += fmt::format("{}[[edit]]\n{}\n", text.empty() ? "" : "\n", step);
  return text;
}

}  // namespace skyloom::core::scenario
