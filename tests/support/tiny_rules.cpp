#include "support/tiny_rules.hpp"

#include <random>
#include <string>
#include <utility>

namespace skyloom::core::inline fixtures {
namespace {

class RuleMaker {
 public:
  RuleMaker(CaseData& data, std::uint64_t seed) : data_(data), engine_(seed ^ 0x9e3779b97f4a7c15U) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }
  bool one_in(int n) { return between(1, n) == 1; }

  /// `tiny_airline` lists each flight from the hub just before its return.
  void add_today() {
    for (std::size_t out = 0; out + 1 < data_.flights.size(); out += 2) {
      if (out > 0 && one_in(3)) continue;
      const FleetId fleet = any(data_.fleets);
      for (const FlightId id : {FlightId{out}, FlightId{out + 1}}) {
        Flight& flight = data_.flights[id];
        flight.today = fleet;
        if (flight.status == FlightStatus::candidate) flight.status = FlightStatus::optional;
      }
    }
  }

  void add_through_flights() {
    IdVector<FlightId, char> continued(data_.flights.size());
    for (Flight& flight : data_.flights) {
      const FlightId next = any(data_.flights);
      if (one_in(2) || continued[next] || data_.flights[next].origin != flight.destination) continue;
      flight.next = next;
      continued[next] = true;
    }
  }

  void add_retimed_copy() {
    const FlightId original = any(data_.flights);
    data_.flights[original].choice = data_.choices.add("C1");
    Flight copy = data_.flights[original];
    copy.name += "b";
    copy.departure = PeriodTime(copy.departure.minutes() + (one_in(2) ? 30 : -30) * between(1, 3), data_.period);
    copy.status = FlightStatus::candidate;
    copy.today = {};
    copy.next = {};
    const FlightId added = data_.flights.add(copy);
    for (const ItineraryId id : data_.itineraries.ids()) {
      Itinerary itinerary = data_.itineraries[id];
      if (itinerary.flights != std::vector{original}) continue;
      itinerary.name += "b";
      itinerary.flights = {added};
      data_.itineraries.push_back(std::move(itinerary));
    }
  }

  void add_turn() {
    const AirportId airport = any(data_.airports);
    const FleetId fleet = any(data_.fleets);
    data_.turns.push_back({airport, fleet, 30 * between(0, 5)});
  }

  void add_rule(RuleCount count) {
    Rule rule{.name = "R" + std::to_string(data_.rules.size() + 1), .count = count};
    add_filters(rule);
    const double unit = count == RuleCount::seats ? 90 : count == RuleCount::block_hours ? 2.25 : 1;
    const int most = count == RuleCount::on_ground ? 1 : 3;
    if (one_in(2)) rule.min = unit * between(1, (most + 1) / 2);
    if (!rule.min || one_in(3)) rule.max = rule.min.value_or(0) + unit * between(0, most);
    if (one_in(2)) rule.penalty = 500 * between(1, 12) / unit;
    data_.rules.push_back(std::move(rule));
  }

  void add_review_rule(RuleCount count) {
    Rule rule{.name = "R" + std::to_string(data_.rules.size() + 1), .count = count};
    // Every round trip is even, so an imbalance needs a window.
    if (count == RuleCount::imbalance || one_in(4)) {
      const Minutes from = 30 * between(0, 47);
      rule.window = window_of(from, from + 30 * between(16, 36));
    }
    if (count == RuleCount::close_departures) rule.minutes = 60 * between(3, 12);
    if (count != RuleCount::fleet_types && one_in(4)) rule.fleets = {any(data_.fleets)};
    if (one_in(3)) rule.each = {.airport = one_in(2), .pair = one_in(2), .fleet = one_in(4)};
    const int least = count == RuleCount::fleet_types ? 1 : 0;
    if (one_in(5)) rule.min = least + 1;
    if (!rule.min || one_in(3)) rule.max = rule.min.value_or(least) + (one_in(3) ? 1 : 0);
    if (one_in(2)) rule.penalty = 500 * between(1, 12);
    data_.rules.push_back(std::move(rule));
  }

  void lock_a_flight() {
    Flight& flight = data_.flights[any(data_.flights)];
    if (flight.today || flight.status != FlightStatus::mandatory) flight.lock = flight.today;
  }

 private:
  template <class Key, class Value>
  Key any(const IdVector<Key, Value>& table) {
    return Key{between(0, static_cast<int>(table.size()) - 1)};
  }

  void add_filters(Rule& rule) {
    const bool stay = rule.count == RuleCount::on_ground;
    if (one_in(stay ? 2 : 4)) rule.airports = {any(data_.airports)};
    if (one_in(3)) rule.fleets = {any(data_.fleets)};
    if (stay ? !one_in(10) : one_in(3)) {
      const Minutes from = 30 * between(0, 47);
      rule.window = window_of(from, from + 30 * (stay ? between(1, 16) : between(12, 40)));
    }
    if (stay) return;
    if (one_in(8)) rule.origins = {any(data_.airports)};
    if (one_in(8)) rule.destinations = {any(data_.airports)};
    if (one_in(8)) rule.flights = {FlightId{0}, FlightId{between(1, static_cast<int>(data_.flights.size()) - 1)}};
  }

  CaseData& data_;
  std::mt19937_64 engine_;
};

}  // namespace

CaseData with_tiny_rules(CaseData data, std::uint64_t seed, const TinyRuleOptions& options) {
  RuleMaker maker(data, seed);
  if (options.today) maker.add_today();
  if (options.through_flights && maker.one_in(2)) maker.add_through_flights();
  if (options.choices && maker.one_in(2)) maker.add_retimed_copy();
  if (options.turns && maker.one_in(2)) maker.add_turn();
  for (Fleet& fleet : data.fleets) {
    if (options.aircraft_costs && maker.one_in(2)) fleet.cost_per_aircraft = 500 * maker.between(1, 8);
  }
  for (Airport& airport : data.airports) {
    if (options.time_zones) airport.utc_offset = 30 * maker.between(-10, 10);
  }

  std::vector counts = {RuleCount::departures, RuleCount::arrivals, RuleCount::seats, RuleCount::block_hours};
  if (options.today) counts.push_back(RuleCount::changes);
  if (options.on_ground) counts.insert(counts.end(), 2, RuleCount::on_ground);
  for (int rules = options.most_rules > 0 ? maker.between(1, options.most_rules) : 0; rules > 0; --rules) {
    maker.add_rule(counts[maker.between(0, static_cast<int>(counts.size()) - 1)]);
  }
  return data;
}

CaseData with_review_rules(CaseData data, std::uint64_t seed) {
  RuleMaker maker(data, seed);
  maker.add_today();
  if (maker.one_in(3)) maker.lock_a_flight();
  for (const RuleCount count : {RuleCount::imbalance, RuleCount::fleet_types, RuleCount::close_departures}) {
    if (!maker.one_in(3)) maker.add_review_rule(count);
  }
  return data;
}

}  // namespace skyloom::core::inline fixtures
