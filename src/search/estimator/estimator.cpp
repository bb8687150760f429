#include "search/estimator/estimator.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::search {
namespace {

int most_itineraries_on_a_pool(const MarketTable& table) {
  int most = 0;
  for (const std::vector<Touch>& touches : table.touches) {
    if (!touches.empty()) most = std::max(most, touches.back().itineraries.last - touches.front().itineraries.first);
  }
  return most;
}

/// The price of a small cabin moves further for each traveller. The last is for the spare index.
IdVector<PoolId, float> usual_sensitivities(const SearchProblem& problem) {
  const Case& airline = problem.strings.airline();
  IdVector<CabinId, double> seats;
  double all_seats = 0;
  for (const CabinId cabin : airline.cabins()) {
    seats.push_back(0);
    for (const FleetId fleet : airline.fleets().ids()) {
      seats.back() += airline.seats(cabin, fleet) * airline.fleets()[fleet].aircraft;
    }
    all_seats += seats.back();
  }
  const double whole = problem.params.estimator.sensitivity / problem.scale.seats;
  IdVector<PoolId, float> usual(problem.pools() + 1, static_cast<float>(whole));
  for (const PoolId pool : problem.pool_ids()) {
    if (const double own = seats[airline.pools()[pool].cabin]; own > 0)
      usual[pool] *= static_cast<float>(all_seats / own);
  }
  return usual;
}

}  // namespace

Estimator::Estimator(const SearchProblem& problem, float band)
    : params_(problem.params.estimator),
      dual_(problem, band),
      curve_(most_itineraries_on_a_pool(problem.table)),
      usual_sensitivity_(usual_sensitivities(problem)),
      sensitivity_(usual_sensitivity_),
      is_waiting_(problem.pools() + 1) {
  is_waiting_.back() = 1;  // The spare index is never enlisted.
}

void Estimator::fly(PoolId pool, float seats, float price) {
  dual_.set(pool, seats, dual_.flown(pool) ? dual_.price(pool) : price);
  sensitivity_[pool] = usual_sensitivity_[pool];
  dual_.disturbed().push_back(pool);
}

void Estimator::cancel(PoolId pool) { dual_.cancel(pool); }

inline double Estimator::expected_gain(PoolId pool) const {
  const float excess = dual_.excess(pool);
  const float change = std::max(excess * sensitivity_[pool], -dual_.price(pool));
  return dual_.flown(pool) ? 0.5F * excess * change : 0;
}

void Estimator::enlist_disturbed(double tolerance) {
  for (const PoolId pool : dual_.disturbed()) {
    if (is_waiting_[pool] != 0 || expected_gain(pool) <= tolerance) continue;
    is_waiting_[pool] = 1;
    waiting_.push_back(pool);
  }
  dual_.disturbed().clear();
}

PoolId Estimator::most_promising(double tolerance) {
  PoolId best;
  double best_gain = tolerance;
  int kept = 0;
  for (const PoolId pool : waiting_) {
    const double gain = expected_gain(pool);
    is_waiting_[pool] = static_cast<char>(gain > tolerance);
    waiting_[kept] = pool;
    kept += is_waiting_[pool];
    best = gain > best_gain ? pool : best;
    best_gain = std::max(best_gain, gain);
  }
  dual_.ticks += 2 * count_of(waiting_);
  waiting_.resize(kept);
  return best;
}

bool Estimator::settle(double floor, double tolerance) {
  dual_.refresh();
  for (int step = 0; step < params_.most_steps && dual_.value() >= floor; ++step) {
    enlist_disturbed(tolerance);
    const PoolId pool = most_promising(tolerance);
    if (!pool) break;
    reprice(pool, tolerance);
  }
  for (const PoolId pool : waiting_) is_waiting_[pool] = 0;
  waiting_.clear();
  dual_.disturbed().clear();
  return dual_.value() >= floor;
}

