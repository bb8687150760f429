#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/case/case_reader.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {

FlightKind CaseReader::read_kind(const TableRow& row, FlightStatus& status) const {
  const std::string cell = folded(row.text("kind"));
  if (cell == "charter") return FlightKind::passenger;
  // A daily case may have a column of this name for the planner's own use.
  if (!cell.empty() && cell != "passenger" && !calendar_.reads_days() && !likeness(cell, "positioning").near) {
    row.warning("kind", "unknown kind",
                in_quotes(row.text("kind")) + " is not passenger, charter or positioning, and is taken for passenger");
    return FlightKind::passenger;
  }
  const auto kind = static_cast<FlightKind>(keyword(row, "kind", kind_words()).value_or(0));
  if (kind == FlightKind::positioning && status == FlightStatus::mandatory) {
    if (folded(row.text("status")) == "mandatory") {
      row.error("status", "mandatory positioning flight", "a positioning flight is optional; leave its status blank");
    }
    status = FlightStatus::optional;
  }
  return kind;
}

void CaseReader::add_flights(const TableRow& row, Flight flight, const DatedIndex::Definition& defined) {
  const PeriodTime monday = flight.departure;
  for (const int day : defined.days) {
    if (row.has("choice")) {
      // A dated choice joins alternatives on both sides of midnight.
      const auto [name, only] = calendar_.weekly() ? split_dated(row.text("choice")) : std::pair(row.text("choice"), 0);
      const std::string choice = dated_name(name, only != 0 ? only : calendar_.label(day));
      if (!choices_.id(choice)) choices_.add(data_.choices.emplace_back(choice));
      flight.choice = choices_.id(choice);
    }
    flight.departure = calendar_.on(day, monday);
    flights_.add(defined.name, day, data_.flights.add(dated(flight, defined.name, calendar_.label(day))));
    if (data_.flights.size() != kMaxFlights + 1) continue;
    row.error("days", "too large", fmt::format("the week passes the limit of {} dated flights", kMaxFlights));
  }
}

FlightId CaseReader::onward(FlightId landed, const Named<FlightId>& next) const {
  return next.day != 0 ? next.on[next.day] : data_.first_departure(landed, next.on.values);
}

std::vector<FlightId> CaseReader::flights_on(int day, const std::vector<Named<FlightId>>& legs) const {
  std::vector<FlightId> flights;
  for (const Named<FlightId>& leg : legs) {
    flights.push_back(flights.empty() ? leg.on[day] : onward(flights.back(), leg));
    if (!flights.back()) return {};
  }
  return flights;
}

void CaseReader::report_no_day(const TableRow& row, const std::vector<Named<FlightId>>& legs) {
  if (!calendar_.weekly() || std::ranges::any_of(legs, [](const auto& leg) { return leg.ids().empty(); })) {
    return calendar_.leave_out();
  }
  row.warning("flights", "itinerary on no day",
              "it is left out: on none of its days does its first flight leave, with each later one in the 24 hours "
              "from landing");
}

double CaseReader::day_factor(MarketId market, int day) const {
  return calendar_.reads_days() && market ? data_.day_factor(data_.markets[market], day) : 1;
}

void CaseReader::add_markets(const TableRow& row, Market market, Days days) {
  market.day_factors = calendar_.factors(row);
  if (const auto span = calendar_.reads_days() ? keyword(row, "span", span_words()) : std::nullopt) {
    market.span = static_cast<Span>(*span);
  }
  if (calendar_.weekly() && market.span == Span::week) return add_market_of_week(row, market, days);
  const std::string name = market.name + data_.cabin_suffix(market.cabin);
  for (const int day : days) {
    const MarketId id = data_.markets.add(dated(market, name, calendar_.label(day)));
    markets_in(market.cabin).add(market.name, day, id, row.row_number());
  }
}

