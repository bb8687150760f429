#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/tables/cell_values.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

const std::vector<std::string_view>& currencies() {
  // A sign comes before any other that it starts or ends with.
  static const auto kSigns = words(
      "US$ CA$ AU$ NZ$ HK$ MX$ C$ A$ R$ S$ $ € £ ¥ ￥ ₹ ₩ ₽ ₺ ₪ ₱ ฿ ₫ zł Kč kr. kr "
      "USD EUR GBP JPY CHF CAD AUD NZD CNY HKD SGD INR KRW BRL MXN ARS CLP COP SEK NOK DKK ISK PLN CZK HUF TRY ZAR "
      "AED SAR QAR ILS THB MYR IDR PHP VND TWD");
  return kSigns;
}

std::optional<double> plain_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// Takes the sign, currency and percent off `text`.
struct Ornaments {
  bool negative = false;
  bool percent = false;
  std::string_view currency;

  explicit Ornaments(std::string_view& text) {
    if (is_digit(text.front()) && is_digit(text.back())) return;
    negative = text.ends_with(')') && take_prefix(text, "(") && take_suffix(text, ")");
    const bool signed_first = negative || take_sign(text);
    percent = take_suffix(text, "%");
    for (const std::string_view sign : currencies()) {
      if (percent || !currency.empty()) break;
      if (take_prefix(text, sign) || take_suffix(text, sign)) currency = sign;
    }
    if (!signed_first) take_sign(text);
  }

  bool take_sign(std::string_view& text) {
    negative = take_prefix(text, "-") || take_prefix(text, "\u2212");
    return negative || take_prefix(text, "+");
  }
};

/// `text` with each blank or apostrophe between thousands as one plain space.
std::string with_plain_gaps(std::string_view text) {
  std::string result(text);
  if (std::ranges::all_of(text, [](char c) { return c >= ',' && c <= '9'; })) return result;
  for (const std::string_view gap : {"\u00A0", "\u202F", "\u2009", "\u2019", "'"}) {
    for (std::size_t at = 0; (at = result.find(gap, at)) != std::string::npos;) result.replace(at, gap.size(), " ");
  }
  return result;
}

/// The digits of `1,234,567` or of India's `12,34,567`; none if the groups are not thousands.
std::optional<std::string> ungrouped(std::string_view whole) {
  const std::size_t first = whole.find_first_of("., ");
  if (first == std::string_view::npos) return std::string(whole);
  if (first == 0 || first > 3 || whole.front() == '0') return std::nullopt;
  const char separator = whole[first];
  std::string digits(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size();) {
    const std::size_t end = std::min(whole.find(separator, at + 1), whole.size());
    const std::size_t size = end - at - 1;
    if (size != 3 && (size != 2 || separator != ',' || end >= whole.size())) return std::nullopt;
    digits += whole.substr(at + 1, size);
    at = end;
  }
  return digits;
}

/// Digits with at most one point, as in every cell of a clean table.
std::optional<SpelledNumber> clean_number(std::string_view text) {
  if (!std::ranges::all_of(text, [](char c) { return is_digit(c) || c == '.'; })) return std::nullopt;
  const std::optional<double> value = plain_number(text);
  if (!value) return std::nullopt;
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos) return SpelledNumber{.value = *value};
  const bool doubtful = point >= 1 && point <= 3 && text.front() != '0' && text.size() == point + 4;
  return SpelledNumber{*value, doubtful ? std::optional(std::round(*value * 1000)) : std::nullopt, '.'};
}

}  // namespace

bool is_currency(std::string_view text) { return std::ranges::find(currencies(), text) != currencies().end(); }

std::optional<SpelledNumber> parse_number(std::string_view text) {
  constexpr std::size_t kLongestNumber = 400;
  if (text.empty() || text.size() > kLongestNumber) return std::nullopt;
  if (const auto clean = clean_number(text)) return clean;
  const Ornaments ornaments(text);
  const std::string spelled = with_plain_gaps(text);
  const std::string_view mantissa = std::string_view(spelled).substr(0, spelled.find_first_of("eE"));
  const std::string_view exponent = std::string_view(spelled).substr(mantissa.size());

  // The last point or comma is the decimal mark, unless it is one of several alike.
  const std::size_t last = mantissa.find_last_of(".,");
  const bool marked = last != std::string_view::npos;
  const bool decimal = marked && mantissa.find(mantissa[last]) == last;
  const std::string_view whole = decimal ? mantissa.substr(0, last) : mantissa;
  const std::string_view fraction = decimal ? mantissa.substr(last + 1) : std::string_view{};
  const std::optional<std::string> digits = ungrouped(whole);
  if (!digits || !all_digits(*digits + std::string(fraction))) return std::nullopt;

  const auto value_of = [&](std::string plain) -> std::optional<double> {
    // Shifting the exponent, unlike dividing, gives the very number that 0.45 would.
    plain += exponent.empty() && ornaments.percent ? "e-2" : exponent;
    const std::optional<double> value = plain_number(plain);
    if (!value) return std::nullopt;
    return (ornaments.negative ? -*value : *value) / (ornaments.percent && !exponent.empty() ? 100 : 1);
  };
  const std::optional<double> value = value_of(*digits + "." + std::string(fraction));
  if (!value) return std::nullopt;

  SpelledNumber number{.value = *value, .percent = ornaments.percent, .currency = ornaments.currency};
  if (marked) number.mark = decimal == (mantissa[last] == '.') ? '.' : ',';
  if (decimal && exponent.empty() && fraction.size() == 3 && *digits == whole) {
    if (const auto grouped = ungrouped(mantissa)) number.if_grouped = value_of(*grouped);
  }
  return number;
}

}  // namespace skyloom::core::io
