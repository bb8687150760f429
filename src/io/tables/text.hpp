#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace skyloom::core::io {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
/// False for empty text.
bool all_digits(std::string_view text);
/// The value of at most nine digits.
int digits_value(std::string_view digits);

/// Without the blanks at either end, the invisible ones of Unicode too.
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
/// Lower case, without blanks or punctuation: `Turn Minutes` and `turn_minutes` fold alike.
std::string folded(std::string_view text);
/// The runs of text between blanks.
std::vector<std::string_view> words(std::string_view text);
/// Takes `prefix` or `suffix` off, with the blanks beside it, if it is there.
bool take_prefix(std::string_view& text, std::string_view prefix);
bool take_suffix(std::string_view& text, std::string_view suffix);

/// What people and programs write for no value: `-`, `NA`, `n/a`, `none`, `null`, `NaN`, `\N`.
bool is_placeholder(std::string_view text);

/// A user's text for a message: quoted, shortened, and without control characters.
std::string in_quotes(std::string_view text);
/// The first few of `names`, and how many more there are.
std::string some_of(const std::vector<std::string>& names);

/// Whether the two differ by no more than a slip of typing, and if so by how much.
struct Likeness {
  bool near = false;
  std::size_t edits = 0;
};
Likeness likeness(std::string_view typed, std::string_view known);
/// `; did you mean "x"?` for the nearest of `known`, or nothing.
std::string suggestion(std::string_view typed, const std::vector<std::string_view>& known);

}  // namespace skyloom::core::io