void CaseReader::add_market_of_week(const TableRow& row, const Market& market, Days days) {
  if (days.empty()) return;
  const std::vector<MarketId> earlier = markets_in(market.cabin).find(market.name).value().ids();
  const auto found = std::ranges::find_if(earlier, [&](MarketId id) { return data_.markets[id].day == 0; });
  const MarketId id = found != earlier.end()
                          ? *found
                          : data_.markets.add(dated(market, market.name + data_.cabin_suffix(market.cabin), 0));
  Market& whole = data_.markets[id];
  whole.days = found != earlier.end() ? whole.days | days : days;
  if (whole.share != market.share || whole.size != market.size || whole.fare != market.fare ||
      whole.spread != market.spread) {
    row.error("span", "rows of one weekly market differ",
              fmt::format("{} spans the week, so it has one share, size, fare and spread, but row {} gives others",
                          in_quotes(market.name), row_of(id)));
  }
  if (whole.day_factors != market.day_factors) {
    DayFactors factors;
    for (const int day : Days::every()) factors[day] = data_.day_factor(days.has(day) ? market : whole, day);
    whole.day_factors = factors;
  }
  for (const int day : days) markets_in(market.cabin).add(market.name, day, id, row.row_number());
}

MarketId CaseReader::market_on(std::string_view cell, int day, CabinId cabin) {
  const auto [name, only] = calendar_.reads_days() ? split_dated(cell) : std::pair(cell, 0);
  if (only != 0 && calendar_.weekly()) day = only;
  if (const auto listed = markets_in(cabin).find(name); listed && listed->on[day]) return listed->on[day];
  if (const MarketId copy = copy_to_cabin(name, day, cabin)) return copy;
  const std::string in_cabin = std::string(name) + data_.cabin_suffix(cabin);
  const MarketId id = data_.markets.add(dated(Market{.cabin = cabin}, in_cabin, calendar_.label(day)));
  markets_in(cabin).add(name, day, id);
  return id;
}

std::vector<std::vector<ItineraryId>> CaseReader::together(const std::vector<Named<ItineraryId>>& names) const {
  const auto dated_names = std::ranges::count_if(names, [](const auto& name) { return name.day != 0; });
  const bool all_dated = dated_names == std::ssize(names);
  std::vector<std::vector<ItineraryId>> sets;
  for (const int day : all_dated ? Days::only(1) : calendar_.planned()) {
    std::vector<ItineraryId> set;
    set.reserve(names.size());
    for (const Named<ItineraryId>& name : names) set.push_back(name.for_day(day));
    if (!std::ranges::all_of(set, [](ItineraryId id) { return bool(id); })) continue;
    // Beside a dated name, a bare one means only the days that share its market.
    const auto of_another_day = [&](ItineraryId id) {
      const MarketId a = data_.itineraries[id].market;
      const MarketId b = data_.itineraries[set.front()].market;
      return a && b && a != b && undated_name(data_.markets[a]) == undated_name(data_.markets[b]);
    };
    if (all_dated || std::ranges::none_of(set, of_another_day)) sets.push_back(std::move(set));
  }
  return sets;
}

void CaseReader::add_rules(const TableRow& row, Rule rule, Days days) {
  if (calendar_.reads_days() && row.has("flights") && rule.flights.empty()) return calendar_.leave_out();
  const auto per = calendar_.reads_days() ? keyword(row, "per", span_words()) : std::nullopt;
  const bool exceptions = compares_days(rule.count);
  const bool summed = per ? static_cast<Span>(*per) == Span::week : exceptions;
  if (exceptions && !summed) {
    row.error("per", "exceptions per day", "exceptions compare a flight's days, so they are counted per week");
  }
  if (!calendar_.weekly() && !days.empty() && (summed || exceptions)) {
    if (!exceptions) {
      return row.warning("per", "weekly rule in a daily case", "the rule bounds a week's sum, so it is left out");
    }
    row.warning("count", "weekly rule in a daily case", "one day has no exceptions, so the count is always 0");
  }
  const std::string name = rule.name;
  if (calendar_.weekly() && summed) {
    rule.days = days;
    if (!days.empty()) data_.rules.add(std::move(rule));
    return;
  }
  for (const int day : days) {
    if (calendar_.weekly()) rule.days = Days::only(day);
    data_.rules.add(dated(rule, name, calendar_.label(day)));
  }
}

void CaseReader::settle_period() {
  calendar_.report_left_out(faults_);
  data_.settings.period.clear();
  if (calendar_.weekly()) return;
  for (const MarketId id : data_.markets.ids()) {
    Market& market = data_.markets[id];
    if (market.size) *market.size *= day_factor(id, *calendar_.planned().begin());
    market.day_factors.reset();
    market.span.reset();
  }
  data_.settings.day_factors.reset();
}

}  // namespace skyloom::core::io
