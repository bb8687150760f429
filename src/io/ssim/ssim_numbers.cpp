#include "io/ssim/ssim_numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

#include "io/ssim/ssim_writing.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

constexpr int kLastNumber = 9999;
constexpr int kFirstPositioningNumber = 9001;
constexpr std::size_t kMostLegs = 20;

struct Designator {
  std::string airline;
  int number = 0;
  std::string rest;
};

/// Splits `102`, `U2 102A`, `F12` or `XX102-AMS` around its number.
std::optional<Designator> split_designator(std::string_view given) {
  const std::string upper = upper_case(given);
  const std::string_view text = upper;
  auto prefix = static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
  // An airline's code may hold a digit. `U2102` reads as U 2102, but `U2 102` and `U21020` can only be U2.
  const bool mixed = text.size() > 2 && is_code(text.substr(0, 2), 2) && is_digit(text[0]) != is_digit(text[1]);
  if (mixed && is_digit(text[0]) && (is_digit(text[2]) || text[2] == ' ')) prefix = 2;
  if (mixed && is_letter(text[0]) && (text[2] == ' ' || (text.size() > 5 && all_digits(text.substr(1, 5))))) prefix = 2;
  std::string_view tail = trimmed(text.substr(prefix));
  take_prefix(tail, "-");
  const std::string_view digits = tail.substr(0, tail.find_first_not_of("0123456789"));
  if (digits.empty() || digits.size() > 4) return std::nullopt;
  return Designator{std::string(text.substr(0, prefix)), digits_value(digits), std::string(tail.substr(digits.size()))};
}

/// `text` without the airline's own code, which settles `U2102`.
std::string_view without_code(std::string_view text, std::string_view code) {
  const bool coded = !all_digits(code) && text.size() > code.size() && upper_case(text).starts_with(code);
  return coded && !is_letter(text[code.size()]) ? trimmed(text.substr(code.size())) : text;
}

IdVector<FlightId, std::optional<Number>> stated_numbers(const Case& airline, const Plan& plan, std::string_view code) {
  IdVector<FlightId, std::optional<Number>> numbers(plan.size());
  std::vector<std::string> unfit;
  for (const FlightId id : plan.ids()) {
    const Flight& flight = airline.flights()[id];
    if (!plan[id] || flight.number.empty()) continue;
    numbers[id] = parse_flight_number(flight.number, code);
    if (!numbers[id]) unfit.push_back(fmt::format("{} ({})", flight.name, in_quotes(flight.number)));
  }
  if (unfit.empty()) return numbers;
  throw InputError(Diagnostics{{Severity::error, "flights.csv", 0, "number", "no SSIM number",
                                "SSIM takes up to four digits and a letter, unlike the numbers of " + some_of(unfit)}});
}

/// Follows `next` while the numbers agree. A flight without any keeps number -1.
std::vector<NumberedFlight> chains(const Case& airline, const Plan& plan, std::string_view code,
                                   std::vector<std::string>& untied) {
  const auto numbers = stated_numbers(airline, plan, code);
  IdVector<FlightId, char> continues(plan.size());
  IdVector<FlightId, char> placed(plan.size());
  for (const FlightId id : plan.ids()) {
    if (const FlightId next = airline.flights()[id].next; plan[id] && next) continues[next] = 1;
  }
  std::vector<NumberedFlight> flights;
  // The second pass takes flights that follow each other in a circle.
  for (const bool circles : {false, true}) {
    for (const FlightId head : plan.ids()) {
      if (continues[head] != 0 && !circles) continue;
      for (FlightId id = head, before; id && plan[id]; before = id, id = airline.flights()[id].next) {
        const bool joins = before && placed[id] == 0 && flights.back().legs.size() < kMostLegs &&
                           (!numbers[id] || flights.back().number < 0 ||
                            numbers[id] == Number{flights.back().number, flights.back().suffix});
        if (before && !joins) untied.push_back(airline.flights()[before].name);
        if (std::exchange(placed[id], 1) != 0) break;
        if (!joins) flights.push_back({.number = -1});
        if (numbers[id]) std::tie(flights.back().number, flights.back().suffix) = *numbers[id];
        flights.back().legs.push_back(id);
      }
    }
  }
  return flights;
}

