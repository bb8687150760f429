#include "skyloom/case.hpp"

#include <utility>

#include "api/convert.hpp"
#include "api/retime_filter.hpp"
#include "calibration/calibrate.hpp"
#include "demand/forecast.hpp"
#include "demand/retime.hpp"
#include "evaluation/risk.hpp"
#include "evaluation/today.hpp"
#include "io/case/case_files.hpp"
#include "io/system/output.hpp"
#include "synthetic/generate.hpp"

namespace skyloom {
namespace {

template <class Source>
Case case_from(const Source& input, const std::filesystem::path& source) {
  core::Diagnostics warnings;
  core::io::Inputs account;
  core::Case airline(core::io::read_case(input, warnings, core::io::CaseUse::planning, &account));
  std::vector<Input> inputs;
  inputs.reserve(account.size());
  for (const auto& [file, kind, name, read_as, note] : account) inputs.push_back({file, kind, name, read_as, note});
  return Access::make<Case>(std::move(airline), to_public(warnings), source, std::move(inputs));
}

}  // namespace

Case::Case(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Case Case::read(const std::filesystem::path& path) {
  return guarded([&] { return case_from(path, path.empty() ? path : std::filesystem::absolute(path)); });
}

Case Case::from_files(const Files& files) {
  return guarded([&] { return case_from(files, {}); });
}

Files Case::files() const {
  return guarded([&] { return core::io::case_files(state_->airline.data()); });
}

void Case::write(const std::filesystem::path& folder) const {
  guarded([&] {
    refuse_source(*this, folder);
    core::io::write_case(folder, files());
  });
}

const std::vector<Diagnostic>& Case::warnings() const { return state_->warnings; }

std::optional<Plan> Case::today() const {
  if (!state_->airline.today()) return std::nullopt;
  return to_public(state_->airline, *state_->airline.today());
}

Plan read_plan(const Case& airline, const std::filesystem::path& path, std::vector<Diagnostic>* skipped) {
  return guarded([&] {
    core::Diagnostics warnings;
    const core::Plan plan = core::io::read_plan(core_of(airline), path, warnings, /*lenient=*/skipped != nullptr);
    if (skipped != nullptr) *skipped = to_public(warnings);
    return to_public(core_of(airline), plan);
  });
}

Case forecast(const Case& airline, const ForecastOptions& options) {
  return guarded([&] {
    core::Diagnostics warnings;
    const std::vector<core::FlightId> only = flights_to_retime(core_of(airline), options);
    core::CaseData data = core::evaluation::without_baseline(core_of(airline).data());
    // Retiming a case that has its demand must not replace that demand.
    if (!options.retime.empty() && core::calibration::needs_calibration(data)) {
      data = core::calibration::calibrate(std::move(data), {.holds_out = false}, warnings).data;
    } else if (options.retime.empty() || core::demand::needs_forecast(data)) {
      data = core::demand::forecast(std::move(data), warnings);
    }
    if (!options.retime.empty()) data = core::demand::retime(std::move(data), options.retime, warnings, only);
    return derived_case(airline, std::move(data), warnings);
  });
}

Case generate(int flights, std::uint64_t seed, bool week, const GenerateOptions& options) {
  return guarded([&] {
    core::evaluation::check_spread(options.spread, options.correlation);
    core::CaseData data = core::synthetic::generate(flights, seed, week, options.cabins);
    data.settings.spread = options.spread;
    data.settings.correlation = options.correlation;
    return Access::make<Case>(core::Case(std::move(data)));
  });
}

}  // namespace skyloom
