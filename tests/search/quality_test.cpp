#include <gtest/gtest.h>

#include "search/fixtures.hpp"
#include "search/search.hpp"
#include "synthetic/generate.hpp"

namespace skyloom::core::search::testing {
namespace {

// These floors guard against a loss of quality. They lie a little below what the search reaches, and above its first
// plan. Both run on two threads, for ThreadSanitizer.

void expect_floors(const Instance& instance, double work, double least_gain, double widest_gap) {
  const SearchOutcome found = search(instance.airline, instance.model, {.work = work, .threads = 2, .seed = 1});
  ASSERT_TRUE(found.plan && found.bound);
  EXPECT_TRUE(instance.flyable(*found.plan));
  const double objective = instance.objective(*found.plan);
  EXPECT_GE(objective / instance.objective(*instance.airline.today()) - 1, least_gain);
  EXPECT_GE(*found.bound, objective);
  EXPECT_LE(*found.bound / objective - 1, widest_gap);
}

TEST(Quality, OfOneAnnealingChain) { expect_floors(Instance(synthetic::generate(200, 3)), 0.8, 0.065, 0.026); }

TEST(Quality, OfTheMemeticAlgorithm) { expect_floors(Instance(synthetic::generate(100, 1)), 1.7, 0.076, 0.018); }

}  // namespace
}  // namespace skyloom::core::search::testing
