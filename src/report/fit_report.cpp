#include "report/fit_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/case/case_reader.hpp"
#include "io/tables/csv_writer.hpp"
#include "report/figures.hpp"

namespace skyloom::core::report {
namespace {

using FitJson = nlohmann::ordered_json;

FitJson fit_number(std::optional<double> value, double steps) {
  return value ? FitJson(rounded(*value, steps)) : FitJson();
}

FitJson error_figures(const std::optional<FitError>& error) {
  if (!error) return nullptr;
  return {{"by_row", rounded(error->by_row, 1e5)},
          {"by_route", rounded(error->by_route, 1e5)},
          {"bias", rounded(error->bias, 1e5)}};
}

std::string_view level_word(const FitRow& row) { return io::level_words()[static_cast<std::size_t>(row.level)]; }

}  // namespace

std::string fit_sentence(const Case& airline, const Fit* fit) {
  if (fit == nullptr || !fit->error) {
    return fmt::format("The demand has not been tested against what was carried{}.",
                       airline.data().traffic ? ": no row of traffic.csv could be used" : "");
  }
  return fmt::format("Today's schedule reproduces the traffic within {:.1f}% by row and {:.1f}% by route.",
                     100 * fit->error->by_row, 100 * fit->error->by_route);
}

std::string fit_table(const Fit& fit) {
  io::CsvWriter csv({"flight", "origin", "destination", "level", "cabin", "day", "row", "dates", "seats", "observed",
                     "before", "after", "demand", "full", "note"});
  const auto unless_none = [](int count) { return count > 0 ? std::optional<double>(count) : std::nullopt; };
  for (const FitRow& row : fit.rows) {
    csv.text(row.flight).text(row.origin).text(row.destination).verbatim(level_word(row)).text(row.cabin);
    csv.number(unless_none(row.day)).number(row.row).number(unless_none(row.dates));
    for (const std::optional<double>& figure : {row.seats, row.observed, row.before, row.after, row.demand})
      csv.number(figure, 2);
    csv.verbatim(row.full ? "yes" : "").text(row.used ? row.note : "left out: " + row.note).end_row();
  }
  return csv.str();
}

FitJson fit_figures(const Fit* fit) {
  if (fit == nullptr) return nullptr;
  return {{"rows", fit->rows.size()},
          {"unused", fit->unused()},
          {"full", fit->full()},
          {"error", error_figures(fit->error)},
          {"calibrated", fit->calibrated},
          {"before", error_figures(fit->before)},
          {"held_out", error_figures(fit->held_out)},
          {"held_out_dates", fit->held_out_dates},
          {"spread", fit_number(fit->spread, 1e3)},
          {"correlation", fit_number(fit->correlation, 1e3)},
          {"day_factors", fit->day_factors ? FitJson(fit->day_factors->values) : FitJson()}};
}

FitJson fit_rows(const Fit* fit) {
  if (fit == nullptr) return nullptr;
  FitJson rows = FitJson::array();
  for (const FitRow& row : fit->rows) {
    rows.push_back(
        FitJson::array({row.flight.empty() ? std::string(level_word(row)) : row.flight,
                        row.origin.empty() ? "" : row.origin + "-" + row.destination, row.cabin, row.day, row.dates,
                        fit_number(row.seats, 10), fit_number(row.observed, 10), fit_number(row.before, 10),
                        fit_number(row.after, 10), fit_number(row.demand, 10), row.full ? 1 : 0, row.note}));
  }
  return rows;
}

std::string calibration_summary_json(const Case& airline, const Fit& fit) {
  const CaseSettings& settings = airline.data().settings;
  const FitJson summary{{"case", settings.name},
                        {"period", airline.weekly() ? "week" : "day"},
                        {"fit", fit_figures(&fit)},
                        {"guesses", settings.guesses}};
  return summary.dump(2, ' ', false, FitJson::error_handler_t::replace) + '\n';
}

}  // namespace skyloom::core::report
