#include "search/neighbourhoods/change_lp.hpp"

#include <gtest/gtest.h>

#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

/// Every change that the strings allow, except to the string of flight `fixed`.
std::vector<Change> all_options(const Instance& instance, const Plan& start, FlightId fixed = {}) {
  const std::size_t fleets = instance.airline.fleets().size();
  std::vector<Change> options;
  for (std::size_t fleet = 0; fleet <= fleets; ++fleet) {
    const Plan uniform(start.size(), fleet < fleets ? FleetId{fleet} : FleetId{});
    for (const Change& change : instance.move_between(start, uniform)) {
      const bool free = !fixed || change.string != instance.strings.string_of(fixed);
      if (free && instance.strings.allows(change.string, change.to)) options.push_back(change);
    }
  }
  std::ranges::stable_sort(options, {}, &Change::string);
  return options;
}

/// The LP over some options from a start. Each earns a bonus, in average fares, less its flights' extra cost.
class OptionsLp {
 public:
  OptionsLp(const Instance& instance, const Plan& start, std::vector<Change> options, std::vector<double> bonuses)
      : instance_(instance),
        start_(start),
        schedule_(instance.strings, instance.strings.assignment_in(start)),
        lp_(schedule_),
        bonuses_(std::move(bonuses)) {
    lp_.load(lp_.formulate(std::move(options), 0));
  }

  std::optional<Plan> dive(int most_roundings) {
    std::vector<double> profits = lp_.profits();
    for (const int column : indices(bonuses_)) {
      const auto [string, from, to] = lp_.options()[column];
      profits[column] += bonuses_[column] - instance_.strings.cost(string, to) + instance_.strings.cost(string, from);
    }
    if (!lp_.dive(profits, most_roundings)) return std::nullopt;
    Move move;
    for (const int column : indices(bonuses_)) {
      EXPECT_NEAR(lp_.values()[column], std::round(lp_.values()[column]), 1e-4);
      if (lp_.values()[column] > 0.5) move.push_back(lp_.options()[column]);
    }
    return instance_.after(start_, move);
  }

  /// By the evaluator's costs. None if the options do not lead to the plan.
  std::optional<double> value_of(const Plan& plan) const {
    double value = -instance_.cost(plan);
    for (const Change& change : instance_.move_between(start_, plan)) {
      const auto option = std::ranges::find_if(
          lp_.options(), [&](const Change& other) { return other.string == change.string && other.to == change.to; });
      if (option == lp_.options().end()) return std::nullopt;
      value += bonuses_[option - lp_.options().begin()];
    }
    return value;
  }

 private:
  const Instance& instance_;
  Plan start_;
  Schedule schedule_;
  ChangeLp lp_;
  std::vector<double> bonuses_;
};

TEST(ChangeLp, MatchesBruteForceWhereItIsWholeAndIsFlyableWhereItRounds) {
  int whole = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(tiny_day_or_week(seed, {.on_ground = false}));
    const std::vector<Plan> plans = flyable_plans(instance.airline);
    if (plans.size() < 2) continue;
    SearchRng rng(seed);
    const Plan& start = plans[rng.below(count_of(plans))];
    const std::vector<Change> options = all_options(instance, start, seed % 3 == 0 ? FlightId{} : FlightId{seed % 5});
    std::vector<double> bonuses(options.size());
    for (double& bonus : bonuses) bonus = instance.in_fares(10000) * rng.symmetric();
    OptionsLp lp(instance, start, options, bonuses);

    if (const std::optional<Plan> rounded = lp.dive(8)) {
      EXPECT_TRUE(instance.flyable(*rounded));
    }
    const std::optional<Plan> optimum = lp.dive(0);
    if (!optimum) continue;
    ++whole;
    std::optional<double> best;
    for (const Plan& plan : plans) best = std::max(best, lp.value_of(plan));
    EXPECT_NEAR(lp.value_of(*optimum).value(), best.value(), 1e-5);
  }
  EXPECT_GE(whole, 20);
}

TEST(ChangeLp, RoundsHalfAnAircraftAwayAndForgetsTheRounding) {
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 0);
  // The round trip takes two days, so one aircraft can fly half of it.
  builder.flight("A", "B", at(8), at(20));
  builder.flight("B", "A", at(8), at(20));
  const Instance instance(builder.data);
  const Plan start = plan_from("--");
  OptionsLp lp(instance, start, all_options(instance, start), {1, 1});
  EXPECT_FALSE(lp.dive(0));
  EXPECT_EQ(lp.dive(1), start);
  EXPECT_FALSE(lp.dive(0));
}

}  // namespace
}  // namespace skyloom::core::search::testing
