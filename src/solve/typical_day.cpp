#include "solve/typical_day.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace skyloom::core::solve {
namespace {

/// The first series among the alternatives, which is the same on each day.
SeriesId choice_key(const Case& week, ChoiceId choice) {
  if (!choice) return {};
  return week.series_of(
      std::ranges::min(week.alternatives(choice), {}, [&](FlightId id) { return week.series_of(id); }));
}

bool flies_alike_daily(const Case& week, const Series& series) {
  const auto traits = [&](FlightId id) {
    const Flight& flight = week.flights()[id];
    return std::tuple(flight.origin, flight.destination, flight.departure.minutes() % kDay, flight.block, flight.status,
                      flight.today, flight.kind, flight.lock, flight.next ? week.series_of(flight.next) : SeriesId{},
                      choice_key(week, flight.choice));
  };
  const FlightId first = series.flights.front();
  return std::ssize(series.flights) == kDaysInWeek && std::ranges::all_of(series.flights, [&](FlightId id) {
           for (const FleetId fleet : week.fleets().ids()) {
             if (week.cost(id, fleet) != week.cost(first, fleet)) return false;
           }
           return traits(id) == traits(first);
         });
}

template <class Row>
Row undated(const Row& row) {
  return dated(row, undated_name(row), 0);
}

class WeekFolder {
 public:
  explicit WeekFolder(const Case& week) : week_(week), day_(folded_.data) {
    const CaseData& data = week.data();
    day_.settings = data.settings;
    day_.settings.day_factors.reset();
    day_.settings.period.clear();
    day_.airports = data.airports;
    day_.fleets = data.fleets;
    day_.turns = data.turns;
    day_.cabins = data.cabins;
    day_.maintenance = data.maintenance;
    for (const FlightId id : week.flights().ids()) folded_.of_flight.push_back(FlightId{week.series_of(id).index()});
  }

  TypicalDay take() {
    fold_flights();
    fold_markets();
    fold_itineraries();
    fold_rules();
    return std::move(folded_);
  }

 private:
  std::vector<FlightId> of_day(std::vector<FlightId> flights) const {
    for (FlightId& id : flights) id = folded_.of_flight[id];
    return flights;
  }

  void fold_flights() {
    std::map<SeriesId, ChoiceId> choices;
    for (const Series& series : week_.series()) {
      Flight flight = undated(week_.flights()[series.flights.front()]);
      flight.departure = PeriodTime(flight.departure.minutes(), kDay);
      flight.shift = 0;
      if (flight.next) flight.next = folded_.of_flight[flight.next];
      if (const SeriesId key = choice_key(week_, flight.choice)) {
        if (!choices.contains(key)) choices[key] = day_.choices.add(week_.series()[key].name);
        flight.choice = choices[key];
      }
      day_.flights.add(std::move(flight));
    }
    for (const CostOverride& row : week_.data().costs) {
      if (week_.series()[week_.series_of(row.flight)].flights.front() != row.flight) continue;
      day_.costs.push_back({folded_.of_flight[row.flight], row.fleet, row.cost});
    }
    for (CompetitorFlight rival : week_.data().competitors) {
      if (week_.local_day(rival.origin, rival.departure.minutes()) != 1) continue;
      rival.departure = PeriodTime(rival.departure.minutes(), kDay);
      day_.competitors.push_back(std::move(rival));
    }
  }

  /// A market keeps the share of its first day.
  void fold_markets() {
    std::map<std::pair<std::string_view, CabinId>, MarketId> known;
    for (const Market& market : week_.markets()) {
      MarketId& id = known[{undated_name(market), market.cabin}];
      if (!id) {
        Market daily = undated(market);
        if (daily.size) daily.size = 0;
        daily.days = Days::every();
        daily.span.reset();
        daily.day_factors.reset();
        id = day_.markets.add(std::move(daily));
      }
      of_market_.push_back(id);
      std::optional<double>& size = day_.markets[id].size;
      for (const int day : market.day != 0 ? Days::only(market.day) : market.days) {
        if (size) *size += market.size.value_or(0) * week_.data().day_factor(market, day) / kDaysInWeek;
      }
    }
  }

  /// Recapture and corrections are Monday's.
  void fold_itineraries() {
    std::map<std::tuple<MarketId, double, std::vector<FlightId>>, ItineraryId> known;
    IdVector<ItineraryId, ItineraryId> of_itinerary;
    for (const Itinerary& sold : week_.itineraries()) {
      const std::vector<FlightId> flights = of_day(sold.flights);
      ItineraryId& id = known[{of_market_[sold.market], sold.fare, flights}];
      if (!id)
        id = day_.itineraries.add({std::string(undated_name(sold)), of_market_[sold.market], flights, sold.fare});
      day_.itineraries[id].demand += sold.demand / kDaysInWeek;
      of_itinerary.push_back(id);
    }
    std::set<std::pair<ItineraryId, ItineraryId>> listed;
    for (const auto& [from, to, rate] : week_.data().recapture) {
      if (week_.itineraries()[from].day != 1 || !listed.emplace(of_itinerary[from], of_itinerary[to]).second) continue;
      day_.recapture.push_back({of_itinerary[from], of_itinerary[to], rate});
    }
    for (Correction row : week_.data().corrections) {
      if (week_.itineraries()[row.itinerary].day != 1) continue;
      row.itinerary = of_itinerary[row.itinerary];
      for (ItineraryId& id : row.dropped) id = of_itinerary[id];
      day_.corrections.push_back(std::move(row));
    }
  }

  /// A rule of any day binds a plan that repeats, and its penalty is paid only on its own days.
  void fold_rules() {
    std::map<std::tuple<std::string_view, std::optional<double>, std::optional<double>>, RuleId> known;
    for (const Rule& rule : week_.data().rules) {
      if (compares_days(rule.count)) continue;
      const double days = rule.count == RuleCount::fleet_types ? 1 : rule.days.size();
      RuleId& id = known[{undated_name(rule), rule.min, rule.max}];
      if (!id || rule.day == 0) {
        Rule daily = undated(rule);
        daily.days = Days::every();
        const std::vector<FlightId> flights = of_day(rule.flights);
        const std::set<FlightId> distinct(flights.begin(), flights.end());
        daily.flights.assign(distinct.begin(), distinct.end());
        if (daily.min) *daily.min /= days;
        if (daily.max) *daily.max /= days;
        if (daily.penalty) daily.penalty = 0;
        id = day_.rules.add(std::move(daily));
      }
      if (std::optional<double>& penalty = day_.rules[id].penalty)
        *penalty += rule.penalty.value_or(0) * days / kDaysInWeek;
    }
  }

  const Case& week_;
  TypicalDay folded_;
  CaseData& day_;
  IdVector<MarketId, MarketId> of_market_;
};

}  // namespace

Plan TypicalDay::repeated(const Plan& day) const {
  Plan week;
  week.reserve(of_flight.size());
  for (const FlightId flight : of_flight) week.push_back(day[flight]);
  return week;
}

std::optional<TypicalDay> typical_day(const Case& week) {
  const auto repeats = [&](const Series& series) { return flies_alike_daily(week, series); };
  if (!week.weekly() || week.flights().empty() || !std::ranges::all_of(week.series(), repeats)) return std::nullopt;
  return WeekFolder(week).take();
}

}  // namespace skyloom::core::solve
