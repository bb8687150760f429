#pragma once

#include <string>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::network {

/// `1 flight`, `2 flights`.
std::string counted(long number, const std::string& noun);

/// `A, B and C`.
std::string in_a_list(const std::vector<std::string>& items);

template <class Key, class Value>
std::string names_of(const IdVector<Key, Value>& table, const std::vector<Key>& ids) {
  std::vector<std::string> names;
  names.reserve(ids.size());
  for (const Key id : ids) names.push_back(table[id].name);
  return in_a_list(names);
}

/// By the clock of the busiest airport where the case has several clocks, and with its day where it has several days.
std::string planners_time(const Case& airline, PeriodTime time);

}  // namespace skyloom::core::network
