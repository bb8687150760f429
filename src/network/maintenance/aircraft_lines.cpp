#include "network/maintenance/aircraft_lines.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace skyloom::core::network {

AircraftLines::AircraftLines(const Case& airline, const CheckCalendar& calendar, const Plan& plan,
                             const Connections& connections, std::uint64_t seed)
    : airline_(&airline),
      calendar_(&calendar),
      plan_(plan.size()),
      stays_(plan.size()),
      aircraft_(airline.fleets().size()),
      dice_(static_cast<std::minstd_rand::result_type>(seed % std::minstd_rand::max() + 1)) {
  if (calendar.has_capacity()) bookings_.resize(airline.airports().size() * airline.data().days());
  std::vector<Relink> links;
  for (const FlightId flight : plan.ids()) {
    if (plan[flight]) links.push_back({flight, plan[flight], connections[flight]});
  }
  apply(links);
}

void AircraftLines::set(const Relink& link) {
  Stay& stay = stays_[link.flight];
  const int days_in_period = airline_->data().days();
  if (plan_[link.flight]) aircraft_[plan_[link.flight]] -= stay.days / days_in_period;
  if (!bookings_.empty()) cancel_bookings(link.flight);
  plan_[link.flight] = link.fleet;
  stay.onward = link.onward;
  if (!link.fleet) return;
  const Flight& flight = airline_->flights()[link.flight];
  stay.ready = airline_->ready(link.flight, link.fleet);
  stay.leaves = flight.lands() + link.onward.ground;
  const int periods = stay.leaves / airline_->period();
  stay.days = periods * days_in_period;
  stay.checks = calendar_->checks(link.fleet, flight.destination, flight.lands(), stay.leaves);
  stays_[link.onward.flight].before = link.flight;
  aircraft_[link.fleet] += periods;
  if (!bookings_.empty()) make_bookings(link.flight, false);
}

void AircraftLines::relink(std::span<const Relink> edit) {
  for (const Relink& link : edit) set(link);
  if (bookings_.empty()) return;
  for (const Relink& link : edit) {
    if (!link.fleet) continue;
    cancel_bookings(link.flight);
    make_bookings(link.flight, true);
  }
}

void AircraftLines::apply(std::span<const Relink> edit) {
  relink(edit);
  index_flights();
}

void AircraftLines::index_flights() {
  const std::size_t fleets = airline_->fleets().size();
  flights_.assign(fleets, {});
  arrivals_.assign(fleets, IdVector<AirportId, std::vector<FlightId>>(airline_->airports().size()));
  overdue_.assign(fleets, 0);
  checked_.clear();
  ++visit_;
  for (const FlightId flight : plan_.ids()) {
    const FleetId fleet = plan_[flight];
    if (!fleet) continue;
    flights_[fleet].push_back(flight);
    if (calendar_->every_days(fleet) > 0) checked_.push_back(flight);
    if (!tied(flight)) arrivals_[fleet][airline_->flights()[flight].destination].push_back(flight);
    overdue_[fleet] += overdue_through(flight);
  }
}

int AircraftLines::lateness_from(FlightId start) {
  int days = stays_[start].days;
  FlightId flight = stays_[start].onward.flight;
  for (; flight != start && !stays_[flight].checks.any(); flight = stays_[flight].onward.flight, ++steps) {
    days += stays_[flight].days;
  }
  if (!stays_[start].checks.any()) return days + 1;  // One more, so that joining any checked line is a gain.
  days += stays_[flight].checks.first - stays_[start].checks.last - calendar_->every_days(plan_[start]);
  return stays_[start].gaps > 0 ? std::max(days, 0) + stays_[start].gaps : days;
}

// Zero if the stretch is already counted in this visit.
int AircraftLines::overdue_through(FlightId flight) {
  if (calendar_->every_days(plan_[flight]) == 0) return 0;
  for (FlightId at = flight; stays_[at].seen != visit_; ++steps) {
    stays_[at].seen = visit_;
    if (stays_[at].checks.any() || stays_[at].before == flight) return overdue_from(at);
    at = stays_[at].before;
  }
  return 0;
}

int AircraftLines::overdue_around(std::span<const Relink> links) {
  ++visit_;
  int days = 0;
  for (const Relink& link : links) {
    if (!plan_[link.flight]) continue;
    days += overdue_through(link.flight);
    if (stays_[link.flight].checks.any()) days += overdue_through(before(link.flight));
  }
  return days;
}

int AircraftLines::change_from(std::span<const Relink> edit) {
  const int was = overdue_around(edit);
  undo_.clear();
  for (const Relink& link : edit) undo_.push_back({link.flight, plan_[link.flight], onward(link.flight)});
  relink(edit);
  const int is = overdue_around(edit);
  leaves_overdue_ = is > 0;
  for (const Relink& link : undo_) set(link);
  steps += 10 * std::ssize(edit);
  return is - was;
}

std::vector<FlightId> AircraftLines::overdue_flights(FleetId fleet) {
  std::vector<FlightId> late;
  if (overdue(fleet) == 0) return late;
  ++visit_;
  for (const bool cycles : {false, true}) {
    for (const FlightId start : fleet ? flights_[fleet] : checked_) {
      if (stays_[start].seen == visit_ || (!cycles && !stays_[start].checks.any())) continue;
      const bool is_late = overdue_from(start) > 0;
      FlightId flight = start;
      do {
        stays_[flight].seen = visit_;
        if (is_late) late.push_back(flight);
        flight = onward(flight).flight;
      } while (flight != start && !stays_[flight].checks.any());
    }
  }
  return late;
}

