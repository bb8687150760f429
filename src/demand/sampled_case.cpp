#include "demand/sampled_case.hpp"

#include <string>
#include <utility>

namespace skyloom::core::demand {
namespace {

CabinId cabin_in_sample(const Case& airline, CabinId cabin, int sample) {
  return CabinId{sample * airline.cabins().count + cabin.index()};
}

void divide_seats(CaseData& data, const Case& airline, int samples) {
  data.cabins.clear();
  for (Fleet& fleet : data.fleets) fleet.cabins.clear();
  for (int sample = 0; sample < samples; ++sample) {
    for (const CabinId cabin : airline.cabins()) {
      const CabinId copy = data.cabins.add("#" + std::to_string(data.cabins.size()));
      for (const FleetId id : data.fleets.ids())
        data.fleets[id].cabins.push_back({copy, airline.seats(cabin, id) / samples});
    }
  }
}

}  // namespace

CaseData sampled_case(const Case& airline, const IdVector<MarketId, std::vector<double>>& factors) {
  const CaseData& stated = airline.data();
  const int samples = factors.empty() ? 1 : static_cast<int>(factors.front().size());
  CaseData data = stated;
  data.settings.spread = data.settings.correlation = 0;
  divide_seats(data, airline, samples);
  data.markets.clear();
  data.itineraries.clear();
  data.recapture.clear();
  data.corrections.clear();
  data.itineraries.reserve(stated.itineraries.size() * static_cast<std::size_t>(samples));

  for (int sample = 0; sample < samples; ++sample) {
    const int first_market = static_cast<int>(data.markets.size());
    const auto copy_of = [first = static_cast<int>(data.itineraries.size())](ItineraryId id) {
      return ItineraryId{first + id.index()};
    };
    const auto scale = [&](MarketId market) { return factors[market][static_cast<std::size_t>(sample)] / samples; };
    for (const Market& row : stated.markets) {
      Market market = row;
      market.cabin = cabin_in_sample(airline, row.cabin, sample);
      market.spread.reset();
      const std::string name = std::string(stated.listed_name(row)) + data.cabin_suffix(market.cabin);
      data.markets.push_back(dated(std::move(market), name, row.day));
    }
    for (const Itinerary& row : stated.itineraries) {
      Itinerary itinerary = row;
      itinerary.market = MarketId{first_market + row.market.index()};
      itinerary.demand *= scale(row.market);
      const std::string name = std::string(undated_name(row)) + "#" + std::to_string(sample);
      data.itineraries.push_back(dated(std::move(itinerary), name, row.day));
    }
    for (const Recapture& row : stated.recapture)
      data.recapture.push_back({copy_of(row.from), copy_of(row.to), row.rate});
    for (Correction row : stated.corrections) {
      row.change *= scale(stated.itineraries[row.itinerary].market);
      row.itinerary = copy_of(row.itinerary);
      for (ItineraryId& dropped : row.dropped) dropped = copy_of(dropped);
      data.corrections.push_back(std::move(row));
    }
  }
  return data;
}

}  // namespace skyloom::core::demand
