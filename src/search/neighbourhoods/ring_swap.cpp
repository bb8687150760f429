#include "search/neighbourhoods/ring_swap.hpp"

#include <algorithm>

namespace skyloom::core::search {

RingSwap::RingSwap(const Schedule& schedule)
    : schedule_(schedule), trips_(schedule.trips()), period_(trips_.airline().period()) {
  for (Member& member : ring_) member.waiting.resize(trips_.airline().airports().size());
}

bool RingSwap::can_wait(int owner, int airport, Minutes time) const {
  if (owner == trips_.idle() || schedule_.spare(owner) > 0) return true;
  const auto& events = schedule_.events(owner, airport);
  return Schedule::level_before(events, Schedule::position(events, time % period_)) > 0;
}

std::optional<Change> RingSwap::choose_start(int first_trip, SearchRng& rng) {
  for (int attempt = 0; attempt < 50; ++attempt) {
    const int trip = attempt < 5 && first_trip >= 0 ? first_trip : rng.below(trips_.size());
    const Change change{trip, schedule_.owner(trip), rng.below(trips_.fleets() + 1)};
    ticks += 20;
    if (change.to == change.from || !trips_.allows(trip, change.to) || gains_->net_of_rent(change) < least_net_)
      continue;
    if (can_wait(change.to, trips_[trip].origin, trips_[trip].departure)) return change;
  }
  return std::nullopt;
}

void RingSwap::choose_ring(const Change& start, SearchRng& rng) {
  ring_[0].owner = start.from;
  ring_[1].owner = start.to;
  members_ = 2;
  const Trip& trip = trips_[start.trip];
  constexpr double kChanceOfThree = 0.15;
  constexpr double kChanceOfIdle = 0.15;
  for (int attempt = rng.chance(kChanceOfThree) ? 3 : 0; attempt > 0 && members_ == 2; --attempt) {
    const int owner = rng.chance(kChanceOfIdle) ? trips_.idle() : rng.below(trips_.fleets() + 1);
    if (owner == start.from || owner == start.to || !can_wait(owner, trip.origin, trip.departure)) continue;
    ring_[members_++].owner = owner;
  }
  for (const int index : Range{0, members_}) {
    Member& member = ring_[index];
    member.taker = ring_[(index + 1) % members_].owner;
    member.has_spare = member.owner == trips_.idle() || schedule_.spare(member.owner) > 0;
    member.alive = 0;
  }
}

void RingSwap::push(const Step& step) {
  steps_.push_back(step);
  std::push_heap(steps_.begin(), steps_.end());
}

void RingSwap::queue_departure(int member, int airport, Minutes day, int from_event) {
  const auto& events = schedule_.events(ring_[member].owner, airport);
  const Member& giver = ring_[member];
  int index = from_event;
  for (int seen = 0; seen < count_of(events); ++seen, ++index) {
    if (index == count_of(events)) {
      index = 0;
      day += period_;
    }
    if (!events[index].leaves) continue;
    if (day + events[index].time >= end_) return;
    const bool last_aircraft = events[index].level == 0 && !giver.has_spare;
    ticks += 8;
    if (!last_aircraft && gains_->net_of_rent({events[index].trip, giver.owner, giver.taker}) < least_net_) continue;
    push({2 * (day + events[index].time) + 1, member, airport, index});
    return;
  }
}

void RingSwap::wait(int member, int airport, Minutes time, int line) {
  ring_[member].waiting[airport] = {line, sweep_};
  ++ring_[member].alive;
  const Minutes of_day = time % period_;
  queue_departure(member, airport, time - of_day,
                  Schedule::position(schedule_.events(ring_[member].owner, airport), of_day));
}

void RingSwap::extend(int member, int line, int trip, Minutes day, float noise) {
  Member& giver = ring_[member];
  const Change change{trip, giver.owner, giver.taker};
  const float net = lines_[line].net + gains_->net_of_rent(change);
  if (net < least_net_) return;
  const Minutes owner_ready = trips_.ready(trip, giver.owner);
  const Minutes ready = day + std::max(owner_ready, trips_.ready(trip, giver.taker));
  if (ready > end_) return;
  // If the taker turns more slowly, the owner must be able to do without the aircraft for that much longer.
  if (ready > day + owner_ready && !can_wait(giver.owner, trips_[trip].destination, ready)) return;
  lines_.push_back({lines_[line].gain + gains_->of(change) + noise, net, line, trip});
  ++giver.alive;
  push({2 * ready, member, trips_[trip].destination, count_of(lines_) - 1});
}

void RingSwap::depart(const Step& step, float noise, SearchRng& rng) {
  Member& member = ring_[step.member];
  const Schedule::Event& event = schedule_.events(member.owner, step.airport)[step.index];
  const Minutes day = step.order / 2 - event.time;
  Waiting& waiting = member.waiting[step.airport];
  if (trips_.allows(event.trip, member.taker)) {
    extend(step.member, waiting.line, event.trip, day, noise * static_cast<float>(rng.symmetric()));
  }
  if (event.level > 0 || member.has_spare) {
    queue_departure(step.member, step.airport, day, step.index + 1);
  } else {
    waiting.sweep = 0;
    --member.alive;
  }
}

bool RingSwap::arrive(const Step& step, float threshold) {
  Member& member = ring_[step.member];
  Waiting& waiting = member.waiting[step.airport];
  --member.alive;
  if (waiting.sweep != sweep_) {
    wait(step.member, step.airport, step.order / 2, step.index);
  } else if (lines_[step.index].gain > lines_[waiting.line].gain) {
    waiting.line = step.index;
  } else {
    return false;
  }
  float gain = 0;
  for (const int index : Range{0, members_}) {
    const Waiting& other = ring_[index].waiting[step.airport];
    if (other.sweep != sweep_) return false;
    gain += lines_[other.line].gain;
  }
  return gain > threshold;
}

void RingSwap::propose(const Gains& gains, float threshold, float patience, float noise, int first_trip, SearchRng& rng,
                       Move& move) {
  move.clear();
  ticks += 100;
  gains_ = &gains;
  least_net_ = threshold - patience;
  const std::optional<Change> start = choose_start(first_trip, rng);
  if (!start) return;
  choose_ring(*start, rng);
  const int trip = start->trip;

  sweep_ = std::max(sweep_ + 1, 1U);
  end_ = trips_[trip].departure + period_;
  lines_.assign(1, Line{});
  steps_.clear();
  extend(0, 0, trip, 0, 0);
  if (steps_.empty()) return;
  for (const int member : Range{1, members_}) wait(member, trips_[trip].origin, trips_[trip].departure, 0);

  constexpr int kMostSteps = 200;
  for (int left = kMostSteps; left > 0 && !steps_.empty(); --left) {
    std::pop_heap(steps_.begin(), steps_.end());
    const Step step = steps_.back();
    steps_.pop_back();
    ticks += 45;
    if (step.order % 2 == 1) {
      depart(step, noise, rng);
      if (ring_[step.member].alive == 0) return;
    } else if (arrive(step, threshold)) {
      for (const Member& member : std::span(ring_).first(members_)) {
        for (int line = member.waiting[step.airport].line; line > 0; line = lines_[line].before) {
          move.push_back({lines_[line].trip, member.owner, member.taker});
        }
      }
      return;
    }
  }
}

}  // namespace skyloom::core::search
