#include "search/neighbourhoods/cyclic_swap.hpp"

#include <algorithm>

namespace skyloom::core::search {

CyclicSwap::CyclicSwap(const Schedule& schedule, const CyclicSwapParams& params)
    : params_(params), schedule_(schedule), strings_(schedule.strings()), period_(strings_.airline().period()) {
  for (Member& member : cycle_) member.waiting.resize(strings_.airline().airports().size());
}

bool CyclicSwap::can_wait(FleetId fleet, AirportId airport, Minutes time) const {
  if (fleet == strings_.unflown() || schedule_.spare(fleet) > 0) return true;
  const Timeline& timeline = schedule_.timeline(fleet, airport);
  return timeline.level_before(timeline.position(time % period_)) > 0;
}

std::optional<Change> CyclicSwap::choose_start(StringId first_string, SearchRng& rng) {
  for (int attempt = 0; attempt < params_.start_attempts; ++attempt) {
    const StringId string = attempt < 5 && first_string ? first_string : StringId{rng.below(strings_.size())};
    const Change change{string, schedule_.fleet_of(string), strings_.option(rng.below(strings_.fleets() + 1))};
    ticks += 20;
    if (change.to == change.from || !strings_.allows(string, change.to) || gains_->reduced(change) < least_net_)
      continue;
    if (can_wait(change.to, strings_[string].origin, strings_[string].departure)) return change;
  }
  return std::nullopt;
}

void CyclicSwap::choose_cycle(const Change& start, SearchRng& rng) {
  cycle_[0].fleet = start.from;
  cycle_[1].fleet = start.to;
  members_ = 2;
  const FlightString& string = strings_[start.string];
  for (int attempt = rng.chance(params_.chance_of_three) ? 3 : 0; attempt > 0 && members_ == 2; --attempt) {
    const FleetId fleet =
        rng.chance(params_.chance_of_unflown) ? strings_.unflown() : strings_.option(rng.below(strings_.fleets() + 1));
    if (fleet == start.from || fleet == start.to || !can_wait(fleet, string.origin, string.departure)) continue;
    cycle_[members_++].fleet = fleet;
  }
  for (const int index : Range{0, members_}) {
    Member& member = cycle_[index];
    member.taker = cycle_[(index + 1) % members_].fleet;
    member.has_spare = member.fleet == strings_.unflown() || schedule_.spare(member.fleet) > 0;
    member.alive = 0;
    const CheckQuota* quota = strings_.quota(member.fleet);
    member.night_price = quota == nullptr                       ? 0
                         : schedule_.lacks_nights(member.fleet) ? static_cast<float>(quota->penalty)
                                                                : gains_->dual_costs.night_price(member.fleet);
  }
}

void CyclicSwap::push(const Step& step) {
  steps_.push_back(step);
  std::push_heap(steps_.begin(), steps_.end());
}

void CyclicSwap::queue_departure(int member, AirportId airport, Minutes day, int from_event) {
  const auto& events = schedule_.timeline(cycle_[member].fleet, airport).events();
  const Member& giver = cycle_[member];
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
    if (!last_aircraft && gains_->reduced({events[index].string, giver.fleet, giver.taker}) < least_net_) continue;
    push({2 * (day + events[index].time) + 1, member, airport, index});
    return;
  }
}

void CyclicSwap::wait(int member, AirportId airport, Minutes time, int line) {
  cycle_[member].waiting[airport] = {line, sweep_};
  ++cycle_[member].alive;
  const Minutes of_day = time % period_;
  queue_departure(member, airport, time - of_day, schedule_.timeline(cycle_[member].fleet, airport).position(of_day));
}

