#include "search/params.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "domain/diagnostics.hpp"
#include "search/search.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

TEST(SearchParams, ReplacesOnlyTheNamedNumbers) {
  const SearchParams params =
      SearchParams::parse("annealing.first_band=4e-2,crossover.attempts=3,dive.first_price=0.5");
  EXPECT_EQ(params.annealing.first_band, 0.04);
  EXPECT_EQ(params.crossover.attempts, 3);
  EXPECT_EQ(params.dive.first_price, 0.5F);
  EXPECT_EQ(params.lagrangian.first_price, SearchParams{}.lagrangian.first_price);
}

TEST(SearchParams, RefusesWhatItCannotUse) {
  for (const auto& [settings, cause] : {
           std::pair{"annealing.heat=1", "'annealing.heat' is not a parameter"},
           {"repair.cycles", "not of the form"},
           {"repair.cycles=2,,dive.most_steps=9", "not of the form"},
           {"repair.cycles=2,repair.cycles=3", "given twice"},
           {"repair.cycles=", "must be a number"},
           {"repair.cycles=2x", "must be a number"},
           {"repair.cycles=nan", "must be a number"},
           {"crossover.attempts=2.5", "must be a whole number"},
           {"cyclic_swap.chance_of_three=1.5", "from 0 to 1"},
           {"memetic.most_members=3", "is above memetic.most_members"},
           {"lagrangian.most_effort=3", "is above lagrangian.most_effort"},
       }) {
    const char* text = settings;
    EXPECT_THAT([&] { SearchParams::parse(text); }, ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause)));
  }
}

TEST(SearchParams, ComeFromTheEnvironmentAndReachTheSearch) {
  setenv("SKYLOOM_SEARCH_PARAMS", "lagrangian.most_steps=1", 1);
  const SearchParams hasty = SearchParams::from_environment();
  unsetenv("SKYLOOM_SEARCH_PARAMS");
  const Case airline(synthetic::generate(40, 3));
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const auto bound_with = [&](const SearchParams& params) {
    return search(airline, model, {.work = 0.05}, std::nullopt, params).bound.value();
  };
  // One subgradient step leaves the multipliers near their first guess.
  EXPECT_GT(bound_with(hasty), bound_with(SearchParams::from_environment()));
}

}  // namespace
}  // namespace skyloom::core::search::testing
