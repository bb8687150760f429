#include "io/draft/configuration.hpp"

#include <algorithm>
#include <charconv>

#include "io/tables/text.hpp"

namespace skyloom::core::io {

Configuration parse_configuration(std::string_view text) {
  text = text.substr(0, text.find("VV"));
  Configuration cabins;
  while (!text.empty()) {
    const std::size_t letters = std::min(text.find_first_of("0123456789"), text.size());
    const std::size_t end = std::min(text.find_first_not_of("0123456789", letters), text.size());
    const std::string_view code = text.substr(0, letters);
    int seats = 0;
    if (end - letters <= 3) std::from_chars(text.data() + letters, text.data() + end, seats);
    text.remove_prefix(end);
    // LL and PP count containers and pallets.
    if (seats == 0 || code.ends_with("LL") || code.ends_with("PP")) continue;
    const char letter = !code.empty() && is_letter(code.back()) ? code.back() : 'Y';
    auto known = std::ranges::find(cabins, letter, &Configuration::value_type::first);
    if (known == cabins.end()) known = cabins.insert(known, {letter, 0});
    known->second += seats;
  }
  return cabins;
}

}  // namespace skyloom::core::io
