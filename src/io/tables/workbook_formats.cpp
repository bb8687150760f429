#include "io/tables/workbook_formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/tables/cell_values.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// The first section of a format code, without its literals, colours and locales.
std::string format_symbols(std::string_view code) {
  std::string symbols;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else if (c == '"' || c == '[') {
      const std::size_t close = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string inside = lower_case(code.substr(at + 1, close - at - 1));
      const bool elapsed = !inside.empty() && inside.find_first_not_of("hms") == std::string::npos;
      if (c == '[' && elapsed) symbols += 'h';
      at = close;
    } else {
      symbols += c;
    }
  }
  return lower_case(symbols);
}

std::string shown_moment(double serial, bool dated, bool from_1904) {
  using namespace std::chrono;
  constexpr long long kSecondsPerDay = 86'400;
  const long long all = std::llround(serial * kSecondsPerDay);
  const int day = static_cast<int>(all / kSecondsPerDay);
  const int second = static_cast<int>(all % kSecondsPerDay);
  std::string clock = clock_text(TimeOfDay(second / 60)) + (second % 60 == 0 ? "" : fmt::format(":{:02}", second % 60));
  // A time that runs past midnight is stored as more than one day.
  constexpr int kLatestDayOffset = 2;
  if (day == 0) return clock;
  if (all == kSecondsPerDay) return "24:00";
  if (day <= kLatestDayOffset) return fmt::format("{}+{}", clock, day);
  const Date date = (from_1904 ? Date{year{1904} / 1 / 1} : Date{year{1899} / 12 / 30}) + days{day};
  return dated && second == 0 ? date_text(date) : date_text(date) + " " + clock;
}

}  // namespace

NumberFormat number_format(int id, std::string_view code) {
  using Kind = NumberFormat::Kind;
  if (code.empty()) {
    const auto among = [&](int first, int last) { return id >= first && id <= last; };
    // From 27 to 36 and from 50 to 58 they are East Asian, and from 71 to 81 Thai.
    if (among(18, 22) || among(32, 35) || among(45, 47) || among(55, 56) || among(75, 80)) return {Kind::time};
    return {among(14, 17) || among(27, 36) || among(50, 58) || among(71, 81) ? Kind::date : Kind::plain};
  }
  const std::string symbols = format_symbols(code);
  if (symbols.find_first_of("hs") != std::string::npos) return {Kind::time};
  if (symbols.find_first_of("dy") != std::string::npos) return {Kind::date};
  constexpr std::size_t kWidestPadding = 30;
  const bool zeros = symbols.find_first_not_of('0') == std::string::npos && symbols.size() <= kWidestPadding;
  return zeros ? NumberFormat{Kind::padded, symbols.size()} : NumberFormat{};
}

std::string shown_number(std::string_view value, const NumberFormat& format, bool from_1904) {
  using Kind = NumberFormat::Kind;
  double number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc{} || end != value.data() + value.size()) return std::string(value);
  constexpr double kLastSerial = 2'958'465;  // 31 December 9999.
  if ((format.kind == Kind::time || format.kind == Kind::date) && number >= 0 && number <= kLastSerial) {
    return shown_moment(number, format.kind == Kind::date, from_1904);
  }
  if (format.kind == Kind::time && number < 0 && number >= -kLastSerial)
    return "-" + shown_moment(-number, false, from_1904);
  // The shortest digits, so that an id typed as 737 or 1.1 matches its text elsewhere.
  std::string text = fmt::format("{}", number);
  if (format.kind == Kind::padded && all_digits(text) && text.size() < format.digits) {
    text.insert(0, format.digits - text.size(), '0');
  }
  return text;
}

std::string shown_iso_moment(std::string_view value) {
  // The cell has no zone, whatever its writer appends.
  take_suffix(value, "Z");
  take_suffix(value, ".000");
  take_prefix(value, "T");
  return std::string(value);
}

std::string unescaped_string(std::string_view text) {
  constexpr std::size_t kEscapeSize = 7;
  std::string result;
  while (!text.empty()) {
    unsigned code = 0;
    const bool escape = text.size() >= kEscapeSize && text.starts_with("_x00") && text[6] == '_' &&
                        std::from_chars(text.data() + 4, text.data() + 6, code, 16).ptr == text.data() + 6 &&
                        code > 0 && code < 0x80;
    result += escape ? static_cast<char>(code) : text.front();
    text.remove_prefix(escape ? kEscapeSize : 1);
  }
  return result;
}

}  // namespace skyloom::core::io
