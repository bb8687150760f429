#pragma once

#include <interfaces/highs_c_api.h>

#include <span>
#include <vector>

#include "domain/limits.hpp"
#include "lp/linear_model.hpp"

namespace skyloom::core::lp {

/// Rows or columns, packed as HiGHS takes them.
struct PackedVectors {
  std::vector<HighsInt> start{0};
  std::vector<HighsInt> index;
  std::vector<double> value;

  /// Appends one vector, with repeated terms summed.
  void add(std::span<const Term> terms);
  void clear();
  HighsInt count() const { return static_cast<HighsInt>(start.size()) - 1; }
  HighsInt nonzeros() const { return static_cast<HighsInt>(index.size()); }

 private:
  std::vector<HighsInt> position_;  ///< Where each index was last put; believed only if it points into this vector.
};

/// Owns one silent, single-threaded HiGHS instance.
class HighsHandle {
 public:
  HighsHandle();
  HighsHandle(const HighsHandle&) = delete;
  HighsHandle& operator=(const HighsHandle&) = delete;
  ~HighsHandle();

  void* get() const { return highs_; }
  void set(const char* option, int value);
  void set(const char* option, double value);
  void set(const char* option, const char* value);

  /// Solves within the deadline's time, and returns the model's status.
  HighsInt run(const Deadline& deadline);
  bool has_solution() const;
  std::vector<double> column_values() const;

 private:
  void* highs_;
  bool timed_ = false;
};

/// Throws if HiGHS refused a call, which means a fault of ours.
void require_highs(HighsInt status, const char* action);

/// A power of two that brings the profits to a size that suits HiGHS's absolute tolerances, whatever the currency.
double objective_scale(std::span<const double> profits);

}  // namespace skyloom::core::lp
