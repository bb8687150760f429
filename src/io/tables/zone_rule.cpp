#include "io/tables/zone_rule.hpp"

#include <algorithm>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Reads a rule from left to right. Whatever is amiss makes it unsound.
class ZoneRuleReader {
 public:
  explicit ZoneRuleReader(std::string_view rule) : rest_(rule) {}

  bool sound() const { return sound_; }
  bool done() const { return rest_.empty(); }
  bool at_change() const { return rest_.starts_with(','); }

  /// `CET` or `<-03>`.
  void skip_name() {
    const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_letter) - rest_.begin());
    const std::size_t length = rest_.starts_with('<') ? rest_.find('>') + 1 : letters;
    sound_ = sound_ && length > 0;
    rest_.remove_prefix(length);
  }

  /// `2`, `-1` or `5:30`.
  Minutes clock() {
    const bool negative = take_prefix(rest_, "-");
    take_prefix(rest_, "+");
    Minutes minutes = number() * 60;
    if (take_prefix(rest_, ":")) minutes += number();
    if (take_prefix(rest_, ":")) number();
    return negative ? -minutes : minutes;
  }

  /// `,M3.5.0/2` is at 02:00 on the last Sunday of March, by the clock that is then left.
  std::chrono::sys_time<std::chrono::minutes> change(std::chrono::year year) {
    using std::chrono::sys_days;
    sound_ = sound_ && take_prefix(rest_, ",");
    sys_days day(year / 1 / 1);
    if (take_prefix(rest_, "M")) {
      constexpr unsigned kLast = 5;
      const std::chrono::month month(part());
      const unsigned week = part();
      const std::chrono::weekday weekday(part());
      sound_ = sound_ && month.ok() && weekday.ok() && week >= 1 && week <= kLast;
      if (!sound_) return day;
      day =
          week == kLast ? sys_days(year / month / weekday[std::chrono::last]) : sys_days(year / month / weekday[week]);
    } else if (take_prefix(rest_, "J")) {
      // These days skip 29 February.
      constexpr int kFirstOfMarch = 60;
      const int count = number();
      day += std::chrono::days(count - (year.is_leap() && count >= kFirstOfMarch ? 0 : 1));
    } else {
      day += std::chrono::days(number());
    }
    return day + std::chrono::minutes(take_prefix(rest_, "/") ? clock() : 120);
  }

 private:
  int number() {
    const std::string_view digits = rest_.substr(0, std::min<std::size_t>(rest_.find_first_not_of("0123456789"), 3));
    sound_ = sound_ && !digits.empty();
    rest_.remove_prefix(digits.size());
    return digits_value(digits);
  }
  unsigned part() {
    take_prefix(rest_, ".");
    return static_cast<unsigned>(number());
  }

  std::string_view rest_;
  bool sound_ = true;
};

}  // namespace

std::optional<Minutes> offset_by_rule(std::string_view rule, std::chrono::sys_time<std::chrono::minutes> time) {
  using std::chrono::minutes;
  ZoneRuleReader reader(rule);
  reader.skip_name();
  // A rule counts hours west of Greenwich.
  const Minutes standard = -reader.clock();
  if (reader.done()) return reader.sound() ? std::optional(standard) : std::nullopt;
  reader.skip_name();
  const Minutes summer = reader.at_change() ? standard + 60 : -reader.clock();
  const std::chrono::year_month_day day(std::chrono::floor<std::chrono::days>(time + minutes(standard)));
  const auto starts = reader.change(day.year()) - minutes(standard);
  const auto ends = reader.change(day.year()) - minutes(summer);
  if (!reader.sound() || !reader.done()) return std::nullopt;
  const bool in_summer = starts < ends ? time >= starts && time < ends : time >= starts || time < ends;
  return in_summer ? summer : standard;
}

}  // namespace skyloom::core::io
