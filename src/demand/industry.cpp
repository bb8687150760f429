#include "demand/industry.hpp"

#include <algorithm>
#include <utility>

namespace skyloom::core::demand {

Industry::Industry(const CaseData& data, const QsiWeights& weights) : data_(data), weights_(weights) {
  for (const CompetitorFlight& row : data.competitors) {
    rival_flights_[row.airline].push_back(
        {.origin = row.origin, .destination = row.destination, .departure = row.departure, .block = row.block});
  }
  timetables_.emplace_back(data.flights, data, weights);
  for (const auto& [airline, flights] : rival_flights_) timetables_.emplace_back(flights, data, weights);
}

MarketService Industry::service(AirportId origin, AirportId destination) const {
  std::vector<Journey> ours = timetables_.front().journeys(origin, destination);
  return ours.empty() ? MarketService{} : service_with(std::move(ours), origin, destination);
}

MarketService Industry::whole_service(AirportId origin, AirportId destination) const {
  return service_with(timetables_.front().journeys(origin, destination), origin, destination);
}

MarketService Industry::service_with(std::vector<Journey> ours, AirportId origin, AirportId destination) const {
  std::vector<std::vector<Journey>> journeys;
  journeys.push_back(std::move(ours));
  for (const Timetable& rival : std::span(timetables_).subspan(1))
    journeys.push_back(rival.journeys(origin, destination));
  MarketService result;
  for (const std::vector<Journey>& of_airline : journeys) {
    for (const Journey& journey : of_airline) result.least_flying = std::min(result.least_flying, journey.flying);
  }
  for (const std::vector<Journey>& of_airline : journeys) {
    const bool own = result.days_served.empty();
    auto best = best_journeys(data_, weights_, of_airline, origin, destination, result.least_flying);
    Days& served = result.days_served.emplace_back();
    for (const int day : Days::every()) {
      if (!best[day].empty()) served.add(day);
      if (own) continue;
      for (const WeighedJourney& way : best[day]) result.rivals[day] += way.weight;
    }
    if (own) result.own = std::move(best);
  }
  return result;
}

ByDay<std::vector<WeighedJourney>> best_journeys(const CaseData& data, const QsiWeights& weights,
                                                 const std::vector<Journey>& journeys, AirportId origin,
                                                 AirportId destination, Minutes least_flying) {
  const Airport& start = data.airports[origin];
  const bool mapped = start.position && data.airports[destination].position;
  std::vector<WeighedJourney> kept;
  for (const Journey& journey : journeys) {
    if (!mapped && journey.count > 1 && journey.flying > weights.max_detour * least_flying) continue;
    const double weight = journey.pull * weights.service(journey.count - 1 - journey.connections, journey.connections) *
                          weights.timing(journey.departure.local(start.utc_offset), journey.elapsed - least_flying);
    if (weight > 0) kept.push_back({journey, weight});
  }
  std::ranges::sort(kept, {}, [](const WeighedJourney& way) { return std::pair(-way.weight, way.journey.legs); });
  ByDay<int> connecting;
  ByDay<std::vector<WeighedJourney>> best;
  for (const WeighedJourney& way : kept) {
    const int day = way.journey.day;
    if (way.journey.connections == 0 || ++connecting[day] <= weights.max_connections) best[day].push_back(way);
  }
  return best;
}

}  // namespace skyloom::core::demand
