#include "search/annealing/walker.hpp"

#include <algorithm>
#include <limits>

#include "search/neighbourhoods/pieces.hpp"

namespace skyloom::core::search {
namespace {

// Shares of a walker's work. Ring swaps and judging have the rest.
constexpr double kUpkeepShare = 0.06;
constexpr double kRentsShare = 0.1;
constexpr double kLocalLpShare = 0.1;

// In temperatures.
constexpr double kRingNoise = 0.4;
constexpr double kMostReluctance = 0.5;
constexpr double kBenefitOfDoubt = 0.3;  // A move that seems to fall short by less than this is still judged.

constexpr double kLeastPatience = 0.02;  // As a share of what a flight can take.
constexpr int kProposalsFromOneLp = 4;

}  // namespace

Walker::Walker(const SearchProblem& problem, const Owners& owners, const std::vector<float>& seat_prices,
               const Climate& climate, const AircraftLp& aircraft, std::uint64_t seed)
    : problem_(problem),
      trips_(problem.trips),
      climate_(climate),
      rng_(seed),
      schedule_(trips_, owners),
      judge_(problem, climate.band),
      values_(problem),
      rents_(trips_, aircraft),
      ring_swap_(schedule_),
      local_lp_(schedule_) {
  for (const int trip : indices(owners)) {
    if (owners[trip] == trips_.idle()) continue;
    for (const int flight : trips_[trip].flights)
      judge_.fly(flight, float(trips_.seats(owners[trip])), seat_prices[flight]);
  }
  judge_.dual().refresh();
}

Ticks Walker::ticks() const {
  return dual().ticks + schedule_.ticks + ring_swap_.ticks + local_lp_.ticks() + rents_.ticks + upkeep_ticks_ +
         other_ticks_;
}

void Walker::settle_prices(int most_sweeps, const Deadline& deadline) {
  for (int sweep = 0; sweep < most_sweeps && !deadline.passed(); ++sweep) {
    const double before = dual().value();
    for (const int flight : Range{0, problem_.flights()}) judge_.polish(flight, climate_.tolerance / 16);
    if (before - dual().value() < climate_.tolerance) return;
  }
}

void Walker::value_all_trips() {
  for (const int trip : Range{0, trips_.size()}) upkeep_ticks_ += values_.refresh(trip, dual());
  for (int n = 0; n < 20; ++n) rents_.update(schedule_, values_, climate_.temperature);
}

void Walker::seat(int trip, int owner) {
  for (const int flight : trips_[trip].flights) {
    if (owner == trips_.idle()) {
      judge_.cancel(flight);
    } else {
      judge_.fly(flight, static_cast<float>(trips_.seats(owner)), values_.price(flight, owner));
    }
  }
}

void Walker::join(const std::vector<Trail>& trails, int own) {
  MixDual& mix = judge_.dual();
  if (mix.band() != climate_.band) mix.set_band(climate_.band);
  std::vector<int> unsure;
  // The first walker's moves always fit, so it has nothing to redo.
  if (own > 0)
    std::for_each(trails[own].moves.rbegin(), trails[own].moves.rend(),
                  [&](const Move& move) { schedule_.revert(move); });
  for (const int walker : Range{own == 0 ? 1 : 0, count_of(trails)}) {
    for (const Move& move : trails[walker].moves) {
      bool fits = schedule_.admits(move);
      if (fits) {
        schedule_.apply(move);
        fits = schedule_.flyable();
        if (!fits) schedule_.revert(move);
      }
      if (walker == own && fits) continue;
      for (const Change& change : move) unsure.push_back(change.trip);
    }
  }
  for (const int trip : unsure) seat(trip, schedule_.owner(trip));
  for (const int walker : indices(trails)) {
    if (walker == own) continue;
    for (const auto& [flight, price] : trails[walker].prices) {
      if (mix.flown(flight)) mix.set(flight, mix.seats(flight), price);
    }
  }
  judge_.settle(-std::numeric_limits<double>::infinity(), climate_.tolerance);
  mix.forget();
}

void Walker::step() {
  const Ticks all = ticks();
  if (upkeep_ticks_ < kUpkeepShare * all) {
    keep_up();
  } else if (rents_.ticks < kRentsShare * all) {
    rents_.update(schedule_, values_, climate_.temperature);
  } else if (local_lp_.ticks() < kLocalLpShare * all) {
    use_local_lp();
  } else {
    use_ring_swap();
  }
}

void Walker::use_ring_swap() {
  const float threshold = draw_threshold();
  const double noise = kRingNoise * climate_.temperature * rng_.exponential();
  // Now and then a swap that seems to lose is proposed, in case it saves what no trip's value shows.
  const double at_stake = schedule_.unseen_cost() + climate_.mending_reward;
  const double unseen = at_stake > 0 && rng_.chance(0.2) ? at_stake * rng_.uniform() : 0;
  const double patience = (2 * climate_.temperature + kLeastPatience * problem_.scale.flight) * rng_.exponential();
  ring_swap_.propose(gains(), threshold - static_cast<float>(unseen), static_cast<float>(patience),
                     static_cast<float>(noise + unseen / 4), unseen > 0 ? schedule_.troubled_trip(rng_) : -1, rng_,
                     proposal_);
  try_pieces(threshold);
}

void Walker::keep_up() {
  next_upkeep_ = (next_upkeep_ + 1) % trips_.size();
  for (const int flight : trips_[next_upkeep_].flights) judge_.polish(flight, climate_.tolerance / 10);
  upkeep_ticks_ += 50 + values_.refresh(next_upkeep_, dual());
}

void Walker::use_local_lp() {
  local_lp_.build(climate_.mending_reward, rng_);
  for (int use = 0; use < kProposalsFromOneLp; ++use) {
    const double noise = climate_.temperature * rng_.uniform();
    const double reluctance = climate_.temperature * kMostReluctance * rng_.uniform();
    local_lp_.propose(gains(), static_cast<float>(noise), static_cast<float>(reluctance), rng_, proposal_);
    try_pieces(draw_threshold());
  }
}

void Walker::try_pieces(float threshold) {
  if (proposal_.empty()) return;
  other_ticks_ += 200.0 * count_of(proposal_);
  // Pieces that cannot be flown alone may be flown together: one frees the aircraft, or the slot, that another needs.
  std::vector<Move> left;
  std::vector<Move> stuck;
  for (Move& piece : balanced_pieces(trips_, proposal_)) {
    const Verdict verdict = try_move(piece, threshold);
    if (verdict != Verdict::accepted) (verdict == Verdict::unflyable ? stuck : left).push_back(std::move(piece));
  }
  if (stuck.empty() || stuck.size() + left.size() < 2) return;
  left.insert(left.end(), stuck.begin(), stuck.end());
  constexpr int kMostPairs = 30;
  int pairs = 0;
  for (int first = count_of(left) - count_of(stuck); first < count_of(left); ++first) {
    for (int second = 0; second < first && pairs < kMostPairs; ++second, ++pairs) {
      Move both = left[first];
      both.insert(both.end(), left[second].begin(), left[second].end());
      if (schedule_.admits(both)) try_move(both, threshold);
    }
  }
  if (left.size() == 2) return;
  Move rest;
  for (const Move& piece : left) {
    if (schedule_.admits(piece)) rest.insert(rest.end(), piece.begin(), piece.end());
  }
  if (!rest.empty()) try_move(rest, threshold);
}

Walker::Verdict Walker::try_move(const Move& move, float threshold) {
  double hoped = 0;
  double charge = 0;
  double flight_cost = 0;
  for (const Change& change : move) {
    hoped += gains().plain(change);
    charge += gains().row_charge(change);
    flight_cost += trips_.cost(change.trip, change.to) - trips_.cost(change.trip, change.from);
  }
  const double needed = threshold + charge;

  const double cost_before = schedule_.cost();
  const double breach_before = schedule_.breach();
  schedule_.apply(move);
  const double mended = breach_before - schedule_.breach();
  const bool flyable = climate_.mending_reward > 0 ? schedule_.flyable_but_for_rules() : schedule_.flyable();
  const double cost = schedule_.cost() - cost_before - mended * climate_.mending_reward;
  hoped -= cost - flight_cost;
  if (!flyable || hoped < needed - kBenefitOfDoubt * climate_.temperature) {
    schedule_.revert(move);
    return flyable ? Verdict::rejected : Verdict::unflyable;
  }

  MixDual& mix = judge_.dual();
  const MixDual::Mark before = mix.mark();
  for (const Change& change : move) seat(change.trip, change.to);
  if (!judge_.settle(before.value + cost + needed, climate_.tolerance)) {
    const double overestimate = hoped - (mix.value() - before.value - cost);
    mix.undo_to(before);
    schedule_.revert(move);
    // Lowering the trips' values keeps the same move from being proposed again and again.
    const auto share = static_cast<float>(0.5 * std::max(0.0, overestimate) / count_of(move));
    for (const Change& change : move) values_.discount(change.trip, change.to, share);
    return Verdict::rejected;
  }

  trail_.moves.push_back(move);
  for (const MixDual::PriceChange& change : mix.replaced()) {
    if (mix.flown(change.flight)) trail_.prices.emplace_back(change.flight, mix.price(change.flight));
  }
  mix.forget();
  return Verdict::accepted;
}

}  // namespace skyloom::core::search
