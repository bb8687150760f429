#include "api/fit_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/text_table.hpp"
#include "calibration/screening.hpp"
#include "report/fit_report.hpp"

namespace skyloom {
namespace {

std::string guesses_text(const core::Case& airline) {
  std::string text;
  for (const auto& [key, guess] : airline.data().settings.guesses) text += "  " + guess + "\n";
  return text.empty() ? text : "Guesses:\n" + text;
}

std::string unused_rows_text(const core::Fit& fit) {
  if (fit.unused() == 0) return "";
  return fmt::format("{} of the {} rows of fit.csv could not be used, and it says why.\n", fit.unused(),
                     fit.rows.size());
}

std::string fit_errors_text(const core::Fit& fit) {
  std::vector<TextRow> rows{{"Error against the traffic", "By row", "By route", "In all"}};
  const auto add = [&](std::string label, const std::optional<core::FitError>& error) {
    if (error)
      rows.push_back(
          {std::move(label), percent(error->by_row), percent(error->by_route), percent(error->bias, 1, true)});
  };
  add("Before", fit.before);
  add("After", fit.error);
  add(fmt::format("On the last {} dates, held out", fit.held_out_dates), fit.held_out);
  return rows.size() > 1 ? aligned(rows) : "";
}

std::string estimates_text(const core::Case& airline, const core::Fit& fit) {
  std::string text;
  if (fit.spread) text += fmt::format("The dates give a spread of {:.2f}", *fit.spread);
  if (fit.correlation) text += fmt::format(" and a correlation of {:.2f}", *fit.correlation);
  if (fit.spread) text += ".\n";
  if (fit.day_factors)
    text += fmt::format("Day factors, from Monday: {:.2f}.\n", fmt::join(fit.day_factors->values, ", "));
  if (airline.has_spread()) return text;
  return text +
         "Demand has no spread, so the fit finds none hidden on the days when a flight is full. Give traffic.csv "
         "dated rows, or case.toml a spread.\n";
}

std::string worst_misses_text(const core::Fit& fit) {
  constexpr std::size_t kShown = 5;
  const auto miss = [](const core::FitRow& row) { return std::abs(*row.after - *row.observed); };
  std::vector<const core::FitRow*> missed;
  for (const core::FitRow& row : fit.rows) {
    if (row.after && row.observed && miss(row) >= 1) missed.push_back(&row);
  }
  std::ranges::stable_sort(missed, std::greater(),
                           [&](const core::FitRow* row) { return miss(*row) * std::max(1, row->dates); });
  missed.resize(std::min(kShown, missed.size()));
  std::vector<TextRow> rows{{"Worst misses", "Carried", "Modelled"}};
  for (const core::FitRow* row : missed) {
    rows.push_back({core::calibration::subject_of(*row), grouped(*row->observed, 1), grouped(*row->after, 1)});
  }
  return missed.empty() ? "" : aligned(rows);
}

}  // namespace

std::string trust_text(const core::Case& airline, const core::Fit* fit) {
  return core::report::fit_sentence(airline, fit) + "\n" + (fit != nullptr ? unused_rows_text(*fit) : "") +
         guesses_text(airline);
}

std::string calibration_text(const core::Case& airline, const core::Fit& fit) {
  std::string text;
  for (const std::string& paragraph : {fit_errors_text(fit) + unused_rows_text(fit), estimates_text(airline, fit),
                                       worst_misses_text(fit), guesses_text(airline)}) {
    if (!paragraph.empty()) text += (text.empty() ? "" : "\n") + paragraph;
  }
  return text;
}

}  // namespace skyloom
