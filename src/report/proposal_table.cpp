#include "report/proposal_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/result_tables.hpp"

namespace skyloom::core::report {
namespace {

/// Only a search has reasons for what it flies.
std::string proposal_verdict(const Proposal& proposal, bool searched) {
  const double revenue = proposal.local_revenue + proposal.connecting_revenue;
  if (!proposal.fleet) return "No fleet may fly it.";
  if (proposal.flown == 0) {
    if (revenue <= proposal.cost) return "Its fares would not cover its cost.";
    if (proposal.gain <= 0) return "It would take too much from our other flights.";
    if (!searched) return "It would pay, but the plan that was given does not fly it.";
    return "It would pay, but the plan found no aircraft or no room under the rules for it.";
  }
  if (proposal.gain <= 0 && !searched) return "It does not pay by itself.";
  if (proposal.gain <= 0) return "It does not pay by itself, but it moves an aircraft or meets a rule.";
  const double local = proposal.local_revenue / revenue;
  const char* source = local >= 2.0 / 3   ? "Local travellers pay for it"
                       : local <= 1.0 / 3 ? "Connections pay for it"
                                          : "Local and connecting travellers pay for it";
  return fmt::format("{}; {:.0f}% of its revenue is new.", source,
                     100 * std::clamp(1 - proposal.taken() / revenue, 0.0, 1.0));
}

}  // namespace

ProposalWords::ProposalWords(const Case& airline, const Result& result, const Proposal& proposal)
    : out(proposal.flights.front()),
      kind(proposal.kind == ProposalKind::frequency ? "more frequency"
           : proposal.kind == ProposalKind::route   ? "new route"
                                                    : "new station"),
      why(proposal_verdict(proposal, result.status != Status::evaluated)) {
  Days leaves;
  int possible = 0;
  for (const FlightId id : proposal.flights) {
    const Flight& flight = airline.flights()[id];
    if (flight.choice && airline.alternatives(flight.choice).front() != id) continue;
    ++possible;
    if (flight.origin == airline.flights()[out].origin) {
      leaves.add(flight.day);
    } else if (!back) {
      back = id;
    }
  }
  if (airline.weekly()) days = days_text(leaves);
  flown = proposal.flown == 0 ? "no" : proposal.flown < possible ? "partly" : "yes";
}

std::string proposal_table(const Case& airline, const Result& result) {
  io::CsvWriter csv({"proposal",
                     "kind",
                     "origin",
                     "destination",
                     "departure",
                     "arrival",
                     "return_departure",
                     "return_arrival",
                     "days",
                     "flown",
                     "fleet",
                     "aircraft_hours",
                     "local_passengers",
                     "connecting_passengers",
                     "local_revenue",
                     "connecting_revenue",
                     "taken",
                     "cost",
                     "gain",
                     "markets",
                     "why"});
  for (const Proposal& proposal : result.proposals) {
    const ProposalWords words(airline, result, proposal);
    const Flight& out = airline.flights()[words.out];
    csv.text(proposal.name).verbatim(words.kind);
    csv.text(airline.airports()[out.origin].name).text(airline.airports()[out.destination].name);
    for (const FlightId id : {words.out, words.back}) {
      csv.verbatim(id ? clock_text(airline.local_departure(id)) : "");
      csv.verbatim(id ? clock_text(airline.local_arrival(id)) : "");
    }
    csv.verbatim(words.days).verbatim(words.flown).text(proposal.fleet ? airline.fleets()[proposal.fleet].name : "");
    for (const double figure :
         {proposal.aircraft_hours, proposal.local_passengers, proposal.connecting_passengers, proposal.local_revenue,
          proposal.connecting_revenue, proposal.taken(), proposal.cost, proposal.gain}) {
      csv.number(figure, kTableDecimals);
    }
    std::string markets;
    for (const ProposalSource& source : proposal.sources) {
      markets += fmt::format("{}{} {:.0f}", markets.empty() ? "" : "; ", source.market, source.passengers);
    }
    csv.text(markets).verbatim(words.why).end_row();
  }
  return csv.str();
}

}  // namespace skyloom::core::report
