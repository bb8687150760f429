#include "lp/highs_handle.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

namespace skyloom::core::lp {

void PackedVectors::add(std::span<const Term> terms) {
  for (const Term& term : terms) {
    if (term.index >= std::ssize(position_)) position_.resize(term.index + 1);
    HighsInt& at = position_[term.index];
    if (at >= start.back() && at < nonzeros() && index[at] == term.index) {
      value[at] += term.value;
    } else {
      at = nonzeros();
      index.push_back(term.index);
      value.push_back(term.value);
    }
  }
  start.push_back(nonzeros());
}

void PackedVectors::clear() {
  start.resize(1);
  index.clear();
  value.clear();
}

HighsHandle::HighsHandle() : highs_(Highs_create()) {
  Highs_setBoolOptionValue(highs_, "output_flag", 0);
  set("threads", 1);
}

HighsHandle::~HighsHandle() { Highs_destroy(highs_); }

void HighsHandle::set(const char* option, int value) {
  require_highs(Highs_setIntOptionValue(highs_, option, value), option);
}

void HighsHandle::set(const char* option, double value) {
  require_highs(Highs_setDoubleOptionValue(highs_, option, value), option);
}

void HighsHandle::set(const char* option, const char* value) {
  require_highs(Highs_setStringOptionValue(highs_, option, value), option);
}

HighsInt HighsHandle::run(const Deadline& deadline) {
  const double seconds = deadline.remaining();
  if (timed_ || std::isfinite(seconds)) {
    timed_ = std::isfinite(seconds);
    Highs_zeroAllClocks(highs_);  // The limit is on the sum of all runs.
    set("time_limit", seconds);
  }
  if (Highs_run(highs_) == kHighsStatusError && Highs_getModelStatus(highs_) == kHighsModelStatusNotset) {
    // Another user of HiGHS gave this thread a scheduler of another size. Zero accepts it.
    set("threads", 0);
    Highs_run(highs_);
    set("threads", 1);
  }
  return Highs_getModelStatus(highs_);
}

bool HighsHandle::has_solution() const {
  HighsInt status = kHighsSolutionStatusNone;
  Highs_getIntInfoValue(highs_, "primal_solution_status", &status);
  return status == kHighsSolutionStatusFeasible;
}

std::vector<double> HighsHandle::column_values() const {
  std::vector<double> values(Highs_getNumCol(highs_));
  Highs_getSolution(highs_, values.data(), nullptr, nullptr, nullptr);
  return values;
}

void require_highs(HighsInt status, const char* action) {
  if (status == kHighsStatusError) throw std::runtime_error(std::string("HiGHS refused: ") + action);
}

double objective_scale(std::span<const double> profits) {
  constexpr int kTypicalExponent = 7;
  constexpr int kLargestExponent = 23;  // Rounding errors at this size stay below the dual tolerance.
  std::vector<double> sizes;
  sizes.reserve(profits.size());
  for (const double profit : profits) {
    if (std::isnormal(profit)) sizes.push_back(std::abs(profit));
  }
  if (sizes.empty()) return 1;
  const auto median = sizes.begin() + std::ssize(sizes) / 2;
  std::ranges::nth_element(sizes, median);
  const double largest = *std::max_element(median, sizes.end());
  return std::ldexp(1.0, std::min(kTypicalExponent - std::ilogb(*median), kLargestExponent - std::ilogb(largest)));
}

}  // namespace skyloom::core::lp
