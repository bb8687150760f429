#include "network/maintenance/check_flow.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace skyloom::core::network {

CheckFlow::CheckFlow(lp::LinearModel& model, const Case& airline, const CheckCalendar& calendar, FleetId fleet,
                     const std::vector<FlightId>& flights)
    : model_(model), airline_(airline), calendar_(calendar), fleet_(fleet), flown_(airline.flights().size()) {
  std::set<int> ages_at_checks;
  for (const AirportId airport : airline.airports().ids()) {
    const auto& slot = calendar.slot(fleet, airport);
    if (!slot) continue;
    for (const Minutes ends : {slot->opens + slot->length, slot->closes})
      ages_at_checks.insert(whole_periods(ends - 1, kDay));
  }
  youngest_ = *ages_at_checks.begin();
  oldest_ = *ages_at_checks.rbegin() + calendar.every_days(fleet);

  std::set<FlightId> continuing;
  for (const FlightId flight : flights) continuing.insert(airline.flights()[flight].next);
  for (const FlightId flight : flights) add_flight(flight, continuing.contains(flight));
  add_waits();
}

int CheckFlow::row_of(const Place& place, int age) {
  const auto [entry, fresh] = first_rows_.try_emplace(place, static_cast<int>(model_.rows.size()));
  for (int each = youngest_; fresh && each <= oldest_; ++each) {
    model_.add_row({0, 0, {}, fmt::format("route_k{}_{}", fleet_.index(), model_.rows.size())});
  }
  return entry->second + age - youngest_;
}

void CheckFlow::add_arcs(const Place& from, const Place& to, Minutes until, CheckDates checks, FlightId flight) {
  // Where places are few, an aircraft may pass up any of its checks. One that only waits has an arc for that already.
  const bool may_pass = flight && calendar_.capacity(std::get<AirportId>(to));
  std::vector<std::vector<int>> choices(1);
  for (int date = checks.first; date <= checks.last; ++date) {
    const std::size_t known = choices.size();
    for (std::size_t n = 0; n < known; ++n) {
      if (choices[n].empty() || date - choices[n].back() <= calendar_.every_days(fleet_)) {
        if (may_pass) choices.push_back(std::vector(choices[n]));
        choices[n].push_back(date);
      }
    }
  }
  for (const std::vector<int>& dates : choices) add_columns(from, to, until, dates, flight);
}

void CheckFlow::add_columns(const Place& from, const Place& to, Minutes until, const std::vector<int>& dates,
                            FlightId flight) {
  const CheckDates checks = dates.empty() ? CheckDates{} : CheckDates{dates.front(), dates.back()};
  const AirportId base = std::get<AirportId>(to);
  const Minutes since = std::get<Minutes>(from);
  row_of(from, youngest_);
  row_of(to, youngest_);
  for (int age = youngest_; age <= oldest_; ++age) {
    const int last_check = since / kDay - age;
    const int new_age = until / kDay - (checks.any() ? checks.last : last_check);
    if (new_age > oldest_ || (checks.any() && checks.first - last_check > calendar_.every_days(fleet_))) continue;
    // With these whole, the waiting is too.
    const int column = model_.add_column({.upper = flight ? 1 : lp::kInfinity,
                                          .integer = flight || checks.any(),
                                          .name = fmt::format("x_k{}_{}", fleet_.index(), model_.columns.size())});
    const Arc arc{column, row_of(to, new_age), until - since, flight, dates, since};
    for (const int date : dates) {
      if (calendar_.capacity(base)) bookings_[{base, wrap(date, airline_.data().days())}][column] += 1;
    }
    model_.add_term(row_of(from, age), column, -1);
    model_.add_term(arc.head, column, 1);
    leaving_[row_of(from, age)].push_back(arc);
    if (flight) flown_[flight].push_back({column, 1});
    if (const int crossings = until / airline_.period()) aircraft_.push_back({column, 1.0 * crossings});
  }
}

