#pragma once

#include <string>
#include <vector>

#include "lp/linear_model.hpp"

namespace skyloom::core::solve {

/// A constant plus a weighted sum of columns, so that a constraint can be written as it is printed.
struct Expression {
  double constant = 0;
  std::vector<lp::Term> terms;

  Expression(double value = 0) : constant(value) {}  // Implicit, so that `1 - z` reads as it should.
  static Expression of(int column);

  bool is_constant() const { return terms.empty(); }
  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator*(double factor, Expression expression);

lp::Row operator<=(const Expression& left, const Expression& right);
lp::Row operator>=(const Expression& left, const Expression& right);
lp::Row equal(const Expression& left, const Expression& right);

/// Adds a column named `family` and its index, which is unique and safe in any solver's file.
Expression add_variable(lp::LinearModel& model, const std::string& family, lp::Column column);
/// Adds a row that is named in the same way, and returns its index.
int add_constraint(lp::LinearModel& model, const std::string& family, lp::Row row);
void add_to_objective(lp::LinearModel& model, const Expression& profit);

}  // namespace skyloom::core::solve
