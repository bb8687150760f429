#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "domain/case.hpp"
#include "domain/fit.hpp"

namespace skyloom::core::report {

/// How well today's schedule reproduces the traffic, or that it was never tested.
std::string fit_sentence(const Case& airline, const Fit* fit);

/// The text of `fit.csv`.
std::string fit_table(const Fit& fit);

/// The `fit` of `summary.json`. Both give null for none.
nlohmann::ordered_json fit_figures(const Fit* fit);
/// The rows, for the page.
nlohmann::ordered_json fit_rows(const Fit* fit);

std::string calibration_summary_json(const Case& airline, const Fit& fit);

}  // namespace skyloom::core::report
