// A scenario is refused with an InputError, or else it is written and read back as the same edits. Each edit is refused
// by a tiny case, or leaves one that can be scored, written and read.
#include <cmath>
#include <cstdlib>
#include <memory>

#include "harness.hpp"
#include "io/case/case_files.hpp"
#include "scenario/edit_log.hpp"
#include "scenario/edit_reader.hpp"
#include "scenario/edit_writer.hpp"
#include "scenario/standing.hpp"

namespace {

using namespace skyloom::core;

scenario::World::Shared world_in(const std::filesystem::path& folder) {
  Diagnostics warnings;
  return scenario::World::of(std::make_shared<const Case>(io::read_case(folder, warnings)), warnings);
}

std::string text_of(const scenario::ScenarioFile& file) {
  std::vector<std::string> steps;
  steps.reserve(file.steps.size());
  for (const scenario::Step& step : file.steps) steps.push_back(scenario::step_text(step));
  return scenario::scenario_text(file.name, steps);
}

void apply_to(const scenario::World::Shared& world, const scenario::ScenarioFile& file) {
  scenario::EditLog log({world, std::nullopt});
  for (const scenario::Step& step : file.steps) {
    try {
      log.apply(step);
    } catch (const InputError&) {
      continue;
    }
  }
  io::CaseFiles files;
  try {
    const scenario::Standing standing = scenario::score(log.draft());
    if (!std::isfinite(standing.evaluation.contribution())) std::abort();
    files = io::case_files(standing.built.airline->data());
  } catch (const InputError&) {
    return;
  }
  Diagnostics warnings;
  io::read_case(files, warnings);
  if (!log.steps().empty()) log.undo();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // A day with listed demand, and a week that is forecast.
  static const auto kDaily = world_in("fuzz/cases/day");
  static const auto kWeekly = world_in("fuzz/cases/week");
  const std::string_view input = skyloom::fuzz::as_text(data, size);
  Diagnostics warnings;
  scenario::ScenarioFile file;
  try {
    file = input.starts_with('{') ? scenario::ScenarioFile{"", {scenario::read_step(input)}}
                                  : scenario::read_scenario("fuzz.toml", input, warnings);
  } catch (const InputError&) {
    return 0;
  }
  const std::string text = text_of(file);
  if (text_of(scenario::read_scenario("again.toml", text, warnings)) != text) std::abort();
  apply_to(kDaily, file);
  apply_to(kWeekly, file);
  return 0;
}
