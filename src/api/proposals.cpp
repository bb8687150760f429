#include <fmt/core.h>

#include "api/convert.hpp"
#include "api/fit_text.hpp"
#include "api/proposal_text.hpp"
#include "api/text_table.hpp"
#include "io/system/output.hpp"
#include "report/proposal_table.hpp"
#include "report/result_files.hpp"

namespace skyloom {

std::string Proposals::table() const {
  return core::report::proposal_table(core_of(result.airline()), Access::state(result).result);
}

std::string Proposals::text() const {
  constexpr std::size_t kShown = 20;
  const core::Result& found = Access::state(result).result;
  if (!found.plan) return result.text();
  std::string text = proposal_text(core_of(result.airline()), found, kShown);
  text +=
      fmt::format("It earns {} a {}.\n\n", grouped(found.plan->contribution(), money_decimals(found.plan->mix.revenue)),
                  core_of(result.airline()).weekly() ? "week" : "day");
  text += trust_text(core_of(result.airline()), found.fit.get());
  for (const std::string& note : found.notes) text += note + (note.ends_with('\n') ? "" : "\n");
  return found.proposals.empty() ? "The plan has no proposals. " + text : text;
}

void Proposals::write(const std::filesystem::path& folder) const {
  guarded([&] {
    const auto& state = Access::state(result);
    if (!state.result.plan) throw core::InputError("no plan was found for the case, so nothing could be proposed");
    refuse_source(state.airline, folder);
    Files files = state.airline.files();
    files["proposals.csv"] = table();
    files["plan.csv"] = core::report::result_file(core_of(state.airline), state.result, "plan.csv");
    core::io::write_case(folder, files);
  });
}

}  // namespace skyloom