/// What the member's fleet gains in nights at its bases by flying the string, in the period that begins at `day`. The
/// nights before the cycle's start and end cancel out, since each fleet both gives a line and takes one.
float CyclicSwap::gain_in_nights(const Member& member, StringId string, Minutes day) const {
  if (member.night_price == 0) return 0;
  const CheckQuota& quota = *strings_.quota(member.fleet);
  const double each_period = quota.standing[strings_[string].origin] - quota.standing[strings_[string].destination];
  const int periods = day / period_;
  return member.night_price * static_cast<float>(quota.flying[string] + periods * each_period);
}

void CyclicSwap::extend(int member, int line, StringId string, Minutes day, float noise) {
  Member& giver = cycle_[member];
  const Change change{string, giver.fleet, giver.taker};
  const float net = lines_[line].net + gains_->reduced(change);
  if (net < least_net_) return;
  const Minutes fleet_ready = strings_.ready(string, giver.fleet);
  const Minutes ready = day + std::max(fleet_ready, strings_.ready(string, giver.taker));
  if (ready > end_) return;
  // If the taker turns more slowly, the fleet must be able to do without the aircraft for that much longer.
  if (ready > day + fleet_ready && !can_wait(giver.fleet, strings_[string].destination, ready)) return;
  const float nights =
      gain_in_nights(cycle_[(member + 1) % members_], string, day) - gain_in_nights(giver, string, day);
  lines_.push_back({lines_[line].gain + gains_->of(change) + noise + nights, net, line, string});
  ++giver.alive;
  push({2 * ready, member, strings_[string].destination, count_of(lines_) - 1});
}

void CyclicSwap::depart(const Step& step, float noise, SearchRng& rng) {
  Member& member = cycle_[step.member];
  const TimelineEvent& event = schedule_.timeline(member.fleet, step.airport).events()[step.index];
  const Minutes day = step.order / 2 - event.time;
  Waiting& waiting = member.waiting[step.airport];
  if (strings_.allows(event.string, member.taker)) {
    extend(step.member, waiting.line, event.string, day, noise * static_cast<float>(rng.symmetric()));
  }
  if (event.level > 0 || member.has_spare) {
    queue_departure(step.member, step.airport, day, step.index + 1);
  } else {
    waiting.sweep = 0;
    --member.alive;
  }
}

bool CyclicSwap::arrive(const Step& step, float threshold) {
  Member& member = cycle_[step.member];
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
    const Waiting& other = cycle_[index].waiting[step.airport];
    if (other.sweep != sweep_) return false;
    gain += lines_[other.line].gain;
  }
  return gain > threshold;
}

void CyclicSwap::propose(const Gains& gains, float threshold, float pruning_threshold, float noise,
                         StringId first_string, SearchRng& rng, Move& move) {
  move.clear();
  ticks += 100;
  gains_ = &gains;
  least_net_ = threshold - pruning_threshold;
  const std::optional<Change> start = choose_start(first_string, rng);
  if (!start) return;
  choose_cycle(*start, rng);
  const StringId string = start->string;

  sweep_ = std::max(sweep_ + 1, 1U);
  end_ = strings_[string].departure + period_;
  lines_.assign(1, Line{});
  steps_.clear();
  extend(0, 0, string, 0, 0);
  if (steps_.empty()) return;
  for (const int member : Range{1, members_}) wait(member, strings_[string].origin, strings_[string].departure, 0);

  for (int left = params_.most_steps; left > 0 && !steps_.empty(); --left) {
    std::pop_heap(steps_.begin(), steps_.end());
    const Step step = steps_.back();
    steps_.pop_back();
    ticks += 45;
    if (step.order % 2 == 1) {
      depart(step, noise, rng);
      if (cycle_[step.member].alive == 0) return;
    } else if (arrive(step, threshold)) {
      for (const Member& member : std::span(cycle_).first(members_)) {
        for (int line = member.waiting[step.airport].line; line > 0; line = lines_[line].before) {
          move.push_back({lines_[line].string, member.fleet, member.taker});
        }
      }
      return;
    }
  }
}

}  // namespace skyloom::core::search
