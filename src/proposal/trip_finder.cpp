#include "proposal/trip_finder.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <tuple>
#include <utility>

namespace skyloom::core::proposal {
namespace {

constexpr double kRuledOut = -std::numeric_limits<double>::infinity();
/// Even a spare aircraft is charged this part of its flying cost, so that it does not idle far from its base.
constexpr double kIdleShare = 0.03;
/// A day next to a chosen one counts for this much, which spreads a thin route's days over the week.
constexpr double kAdjacentDay = 0.95;
constexpr Minutes kAlike = 45;  // Trips that are this near on both legs count as the same.

Minutes ready_again(const Case& airline, const Route& route, FleetId fleet, Minutes returns) {
  return returns + route.block_back + airline.data().turn(route.base, fleet);
}

double idle_charge(const Case& airline, FleetId fleet, Minutes away) {
  return kIdleShare * airline.fleets()[fleet].cost_per_hour.value_or(0) * away / 60;
}

bool is_alike(const Trip& a, const Trip& b) {
  return std::abs(a.leaves - b.leaves) < kAlike && std::abs(a.returns - b.returns) < kAlike;
}

}  // namespace

double aircraft_charge(const Case& airline, const search::AircraftPrices& prices, const Trip& trip, int day) {
  const Minutes shift = (day - 1) * kDay;
  const Minutes ready = ready_again(airline, *trip.route, trip.fleet, trip.returns);
  const double worth = prices.on_leaving(trip.fleet, trip.route->base, trip.leaves + shift) -
                       prices.on_return(trip.fleet, trip.route->base, ready + shift);
  return std::max(0.0, worth) + idle_charge(airline, trip.fleet, ready - trip.leaves);
}

TripFinder::TripFinder(const OpenMarkets& open, const ExtendedCase& extended, const Evaluation& plan,
                       const search::AircraftPrices& aircraft, std::span<const Trip> listed)
    : open_(open),
      airline_(extended.airline),
      aircraft_(aircraft),
      close_(static_cast<Minutes>(open.weights().close_minutes)),
      hours_(open.airline()),
      values_(open, extended, plan),
      room_(airline_, plan),
      stations_(airline_, plan.plan) {
  for (const Flight& flight : open.airline().flights()) list(flight);
  for (const Trip& trip : listed) {
    if (trip.days != Days::every()) close_if_thin(*trip.route);
    for (const int day : trip.days) {
      for (const Flight& flight : legs_of(airline_.data(), trip, day)) list(flight);
    }
  }
}

double TripFinder::cost_of(const Flight& flight, FleetId fleet) const {
  return airline_.unlisted_cost(fleet, flight.block) + airline_.airports()[flight.origin].cost_per_departure;
}

void TripFinder::list(const Flight& flight) {
  departures_[{flight.origin, flight.destination}].push_back(flight.departure);
}

void TripFinder::close_if_thin(const Route& route) {
  const auto spans_week = [&](OpenId id) { return open_[id].days.size() > 1; };
  if (std::ranges::any_of(open_.between(route.base, route.destination, 1), spans_week)) {
    closed_.insert(std::minmax(route.base, route.destination));
  }
}

Ticks TripFinder::take_ticks() {
  const Ticks total = 40 * values_.weighed() + 3 * pairings_;
  return total - std::exchange(charged_, total);
}

bool TripFinder::study(const Flight& flight, const RuleRoom::OnRoute& rules) {
  Minutes before = airline_.period();
  Minutes after = airline_.period();
  for (const PeriodTime other : departures_[{flight.origin, flight.destination}]) {
    before = std::min(before, flight.departure.since(other.minutes(), airline_.period()));
    after = std::min(after, other.since(flight.departure.minutes(), airline_.period()));
  }
  if (std::min(before, after) < room_.clearance(rules, flight)) return false;
  // Its pull is the minutes that neither neighbour draws on.
  const Minutes own = std::max(0, std::min(before, close_) + std::min(after, close_) - close_);
  values_.study(flight, close_ > 0 ? static_cast<double>(own) / close_ : 1);
  return true;
}

std::vector<TripFinder::Slot> TripFinder::slots(const Route& route, const RuleRoom::OnRoute& rules, bool back,
                                                Minutes step) {
  const CaseData& data = airline_.data();
  const Flight any = leg_of(data, route, back, 0, 1);
  std::vector<Slot> found;
  for (Minutes local = 0; local < kDay; local += step) {
    const Minutes departure = local - data.airports[any.origin].utc_offset;
    const TimeOfDay arrival(departure + any.block + data.airports[any.destination].utc_offset);
    if (!hours_.allow(TimeOfDay(local), arrival)) continue;
    Slot& slot = found.emplace_back(Slot{departure, std::vector<ByDay<double>>(route.fleets.size())});
    for (const int day : Days::first(data.days())) {
      const Flight flight = leg_of(data, route, back, departure, day);
      const bool clear = study(flight, rules);
      const Minutes time = departure + (day - 1) * kDay;
      for (std::size_t k = 0; k < route.fleets.size(); ++k) {
        const FleetId fleet = route.fleets[k];
        double& value = slot.values[k][day] = kRuledOut;
        if (!clear) continue;
        value = values_.revenue(fleet) - cost_of(flight, fleet) - room_.charge(rules, {&flight, 1}, fleet) +
                (back ? aircraft_.on_return(fleet, route.base, ready_again(airline_, route, fleet, time))
                      : -aircraft_.on_leaving(fleet, route.base, time));
      }
    }
  }
  return found;
}

/// Takes the days to be independent, which `choose_days` then corrects.
Trip TripFinder::best_times(const Route& route, const RuleRoom::OnRoute& rules, Minutes step,
                            std::span<const Trip> withdrawn) {
  const std::vector<Slot> outs = slots(route, rules, false, step);
  const std::vector<Slot> backs = slots(route, rules, true, step);
  const int days = airline_.data().days();
  Trip best{.route = &route};
  for (std::size_t k = 0; k < route.fleets.size(); ++k) {
    const FleetId fleet = route.fleets[k];
    const Minutes turned = route.block_out + airline_.data().turn(route.destination, fleet);
    const Minutes home = ready_again(airline_, route, fleet, 0);
    const double each_period =
        aircraft_.on_return(fleet, route.base, 0) - aircraft_.on_return(fleet, route.base, airline_.period());
    for (const Slot& out : outs) {
      for (const Slot& back : backs) {
        const Minutes returns = out.departure + turned + wrap(back.departure - out.departure - turned, kDay);
        const int later = whole_periods(returns - back.departure, kDay);
        if (rules.same_day && later != 0) continue;
        Trip trip{&route, out.departure, returns, {}, fleet};
        const double idle = idle_charge(airline_, fleet, returns + home - out.departure);
        for (int day = 0; day < days; ++day) {
          const double way_back =
              back.values[k][wrap(day + later, days) + 1] - each_period * whole_periods(day + later, days);
          trip.value += std::max(0.0, out.values[k][day + 1] + way_back - idle);
        }
        if (trip.value <= best.value || !room_.allows_stay(rules, trip)) continue;
        if (std::ranges::none_of(withdrawn, [&](const Trip& old) { return is_alike(trip, old); })) best = trip;
      }
    }
  }
  pairings_ += static_cast<double>(route.fleets.size() * outs.size() * backs.size()) * days;
  return best;
}

/// Adds the best day while one pays. Where travellers can wait for another day, each is worth less than the last.
void TripFinder::choose_days(Trip& trip, const RuleRoom::OnRoute& rules) {
  const CaseData& data = airline_.data();
  std::vector<Flight> flights;
  const auto value_on = [&](int day) {
    double value = room_.charge(rules, flights, trip.fleet) - aircraft_charge(airline_, aircraft_, trip, day);
    std::vector<Flight> with = flights;
    for (const Flight& flight : legs_of(data, trip, day)) {
      if (!study(flight, rules)) return kRuledOut;
      value += values_.revenue(trip.fleet) - cost_of(flight, trip.fleet);
      with.push_back(flight);
    }
    return value - room_.charge(rules, with, trip.fleet);
  };
  trip.value = 0;
  for (Days open = Days::first(data.days()); !open.empty();) {
    std::tuple<double, double, int> best{0, 0, 0};
    for (const int day : open) {
      const double value = value_on(day);
      const bool adjacent = trip.days.has(day % kDaysInWeek + 1) || trip.days.has(wrap(day - 2, kDaysInWeek) + 1);
      if (value > 0) best = std::max(best, {value * (adjacent ? kAdjacentDay : 1), value, day});
    }
    const auto [rank, value, day] = best;
    if (day == 0) break;
    open = open.without(Days::only(day));
    trip.days.add(day);
    trip.value += value;
    sell(trip, day, rules);
    for (const Flight& flight : legs_of(data, trip, day)) flights.push_back(flight);
  }
  values_.undo();
}

void TripFinder::sell(const Trip& trip, int day, const RuleRoom::OnRoute& rules) {
  for (const Flight& flight : legs_of(airline_.data(), trip, day)) {
    if (study(flight, rules)) values_.sell(trip.fleet);
  }
}

Trip TripFinder::best_on(const Route& route, Minutes step, std::span<const Trip> withdrawn) {
  Trip trip = best_days(route, step, withdrawn);
  const double opening = stations_.to_open(route.base, route.destination);
  if (opening > 0 && trip.value <= opening) return {.route = &route};
  trip.value -= opening;
  return trip;
}

Trip TripFinder::best_days(const Route& route, Minutes step, std::span<const Trip> withdrawn) {
  if (closed_.contains(std::minmax(route.base, route.destination))) return {.route = &route};
  const RuleRoom::OnRoute rules = room_.on(route);
  Trip trip = best_times(route, rules, step, withdrawn);
  if (!trip.fleet) return trip;
  const Trip timed = trip;
  choose_days(trip, rules);
  if (!airline_.weekly() || trip.days == Days::every()) return trip;
  // The fleet was chosen for a first day. A thin route may do better with a smaller one on more days.
  for (const FleetId fleet : route.fleets) {
    Trip other = timed;
    other.fleet = fleet;
    const Minutes ready = other.leaves + route.block_out + airline_.data().turn(route.destination, fleet);
    if (fleet == timed.fleet || ready > other.returns || !room_.allows_stay(rules, other)) continue;
    choose_days(other, rules);
    if (other.value > trip.value) trip = other;
  }
  return trip;
}

void TripFinder::accept(const Trip& trip) {
  const RuleRoom::OnRoute rules = room_.on(*trip.route);
  for (const int day : trip.days) sell(trip, day, rules);
  values_.keep();
  close_if_thin(*trip.route);
  stations_.open(trip.route->base);
  stations_.open(trip.route->destination);
  for (const int day : trip.days) {
    const std::array<Flight, 2> legs = legs_of(airline_.data(), trip, day);
    room_.take(rules, legs, trip.fleet);
    for (const Flight& flight : legs) list(flight);
  }
}

}  // namespace skyloom::core::proposal
