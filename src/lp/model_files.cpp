#include "lp/model_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_set>

#include "lp/highs_handle.hpp"

namespace skyloom::core::lp {
namespace {

template <class... Values>
void write_to(std::string& text, fmt::format_string<Values...> format, Values&&... values) {
  // Not `format_to`, whose symbol Clang 19 cannot find in a fmt 9 that GCC built.
  text += fmt::format(format, std::forward<Values>(values)...);
}

/// Hands out names that both formats allow, each once.
class LegalNames {
 public:
  std::string take(const std::string& wanted, char kind, std::size_t index) {
    constexpr std::size_t kLongest = 80;  // CBC takes 100, with the suffix that makes a name unique.
    std::string name = wanted.empty() ? fmt::format("{}{}", kind, index) : wanted.substr(0, kLongest);
    std::ranges::replace_if(name, [](char c) { return !is_letter(c) && !is_digit(c) && c != '.'; }, '_');
    if (misread(name)) name = fmt::format("{}_{}", kind, name);
    while (!taken_.insert(name).second) name += fmt::format("_{}", index);
    return name;
  }

 private:
  static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }

  /// Whether a reader would take the name for a number or a keyword.
  static bool misread(std::string name) {
    constexpr std::string_view kKeywords =
        " bin binaries binary bnd bound bounds columns end endata free gen general generals integer integers marker max"
        " maximise maximize maximum min minimise minimize minimum name objsense ranges rhs rows s.t. semi semis sos st"
        " st. subject such ";
    for (char& c : name) c = is_letter(c) ? static_cast<char>(c | ' ') : c;
    const bool exponent = name[0] == 'e' && (name.size() == 1 || is_digit(name[1]));
    return !is_letter(name[0]) || exponent || name.starts_with("inf") || name.starts_with("nan") ||
           kKeywords.find(fmt::format(" {} ", name)) != std::string_view::npos;
  }

  std::unordered_set<std::string> taken_{"objective"};
};

/// A model with legal names and summed terms, less the rows that bound nothing. Readers disagree on how to write the
/// objective's constant, so it becomes the profit of a column that is fixed at 1.
LinearModel fit_for_export(const LinearModel& model, LegalNames& names) {
  LinearModel clean{.columns = model.columns};
  if (model.constant != 0) clean.add_column({.profit = model.constant, .lower = 1, .upper = 1, .name = "constant"});
  for (std::size_t j = 0; j < clean.columns.size(); ++j) {
    clean.columns[j].name = names.take(clean.columns[j].name, 'x', j);
  }
  PackedVectors summed;
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    if (row.lower == -kInfinity && row.upper == kInfinity) continue;
    const int added = clean.add_row({row.lower, row.upper, {}, names.take(row.name, 'r', i)});
    summed.clear();
    summed.add(row.terms);
    for (int k = 0; k < summed.nonzeros(); ++k) {
      if (summed.value[k] != 0) clean.add_term(added, summed.index[k], summed.value[k]);
    }
  }
  return clean;
}

void write_mps_columns(std::string& text, const LinearModel& model) {
  std::vector<std::vector<Term>> terms(model.columns.size());
  for (int i = 0; i < std::ssize(model.rows); ++i) {
    for (const Term& term : model.rows[i].terms) terms[term.index].push_back({i, term.value});
  }
  bool integer = false;
  const auto mark = [&](bool wanted) {
    if (integer != wanted) write_to(text, "    MARKER  'MARKER'  '{}'\n", wanted ? "INTORG" : "INTEND");
    integer = wanted;
  };
  text += "COLUMNS\n";
  for (std::size_t j = 0; j < terms.size(); ++j) {
    const Column& column = model.columns[j];
    mark(column.integer);
    if (column.profit != 0 || terms[j].empty())
      write_to(text, "    {}  objective  {}\n", column.name, 0 - column.profit);
    for (const Term& term : terms[j]) {
      write_to(text, "    {}  {}  {}\n", column.name, model.rows[term.index].name, term.value);
    }
  }
  mark(false);
}

