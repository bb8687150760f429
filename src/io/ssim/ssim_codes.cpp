#include "io/ssim/ssim_codes.hpp"

#include <fmt/core.h>

#include <map>
#include <type_traits>
#include <utility>

#include "io/ssim/ssim_numbers.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

template <class Key, class Value>
IdVector<Key, std::string> table_codes(const IdVector<Key, Value>& table, const IdVector<Key, char>& used,
                                       const char* file, Diagnostics& faults) {
  IdVector<Key, std::string> codes(table.size());
  std::vector<std::string> unfit;
  std::map<std::string, std::vector<std::string>> owners;
  for (const Key id : table.ids()) {
    const Value& row = table[id];
    const bool fits = is_code(row.name, 3) && (row.iata.empty() || row.name == upper_case(row.name));
    if (fits || is_code(row.iata, 3)) codes[id] = upper_case(fits ? row.name : row.iata);
    if (used[id] != 0) (codes[id].empty() ? unfit : owners[codes[id]]).push_back(row.name);
  }
  if (!unfit.empty()) {
    std::string names;
    for (const std::string& name : unfit) names += (names.empty() ? "" : ", ") + name;
    faults.push_back({Severity::error, file, 0, "iata", "no SSIM code",
                      "SSIM needs a code of three letters or digits: give one in this column for " + names});
  }
  // Two subfleets may well be one aircraft type, but two airports cannot be one station.
  const Severity severity = std::is_same_v<Key, FleetId> ? Severity::warning : Severity::error;
  for (const auto& [code, names] : owners) {
    if (names.size() < 2) continue;
    faults.push_back({severity, file, 0, "iata", "shared SSIM code",
                      fmt::format("{} share the code {}, so SSIM cannot tell them apart", some_of(names), code)});
  }
  return codes;
}

}  // namespace

Codes codes_of(const Case& airline, const Plan& written, Diagnostics& warnings) {
  IdVector<AirportId, char> served(airline.airports().size());
  IdVector<FleetId, char> flying(airline.fleets().size());
  for (const FlightId id : written.ids()) {
    const Flight& flight = airline.flights()[id];
    if (written[id]) served[flight.origin] = served[flight.destination] = flying[written[id]] = 1;
  }
  Diagnostics faults;
  Codes codes{table_codes(airline.airports(), served, "airports.csv", faults),
              table_codes(airline.fleets(), flying, "fleets.csv", faults)};
  if (has_errors(faults)) throw InputError(std::move(faults));
  warnings.insert(warnings.end(), faults.begin(), faults.end());
  return codes;
}

std::string configuration_of(const Case& airline, const Fleet& fleet, Diagnostics& warnings) {
  constexpr std::size_t kWidth = 20;
  std::string economy = fmt::format("Y{:.0f}", fleet.seats);
  if (airline.data().cabins.empty()) return economy;
  std::string text;
  bool lettered = true;
  for (const auto& [cabin, seats] :
       fleet.cabins.empty() ? std::vector{CabinSeats{kMainCabin, fleet.seats}} : fleet.cabins) {
    const std::string& name = airline.data().cabins[cabin];
    lettered = lettered && name.size() == 1 && name[0] >= 'A' && name[0] <= 'Z';
    text += fmt::format("{}{:.0f}", name, seats);
  }
  if (lettered && text.size() <= kWidth) return text;
  warnings.push_back(
      {Severity::warning, "cabins.csv", 0, "cabin", "cabins that SSIM cannot hold",
       fmt::format("{} is written as {}: SSIM names a cabin by one capital letter, and holds {} characters in all",
                   fleet.name, economy, kWidth)});
  return economy;
}

}  // namespace skyloom::core::io::ssim
