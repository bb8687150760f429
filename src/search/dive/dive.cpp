#include "search/dive/dive.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "search/common/rng.hpp"

namespace skyloom::core {
namespace {

/// The prices find their level before the aircraft start to move.
constexpr int kPricingIterations = 12;

// Rewards, as shares of what a flight can take.
constexpr double kOpeningPull = -0.1;
constexpr double kFirstPull = 0.005;
constexpr double kLastPull = 0.3;
constexpr double kFavour = 0.05;
constexpr double kLeaning = 0.001;

// The latest iteration's weight in each running average.
constexpr float kFlowAveraging = 0.1F;
constexpr float kRevenueAveraging = 0.5F;

// Of a seat price, in average fares.
constexpr float kShortestStride = 0.003F;
constexpr float kLongestStride = 0.5F;

double pull_at(double progress) {
  constexpr double kOpen = 0.7;
  if (progress < kOpen) return kOpeningPull * (1 - progress / kOpen);
  return kFirstPull * std::pow(kLastPull / kFirstPull, (progress - kOpen) / (1 - kOpen));
}

}  // namespace

Dive::Dive(const SearchProblem& problem, int threads, std::uint64_t seed)
    : problem_(problem),
      blocks_per_flight_((problem.trips.fleets() + kLanes - 1) / kLanes),
      aircraft_(problem),
      outlooks_(problem.flights()),
      seats_(blocks_per_flight_, {all_lanes(static_cast<float>(problem.scale.seats))}),
      prices_(outlooks_.size() * blocks_per_flight_, {all_lanes(kFirstPrice)}),
      strides_(prices_.size(), {all_lanes(0.1F)}),
      revenues_(prices_.size()),
      mean_flows_(aircraft_.arcs().size()),
      mean_flown_(problem.trips.size(), 1) {
  for (const int fleet : Range{0, problem.trips.fleets()}) {
    seats_[fleet / kLanes].lanes[fleet % kLanes] = static_cast<float>(problem.trips.seats(fleet));
  }
  for (const Range markets : problem.table.split(threads)) {
    chunks_.emplace_back(problem.table, markets, blocks_per_flight_, problem.flights());
  }
  std::vector<int> options(problem.trips.size());
  for (const AircraftLp::Arc& arc : aircraft_.arcs()) ++options[arc.trip];
  SearchRng rng(seed);
  for (const int index : indices(mean_flows_)) {
    mean_flows_[index] = 1 / static_cast<float>(options[aircraft_.arcs()[index].trip]);
    leanings_.push_back(static_cast<float>(kLeaning * problem.scale.flight * rng.symmetric()));
  }
  update_outlooks();
}

void Dive::favour(const Owners& owners) {
  const double bonus = kFavour * problem_.scale.flight;
  const int idle = problem_.trips.idle();
  for (const int index : indices(mean_flows_)) {
    const AircraftLp::Arc& arc = aircraft_.arcs()[index];
    mean_flows_[index] = owners[arc.trip] == arc.fleet ? 1 : 0;
    leanings_[index] += static_cast<float>(bonus) * (owners[arc.trip] == idle ? -1 : mean_flows_[index]);
  }
  std::ranges::fill(mean_flown_, 0.0F);
  for (const int index : indices(mean_flows_)) mean_flown_[aircraft_.arcs()[index].trip] += mean_flows_[index];
  update_outlooks();
}

void Dive::harden(Meter& meter) {
  constexpr int kPatience = 80;
  auto fewest = std::numeric_limits<std::ptrdiff_t>::max();
  for (int waited = 0; waited < kPatience && !meter.deadline().passed(); ++waited) {
    const auto split = std::ranges::count_if(mean_flows_, [](float flow) { return flow > 0.01F && flow < 0.99F; });
    if (split == 0) return;
    if (split < fewest - fewest / 8) std::tie(fewest, waited) = std::pair{split, 0};
    meter.charge(move_aircraft(kLastPull * problem_.scale.flight));
  }
}

Ticks Dive::iterate(double progress, Team& team) {
  Ticks ticks = 0;
  team.run(count_of(chunks_) + 1, [&](int task) {
    if (task > 0) {
      chunks_[task - 1].evaluate(outlooks_, prices_);
    } else if (iterations_ >= kPricingIterations) {
      ticks = move_aircraft(pull_at(progress) * problem_.scale.flight);
    }
  });
  move_prices();
  update_outlooks();
  ++iterations_;
  const MarketTable& table = problem_.table;
  return ticks + (20.0 + 10 * blocks_per_flight_) * count_of(table.legs) + 5.0 * count_of(table.airline.itineraries()) +
         20.0 * count_of(mean_flows_);
}

double Dive::value(const AircraftLp::Arc& arc) const {
  double value = -problem_.trips.cost(arc.trip, arc.fleet);
  for (const int flight : problem_.trips[arc.trip].flights)
    value += revenues_[block_of(flight, arc.fleet)].lanes[arc.fleet % kLanes];
  return value;
}

Ticks Dive::move_aircraft(double pull) {
  std::vector<AircraftLp::Arc>& arcs = aircraft_.arcs();
  // Of the reward, this much is for settling on one fleet, and the rest for settling whether to fly.
  const double fleet_share = pull < 0 ? 1 : 0.5;
  for (const int index : indices(arcs)) {
    const double settled = fleet_share * mean_flows_[index] + (2 - fleet_share) * mean_flown_[arcs[index].trip] - 1;
    arcs[index].profit = static_cast<float>(value(arcs[index]) + leanings_[index] + pull * settled);
  }
  const Ticks ticks = aircraft_.iterate(AircraftLp::kStepsInATurn);
  std::ranges::fill(mean_flown_, 0.0F);
  for (const int index : indices(arcs)) {
    const float mean = mean_flows_[index] + kFlowAveraging * (arcs[index].flow - mean_flows_[index]);
    mean_flows_[index] = mean > 1e-6F ? mean : 0;
    mean_flown_[arcs[index].trip] += mean_flows_[index];
  }
  return ticks;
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
    const Lanes length = (onward > 0) & (price > 0) ? 1.2F * onward : 0.5F * lane_max(onward, -onward);
    stride = direction * lane_min(lane_max(length, all_lanes(kShortestStride)), all_lanes(kLongestStride));
    price = lane_max(price + stride, Lanes{});
  }
}

