#include "skyloom/calibration.hpp"

#include <utility>

#include "api/convert.hpp"
#include "api/fit_text.hpp"
#include "api/settings.hpp"
#include "calibration/calibrate.hpp"
#include "evaluation/today.hpp"
#include "io/system/output.hpp"
#include "report/fit_report.hpp"
#include "report/page.hpp"

namespace skyloom {

struct Calibration::State {
  Case airline;
  core::Fit fit;
};

Calibration::Calibration(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Case Calibration::airline() const { return state_->airline; }

std::string Calibration::summary_json() const {
  return core::report::calibration_summary_json(core_of(state_->airline), state_->fit);
}

std::string Calibration::table() const { return core::report::fit_table(state_->fit); }

std::string Calibration::text() const { return calibration_text(core_of(state_->airline), state_->fit); }

std::string Calibration::report() const {
  return core::report::calibration_page(core_of(state_->airline), state_->fit);
}

void Calibration::write(const std::filesystem::path& folder) const {
  guarded([&] {
    refuse_source(state_->airline, folder);
    Files files = state_->airline.files();
    files["fit.csv"] = table();
    files["report.html"] = report();
    core::io::write_case(folder, files);
  });
}

Calibration calibrate(const Case& airline, const CalibrateOptions& options) {
  return guarded([&] {
    if (core::evaluation::has_moves(core_of(airline))) {
      throw core::InputError(
          "the case has moved flights, which did not carry its traffic: calibrate it before they move");
    }
    const int threads = limits_of(SolveOptions{.threads = options.threads}).threads;
    core::Diagnostics warnings;
    auto [data, fit] = core::calibration::calibrate(core::evaluation::without_baseline(core_of(airline).data()),
                                                    {.threads = threads, .seed = options.seed}, warnings);
    return Access::make<Calibration>(derived_case(airline, std::move(data), warnings), std::move(fit));
  });
}

}  // namespace skyloom
