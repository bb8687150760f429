#include "demand/industry.hpp"

#include <algorithm>
#include <utility>

namespace skyloom::core::demand {

Rivals::Rivals(const std::vector<CompetitorFlight>& rows, const CaseData& data, const QsiWeights& weights)
    : data_(data), weights_(weights) {
  for (const CompetitorFlight& row : rows) {
    flights_[row.airline].push_back(
        {.origin = row.origin, .destination = row.destination, .departure = row.departure, .block = row.block});
  }
  for (const auto& [airline, flights] : flights_) timetables_.try_emplace(airline, flights, data, weights);
}

Rivals::Weighed Rivals::weigh(const MarketEnds& ends, Minutes own_flying) const {
  Weighed result;
  std::vector<std::vector<Journey>> journeys;
  for (const auto& [airline, timetable] : timetables_) {
    for (const Journey& journey : journeys.emplace_back(timetable.journeys(ends)))
      result.quickest = std::min(result.quickest, journey.flying);
  }
  result.least_flying = std::min(result.quickest, own_flying);
  for (const std::vector<Journey>& of_airline : journeys) {
    if (of_airline.empty()) continue;
    const auto best = best_journeys(data_, weights_, of_airline, ends, result.least_flying);
    Days& served = result.days_served.emplace_back();
    for (const int day : Days::every()) {
      if (!best[day].empty()) served.add(day);
      for (const WeighedJourney& way : best[day]) result.weight[day] += way.weight;
    }
  }
  return result;
}

MarketService Rivals::service(const MarketEnds& ends, Minutes own_flying) const {
  const std::scoped_lock lock(mutex_);
  std::vector<Weighed>& known = weighed_[ends];
  auto found = std::ranges::find_if(
      known, [&](const Weighed& row) { return row.least_flying == std::min(row.quickest, own_flying); });
  if (found == known.end()) found = known.insert(found, weigh(ends, own_flying));
  return {.rivals = found->weight, .days_served = found->days_served, .least_flying = found->least_flying};
}

void Rivals::reach(const CompetitorFlight& row, std::vector<Ends>& found) const {
  const auto airline = timetables_.find(row.airline);
  if (airline != timetables_.end()) airline->second.reach({row.origin, row.destination}, row.departure, found);
}

MarketService Industry::service(const MarketEnds& ends) const {
  const std::vector<Journey> ours = own.journeys(ends);
  return ours.empty() ? MarketService{} : service_with(ours, ends);
}

MarketService Industry::whole_service(const MarketEnds& ends) const { return service_with(own.journeys(ends), ends); }

MarketService Industry::service_with(const std::vector<Journey>& ours, const MarketEnds& ends) const {
  Minutes quickest = kNoJourney;
  for (const Journey& journey : ours) quickest = std::min(quickest, journey.flying);
  MarketService result = rivals.service(ends, quickest);
  result.own = best_journeys(data, weights, ours, ends, result.least_flying);
  Days& served = result.days_served.emplace_back();
  for (const int day : Days::every()) {
    if (!result.own[day].empty()) served.add(day);
  }
  return result;
}

ByDay<std::vector<WeighedJourney>> best_journeys(const CaseData& data, const QsiWeights& weights,
                                                 const std::vector<Journey>& journeys, const MarketEnds& ends,
                                                 Minutes least_flying) {
  if (journeys.empty()) return {};
  const auto has_position = [&](AirportId id) { return data.airports[id].position.has_value(); };
  const bool mapped =
      std::ranges::all_of(ends.origins, has_position) && std::ranges::all_of(ends.destinations, has_position);
  std::vector<WeighedJourney> kept;
  for (const Journey& journey : journeys) {
    if (!mapped && journey.count > 1 && journey.flying > weights.max_detour * least_flying) continue;
    const double weight = journey_weight(weights, data.airports[journey.origin], journey, least_flying);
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