/// Takes each missing number from the flight's id. One that cannot be told from another flight's stays missing.
void number_from_ids(const Case& airline, std::vector<NumberedFlight>& flights, std::string_view code) {
  std::set<std::tuple<int, char, AirportId, AirportId, PeriodTime>> taken;
  std::map<int, int> variations;
  for (NumberedFlight& flight : flights) {
    if (flight.number < 0) {
      const Flight& first = airline.flights()[flight.legs.front()];
      // The digits in an id that Skyloom made up only count such flights.
      if (!first.proposal.empty() || first.kind == FlightKind::positioning) continue;
      const auto parts = split_designator(without_code(undated_name(first), code));
      if (!parts || parts->number == 0) continue;
      flight.number = parts->number;
    }
    const auto fresh = [&](FlightId id) {
      const Flight& leg = airline.flights()[id];
      return taken.emplace(flight.number, flight.suffix, leg.origin, leg.destination, leg.departure).second;
    };
    int& variation = variations[flight.number];
    if (variation < kLastVariation && std::ranges::all_of(flight.legs, fresh)) {
      ++variation;
    } else {
      flight.number = -1;
    }
  }
}

/// A flight keeps one number all week.
std::vector<std::string> give_free_numbers(const Case& airline, std::vector<NumberedFlight>& flights,
                                           std::set<Number> taken) {
  std::map<SeriesId, Number> given;
  for (const NumberedFlight& flight : flights) taken.emplace(flight.number, flight.suffix);
  std::vector<std::string> numbered;
  Number free_passenger{1, ' '};
  Number free_positioning{kFirstPositioningNumber, ' '};
  for (NumberedFlight& flight : flights) {
    if (flight.number >= 0) continue;
    const SeriesId series = airline.series_of(flight.legs.front());
    if (!given.contains(series)) {
      const bool empty = airline.flights()[flight.legs.front()].kind == FlightKind::positioning;
      Number& free = empty ? free_positioning : free_passenger;
      // With the suffixes there are more numbers than a case may have flights.
      while (!taken.insert(free).second) {
        if (++free.first > kLastNumber) free = {1, free.second == ' ' ? 'A' : static_cast<char>(free.second + 1)};
      }
      given[series] = free;
      numbered.push_back(airline.series()[series].name);
    }
    std::tie(flight.number, flight.suffix) = given[series];
  }
  return numbered;
}

}  // namespace

bool is_code(std::string_view text, std::size_t least) {
  return text.size() >= least && text.size() <= 3 &&
         std::ranges::all_of(text, [](char c) { return is_digit(c) || is_letter(c); });
}

std::optional<Number> parse_flight_number(std::string_view text, std::string_view code) {
  const auto parts = split_designator(without_code(text, code));
  if (!parts || parts->rest.size() > 1 || !std::ranges::all_of(parts->rest, is_letter)) return std::nullopt;
  return Number{parts->number, parts->rest.empty() ? ' ' : parts->rest[0]};
}

std::string airline_code(const Case& airline, std::string_view asked, Diagnostics& warnings) {
  if (!asked.empty() && !is_code(asked, 2)) {
    throw InputError(fmt::format("the airline {} is not a code of two or three letters and digits", in_quotes(asked)));
  }
  if (!asked.empty()) return upper_case(asked);
  if (is_code(airline.data().settings.airline, 2)) return upper_case(airline.data().settings.airline);
  std::map<std::string, int> votes{{"XX", 0}};
  for (const Flight& flight : airline.flights()) {
    if (flight.kind == FlightKind::positioning) continue;  // Skyloom named it.
    const auto numbered = split_designator(flight.number);
    const auto parts = numbered && !numbered->airline.empty() ? numbered : split_designator(flight.name);
    if (parts && is_code(parts->airline, 2)) ++votes[parts->airline];
  }
  std::string code = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  warnings.push_back(
      {Severity::warning, "case.toml", 0, "", "no airline code",
       fmt::format(
           "airline is not set to a code of two or three characters, so {} is used; to name another, give --airline",
           code)});
  return code;
}

std::vector<NumberedFlight> numbered_flights(const Case& airline, const Plan& plan, std::string_view code,
                                             const std::set<Number>& reserved, Diagnostics& warnings) {
  const auto warn = [&](const char* cause, const std::vector<std::string>& names, const char* message) {
    if (names.empty()) return;
    warnings.push_back({Severity::warning, "flights.csv", 0, "number", cause, message + some_of(names)});
  };
  std::vector<std::string> untied;
  std::vector<NumberedFlight> flights = chains(airline, plan, code, untied);
  warn("next is not a through flight", untied,
       "SSIM ties only the legs of one flight number, so next is written as the onward flight, which import does "
       "not read, for ");
  number_from_ids(airline, flights, code);
  warn("flights without numbers", give_free_numbers(airline, flights, reserved), "free flight numbers were given to ");

  std::ranges::stable_sort(flights, {}, [](const NumberedFlight& it) { return std::tie(it.number, it.suffix); });
  return flights;
}

}  // namespace skyloom::core::io::ssim
