#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"

// How a plan's flights become SSIM's numbered flights.
namespace skyloom::core::io::ssim {

/// A flight number and its suffix, which may be a blank.
using Number = std::pair<int, char>;

struct NumberedFlight {
  int number = 0;
  char suffix = ' ';
  std::vector<FlightId> legs;
};

/// Letters and digits, from `least` to three of them.
bool is_code(std::string_view text, std::size_t least);

/// `asked`, else the case's airline, else the code that most flight numbers or ids start with, else `XX`.
std::string airline_code(const Case& airline, std::string_view asked, Diagnostics& warnings);

/// `101`, `101A` or `XX 101`, where `code` is the airline's.
std::optional<Number> parse_flight_number(std::string_view text, std::string_view code);

/// The flown flights, with through flights as legs of one, in order of number. One that has no number gets none of
/// `reserved`. Throws `InputError`.
std::vector<NumberedFlight> numbered_flights(const Case& airline, const Plan& plan, std::string_view code,
                                             const std::set<Number>& reserved, Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
