#pragma once

#include <array>
#include <limits>
#include <span>
#include <vector>

#include "domain/case.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "search/anchor.hpp"
#include "search/problem/check_quota.hpp"
#include "search/problem/ids.hpp"
#include "search/problem/side_rows.hpp"

namespace skyloom::core::search {

/// The search counts money in average fares, so that no setting depends on the currency.
struct Scale {
  explicit Scale(const Case& airline);

  double fare = 1;    ///< In the case's currency.
  double flight = 1;  ///< The typical flight revenue, in average fares.
  double seats = 1;   ///< Of an average aircraft.
};

/// A flight string, which the search assigns as one: a flight, or a chain of through flights.
struct FlightString {
  std::vector<FlightId> flights;
  std::vector<PoolId> pools;  ///< Of all its flights.
  AirportId origin;
  AirportId destination;
  Minutes departure = 0;
  bool must_fly = false;
};

/// The aircraft side of a case, in flat arrays and the search's money.
class FlightStrings {
 public:
  FlightStrings(const Case& airline, const Scale& scale);

  const Case& airline() const { return airline_; }
  int size() const { return count_of(strings_); }
  const FlightString& operator[](StringId string) const { return strings_[string]; }
  IdRange<StringId> ids() const { return strings_.ids(); }
  StringId string_of(FlightId flight) const { return string_of_[flight]; }
  StringId string_of(PoolId pool) const { return string_of_[airline_.pools()[pool].flight]; }

  int fleets() const { return fleets_; }
  IdRange<FleetId> fleet_ids() const { return {fleets_}; }
  /// Stands in a fleet's place for a string that is not flown.
  static constexpr FleetId unflown() { return {}; }
  /// What a string may be given, from 0 to `fleets()`: each fleet, and last `unflown()`.
  FleetId option(int index) const { return index < fleets_ ? FleetId{index} : unflown(); }
  int option_index(FleetId fleet) const { return fleet ? fleet.index() : fleets_; }
  int aircraft(FleetId fleet) const { return airline_.fleets()[fleet].aircraft; }
  double seats(PoolId pool, FleetId fleet) const { return airline_.seats(pool, fleet); }
  double aircraft_cost(FleetId fleet) const { return in_fares(airline_.aircraft_cost(fleet)); }
  double in_fares(double money) const { return money / fare_; }

  /// Numbers the pairs of string and fleet.
  int pair(StringId string, FleetId fleet) const { return string.index() * (fleets_ + 1) + fleet.index() + 1; }
  int pairs() const { return size() * (fleets_ + 1); }
  bool allows(StringId string, FleetId fleet) const { return cost(string, fleet) < kForbidden; }
  bool flyable(StringId string) const;
  double cost(StringId string, FleetId fleet) const { return costs_[pair(string, fleet)]; }
  /// Counted from the start of the period in which the string leaves.
  Minutes ready(StringId string, FleetId fleet) const { return ready_[pair(string, fleet)]; }

  const std::vector<SideRow>& rows() const { return rows_; }
  const std::vector<RowTerm>& terms(StringId string, FleetId fleet) const { return terms_[pair(string, fleet)]; }
  const std::vector<ConcaveGroup>& groups() const { return groups_; }
  /// Of all those groups.
  int parts() const { return count_of(group_of_part_); }
  const ConcaveGroup& group_of_part(int part) const { return groups_[group_of_part_[part]]; }
  std::span<const RowTerm> part_terms(StringId string, FleetId fleet) const {
    return parts_.empty() ? std::span<const RowTerm>{} : parts_[pair(string, fleet)];
  }

  const std::vector<TiedStrings>& ties() const { return ties_; }
  std::span<const int> ties_of(StringId string) const {
    return ties_.empty() ? std::span<const int>{} : ties_of_[string];
  }

  /// Whether it, or else an alternative of one of its flights, must be flown.
  bool is_required(StringId string) const;
  /// In a week, the string that begins with the same flight some days later, if there is one.
  StringId days_later(StringId string, int days) const { return days_later_[string][days]; }

  /// Adds the anchor's price to the costs, as far as it is linear: in equal parts on the days that share one price, and
  /// at most `most`. That never overstates it, so a bound on these costs holds. `Schedule` charges the rest.
  void stay_near(const Anchor& anchor, double most);
  const Anchor& anchor() const { return anchor_; }
  /// What `cost` has of the price, for a flight that changes.
  double linear_price(FlightId flight) const { return linear_prices_[flight]; }
  /// Not flying must stay free, so every plan's costs leave out this much: the linear price of flying nothing.
  double price_of_nothing() const { return price_of_nothing_; }

  /// Gives a quota to each fleet whose checks can be counted, with this penalty for a missing night.
  void require_checks(const network::CheckCalendar& calendar, double penalty);
  bool has_quotas() const { return !quotas_.empty(); }
  /// Null for a fleet without one.
  const CheckQuota* quota(FleetId fleet) const {
    return has_quotas() && fleet && quotas_[fleet] ? &*quotas_[fleet] : nullptr;
  }
  /// What a string adds to the surplus of a fleet that has a quota.
  double surplus_nights(StringId string, FleetId fleet) const;

  /// A string takes the fleet of its first flight.
  Assignment assignment_in(const Plan& plan) const;
  Plan plan_of(const Assignment& assignment) const;

 private:
  static constexpr double kForbidden = std::numeric_limits<double>::infinity();

  void chain_flights();
  void add_string(FlightId first);
  void link_days();
  void price_strings();
  void add_rule_rows();
  void add_choice_rows();
  void add_station_costs();
  void add_grouped_rule(const Rule& rule);
  void add_tie(const network::TiedFlight& flight, int budget);
  SideRow row_of(const Rule& rule, double constant, double unit) const;
  void add_row(SideRow row, const std::vector<network::AssignmentTerm>& terms, double unit);

  const Case& airline_;
  double fare_;
  int fleets_;
  IdVector<StringId, FlightString> strings_;
  IdVector<FlightId, StringId> string_of_;
  IdVector<StringId, std::array<StringId, kDaysInWeek>> days_later_;
  std::vector<double> costs_;
  std::vector<Minutes> ready_;
  std::vector<SideRow> rows_;
  std::vector<std::vector<RowTerm>> terms_;
  std::vector<ConcaveGroup> groups_;
  std::vector<int> group_of_part_;
  std::vector<std::vector<RowTerm>> parts_;  ///< By pair, if there are groups.
  std::vector<TiedStrings> ties_;
  IdVector<StringId, std::vector<int>> ties_of_;
  IdVector<FleetId, std::optional<CheckQuota>> quotas_;
  Anchor anchor_;
  IdVector<FlightId, double> linear_prices_;
  double price_of_nothing_ = 0;
};

}  // namespace skyloom::core::search
