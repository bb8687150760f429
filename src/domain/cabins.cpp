#include "domain/cabins.hpp"

#include <algorithm>
#include <utility>

namespace skyloom::core {

void put_main_cabin_first(CaseData& data) {
  if (data.cabins.empty()) return;
  // One aircraft of each fleet settles a tie, as in a draft that has no aircraft yet.
  IdVector<CabinId, std::pair<double, double>> seats(data.cabins.size());
  for (const Fleet& fleet : data.fleets) {
    for (const CabinSeats& row : fleet.cabins) {
      seats[row.cabin].first += row.seats * fleet.aircraft;
      seats[row.cabin].second += row.seats;
    }
  }
  const CabinId main{static_cast<int>(std::ranges::max_element(seats) - seats.begin())};
  std::rotate(data.cabins.begin(), data.cabins.begin() + main.index(), data.cabins.begin() + main.index() + 1);
  for (Fleet& fleet : data.fleets) {
    for (CabinSeats& row : fleet.cabins) {
      if (row.cabin <= main) row.cabin = row.cabin == main ? kMainCabin : CabinId{row.cabin.index() + 1};
    }
  }
}

}  // namespace skyloom::core
