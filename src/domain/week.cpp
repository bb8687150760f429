#include "domain/week.hpp"

namespace skyloom::core {

std::string days_text(Days days) {
  std::string text;
  for (const int day : Days::every()) text += days.has(day) ? static_cast<char>('0' + day) : '.';
  return text;
}

const char* day_name(int day) {
  constexpr ByDay<const char*> kNames{{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}};
  return kNames[day];
}

std::string dated_name(std::string_view name, int day) {
  std::string text(name);
  if (day != 0) text.append({'@', static_cast<char>('0' + day)});
  return text;
}

bool is_dated_name(std::string_view name) {
  return name.size() > 2 && name[name.size() - 2] == '@' && name.back() >= '0' && name.back() <= '9';
}

}  // namespace skyloom::core
