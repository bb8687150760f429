#include "api/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace skyloom {
namespace {

std::size_t characters_in(const std::string& utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace

std::string aligned(const std::vector<TextRow>& rows) {
  std::vector<std::size_t> widths;
  for (const TextRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t n = 0; n < row.size(); ++n) widths[n] = std::max(widths[n], characters_in(row[n]));
  }
  std::string text;
  for (const TextRow& row : rows) {
    std::string line;
    for (std::size_t n = 0; n < row.size(); ++n) {
      const std::string padding(widths[n] - characters_in(row[n]), ' ');
      line += n == 0 ? row[n] + padding : "   " + padding + row[n];
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text += line + '\n';
  }
  return text;
}

std::string grouped(double value, int decimals, bool signed_value) {
  std::string digits = fmt::format("{:.{}f}", std::abs(value), decimals);
  for (std::size_t at = std::min(digits.find('.'), digits.size()); at > 3; at -= 3) digits.insert(at - 3, ",");
  if (digits.find_first_not_of("0.") == std::string::npos) return digits;
  if (value < 0) return "-" + digits;
  return signed_value ? "+" + digits : digits;
}

std::string percent(double fraction, int decimals, bool signed_value) {
  return grouped(100 * fraction, decimals, signed_value) + "%";
}

}  // namespace skyloom