void Dive::update_outlooks() {
  // A trip that hardly flies takes the price of the fleet that would most likely get it.
  constexpr float kLikeliestWeight = 0.02F;
  const std::vector<AircraftLp::Arc>& arcs = aircraft_.arcs();
  for (FlightOutlook& outlook : outlooks_) outlook = {1e-4F, 0};
  for (int first = 0, last = 0; first < count_of(arcs); first = last) {
    const int trip = arcs[first].trip;
    int likeliest = first;
    float best = -std::numeric_limits<float>::infinity();
    for (; last < count_of(arcs) && arcs[last].trip == trip; ++last) {
      const float profit = aircraft_.reduced_profit(arcs[last]);
      likeliest = profit > best ? last : likeliest;
      best = std::max(best, profit);
    }
    for (const int flight : problem_.trips[trip].flights) {
      float price = 0;
      for (const int index : Range{first, last}) {
        const float weight = mean_flows_[index] + (index == likeliest ? kLikeliestWeight : 0);
        price += weight * prices_[block_of(flight, arcs[index].fleet)].lanes[arcs[index].fleet % kLanes];
      }
      const float chance = problem_.trips[trip].must_fly ? 1 : std::clamp(mean_flown_[trip], 1e-4F, 1.0F);
      outlooks_[flight] = {chance, price / (mean_flown_[trip] + kLikeliestWeight)};
    }
  }
}

std::vector<float> Dive::seat_prices() const {
  std::vector<float> prices;
  prices.reserve(outlooks_.size());
  for (const FlightOutlook& outlook : outlooks_) prices.push_back(outlook.price);
  return prices;
}

}  // namespace skyloom::core
