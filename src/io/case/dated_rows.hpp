#pragma once

#include <fmt/core.h>

#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "io/tables/table.hpp"

namespace skyloom::core::io {

/// Fills a table of a case with one value for each key. A row that names a day wins over one that does not.
template <class Key, class Value>
class DatedRows {
 public:
  explicit DatedRows(std::vector<Value>& values) : values_(values) {}

  /// False, with the fault recorded, if a row of the same standing has the key. `what` is the message's word for a key.
  bool add(Key key, const Value& value, bool dated, const TableRow& row, std::string_view column, const char* what) {
    const auto [entry, fresh] = seen_.try_emplace(std::move(key), Seen{values_.size()});
    int& earlier = dated ? entry->second.dated_row : entry->second.bare_row;
    if (earlier != 0) {
      row.error(column, "duplicate row", fmt::format("duplicate: row {} has the same {}", earlier, what));
      return false;
    }
    earlier = row.row_number();
    if (fresh) values_.push_back(value);
    if (dated) values_[entry->second.position] = value;
    return true;
  }

 private:
  struct Seen {
    std::size_t position = 0;
    int bare_row = 0;
    int dated_row = 0;
  };

  std::vector<Value>& values_;
  std::map<Key, Seen> seen_;
};

}  // namespace skyloom::core::io
