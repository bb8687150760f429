#include "report/packed_column.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace skyloom::core::report {
namespace {

using Json = nlohmann::json;

/// Base64 VLQ, as in source maps: the sign is the lowest bit, and a digit holds five bits and whether more follow.
void append_vlq(std::string& text, std::int64_t value) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::uint64_t rest = static_cast<std::uint64_t>(std::abs(value)) * 2 + (value < 0 ? 1 : 0);
  for (; rest >= 32; rest /= 32) text += kDigits[32 + rest % 32];
  text += kDigits[rest];
}

}  // namespace

Json packed_numbers(std::span<const double> column, int decimals) {
  // Twice the difference of two such is still exact in a browser.
  constexpr double kMostSteps = 1e15;
  std::int64_t scale = std::llround(std::pow(10, decimals));
  std::vector<std::int64_t> steps;
  steps.reserve(column.size());
  if (std::ranges::all_of(column, [](double value) { return value == std::trunc(value); })) scale = 1;
  for (const double value : column) {
    const double scaled = value * static_cast<double>(scale);
    if (!(std::abs(scaled) < kMostSteps)) return std::vector(column.begin(), column.end());
    steps.push_back(static_cast<std::int64_t>(std::nearbyint(scaled)));
  }
  for (; scale > 1 && std::ranges::all_of(steps, [](std::int64_t step) { return step % 10 == 0; }); scale /= 10) {
    for (std::int64_t& step : steps) step /= 10;
  }
  std::string plain;
  std::string differences;
  std::int64_t last = 0;
  for (const std::int64_t step : steps) {
    append_vlq(plain, step);
    append_vlq(differences, step - std::exchange(last, step));
  }
  const bool running = differences.size() < plain.size();
  return {{"packed", "numbers"},
          {"scale", scale},
          {"running", running},
          {"digits", std::move(running ? differences : plain)}};
}

Json packed_optionals(std::span<const std::optional<double>> column, int decimals) {
  std::vector<double> present;
  std::vector<double> values;
  for (const std::optional<double>& value : column) {
    present.push_back(value ? 1 : 0);
    if (value) values.push_back(*value);
  }
  return {{"packed", "optionals"}, {"present", packed_numbers(present)}, {"values", packed_numbers(values, decimals)}};
}

Json packed_texts(std::span<const std::string_view> column) {
  std::unordered_map<std::string_view, std::size_t> known(column.size());
  Json::array_t texts;
  std::vector<double> positions;
  positions.reserve(column.size());
  for (const std::string_view text : column) {
    const auto [entry, is_new] = known.try_emplace(text, texts.size());
    if (is_new) texts.emplace_back(text);
    positions.push_back(static_cast<double>(entry->second));
  }
  return {{"packed", "texts"}, {"texts", std::move(texts)}, {"positions", packed_numbers(positions)}};
}

}  // namespace skyloom::core::report