void CheckFlow::add_flight(FlightId id, bool continues) {
  const Flight& flight = airline_.flights()[id];
  const Place from{flight.origin, flight.departure.minutes(), continues ? id : FlightId{}};
  const auto add_until = [&](Minutes until) {
    add_arcs(from, {flight.destination, wrap(until, airline_.period()), flight.next}, until,
             calendar_.checks(fleet_, flight.destination, flight.lands(), until), id);
  };
  const Minutes ready = airline_.ready(id, fleet_);
  add_until(ready);
  // A check may begin during the turn, before the aircraft is among those that wait.
  const auto& slot = calendar_.slot(fleet_, flight.destination);
  if (!slot || flight.next) return;
  Minutes until = ready;
  for (int date = calendar_.checks(fleet_, flight.destination, flight.lands(), ready + 3 * kDay).first;
       slot->opens + date * kDay < until; ++date) {
    const Minutes ends = slot->begins(date, flight.lands()) + slot->length;
    if (ends > until) add_until(until = ends);
  }
}

void CheckFlow::add_waits() {
  const Minutes period = airline_.period();
  std::map<AirportId, std::set<Minutes>> times;
  for (const auto& [place, row] : first_rows_) {
    if (!std::get<FlightId>(place)) times[std::get<AirportId>(place)].insert(std::get<Minutes>(place));
  }
  for (auto& [airport, minutes] : times) {
    const auto& slot = calendar_.slot(fleet_, airport);
    for (Minutes day = 0; slot && day < period; day += kDay) {
      const Minutes opens = wrap(slot->opens + day, period);
      const Minutes closes = opens + slot->length;
      minutes.insert({opens, wrap(closes, period)});
      add_arcs(pool(airport, opens), pool(airport, closes), closes, calendar_.checks(fleet_, airport, opens, closes));
    }
    for (const Minutes minute : minutes) {
      const auto later = minutes.upper_bound(minute);
      const Minutes until = later != minutes.end() ? *later : *minutes.begin() + period;
      add_arcs(pool(airport, minute), pool(airport, until), until, {});
    }
  }
}

void CheckFlow::follow(std::span<const double> values, Connections& connections) const {
  std::vector<double> left(values.begin(), values.end());
  for (const auto& [row, arcs] : leaving_) {
    for (const Arc& start : arcs) {
      if (!start.flight || values[start.column] < 0.5) continue;
      Minutes ground = -airline_.flights()[start.flight].block;
      std::uint64_t booked = 0;
      const Arc* arc = &start;
      do {
        const int days = (airline_.flights()[start.flight].lands() + ground - arc->since) / kDay;
        for (const int date : arc->dates) booked |= booking_of(date + days);
        ground += arc->length;
        const std::vector<Arc>& onward = leaving_.at(arc->head);
        const auto used = std::ranges::find_if(onward, [&](const Arc& next) { return left[next.column] > 0.5; });
        arc = &onward.at(static_cast<std::size_t>(used - onward.begin()));
        left[arc->column] -= 1;
      } while (!arc->flight);
      connections[start.flight] = {arc->flight, ground, booked};
    }
  }
}

void add_capacity_rows(lp::LinearModel& model, const CheckCalendar& calendar, std::span<const CheckFlow> flows) {
  CheckFlow::Bookings all;
  for (const CheckFlow& flow : flows) {
    for (const auto& [place, columns] : flow.bookings()) all[place].insert(columns.begin(), columns.end());
  }
  for (const auto& [place, columns] : all) {
    lp::Row row{.upper = 1.0 * *calendar.capacity(place.first),
                .name = fmt::format("capacity_a{}_{}", place.first.index(), place.second)};
    for (const auto& [column, checks] : columns) row.terms.push_back({column, checks});
    model.add_row(std::move(row));
  }
}

}  // namespace skyloom::core::network
