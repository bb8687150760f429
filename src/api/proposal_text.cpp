#include "api/proposal_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/text_table.hpp"
#include "report/proposal_table.hpp"

namespace skyloom {

std::string proposal_text(const core::Case& airline, const core::Result& result, std::size_t most) {
  if (result.proposals.empty()) return "";
  const int cents = money_decimals(100 * result.proposals.front().cost);
  std::vector<TextRow> rows{{"Proposal", "", "Out", "Back", "Fleet", "Flown", "Revenue", "Taken", "Cost", "Gain"}};
  if (airline.weekly()) rows[0].insert(rows[0].begin() + 2, "Days");
  for (const core::Proposal& proposal : result.proposals) {
    if (rows.size() > most) break;
    const core::report::ProposalWords words(airline, result, proposal);
    const core::Flight& out = airline.flights()[words.out];
    TextRow& row = rows.emplace_back(TextRow{fmt::format("{}-{} {}", airline.airports()[out.origin].name,
                                                         airline.airports()[out.destination].name, proposal.name),
                                             words.kind, core::clock_text(airline.local_departure(words.out)),
                                             words.back ? core::clock_text(airline.local_departure(words.back)) : "",
                                             proposal.fleet ? airline.fleets()[proposal.fleet].name : "", words.flown,
                                             grouped(proposal.local_revenue + proposal.connecting_revenue, cents),
                                             grouped(proposal.taken(), cents), grouped(proposal.cost, cents),
                                             grouped(proposal.gain, cents, true)});
    if (airline.weekly()) row.insert(row.begin() + 2, words.days);
  }
  const auto flown = std::ranges::count_if(result.proposals, [](const core::Proposal& it) { return it.flown > 0; });
  return aligned(rows) + fmt::format("The plan flies {} of {} proposed round trips.{}\n", flown,
                                     result.proposals.size(),
                                     result.proposals.size() > most ? " proposals.csv lists them all." : "");
}

}  // namespace skyloom
