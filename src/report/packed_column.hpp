#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "domain/ids.hpp"

// The page's tables travel by columns, each in a fraction of the room that a JSON array takes.
// `web/src/data/unpack.ts` describes the forms, and restores the arrays.
namespace skyloom::core::report {

inline constexpr int kPageDecimals = 4;

nlohmann::json packed_numbers(std::span<const double> column, int decimals = kPageDecimals);
nlohmann::json packed_optionals(std::span<const std::optional<double>> column, int decimals = kPageDecimals);
nlohmann::json packed_texts(std::span<const std::string_view> column);

template <class Tag>
double page_number(Id<Tag> id) {
  return id.index();
}
inline double page_number(double value) { return value; }

template <class Rows>
std::size_t row_count(const Rows& rows) {
  return rows.size();
}
template <class Key>
std::size_t row_count(const IdRange<Key>& ids) {
  return static_cast<std::size_t>(ids.count);
}

/// One field of every row: a number, an id, an optional number, text that outlives the call, or a list of ids.
template <class Rows, class Field = std::identity>
nlohmann::json column_of(const Rows& rows, Field field = {}) {
  using Value = std::remove_cvref_t<decltype(std::invoke(field, *rows.begin()))>;
  if constexpr (std::is_convertible_v<Value, std::string_view>) {
    std::vector<std::string_view> texts;
    texts.reserve(row_count(rows));
    for (const auto& row : rows) texts.emplace_back(std::invoke(field, row));
    return packed_texts(texts);
  } else if constexpr (std::is_same_v<Value, std::optional<double>>) {
    std::vector<Value> values;
    values.reserve(row_count(rows));
    for (const auto& row : rows) values.push_back(std::invoke(field, row));
    return packed_optionals(values);
  } else if constexpr (requires(Value list) { list.begin(); }) {
    std::vector<double> lengths;
    std::vector<double> items;
    for (const auto& row : rows) {
      const Value& list = std::invoke(field, row);
      lengths.push_back(static_cast<double>(list.size()));
      for (const auto& item : list) items.push_back(page_number(item));
    }
    return {{"packed", "lists"}, {"lengths", packed_numbers(lengths)}, {"items", packed_numbers(items)}};
  } else {
    std::vector<double> numbers;
    numbers.reserve(row_count(rows));
    for (const auto& row : rows) numbers.push_back(page_number(std::invoke(field, row)));
    return packed_numbers(numbers);
  }
}

}  // namespace skyloom::core::report
