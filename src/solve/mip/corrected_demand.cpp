#include "solve/mip/corrected_demand.hpp"

#include <algorithm>

#include "solve/mip/switches.hpp"

namespace skyloom::core::solve {
namespace {

CorrectedDemand zero_or_one(const Expression& fact) {
  if (fact.is_constant()) return {fact, fact.constant, fact.constant};
  return {fact, 0, 1};
}

class DemandBuilder {
 public:
  DemandBuilder(lp::LinearModel& model, const Case& airline, const network::FleetColumns& fleets)
      : model_(model), airline_(airline), switches_(model, airline, fleets), demands_(airline.itineraries().size()) {}

  void add_market(const MarketContent& market, const demand::MarketModel& form) {
    if (form.demand == demand::DemandForm::qsi) {
      add_qsi(market);
    } else if (form.demand == demand::DemandForm::first_order) {
      add_first_order(market);
    } else {
      for (const PathId path : market.paths) {
        scale_path(path,
                   zero_or_one(form.demand == demand::DemandForm::fixed ? Expression(1) : switches_.offered(path)));
      }
    }
    for (const Correction& correction : form.corrections) add_correction(correction, form.demand);
    for (const ItineraryId p : market.itineraries) floor_at_zero(demands_[p]);
  }

  CorrectedDemands take() { return std::move(demands_); }

 private:
  /// E_p = D_p * factor, for each fare product on the path.
  void scale_path(PathId path, const CorrectedDemand& factor) {
    for (const ItineraryId p : airline_.paths()[path].itineraries) {
      const double demand = airline_.itineraries()[p].demand;
      demands_[p] = {demand * factor.value, demand * factor.least, demand * factor.most};
    }
  }

  /// Corrections from QSI have rank one, so one variable, the sum of lift_q (1 - Z_q), carries them all.
  void add_first_order(const MarketContent& market) {
    Expression lift;
    double most = 0;
    for (const PathId path : market.paths) {
      const CorrectedDemand dropped = zero_or_one(1 - switches_.offered(path));
      lift += demand::first_order_lift(airline_, path) * dropped.value;
      most += demand::first_order_lift(airline_, path) * dropped.most;
    }
    if (lift.terms.size() > 1) {
      const Expression sum = add_variable(model_, "lift", {.upper = most});
      add_constraint(model_, "sum_of_lifts", equal(sum, lift));
      lift = sum;
    }
    for (const PathId path : market.paths) {
      const CorrectedDemand offered = zero_or_one(switches_.offered(path));
      const double own = demand::first_order_lift(airline_, path);
      scale_path(path, {offered.value + lift - own * (1 - offered.value), offered.least,
                        offered.most + most - own * (1 - offered.least)});
    }
  }

  /// w = (c + T) / (c + offered demand) is c w + the sum of D_q (w Z_q) = c + T, and each w Z_q is linearised.
  void add_qsi(const MarketContent& market) {
    const double whole = market.rival_weight + market.demand;
    double certain = market.rival_weight;
    double smallest = lp::kInfinity;  // Of the paths in doubt.
    for (const PathId path : market.paths) {
      const Expression offered = switches_.offered(path);
      const double demand = airline_.paths()[path].demand;
      if (offered.is_constant()) {
        certain += demand * offered.constant;
      } else if (demand > 0) {
        smallest = std::min(smallest, demand);
      }
    }
    // With no rival and nothing offered, w multiplies nothing: only schedules that offer a path need limit it.
    const double most = std::max(1.0, whole / (certain > 0 ? certain : smallest));
    const bool in_doubt = smallest < lp::kInfinity;
    const Expression w = in_doubt ? add_variable(model_, "w", {.lower = 1, .upper = most}) : most;

    Expression weight = market.rival_weight * w;
    for (const PathId path : market.paths) {
      const Expression offered = switches_.offered(path);
      const double demand = airline_.paths()[path].demand;
      if (demand == 0) continue;
      const CorrectedDemand factor =
          offered.is_constant() ? CorrectedDemand{offered.constant * w, offered.constant, offered.constant * most}
                                : product(w, most, offered, whole / (certain + demand));
      scale_path(path, factor);
      weight += demand * factor.value;
    }
    if (in_doubt) add_constraint(model_, "qsi", weight <= whole);
  }

  /// w Z, exactly, for w from 1 to `most`, which is at most `most_if_on` when Z is 1.
  CorrectedDemand product(const Expression& w, double most, const Expression& on, double most_if_on) {
    const Expression v = add_variable(model_, "wz", {.upper = most_if_on});
    add_constraint(model_, "wz_off", v <= most_if_on * on);
    add_constraint(model_, "wz_least", v >= on);
    add_constraint(model_, "wz_below", v <= w - (1 - on));
    add_constraint(model_, "wz_above", v >= w - most * (1 - on));
    return {v, 0, most_if_on};
  }

  void add_correction(const Correction& correction, demand::DemandForm form) {
    std::vector<PathId> dropped;
    dropped.reserve(correction.dropped.size());
    for (const ItineraryId q : correction.dropped) dropped.push_back(airline_.path_of(q));
    const PathId kept = form == demand::DemandForm::offered_only ? airline_.path_of(correction.itinerary) : PathId{};
    const CorrectedDemand applies = zero_or_one(switches_.all_dropped(std::move(dropped), kept));

    CorrectedDemand& demand = demands_[correction.itinerary];
    demand.value += correction.change * applies.value;
    demand.least += std::min(correction.change * applies.least, correction.change * applies.most);
    demand.most += std::max(correction.change * applies.least, correction.change * applies.most);
  }

  /// max(0, E_p) is convex, so where E_p may have either sign a binary chooses the larger of the two.
  void floor_at_zero(CorrectedDemand& demand) {
    if (demand.most <= 0 || demand.value.is_constant()) {
      const double value = demand.most <= 0 ? 0 : std::max(0.0, demand.value.constant);
      demand = {value, value, value};
    } else if (demand.least < 0) {
      const Expression floored = add_variable(model_, "demand", {.upper = demand.most});
      const Expression positive = add_variable(model_, "positive", {.upper = 1, .integer = true});
      add_constraint(model_, "if_positive", floored <= demand.value - demand.least * (1 - positive));
      add_constraint(model_, "if_negative", floored <= demand.most * positive);
      demand = {floored, 0, demand.most};
    }
  }

  lp::LinearModel& model_;
  const Case& airline_;
  Switches switches_;
  CorrectedDemands demands_;
};

}  // namespace

CorrectedDemands add_corrected_demand(lp::LinearModel& model, const Case& airline,
                                      const demand::PassengerModel& passengers, const network::FleetColumns& fleets) {
  DemandBuilder builder(model, airline, fleets);
  for (const MarketId market : airline.markets().ids()) {
    builder.add_market(airline.content(market), passengers.markets[market]);
  }
  return builder.take();
}

}  // namespace skyloom::core::solve
