#include "lp/model_files.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "lp/highs_handle.hpp"
#include "lp/solver.hpp"

namespace skyloom::core::lp {
namespace {

double optimum_of_file(const std::string& text, const std::string& extension) {
  const auto path = std::filesystem::temp_directory_path() / ("skyloom-model-" + std::to_string(getpid()) + extension);
  std::ofstream(path) << text;
  HighsHandle highs;
  EXPECT_NE(Highs_readModel(highs.get(), path.c_str()), kHighsStatusError) << text;
  std::filesystem::remove(path);
  EXPECT_EQ(highs.run({}), kHighsModelStatusOptimal) << text;
  return Highs_getObjectiveValue(highs.get());
}

TEST(ModelFiles, KeepEveryKindOfBoundAndSurviveAnyName) {
  const LinearModel model{.columns = {{.profit = 1, .integer = true, .name = "7 up"},       // 3, from 2x <= 7
                                      {.profit = -1, .lower = -kInfinity, .name = "free"},  // -4, by a range's foot
                                      {.profit = 1, .lower = -kInfinity, .upper = -2, .name = "e1"},       // -2
                                      {.profit = 1.0 / 3, .lower = 6, .upper = 6, .name = "Zürich: a+b"},  // 6
                                      {.profit = 10, .upper = 1, .integer = true, .name = "same"},         // 1
                                      {.profit = 2, .name = "same"},                  // 5, by a range's top
                                      {.profit = -1, .lower = -9, .name = "inflow"},  // 2, by an equation
                                      {}},
                          .rows = {{.upper = 7, .terms = {{0, 1}, {0, 1}}, .name = "objective"},
                                   {.lower = -4, .upper = 8, .terms = {{1, 1}}, .name = "RHS"},
                                   {.lower = 1, .upper = 5, .terms = {{5, 1}}, .name = "same"},
                                   {.lower = 1, .upper = 1, .terms = {{6, 1}, {4, -1}}},
                                   {.terms = {{0, 1}}},
                                   {.lower = -1}},
                          .constant = -100.5};
  const double optimum = 3 + 4 - 2 + 2 + 10 + 10 - 2 - 100.5;
  EXPECT_NEAR(optimum_of_file(mps_text(model), ".mps"), -optimum, 1e-9);
  EXPECT_NEAR(optimum_of_file(lp_text(model), ".lp"), optimum, 1e-9);
}

LinearModel model_in(const HighsHandle& highs) {
  HighsInt columns = Highs_getNumCol(highs.get()), rows = Highs_getNumRow(highs.get());
  HighsInt nonzeros = Highs_getNumNz(highs.get()), sense = 0;
  std::vector<double> profit(columns), lower(columns), upper(columns), least(rows), most(rows), value(nonzeros);
  std::vector<HighsInt> start(rows + 1, nonzeros), index(nonzeros), integer(columns);
  LinearModel model;
  Highs_getLp(highs.get(), kHighsMatrixFormatRowwise, &columns, &rows, &nonzeros, &sense, &model.constant,
              profit.data(), lower.data(), upper.data(), least.data(), most.data(), start.data(), index.data(),
              value.data(), integer.data());
  for (int j = 0; j < columns; ++j) {
    model.add_column({.profit = profit[j], .lower = lower[j], .upper = upper[j], .integer = integer[j] != 0});
  }
  for (int i = 0; i < rows; ++i) {
    model.add_row({.lower = least[i], .upper = most[i]});
    for (int k = start[i]; k < start[i + 1]; ++k) model.add_term(i, index[k], value[k]);
  }
  return model;
}

TEST(ModelFiles, AStartIsNotTakenForTheOptimumWherePresolveFails) {
  const char* cases = std::getenv("SKYLOOM_CASES");
  const auto file =
      std::filesystem::path(cases != nullptr ? cases : "../shared/cases") / "../faults/presolve-with-start/wrong_77.lp";
  if (!std::filesystem::exists(file)) GTEST_SKIP() << "no model at " << file << ": set SKYLOOM_CASES";
  HighsHandle highs;
  Highs_readModel(highs.get(), file.c_str());
  // At most two of four switches, worth 2, 4, 6 and 8, are set. The balance rows allow the first and the third, or the
  // second and the fourth.
  Solver solver(model_in(highs));
  ASSERT_EQ(solver.solve_mip({.start = {{0, 1}, {1, 0}, {2, 1}, {3, 0}}}), SolveStatus::optimal);
  EXPECT_NEAR(solver.objective(), 4 + 8, 1e-6);
  EXPECT_NEAR(solver.bound().value(), 4 + 8, 1e-6);
}

}  // namespace
}  // namespace skyloom::core::lp
