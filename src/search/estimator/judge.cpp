#include "search/estimator/judge.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::search {
namespace {

int most_slots_on_a_flight(const MarketTable& table) {
  int most = 0;
  for (const std::vector<Touch>& touches : table.touches) {
    if (!touches.empty()) most = std::max(most, touches.back().slots.last - touches.front().slots.first);
  }
  return most;
}

}  // namespace

Judge::Judge(const SearchProblem& problem, float band)
    : dual_(problem, band),
      curve_(most_slots_on_a_flight(problem.table)),
      usual_give_(static_cast<float>(0.5 / problem.scale.seats)),
      give_(problem.flights() + 1, usual_give_),
      is_waiting_(problem.flights() + 1) {
  is_waiting_.back() = 1;  // The spare index is never enlisted.
}

void Judge::fly(int flight, float seats, float price) {
  dual_.set(flight, seats, dual_.flown(flight) ? dual_.price(flight) : price);
  give_[flight] = usual_give_;
  dual_.disturbed().push_back(flight);
}

void Judge::cancel(int flight) { dual_.set(flight, 0, kClosedPrice); }

inline double Judge::promise(int flight) const {
  const float excess = dual_.excess(flight);
  const float change = std::max(excess * give_[flight], -dual_.price(flight));
  return dual_.flown(flight) ? 0.5F * excess * change : 0;
}

void Judge::enlist_disturbed(double tolerance) {
  for (const int flight : dual_.disturbed()) {
    if (!(is_waiting_[flight] == 0 && promise(flight) > tolerance)) continue;
    is_waiting_[flight] = 1;
    waiting_.push_back(flight);
  }
  dual_.disturbed().clear();
}

int Judge::most_promising(double tolerance) {
  int best = -1;
  double best_promise = tolerance;
  int kept = 0;
  for (const int flight : waiting_) {
    const double promised = promise(flight);
    is_waiting_[flight] = static_cast<char>(promised > tolerance);
    waiting_[kept] = flight;
    kept += is_waiting_[flight];
    best = promised > best_promise ? flight : best;
    best_promise = std::max(best_promise, promised);
  }
  dual_.ticks += 2 * count_of(waiting_);
  waiting_.resize(kept);
  return best;
}

bool Judge::settle(double floor, double tolerance) {
  constexpr int kMostSteps = 400;
  dual_.refresh();
  for (int step = 0; step < kMostSteps && dual_.value() >= floor; ++step) {
    enlist_disturbed(tolerance);
    const int flight = most_promising(tolerance);
    if (flight < 0) break;
    reprice(flight, tolerance);
  }
  for (const int flight : waiting_) is_waiting_[flight] = 0;
  waiting_.clear();
  dual_.disturbed().clear();
  return dual_.value() >= floor;
}

void Judge::polish(int flight, double tolerance) {
  dual_.ticks += 4;
  give_[flight] = usual_give_;
  if (promise(flight) <= tolerance) return;
  reprice(flight, tolerance);
  dual_.disturbed().clear();
  dual_.forget();
}

float Judge::planned_change(int flight) {
  const MarketTable& table = dual_.table();
  const float steepness = 1 / dual_.band();
  float most = 0;
  curve_.clear();
  for (const Touch& touch : table.touches[flight]) {
    float draw = kClosedMargin;
    float rate = 0;
    for (const int at : touch.slots) {
      const unsigned slot = table.touched_slots[at];
      const SlotBlock& block = dual_.block_of(static_cast<int>(slot));
      const float margin = block.margin[slot % kLanes];
      const float slot_draw = margin > kClosedMargin ? block.rate[slot % kLanes] * margin : kClosedMargin;
      rate = slot_draw > draw ? block.rate[slot % kLanes] : rate;
      draw = std::max(draw, slot_draw);
      most = std::max(most, margin);
    }
    if (draw == kClosedMargin) continue;

    const MarketState& state = dual_.state(touch.market);
    const bool listed = rate == 0 && table.markets[touch.market].recapture == demand::RecaptureForm::listed;
    const float sharpness = 1 / dual_.softness(touch.market);
    const float log_share = std::min((draw - state.pool_price) * sharpness, 0.0F);
    if (rate * state.spill > 0.01F) curve_.add_logistic(rate * state.spill, log_share, rate * sharpness);
    // Where the flight sets rho, rho falls with its margins, and some whom it spills come straight back.
    const float lost = 1 - std::min(rate, 0.98F) / (1 + log_share * (log_share - 1));
    for (const int at : touch.slots) {
      const unsigned slot = table.touched_slots[at];
      const SlotBlock& block = dual_.block_of(static_cast<int>(slot));
      if (block.margin[slot % kLanes] < kClosedMargin) continue;
      const float pool_price = listed ? dual_.listed_pool_price(static_cast<int>(slot)) : state.pool_price;
      const float position = (block.margin[slot % kLanes] - pool_price) * steepness + 0.5F;
      curve_.add_ramp(lost * block.demand[slot % kLanes], position, lost * steepness);
    }
    dual_.ticks += 20 + 5 * touch.slots.size();
  }
  dual_.ticks += 200;
  return curve_.change_that_sheds(dual_.excess(flight), -dual_.price(flight), most + dual_.band());
}

void Judge::reprice(int flight, double tolerance) {
  const float excess = dual_.excess(flight);
  const float price = dual_.price(flight);
  float change = planned_change(flight);
  // The curve is only a model, so a step that does not lower the true value is undone and shortened.
  for (int attempt = 0; attempt < 4 && 0.5 * excess * change > tolerance; ++attempt) {
    const MixDual::Mark before = dual_.mark();
    dual_.set(flight, dual_.seats(flight), std::max(price + change, 0.0F));
    dual_.refresh();
    const double rise = dual_.value() - before.value;
    if (rise < 0) {
      give_[flight] = std::clamp(change / excess, 0.05F * usual_give_, 4 * usual_give_);
      return;
    }
    // The true curve lies above its two tangents, which meet near its lowest point.
    const double slope_after = -dual_.excess(flight) * change;
    const double meeting = (slope_after - rise) / (slope_after + excess * change);
    change *= static_cast<float>(meeting > 0.05 ? std::min(meeting, 0.5) : 0.05);
    dual_.undo_to(before);
  }
  // It promises nothing now, and waits for a larger excess.
  give_[flight] = std::min(give_[flight], static_cast<float>(tolerance) / (excess * excess));
}

}  // namespace skyloom::core::search