std::optional<Minutes> AircraftLines::meeting(FlightId first, FlightId second) {
  const Minutes period = airline_->period();
  const Stay& a = stays_[first];
  const Stay& b = stays_[second];
  ++steps;
  const Minutes latest = a.leaves - b.ready - wrap(a.leaves - b.ready, period);
  const Minutes room = b.leaves + latest - a.ready;
  if (room < 0) return std::nullopt;
  return room < period ? latest : latest - period * below(static_cast<std::size_t>(room / period) + 1);
}

std::pair<FlightId, Minutes> AircraftLines::draw_partner(FlightId flight) {
  constexpr std::size_t kMostDraws = 200;
  const std::vector<FlightId>& others = arrivals_[plan_[flight]][airline_->flights()[flight].destination];
  if (others.size() < 2 || tied(flight)) return {};
  for (std::size_t tries = std::min<std::size_t>(others.size(), kMostDraws); tries > 0; --tries) {
    const FlightId other = others[below(others.size())];
    if (const auto shift = other == flight ? std::nullopt : meeting(flight, other)) return {other, *shift};
  }
  return {};
}

bool AircraftLines::try_swap(FlightId flight, FlightId other, Minutes shift, int most_harm) {
  const FleetId fleet = plan_[flight];
  const Minutes lands = airline_->flights()[flight].lands();
  const Minutes other_lands = airline_->flights()[other].lands() + shift;
  const std::array edit{
      Relink{flight, fleet, {onward(other).flight, stays_[other].leaves + shift - lands, onward(flight).booked}},
      Relink{other, fleet, {onward(flight).flight, stays_[flight].leaves - other_lands, onward(other).booked}}};
  const int change = change_from(edit);
  if (change > most_harm) return false;
  relink(edit);
  overdue_[fleet] += change;
  return true;
}

void AircraftLines::shuffle(FleetId fleet, double tries) {
  const std::vector<FlightId>& flights = flights_[fleet];
  for (auto left = static_cast<long>(tries * static_cast<double>(flights.size())); left > 0; --left) {
    const FlightId flight = flights[below(flights.size())];
    if (const auto [other, shift] = draw_partner(flight); other) try_swap(flight, other, shift, 0);
  }
}

void AircraftLines::list_stretch(FlightId flight) {
  FlightId start = flight;
  while (!stays_[start].checks.any() && before(start) != flight) start = before(start);
  stretch_.assign(1, start);
  for (FlightId at = onward(start).flight; at != start && !stays_[at].checks.any(); at = onward(at).flight) {
    stretch_.push_back(at);
  }
  steps += std::ssize(stretch_);
}

// As in WalkSAT, half the tries go where the fault is, and only those may do harm: so the rest stays in order.
void AircraftLines::stir(FleetId fleet, int patience, const Deadline& deadline) {
  constexpr std::size_t kHarmOneIn = 100;
  constexpr int kBatchesInARound = 16;
  const auto attempt = [&](FlightId flight, int most_harm) {
    if (const auto [other, shift] = draw_partner(flight); other) try_swap(flight, other, shift, most_harm);
  };
  const std::size_t batch = 1 + flights_[fleet].size() / (2 * kBatchesInARound);
  int best = overdue_[fleet];
  for (int idle = 0; overdue_[fleet] > 0 && idle < patience * kBatchesInARound && !deadline.passed(); ++idle) {
    const std::vector<FlightId> late = overdue_flights(fleet);
    for (std::size_t n = 0; n < batch && overdue_[fleet] > 0; ++n) {
      attempt(flights_[fleet][below(flights_[fleet].size())], 0);
      if (overdue_[fleet] == 0) break;
      const int most_harm = below(kHarmOneIn) == 0 ? 1 : 0;
      attempt(late[below(late.size())], most_harm);
    }
    if (overdue_[fleet] < best) idle = 0;
    best = std::min(best, overdue_[fleet]);
  }
}

AircraftLines AircraftLines::with_spare(FleetId fleet, int count, const Deadline& deadline) {
  constexpr std::size_t kMostPlaces = 4;
  constexpr int kPatience = 5;
  // The bases that overdue aircraft pass come first. Elsewhere a spare can only join lines that never meet.
  std::map<AirportId, std::vector<FlightId>> passing;
  for (const FlightId flight : overdue_flights(fleet)) {
    if (!tied(flight)) passing[airline_->flights()[flight].destination].push_back(flight);
  }
  std::vector<std::pair<AirportId, std::vector<FlightId>>> places(passing.begin(), passing.end());
  std::ranges::stable_sort(places, std::greater{}, [&](const auto& place) {
    const bool shared = arrivals_[fleet][place.first].size() > place.second.size();
    return std::tuple(calendar_->slot(fleet, place.first).has_value(), shared, place.second.size());
  });
  places.resize(std::min(places.size(), kMostPlaces));

  std::optional<AircraftLines> best;
  for (const auto& [airport, flights] : places) {
    AircraftLines trial = *this;
    for (int spare = 0; spare < count; ++spare) {
      const FlightId flight = flights[below(flights.size())];
      Onward later = trial.onward(flight);
      later.ground += airline_->period();
      trial.relink(std::array{Relink{flight, fleet, later}});
    }
    trial.index_flights();
    trial.stir(fleet, kPatience, deadline);
    steps = trial.steps;
    if (!best || trial.overdue(fleet) < best->overdue(fleet)) best = std::move(trial);
    if (best->overdue(fleet) == 0) break;
  }
  if (!best) return *this;
  best->steps = steps;
  return std::move(*best);
}

}  // namespace skyloom::core::network
