#include "io/tables/text.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace skyloom::core::io {
namespace {

// No-break, narrow no-break, thin, zero-width and ideographic spaces, direction marks, and a stray byte-order mark.
constexpr std::array<std::string_view, 8> kWideBlanks{"\u00A0", "\u202F",       "\u2009",       "\u200B",
                                                      "\u3000", "\xE2\x80\x8E", "\xE2\x80\x8F", "\uFEFF"};

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool is_printable(char c) { return c > ' ' && c < 0x7F; }
bool is_ascii_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

std::size_t leading_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return is_ascii_blank(text.front()) ? 1 : 0;
  const auto found = std::ranges::find_if(kWideBlanks, [&](std::string_view blank) { return text.starts_with(blank); });
  return found == kWideBlanks.end() ? 0 : found->size();
}

std::size_t trailing_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_ascii_blank(text.back()) ? 1 : 0;
  const auto found = std::ranges::find_if(kWideBlanks, [&](std::string_view blank) { return text.ends_with(blank); });
  return found == kWideBlanks.end() ? 0 : found->size();
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

std::string_view without_leading_zeros(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of('0'), text.size()));
}

}  // namespace

bool all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

int digits_value(std::string_view digits) {
  return std::accumulate(digits.begin(), digits.end(), 0, [](int sum, char c) { return sum * 10 + (c - '0'); });
}

std::string_view trimmed(std::string_view text) {
  if (text.empty() || (is_printable(text.front()) && is_printable(text.back()))) return text;
  while (const std::size_t blank = leading_blank(text)) text.remove_prefix(blank);
  while (const std::size_t blank = trailing_blank(text)) text.remove_suffix(blank);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lower_letter);
  return result;
}

std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return result;
}

std::string folded(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t blank = leading_blank(text);
    const char c = text.front();
    if (blank == 0 && (is_digit(c) || is_letter(c) || !is_ascii(c))) result += lower_letter(c);
    text.remove_prefix(std::max<std::size_t>(blank, 1));
  }
  return result;
}

std::vector<std::string_view> words(std::string_view text) {
  std::vector<std::string_view> found;
  while (!(text = trimmed(text)).empty()) {
    std::size_t end = 1;
    while (end < text.size() && (is_printable(text[end]) || leading_blank(text.substr(end)) == 0)) ++end;
    found.push_back(text.substr(0, end));
    text.remove_prefix(end);
  }
  return found;
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trimmed(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool is_placeholder(std::string_view text) {
  static const auto kSigns = words("- -- \u2013 \u2014 na n/a n.a. none null nan \\n");
  return std::ranges::find(kSigns, lower_case(text)) != kSigns.end();
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kShown = 60;
  std::size_t end = std::min(text.size(), kShown);
  while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) --end;
  std::string result = "\"";
  for (const char c : text.substr(0, end)) result += is_ascii(c) && (c < ' ' || c == 0x7F) ? ' ' : c;
  return result + (end < text.size() ? "...\"" : "\"");
}

std::string some_of(const std::vector<std::string>& names) {
  constexpr std::size_t kListed = 20;
  std::string text;
  for (std::size_t n = 0; n < std::min(names.size(), kListed); ++n) text += (n > 0 ? ", " : "") + names[n];
  if (names.size() > kListed) text += " and " + std::to_string(names.size() - kListed) + " more";
  return text;
}

Likeness likeness(std::string_view typed, std::string_view known) {
  constexpr std::size_t kLongestCompared = 64;
  const std::size_t longer = std::max(typed.size(), known.size());
  const std::size_t shorter = std::min(typed.size(), known.size());
  if (longer > kLongestCompared || shorter == 0) return {};
  const std::string a = lower_case(typed);
  const std::string b = lower_case(known);
  // Spreadsheets drop the zeros of ids like 007.
  if (without_leading_zeros(a) == without_leading_zeros(b)) return {true, 0};
  const std::size_t allowed = longer < 3 ? 0 : longer < 8 ? 1 : 2;
  if (longer - shorter > allowed) return {};
  const std::size_t edits = edit_distance(a, b);
  return {edits <= allowed, edits};
}

std::string suggestion(std::string_view typed, const std::vector<std::string_view>& known) {
  std::string_view best;
  std::size_t fewest = 0;
  for (const std::string_view candidate : known) {
    const Likeness alike = likeness(typed, candidate);
    if (!alike.near || (!best.empty() && alike.edits >= fewest)) continue;
    best = candidate;
    fewest = alike.edits;
  }
  return best.empty() ? "" : "; did you mean " + in_quotes(best) + "?";
}

}  // namespace skyloom::core::io
