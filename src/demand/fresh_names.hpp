#pragma once

#include <memory>
#include <string>
#include <unordered_set>

#include "domain/week.hpp"

namespace skyloom::core::demand {

/// Names for the rows that are added to a table. New rows of different days may share one. A copy is cheap.
class FreshNames {
 public:
  template <class Rows>
  explicit FreshNames(const Rows& rows) {
    auto given = std::make_shared<std::unordered_set<std::string>>(rows.size());
    for (const auto& row : rows) given->emplace(undated_name(row));
    given_ = std::move(given);
  }

  /// `name`, lengthened until no row of the table has it on any day, nor a new one on `day`.
  std::string take(std::string name, int day) {
    while (given_->contains(name) || !added_.insert(dated_name(name, day)).second) name += '_';
    return name;
  }

 private:
  std::shared_ptr<const std::unordered_set<std::string>> given_;
  std::unordered_set<std::string> added_;
};

}  // namespace skyloom::core::demand