void write_mps_bounds(std::string& text, const Column& column) {
  if (column.lower == column.upper) return write_to(text, " FX BND  {}  {}\n", column.name, column.lower);
  if (column.lower == -kInfinity && column.upper == kInfinity) return write_to(text, " FR BND  {}\n", column.name);
  if (column.lower == -kInfinity) {
    write_to(text, " MI BND  {}\n", column.name);
  } else if (column.lower != 0 || column.upper < 0) {
    write_to(text, " LO BND  {}  {}\n", column.name, column.lower);
  }
  if (column.upper != kInfinity) {
    write_to(text, " UP BND  {}  {}\n", column.name, column.upper);
  } else if (column.integer) {
    write_to(text, " PL BND  {}\n", column.name);  // Readers take an integer with no bounds for a binary.
  }
}

void write_lp_sum(std::string& text, const LinearModel& model, const std::string& name, std::span<const Term> terms) {
  constexpr std::size_t kLineLength = 200;
  std::size_t line = text.size();
  write_to(text, " {}:", name);
  for (const Term& term : terms) {
    if (text.size() - line > kLineLength) line = (text += "\n ").size();
    write_to(text, " {} {} {}", term.value < 0 ? '-' : '+', std::abs(term.value), model.columns[term.index].name);
  }
  if (terms.empty() && !model.columns.empty()) write_to(text, " 0 {}", model.columns.front().name);
}

void write_lp_row(std::string& text, const LinearModel& model, const Row& row, LegalNames& names) {
  const auto write = [&](const std::string& name, const char* relation, double side) {
    write_lp_sum(text, model, name, row.terms);
    write_to(text, " {} {}\n", relation, side);
  };
  if (row.lower == row.upper) return write(row.name, "=", row.lower);
  if (row.lower == -kInfinity) return write(row.name, "<=", row.upper);
  write(row.name, ">=", row.lower);
  if (row.upper != kInfinity) write(names.take(row.name + "_upper", 'r', 0), "<=", row.upper);
}

}  // namespace

std::string mps_text(const LinearModel& model) {
  LegalNames names;
  const LinearModel clean = fit_for_export(model, names);
  std::string text = "* The objective is minus the profit, to be minimised.\nNAME skyloom FREE\nROWS\n N  objective\n";
  for (const Row& row : clean.rows) {
    write_to(text, " {}  {}\n", row.lower == row.upper ? 'E' : row.upper == kInfinity ? 'G' : 'L', row.name);
  }
  write_mps_columns(text, clean);
  text += "RHS\n";
  for (const Row& row : clean.rows) {
    const double side = row.upper == kInfinity ? row.lower : row.upper;
    if (side != 0) write_to(text, "    RHS  {}  {}\n", row.name, side);
  }
  text += "RANGES\n";
  for (const Row& row : clean.rows) {
    const double range = row.upper - row.lower;
    if (range != 0 && std::isfinite(range)) write_to(text, "    RANGE  {}  {}\n", row.name, range);
  }
  text += "BOUNDS\n";
  for (const Column& column : clean.columns) write_mps_bounds(text, column);
  return text += "ENDATA\n";
}

std::string lp_text(const LinearModel& model) {
  LegalNames names;
  const LinearModel clean = fit_for_export(model, names);
  std::vector<Term> profits;  // Zeros too, so that a reader numbers the columns as we do.
  profits.reserve(clean.columns.size());
  for (int j = 0; j < std::ssize(clean.columns); ++j) profits.push_back({j, clean.columns[j].profit});
  std::string text = "Maximize\n";
  write_lp_sum(text, clean, "objective", profits);
  text += "\nSubject To\n";
  for (const Row& row : clean.rows) write_lp_row(text, clean, row, names);
  text += "Bounds\n";
  for (const Column& column : clean.columns) {
    if (column.lower == 0 && column.upper == kInfinity) continue;
    write_to(text, " {:+} <= {} <= {:+}\n", column.lower, column.name, column.upper);
  }
  if (std::ranges::any_of(clean.columns, &Column::integer)) text += "General\n";
  for (const Column& column : clean.columns) {
    if (column.integer) write_to(text, " {}\n", column.name);
  }
  return text += "End\n";
}

}  // namespace skyloom::core::lp
