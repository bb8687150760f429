#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// The ids of one table by their names, and the faults of duplicate and unknown ones. -1 is none.
class NameIndex {
 public:
  /// `kind` is a word such as `flight`.
  explicit NameIndex(const char* kind) : kind_(kind) {}
  NameIndex(const NameIndex&) = delete;
  NameIndex& operator=(const NameIndex&) = delete;

  /// Says which table lists the names. If that cannot be read, references to it are not reported as well.
  void listed_in(const Table* table);
  /// Gives the name the next id.
  int add(std::string_view name, int row = 0);
  /// Adds the name in a cell. False, with the fault recorded, if it is blank, too long or a duplicate.
  bool define(const TableRow& row, std::string_view column);

  /// What to add to the fault, should an unknown name be this one.
  void hint(const std::string& name, std::string text) { suggestions_[name] = std::move(text); }

  int find(std::string_view name) const;
  int row_of(int id) const { return rows_[static_cast<std::size_t>(id)]; }
  int resolve(const TableRow& row, std::string_view column, Severity severity = Severity::error) const;
  /// The names in a cell, separated by spaces, and in the columns of its further items. Unknown ones are -1.
  std::vector<int> resolve_list(const TableRow& row, std::string_view column) const;

 private:
  /// Also takes `101.0` for `101`, which a data frame makes of a column with blanks.
  int find_cell(std::string_view name) const;
  void report_unknown(const TableRow& row, std::string_view column, std::string_view name, Severity severity) const;

  const char* kind_;
  std::string source_ = "the case";
  bool complete_ = true;
  std::deque<std::string> names_;
  std::vector<int> rows_;
  std::unordered_map<std::string_view, int> ids_;
  std::size_t most_words_ = 1;
  mutable std::unordered_map<std::string, std::string> suggestions_;
};

/// A `NameIndex` in terms of one kind of id.
template <class Key>
class Names : public NameIndex {
 public:
  using NameIndex::NameIndex;
  Key id(std::string_view name) const { return Key{find(name)}; }
  Key id(const TableRow& row, std::string_view column, Severity severity = Severity::error) const {
    return Key{resolve(row, column, severity)};
  }
  std::vector<Key> ids(const TableRow& row, std::string_view column) const {
    const std::vector<int> found = resolve_list(row, column);
    return std::vector<Key>(found.begin(), found.end());
  }
};

}  // namespace skyloom::core::io
