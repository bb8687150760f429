#include "domain/meter.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "domain/result.hpp"

namespace skyloom::core {
namespace {

TEST(Meter, WhatAStageLeavesGoesToTheNext) {
  Meter run({.work = 10, .threads = 2});
  Meter pass(run.grant(8));
  Meter stage(pass.grant(20));
  EXPECT_EQ(stage.balance(), 8);
  EXPECT_EQ(stage.left(), 4);  // Two threads share the work.
  EXPECT_EQ(run.balance(), 10);

  stage.charge_work(3);
  EXPECT_EQ(stage.balance(), 5);
  EXPECT_EQ(pass.balance(), 5);
  EXPECT_EQ(run.balance(), 7);
}

TEST(Meter, WhatAStageOverdrawsComesOutOfTheNext) {
  Meter run({.work = 10});
  Meter stage(run.grant(2));
  stage.charge_work(6);
  EXPECT_TRUE(stage.spent());
  EXPECT_EQ(run.grant(10).work, 4);

  stage.charge_work(6);
  EXPECT_TRUE(run.spent());
  EXPECT_EQ(run.balance(), 0);
  EXPECT_EQ(run.limit_reached(), Stop::work_limit);
}

TEST(Meter, AForksWorkCountsOnceItJoins) {
  Meter run({.work = 10, .threads = 2});
  Meter stage(run.grant(10));
  stage.charge_work(2);
  Meter alone = stage.fork(1);
  EXPECT_EQ(alone.left(), 3);  // 5 seconds for each thread, less 1 used and 1 reserved.
  alone.charge_work(3);
  EXPECT_TRUE(alone.spent());
  EXPECT_EQ(run.balance(), 8);
  stage.join(alone);
  EXPECT_EQ(run.balance(), 5);
}

TEST(Meter, WithoutALimitAShareHasNoneEither) {
  Meter run({});
  Meter stage(run.grant(0.5 * run.balance()));
  stage.charge_work(1e12);
  EXPECT_TRUE(std::isinf(stage.balance()));
  EXPECT_TRUE(std::isfinite(stage.left()));
  EXPECT_FALSE(stage.spent());
}

}  // namespace
}  // namespace skyloom::core
