#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"

// How a plan's flights become SSIM's numbered flights.
namespace skyloom::core::io::ssim {

struct NumberedFlight {
  int number = 0;
  char suffix = ' ';
  int variation = 1;
  std::vector<FlightId> legs;
};

/// Letters and digits, from `least` to three of them.
bool is_code(std::string_view text, std::size_t least);

/// `asked`, else the case's airline, else the code that most flight numbers or ids start with, else `XX`.
std::string airline_code(const Case& airline, std::string_view asked, Diagnostics& warnings);

/// The flown flights, with through flights as legs of one, in order of number. Throws `InputError`.
std::vector<NumberedFlight> numbered_flights(const Case& airline, const Plan& plan, std::string_view code,
                                             Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
