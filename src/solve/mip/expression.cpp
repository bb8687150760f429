#include "solve/mip/expression.hpp"

#include <algorithm>
#include <utility>

namespace skyloom::core::solve {
namespace {

/// One term for each column, in order, and none that is zero.
std::vector<lp::Term> merged_terms(std::vector<lp::Term> terms) {
  std::ranges::stable_sort(terms, {}, &lp::Term::index);
  std::vector<lp::Term> merged;
  for (const lp::Term& term : terms) {
    if (merged.empty() || merged.back().index != term.index) merged.push_back({term.index, 0});
    merged.back().value += term.value;
  }
  std::erase_if(merged, [](const lp::Term& term) { return term.value == 0; });
  return merged;
}

}  // namespace

Expression Expression::of(int column) {
  Expression expression;
  expression.terms.push_back({column, 1});
  return expression;
}

Expression& Expression::operator+=(const Expression& other) {
  constant += other.constant;
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  return *this;
}

Expression& Expression::operator-=(const Expression& other) { return *this += -1 * other; }

Expression operator+(Expression left, const Expression& right) {
  left += right;
  return left;
}

Expression operator-(Expression left, const Expression& right) {
  left -= right;
  return left;
}

Expression operator*(double factor, Expression expression) {
  if (factor == 0) return {};
  expression.constant *= factor;
  for (lp::Term& term : expression.terms) term.value *= factor;
  return expression;
}

lp::Row operator<=(const Expression& left, const Expression& right) {
  return {.upper = right.constant - left.constant, .terms = merged_terms((left - right).terms)};
}

lp::Row operator>=(const Expression& left, const Expression& right) {
  return {.lower = right.constant - left.constant, .terms = merged_terms((left - right).terms)};
}

lp::Row equal(const Expression& left, const Expression& right) {
  lp::Row row = left <= right;
  row.lower = row.upper;
  return row;
}

Expression add_variable(lp::LinearModel& model, const std::string& family, lp::Column column) {
  column.name = family + '_' + std::to_string(model.columns.size());
  return Expression::of(model.add_column(std::move(column)));
}

int add_constraint(lp::LinearModel& model, const std::string& family, lp::Row row) {
  row.name = family + '_' + std::to_string(model.rows.size());
  return model.add_row(std::move(row));
}

void add_to_objective(lp::LinearModel& model, const Expression& profit) {
  model.constant += profit.constant;
  for (const lp::Term& term : profit.terms) model.columns[term.index].profit += term.value;
}

}  // namespace skyloom::core::solve
