#include "search/construction/flow_rounding.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>

#include "search/construction/fleet_flow.hpp"
#include "search/problem/rule_ledger.hpp"

namespace skyloom::core::search {
namespace {

class FlowRounding {
 public:
  FlowRounding(const SearchProblem& problem, const DivingLp& dive, Meter& meter)
      : problem_(problem),
        strings_(problem.strings),
        dive_(dive),
        lp_(dive.lp()),
        meter_(meter),
        arcs_of_fleet_(strings_.fleets()),
        arcs_of_string_(strings_.size()),
        assignment_(strings_.size()),
        held_(strings_.size()),
        has_flown_(strings_.fleets()),
        ledger_(strings_) {
    for (const int index : indices(lp_.arcs())) {
      const AircraftLp::Arc& arc = lp_.arcs()[index];
      arcs_of_fleet_[arc.fleet].push_back(index);
      Range& arcs = arcs_of_string_[arc.string];
      arcs = {arcs.size() == 0 ? index : arcs.first, index + 1};
    }
  }

  Assignment run() {
    hold_likeliest();
    const std::vector<FleetId> order = smallest_first();
    for (const FleetId fleet : order) fly(fleet);
    // What a later fleet did not take after all goes to any that can fit it in.
    for (const FleetId fleet : order) fly(fleet);
    return assignment_;
  }

 private:
  /// The largest fleet comes last, as it can best fit in what the others leave.
  std::vector<FleetId> smallest_first() const {
    IdVector<FleetId, double> flown(strings_.fleets());
    for (const int index : indices(lp_.arcs())) flown[lp_.arcs()[index].fleet] += dive_.flows()[index];
    std::vector<FleetId> order;
    for (const FleetId fleet : flown.ids()) order.push_back(fleet);
    std::ranges::stable_sort(order, {}, [&](FleetId fleet) { return flown[fleet]; });
    return order;
  }

  /// Holds room under the rules for a string with a fleet, unless there is none.
  bool hold(StringId string, FleetId fleet) {
    const double before = ledger_.overfill();
    const auto move = [&](FleetId from, FleetId to) {
      ledger_.book(string, from, -1);
      ledger_.book(string, to, 1);
    };
    move(held_[string], fleet);
    if (ledger_.overfill() > before + 1e-7 && fleet) {
      move(fleet, held_[string]);
      return false;
    }
    held_[string] = fleet;
    return true;
  }

  void hold_likeliest() {
    std::vector<int> likely;
    for (const int index : indices(lp_.arcs())) {
      if (dive_.flows()[index] > 0.5F) likely.push_back(index);
    }
    std::ranges::stable_sort(likely, std::greater{}, [&](int index) { return dive_.flows()[index]; });
    for (const int index : likely) hold(lp_.arcs()[index].string, lp_.arcs()[index].fleet);
  }

  /// What a string earns if this fleet leaves it: its best with a fleet that is still to come, net of the aircraft.
  double alternative(StringId string, FleetId fleet) const {
    double best = strings_.is_required(string) ? -problem_.params.rounding.mandatory_reward * problem_.scale.flight : 0;
    for (const int index : arcs_of_string_[string]) {
      const AircraftLp::Arc& arc = lp_.arcs()[index];
      if (arc.fleet != fleet && has_flown_[arc.fleet] == 0)
        best = std::max<double>(best, arc.profit - lp_.dual_cost(arc));
    }
    return best;
  }

  std::vector<ArcOffer> offers_to(FleetId fleet) const {
    std::vector<ArcOffer> offers;
    for (const int index : arcs_of_fleet_[fleet]) {
      const AircraftLp::Arc& arc = lp_.arcs()[index];
      if (assignment_[arc.string] && assignment_[arc.string] != fleet) continue;
      offers.push_back({index, arc.profit - lp_.row_charge(arc) - alternative(arc.string, fleet)});
    }
    return offers;
  }

  void fly(FleetId fleet) {
    std::vector<ArcOffer> offers = offers_to(fleet);
    const Assignment held_before = held_;
    if (!strings_.rows().empty()) {
      std::ranges::stable_sort(offers, std::greater{}, [&](const ArcOffer& offer) {
        const AircraftLp::Arc& arc = lp_.arcs()[offer.arc];
        return offer.profit - lp_.dual_cost(arc) + lp_.row_charge(arc);
      });
      std::erase_if(offers, [&](const ArcOffer& offer) { return !hold(lp_.arcs()[offer.arc].string, fleet); });
    }
    std::ranges::replace(assignment_, fleet, FleetId{});
    for (const StringId string : fly_one_fleet(problem_, lp_, fleet, offers, meter_)) assignment_[string] = fleet;
    has_flown_[fleet] = 1;
    meter_.charge(100.0 * count_of(arcs_of_fleet_[fleet]));

    std::vector<StringId> left;
    for (const StringId string : held_.ids()) {
      if (held_[string] == fleet && !assignment_[string]) left.push_back(string);
    }
    for (const StringId string : left) hold(string, FleetId{});
    for (const StringId string : left) {
      if (held_before[string] != fleet) hold(string, held_before[string]);
    }
  }

  const SearchProblem& problem_;
  const FlightStrings& strings_;
  const DivingLp& dive_;
  const AircraftLp& lp_;
  Meter& meter_;
  IdVector<FleetId, std::vector<int>> arcs_of_fleet_;
  IdVector<StringId, Range> arcs_of_string_;
  Assignment assignment_;
  Assignment held_;  ///< What the ledger has booked: the assignment, and what the fleets to come are likely to fly.
  IdVector<FleetId, char> has_flown_;
  RuleLedger ledger_;
};

}  // namespace

Assignment round_by_flows(const SearchProblem& problem, const DivingLp& dive, Meter& meter) {
  return FlowRounding(problem, dive, meter).run();
}

}  // namespace skyloom::core::search
