#pragma once

#include "domain/limits.hpp"
#include "domain/plan.hpp"
#include "skyloom/scenario.hpp"
#include "workbench/message.hpp"

namespace skyloom::workbench {

/// A solve's plan as changes to the scenario that it started from, in groups that can each be flown alone.
class Offer {
 public:
  /// The groups are found and priced until the deadline. The result must have a plan.
  Offer(Scenario start, Result result, const core::Deadline& deadline);

  /// Each group's changes and its gain, if there was time to price it, the best first.
  const Json& groups() const { return listed_; }
  /// The edits that make those groups' changes to a scenario, as one step.
  std::vector<std::string> edits(const Scenario& onto, const std::vector<std::size_t>& groups) const;

 private:
  using Flights = std::vector<core::FlightId>;

  /// What becomes of one flight of the scenario, or of a proposed one.
  struct Change {
    core::FleetId fleet;
    int shift = 0;
  };
  using Changes = std::map<core::FlightId, Change>;

  Changes changes_of(const Flights& flights) const;
  std::vector<std::string> edits_for(const Scenario& onto, const Changes& changes) const;
  std::vector<std::string> trip_edits(const Scenario& onto, const Changes& changes) const;
  Json change_rows(const Changes& changes) const;

  Scenario start_;
  Result result_;
  std::vector<Flights> groups_;
  Json listed_ = Json::array();
};

}  // namespace skyloom::workbench
