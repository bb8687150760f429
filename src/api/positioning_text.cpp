#include "api/positioning_text.hpp"

#include <fmt/core.h>

#include "api/text_table.hpp"

namespace skyloom {

std::string positioning_text(const core::CaseData& closed, std::size_t kept) {
  const std::size_t added = closed.flights.size() - kept;
  if (added == 0) return "Today's schedule balances, so it needs no positioning flight.";
  constexpr std::size_t kMostListed = 40;
  std::vector<TextRow> rows{{"flight", "fleet", "origin", "destination", "departure", "block"}};
  double hours = 0;
  for (std::size_t n = kept; n < closed.flights.size(); ++n) {
    const core::Flight& flight = closed.flights[core::FlightId{n}];
    hours += flight.block / 60.0;
    if (n - kept >= kMostListed) continue;
    const core::Airport& origin = closed.airports[flight.origin];
    const std::string day = flight.day == 0 ? "" : fmt::format("{:.3} ", core::day_name(flight.day));
    rows.push_back({std::string(core::undated_name(flight)), closed.fleets[flight.today].name, origin.name,
                    closed.airports[flight.destination].name,
                    day + core::clock_text(flight.departure.local(origin.utc_offset)),
                    fmt::format("{}:{:02}", flight.block / 60, flight.block % 60)});
  }
  std::string text =
      fmt::format("Added {} positioning flight{} of {} block hours, to close today's schedule:\n{}",
                  grouped(static_cast<double>(added)), added == 1 ? "" : "s", grouped(hours, 1), aligned(rows));
  if (text.ends_with('\n')) text.pop_back();
  if (added > kMostListed) text += fmt::format("\nand {} more, at the end of flights.csv.", added - kMostListed);
  return text;
}

}  // namespace skyloom