void Estimator::polish(PoolId pool, double tolerance) {
  dual_.ticks += 4;
  sensitivity_[pool] = usual_sensitivity_[pool];
  if (expected_gain(pool) <= tolerance) return;
  reprice(pool, tolerance);
  dual_.disturbed().clear();
  dual_.forget();
}

float Estimator::planned_change(PoolId pool) {
  const MarketTable& table = dual_.table();
  const float steepness = 1 / dual_.band();
  float most = 0;
  curve_.clear();
  for (const Touch& touch : table.touches[pool]) {
    float draw = kClosedMargin;
    float rate = 0;
    for (const int at : touch.itineraries) {
      const unsigned itinerary = table.touched_itineraries[at];
      const ItineraryPack& pack = dual_.pack_of(static_cast<int>(itinerary));
      const float margin = pack.margin[itinerary % kLanes];
      const float itinerary_draw = margin > kClosedMargin ? pack.rate[itinerary % kLanes] * margin : kClosedMargin;
      rate = itinerary_draw > draw ? pack.rate[itinerary % kLanes] : rate;
      draw = std::max(draw, itinerary_draw);
      most = std::max(most, margin);
    }
    if (draw == kClosedMargin) continue;

    const MarketState& state = dual_.state(touch.market);
    const bool listed = rate == 0 && table.markets[touch.market].recapture == demand::RecaptureForm::listed;
    const float sharpness = 1 / dual_.softness(touch.market);
    const float log_share = std::min((draw - state.recapture_value) * sharpness, 0.0F);
    if (rate * state.spill > 0.01F) curve_.add_logistic(rate * state.spill, log_share, rate * sharpness);
    // Where the flight sets rho, rho falls with its margins, and some whom it spills come straight back.
    const float lost = 1 - std::min(rate, 0.98F) / (1 + log_share * (log_share - 1));
    for (const int at : touch.itineraries) {
      const unsigned itinerary = table.touched_itineraries[at];
      const ItineraryPack& pack = dual_.pack_of(static_cast<int>(itinerary));
      if (pack.margin[itinerary % kLanes] < kClosedMargin) continue;
      const float recapture_value =
          listed ? dual_.listed_recapture_value(static_cast<int>(itinerary)) : state.recapture_value;
      const float position = (pack.margin[itinerary % kLanes] - recapture_value) * steepness + 0.5F;
      curve_.add_ramp(lost * pack.demand[itinerary % kLanes], position, lost * steepness);
    }
    dual_.ticks += 20 + 5 * touch.itineraries.size();
  }
  dual_.ticks += 200;
  return curve_.change_that_sheds(dual_.excess(pool), -dual_.price(pool), most + dual_.band());
}

void Estimator::reprice(PoolId pool, double tolerance) {
  const float excess = dual_.excess(pool);
  const float price = dual_.price(pool);
  float change = planned_change(pool);
  // The curve is only a model, so a step that does not lower the true value is undone and shortened.
  for (int attempt = 0; attempt < params_.step_attempts && 0.5 * excess * change > tolerance; ++attempt) {
    const MixDual::Mark before = dual_.mark();
    dual_.set(pool, dual_.seats(pool), std::max(price + change, 0.0F));
    dual_.refresh();
    const double rise = dual_.value() - before.value;
    if (rise < 0) {
      sensitivity_[pool] = std::clamp(change / excess, 0.05F * usual_sensitivity_[pool], 4 * usual_sensitivity_[pool]);
      return;
    }
    // The true curve lies above its two tangents, which meet near its lowest point.
    const double slope_after = -dual_.excess(pool) * change;
    const double meeting = (slope_after - rise) / (slope_after + excess * change);
    change *= static_cast<float>(meeting > 0.05 ? std::min(meeting, 0.5) : 0.05);
    dual_.undo_to(before);
  }
  // It promises nothing now, and waits for a larger excess.
  sensitivity_[pool] = std::min(sensitivity_[pool], static_cast<float>(tolerance) / (excess * excess));
}

}  // namespace skyloom::core::search
