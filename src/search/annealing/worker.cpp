#include "search/annealing/worker.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "search/neighbourhoods/components.hpp"
#include "search/neighbourhoods/other_days.hpp"

namespace skyloom::core::search {

AnnealingWorker::AnnealingWorker(const SearchProblem& problem, const Assignment& assignment,
                                 const PoolPrices& seat_prices, const Cooling& cooling, const AircraftLp& aircraft,
                                 std::uint64_t seed)
    : problem_(problem),
      params_(problem.params),
      strings_(problem.strings),
      cooling_(cooling),
      rng_(seed),
      schedule_(strings_, assignment),
      estimator_(problem, cooling.band),
      values_(problem),
      dual_costs_(strings_, aircraft),
      cyclic_swap_(schedule_, params_.cyclic_swap),
      large_neighbourhood_(schedule_, params_.large_neighbourhood),
      keeps_fleets_(std::ranges::any_of(strings_.groups(), network::ties_days, &ConcaveGroup::form) ||
                    (strings_.anchor().binds() && strings_.airline().weekly())) {
  for (const StringId string : assignment.ids()) {
    if (assignment[string] == strings_.unflown()) continue;
    for (const PoolId pool : strings_[string].pools)
      estimator_.fly(pool, float(strings_.seats(pool, assignment[string])), seat_prices[pool]);
  }
  estimator_.dual().refresh();
}

Ticks AnnealingWorker::ticks() const {
  return dual().ticks + schedule_.ticks + cyclic_swap_.ticks + large_neighbourhood_.ticks() + dual_costs_.ticks +
         upkeep_ticks_ + other_ticks_ + improving_ticks_;
}

void AnnealingWorker::settle_prices(int most_sweeps, const Deadline& deadline) {
  for (int sweep = 0; sweep < most_sweeps && !deadline.passed(); ++sweep) {
    const double before = dual().value();
    for (const PoolId pool : problem_.pool_ids()) estimator_.polish(pool, cooling_.tolerance / 16);
    if (before - dual().value() < cooling_.tolerance) return;
  }
}

void AnnealingWorker::value_all_strings() {
  for (const StringId string : strings_.ids()) upkeep_ticks_ += values_.refresh(string, dual());
  for (int n = 0; n < params_.annealing.first_dual_updates; ++n)
    dual_costs_.update(schedule_, values_, cooling_.temperature);
}

void AnnealingWorker::seat(StringId string, FleetId fleet) {
  for (const PoolId pool : strings_[string].pools) {
    if (fleet == strings_.unflown()) {
      estimator_.cancel(pool);
    } else {
      estimator_.fly(pool, static_cast<float>(strings_.seats(pool, fleet)), values_.price(pool, fleet));
    }
  }
}

void AnnealingWorker::join(const std::vector<MoveLog>& logs, int own) {
  MixDual& mix = estimator_.dual();
  if (mix.band() != cooling_.band) mix.set_band(cooling_.band);
  std::vector<StringId> unsure;
  // The first worker's moves always fit, so it has nothing to redo.
  if (own > 0)
    std::for_each(logs[own].moves.rbegin(), logs[own].moves.rend(), [&](const Move& move) { schedule_.revert(move); });
  for (const int worker : Range{own == 0 ? 1 : 0, count_of(logs)}) {
    for (const Move& move : logs[worker].moves) {
      bool fits = !logs[worker].overruled && schedule_.admits(move);
      if (fits) {
        schedule_.apply(move);
        fits = schedule_.flyable();
        if (!fits) schedule_.revert(move);
      }
      if (worker == own && fits) continue;
      for (const Change& change : move) unsure.push_back(change.string);
    }
  }
  for (const StringId string : unsure) seat(string, schedule_.fleet_of(string));
  for (const int worker : indices(logs)) {
    if (worker == own) continue;
    for (const auto& [pool, price] : logs[worker].prices) {
      if (mix.flown(pool)) mix.set(pool, mix.seats(pool), price);
    }
  }
  estimator_.settle(-std::numeric_limits<double>::infinity(), cooling_.tolerance);
  mix.forget();
}

void AnnealingWorker::arbitrate(std::vector<MoveLog>& logs) {
  improves_lines_ = true;
  for (MoveLog& log : std::span(logs).subspan(1)) {
    log.overruled = true;
    for (const int index : indices(log.moves)) {
      const Move& move = log.moves[index];
      if (!schedule_.admits(move)) continue;
      schedule_.apply(move);
      if (schedule_.flyable() && lines_->follow(move, schedule_, log.harms[index], params_.checks.tries_again)) {
        lines_->keep(schedule_);
        logs.front().moves.push_back(move);
      } else {
        schedule_.revert(move);
      }
    }
  }
  other_ticks_ += lines_->take_ticks();
}

/// The most that a move could save of what no string's value shows.
double AnnealingWorker::at_stake() const {
  const double checks = lines_ && lines_->overdue() > 0 ? 2 * cooling_.overdue_price : 0;
  return schedule_.unseen_cost() + cooling_.repair_reward + std::min(checks, problem_.scale.flight);
}

/// The fleets' surplus nights at the LP's prices. A move is paid for them as it is for room under a hard rule.
double AnnealingWorker::priced_nights() const {
  double sum = 0;
  if (!strings_.has_quotas()) return sum;
  for (const FleetId fleet : strings_.fleet_ids())
    sum += dual_costs_.night_price(fleet) * schedule_.surplus_nights(fleet);
  return cooling_.row_pricing * sum;
}

void AnnealingWorker::step() {
  const Ticks all = ticks();
  if (improves_lines_ && lines_->overdue() > 0 && improving_ticks_ < params_.checks.improving_share * all) {
    lines_->improve(schedule_, cooling_.overdue_price);
    improving_ticks_ += lines_->take_ticks();
  } else if (upkeep_ticks_ < params_.annealing.upkeep_share * all) {
    keep_up();
  } else if (dual_costs_.ticks < params_.annealing.dual_costs_share * all) {
    dual_costs_.update(schedule_, values_, cooling_.temperature);
  } else if (large_neighbourhood_.ticks() < params_.annealing.large_neighbourhood_share * all) {
    search_large_neighbourhood();
  } else {
    search_cyclic_swap();
  }
}

void AnnealingWorker::search_cyclic_swap() {
  const CyclicSwapParams& params = params_.cyclic_swap;
  const float threshold = draw_threshold();
  const double noise = params.noise * cooling_.temperature * rng_.exponential();
  // Now and then a swap that seems to lose is proposed, in case it saves what no string's value shows.
  const double most = at_stake();
  const double unseen = most > 0 && rng_.chance(params.unseen_chance) ? most * rng_.uniform() : 0;
  const double pruning_threshold =
      (params.pruning_threshold * cooling_.temperature + params.least_pruning_threshold * problem_.scale.flight) *
      rng_.exponential();
  StringId first = unseen > 0 && lines_ ? lines_->late_string(rng_) : StringId{};
  if (unseen > 0 && !first) first = schedule_.string_near_breach(rng_);
  cyclic_swap_.propose(gains(), threshold - static_cast<float>(unseen), static_cast<float>(pruning_threshold),
                       static_cast<float>(noise + unseen / 4), first, rng_, proposal_);
  try_components(threshold);
}

void AnnealingWorker::keep_up() {
  next_upkeep_ = StringId{(next_upkeep_.index() + 1) % strings_.size()};
  for (const PoolId pool : strings_[next_upkeep_].pools) estimator_.polish(pool, cooling_.tolerance / 10);
  upkeep_ticks_ += 50 + values_.refresh(next_upkeep_, dual());
}

void AnnealingWorker::search_large_neighbourhood() {
  large_neighbourhood_.build(cooling_.repair_reward, rng_);
  for (int use = 0; use < params_.large_neighbourhood.proposals; ++use) {
    const double noise = cooling_.temperature * rng_.uniform();
    const double change_penalty =
        cooling_.temperature * params_.large_neighbourhood.most_change_penalty * rng_.uniform();
    large_neighbourhood_.propose(gains(), static_cast<float>(noise), static_cast<float>(change_penalty), rng_,
                                 proposal_);
    try_components(draw_threshold(), large_neighbourhood_.has_whole_flights());
  }
}

void AnnealingWorker::try_components(float threshold, bool whole_flights) {
  if (proposal_.empty()) return;
  other_ticks_ += 200.0 * count_of(proposal_);
  // Components that cannot be flown alone may be flown together: one frees the aircraft, or the airport slot, that
  // another needs.
  std::vector<Move> left;
  std::vector<Move> stuck;
  for (Move& component : balanced_components(strings_, proposal_, whole_flights)) {
    if (!schedule_.admits(component)) continue;  // A move on another day has taken one of its strings.
    const Verdict verdict = try_week(component, threshold);
    if (verdict != Verdict::accepted) (verdict == Verdict::unflyable ? stuck : left).push_back(std::move(component));
  }
  if (stuck.empty() || stuck.size() + left.size() < 2) return;
  left.insert(left.end(), stuck.begin(), stuck.end());
  int pairs = 0;
  for (int first = count_of(left) - count_of(stuck); first < count_of(left); ++first) {
    for (int second = 0; second < first && pairs < params_.annealing.most_pairs; ++second, ++pairs) {
      Move both = left[first];
      both.insert(both.end(), left[second].begin(), left[second].end());
      if (schedule_.admits(both)) try_move(both, threshold);
    }
  }
  if (left.size() == 2) return;
  Move rest;
  for (const Move& component : left) {
    if (schedule_.admits(component)) rest.insert(rest.end(), component.begin(), component.end());
  }
  if (!rest.empty()) try_move(rest, threshold);
}

AnnealingWorker::Verdict AnnealingWorker::try_week(const Move& move, float threshold) {
  if (keeps_fleets_) {
    Move all_week = move;
    for (const Move& copy : on_other_days(schedule_, move)) all_week.insert(all_week.end(), copy.begin(), copy.end());
    other_ticks_ += 100.0 * count_of(all_week);
    double hoped = params_.annealing.benefit_of_doubt * cooling_.temperature + at_stake();
    if (strings_.has_quotas()) hoped = std::numeric_limits<double>::infinity();  // Nights may pay for any loss.
    for (const Change& change : all_week) hoped += gains().plain(change);
    if (all_week.size() > move.size() && hoped >= threshold && try_move(all_week, threshold) == Verdict::accepted)
      return Verdict::accepted;
  }
  const Verdict verdict = try_move(move, threshold);
  if (verdict != Verdict::accepted) return verdict;
  for (const Move& copy : on_other_days(schedule_, move)) try_move(copy, 0);
  return verdict;
}

AnnealingWorker::Verdict AnnealingWorker::try_move(const Move& move, float threshold) {
  if (!strings_.rows().empty() && cooling_.repair_reward == 0 && !schedule_.rows_allow(move)) {
    return Verdict::unflyable;
  }
  double hoped = 0;
  double charge = 0;
  double flight_cost = 0;
  for (const Change& change : move) {
    hoped += gains().plain(change);
    charge += gains().row_charge(change);
    flight_cost += strings_.cost(change.string, change.to) - strings_.cost(change.string, change.from);
  }

  const double cost_before = schedule_.cost();
  const double breach_before = schedule_.breach();
  const double nights_before = priced_nights();
  schedule_.apply(move);
  const double needed = threshold + charge + (nights_before - priced_nights());
  const double repaired = breach_before - schedule_.breach();
  const bool flyable = cooling_.repair_reward > 0 ? schedule_.flyable_but_for_rules() : schedule_.flyable();
  double cost = schedule_.cost() - cost_before - repaired * cooling_.repair_reward;
  hoped -= cost - flight_cost;
  const double least = needed - params_.annealing.benefit_of_doubt * cooling_.temperature;
  std::optional<int> harm;
  if (flyable && lines_) {
    const double affordable = std::clamp(std::floor((hoped - least) / cooling_.overdue_price), -1e6, 1e6);
    harm = lines_->follow(move, schedule_, static_cast<int>(affordable), params_.checks.tries);
    other_ticks_ += lines_->take_ticks();
  }
  if (!flyable || (lines_ ? !harm : hoped < least)) {
    schedule_.revert(move);
    return flyable ? Verdict::rejected : Verdict::unflyable;
  }
  const double overdue_cost = harm.value_or(0) * cooling_.overdue_price;
  cost += overdue_cost;
  hoped -= overdue_cost;

  MixDual& mix = estimator_.dual();
  const MixDual::Mark before = mix.mark();
  for (const Change& change : move) seat(change.string, change.to);
  if (!estimator_.settle(before.value + cost + needed, cooling_.tolerance)) {
    const double overestimate = hoped - (mix.value() - before.value - cost);
    mix.undo_to(before);
    if (lines_) lines_->take_back();
    schedule_.revert(move);
    assert(mix.value() == before.value);
    assert(std::abs(schedule_.cost() - cost_before) <= 1e-6 * (1 + std::abs(cost_before)));
    // Lowering the strings' values keeps the same move from being proposed again and again.
    const auto share = static_cast<float>(params_.annealing.discount * std::max(0.0, overestimate) / count_of(move));
    for (const Change& change : move) values_.discount(change.string, change.to, share);
    return Verdict::rejected;
  }

  assert(schedule_.agrees_with_recount());
  log_.moves.push_back(move);
  if (lines_) {
    lines_->keep(schedule_);
    log_.harms.push_back(*harm);
  }
  for (const MixDual::PriceChange& change : mix.replaced()) {
    if (mix.flown(change.pool)) log_.prices.emplace_back(change.pool, mix.price(change.pool));
  }
  mix.forget();
  return Verdict::accepted;
}

}  // namespace skyloom::core::search
