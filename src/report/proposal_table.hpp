#pragma once

#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"

namespace skyloom::core::report {

/// A proposal's timetable and verdict, as the table, the page and the closing text all word them.
struct ProposalWords {
  ProposalWords(const Case& airline, const Result& result, const Proposal& proposal);

  FlightId out;
  FlightId back;  ///< None if the planner has taken it out.
  std::string kind;
  std::string days;  ///< Of the flights out. Empty in a daily case.
  std::string flown;
  std::string why;
};

/// `proposals.csv`.
std::string proposal_table(const Case& airline, const Result& result);

}  // namespace skyloom::core::report
