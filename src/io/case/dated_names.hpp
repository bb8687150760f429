#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/case/calendar.hpp"
#include "io/tables/name_index.hpp"

namespace skyloom::core::io {

/// What a name stands for: one id on each day on which it exists. That may be no day of those planned.
template <class Key>
struct Named {
  ByDay<Key> on;
  int day = 0;  ///< Of `NAME@DAY`, which has no other.

  /// A dated name means the same on every day.
  Key for_day(int wanted) const { return on[day != 0 ? day : wanted]; }
  std::vector<Key> ids() const {
    std::vector<Key> found;
    for (const Key id : on.values) {
      if (id) found.push_back(id);
    }
    return found;
  }
};

/// The name and the day of `NAME@DAY`; otherwise the whole text, and 0.
std::pair<std::string_view, int> split_dated(std::string_view text);

/// The names of a table whose ids may stand on several rows, for different days.
class DatedIndex {
 public:
  /// The undated name that a row defines, and the planned days on which it does.
  struct Definition {
    std::string_view name;
    Days days;
  };

  DatedIndex(const char* kind, Calendar& calendar) : kind_(kind), calendar_(calendar), index_(kind) {}

  /// `column` has the ids: in every row, or in those that `is_own` takes.
  void listed_in(const Table* table, std::string_view column, const std::function<bool(const TableRow&)>& is_own = {});
  /// None, with the fault recorded, if the id is blank, too long, or taken on one of its days. A row whose id is dated
  /// takes its day from the row of the bare name.
  std::optional<Definition> define(const TableRow& row, std::string_view column);
  void hint(const std::string& name, std::string text) { index_.hint(name, std::move(text)); }
  int row_of(int id) const { return rows_[static_cast<std::size_t>(id)]; }

 protected:
  struct Series {
    ByDay<int> ids{{-1, -1, -1, -1, -1, -1, -1}};
    ByDay<int> rows;
    ByDay<int> dated_rows;
    Days dated;    ///< The days that rows with a dated id take.
    Days indexed;  ///< The days whose dated names are known.
  };
  struct Entry {
    std::size_t series = 0;
    int day = 0;
  };

  void place(std::string_view name, int day, int id, int row);
  std::size_t series_of(std::string_view name);
  void index_days(std::string_view name, std::size_t series, Days days);

  const char* kind_;
  Calendar& calendar_;
  NameIndex index_;  ///< Bare and dated names alike.
  std::vector<Entry> entries_;
  std::vector<Series> series_;
  std::vector<int> rows_;
};

/// A `DatedIndex` in terms of one kind of id. An unknown name gives none.
template <class Key>
class DatedNames : public DatedIndex {
 public:
  using DatedIndex::DatedIndex;

  /// Says which id an undated name has on a day.
  void add(std::string_view name, int day, Key id, int row = 0) { place(name, day, id.index(), row); }
  std::optional<Named<Key>> find(std::string_view name) const { return named(index_.find(name)); }
  std::optional<Named<Key>> find(const TableRow& row, std::string_view column) const {
    return named(index_.resolve(row, column));
  }
  /// The names in a cell, separated by spaces. Empty if any is unknown.
  std::vector<Named<Key>> find_all(const TableRow& row, std::string_view column) const {
    std::vector<Named<Key>> all;
    for (const int entry : index_.resolve_list(row, column)) {
      if (entry < 0) return {};
      all.push_back(*named(entry));
    }
    return all;
  }

 private:
  std::optional<Named<Key>> named(int entry) const {
    if (entry < 0) return std::nullopt;
    const auto [series, only] = entries_[static_cast<std::size_t>(entry)];
    Named<Key> found{.day = only};
    for (const int day : only != 0 ? Days::only(only) : Days::every()) found.on[day] = Key{series_[series].ids[day]};
    return found;
  }
};

}  // namespace skyloom::core::io
