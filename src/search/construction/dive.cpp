#include "search/construction/dive.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace skyloom::core::search {
namespace {

/// The prices find their level before the aircraft start to move.
constexpr int kPricingIterations = 12;

// Rewards, as shares of what a flight can take.
constexpr double kOpeningPull = -0.1;
constexpr double kFirstPull = 0.005;
constexpr double kLeaning = 0.001;

constexpr float kRevenueAveraging = 0.5F;  // The latest iteration's weight.

// Of a seat price, in average fares.
constexpr float kShortestStride = 0.003F;
constexpr float kLongestStride = 0.5F;

Pull pull_at(double progress) {
  constexpr double kOpen = 0.7;
  if (progress < kOpen) return {.size = kOpeningPull * (1 - progress / kOpen), .fleet_share = 1};
  return {.size = kFirstPull * std::pow(DivingLp::kLastPull / kFirstPull, (progress - kOpen) / (1 - kOpen)),
          .fleet_share = 0.5};
}

}  // namespace

Dive::Dive(const SearchProblem& problem, int threads, std::uint64_t seed)
    : problem_(problem),
      blocks_per_flight_((problem.trips.fleets() + kLanes - 1) / kLanes),
      aircraft_(problem, AircraftLp::kUsualWeight),
      outlooks_(problem.flights()),
      seats_(blocks_per_flight_, {all_lanes(static_cast<float>(problem.scale.seats))}),
      prices_(outlooks_.size() * blocks_per_flight_, {all_lanes(kFirstPrice)}),
      strides_(prices_.size(), {all_lanes(0.1F)}),
      revenues_(prices_.size()) {
  for (const int fleet : Range{0, problem.trips.fleets()}) {
    seats_[fleet / kLanes].lanes[fleet % kLanes] = static_cast<float>(problem.trips.seats(fleet));
  }
  for (const Range markets : problem.table.split(threads)) {
    chunks_.emplace_back(problem.table, markets, blocks_per_flight_, problem.flights());
  }
  aircraft_.lean(kLeaning, seed);
  update_outlooks();
}

void Dive::favour(const Owners& owners) {
  aircraft_.favour(owners);
  update_outlooks();
}

Ticks Dive::iterate(double progress, Team& team) {
  Ticks ticks = 0;
  team.run(count_of(chunks_) + 1, [&](int task) {
    if (task > 0) {
      chunks_[task - 1].evaluate(outlooks_, prices_);
    } else if (iterations_ >= kPricingIterations) {
      ticks = move_aircraft(pull_at(progress));
    }
  });
  move_prices();
  update_outlooks();
  ++iterations_;
  const MarketTable& table = problem_.table;
  return ticks + (20.0 + 10 * blocks_per_flight_) * count_of(table.legs) + 5.0 * count_of(table.airline.itineraries()) +
         20.0 * count_of(aircraft_.flows());
}

double Dive::value(const AircraftLp::Arc& arc) const {
  double value = -problem_.trips.cost(arc.trip, arc.fleet);
  for (const int flight : problem_.trips[arc.trip].flights)
    value += revenues_[block_of(flight, arc.fleet)].lanes[arc.fleet % kLanes];
  return value;
}

Ticks Dive::move_aircraft(const Pull& pull) {
  const std::vector<AircraftLp::Arc>& arcs = aircraft_.lp().arcs();
  for (const int index : indices(arcs)) aircraft_.values()[index] = static_cast<float>(value(arcs[index]));
  return aircraft_.turn(pull);
}

/// Each price steps towards filling its own seats, by Rprop (Riedmiller and Braun, 1993), which needs no scale.
void Dive::move_prices() {
  for (const int block : indices(prices_)) {
    FleetTakings takings{};
    for (const ExpectedMarkets& chunk : chunks_) {
      takings.value += chunk.takings()[block].value;
      takings.load += chunk.takings()[block].load;
    }
    const Lanes seats = seats_[block % blocks_per_flight_].lanes;
    Lanes& price = prices_[block].lanes;
    Lanes& stride = strides_[block].lanes;
    revenues_[block].lanes += (iterations_ < kPricingIterations ? 1 : kRevenueAveraging) *
                              (takings.value + seats * price - revenues_[block].lanes);
    const Lanes direction = takings.load > seats ? all_lanes(1) : all_lanes(-1);
    const Lanes onward = stride * direction;
    const Lanes length = ((onward > 0) & (price > 0)) ? 1.2F * onward : 0.5F * lane_max(onward, -onward);
    stride = direction * lane_min(lane_max(length, all_lanes(kShortestStride)), all_lanes(kLongestStride));
    price = lane_max(price + stride, Lanes{});
  }
}

void Dive::update_outlooks() {
  // A trip that hardly flies takes the price of the fleet that would most likely get it.
  constexpr float kLikeliestWeight = 0.02F;
  const std::vector<AircraftLp::Arc>& arcs = aircraft_.lp().arcs();
  for (FlightOutlook& outlook : outlooks_) outlook = {1e-4F, 0};
  for (int first = 0, last = 0; first < count_of(arcs); first = last) {
    const int trip = arcs[first].trip;
    int likeliest = first;
    float best = -std::numeric_limits<float>::infinity();
    for (; last < count_of(arcs) && arcs[last].trip == trip; ++last) {
      const float profit = aircraft_.lp().reduced_profit(arcs[last]);
      likeliest = profit > best ? last : likeliest;
      best = std::max(best, profit);
    }
    for (const int flight : problem_.trips[trip].flights) {
      float price = 0;
      for (const int index : Range{first, last}) {
        const float weight = aircraft_.flows()[index] + (index == likeliest ? kLikeliestWeight : 0);
        price += weight * prices_[block_of(flight, arcs[index].fleet)].lanes[arcs[index].fleet % kLanes];
      }
      const float chance = problem_.trips[trip].must_fly ? 1 : std::clamp(aircraft_.flown(trip), 1e-4F, 1.0F);
      outlooks_[flight] = {chance, price / (aircraft_.flown(trip) + kLikeliestWeight)};
    }
  }
}

std::vector<float> Dive::seat_prices() const {
  std::vector<float> prices;
  prices.reserve(outlooks_.size());
  for (const FlightOutlook& outlook : outlooks_) prices.push_back(outlook.price);
  return prices;
}

}  // namespace skyloom::core::search
