#pragma once

#include "network/mip/fleet_formulation.hpp"

namespace skyloom::core::search {

/// A plan to stay near, and a price for each change from it. The default is none. The price steers the choice of plan,
/// and is no part of what a plan earns.
class Anchor {
 public:
  Anchor() = default;
  /// A planner's: every optimiser and every proof pays it, and a flight's days count once.
  static Anchor at_price(const Case& airline, Plan plan, double price);
  /// A study's, against the search's luck. A proof has none, so only the search pays it, for each day of a flight.
  static Anchor against_noise(const Case& airline, Plan plan);

  explicit operator bool() const { return price_ > 0; }
  bool binds() const { return binds_; }
  double price() const { return price_; }
  /// None for a flight that was added to the case later.
  FleetId fleet_of(FlightId flight) const { return flight.index() < std::ssize(plan_) ? plan_[flight] : FleetId{}; }
  Plan plan_in(const Case& airline) const;

  /// What a lock compels is no change, and nor is dropping a positioning flight.
  bool is_change(const Case& airline, FlightId flight, FleetId fleet) const;
  int changes(const Case& airline, const Plan& plan) const;
  double charge(const Case& airline, const Plan& plan) const { return *this ? price_ * changes(airline, plan) : 0; }
  /// The part of the charge that a proof must count.
  double binding_charge(const Case& airline, const Plan& plan) const { return binds_ ? charge(airline, plan) : 0; }

  /// Takes `price` off a model's objective for each flight that changes, on any of its days.
  void charge_in(lp::LinearModel& model, const Case& airline, const network::FleetColumns& columns, double price) const;

 private:
  Anchor(const Case& airline, Plan plan, double price, bool binds);

  Plan plan_;
  double price_ = 0;
  bool binds_ = false;
};

}  // namespace skyloom::core::search
