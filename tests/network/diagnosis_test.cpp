#include "network/diagnosis/diagnosis.hpp"

#include <gmock/gmock.h>

#include <map>

#include "network/ruled_airline.hpp"

namespace skyloom::core::network::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Mandatory flights to B at 08:00 and 08:30 and back: two aircraft.
OneFleet two_shuttles(int aircraft) {
  OneFleet airline(aircraft);
  for (const Minutes start : {at(8), at(8, 30)}) {
    airline.flight("A", "B", start, 60, FlightStatus::mandatory);
    airline.flight("B", "A", start + 300, 60, FlightStatus::mandatory);
  }
  return airline;
}

TEST(Diagnosis, NamesTheAirportsThatCannotBalanceAndTheFlightToGiveUp) {
  OneFleet airline = two_shuttles(9);
  const FlightId stray = airline.flight("A", "C", at(12), 60, FlightStatus::mandatory);
  const Diagnosis diagnosis = diagnose(airline.build(), {});
  EXPECT_EQ(diagnosis.feasibility, Feasibility::infeasible);
  EXPECT_THAT(
      diagnosis.notes,
      ElementsAre("Airport A cannot balance: it has 3 mandatory departures, but at most 2 arrivals can be flown.",
                  "Airport C cannot balance: it has 1 mandatory arrival, but at most 0 departures can be flown.",
                  "Remedy, the least of its kind: make 1 flight optional (F5)."));
  EXPECT_THAT(diagnosis.remedies.at(0).optional_flights, ElementsAre(stray));
}

TEST(Diagnosis, NamesAFlightThatNoFleetMayFly) {
  OneFleet airline = two_shuttles(9);
  airline.data.costs.push_back({FlightId{2}, airline.jet, std::nullopt});
  EXPECT_THAT(quick_obstacles(airline.build()), Contains(HasSubstr("No fleet may fly mandatory flight F3")));
}

TEST(Diagnosis, SaysHowManyAircraftAreShortAndWhen) {
  const Diagnosis diagnosis = diagnose(two_shuttles(1).build(), {});
  EXPECT_THAT(diagnosis.notes, ElementsAre(HasSubstr("At 08:30 the mandatory flights keep 2 aircraft"),
                                           "Remedy, the least of its kind: add 1 aircraft (1 to fleet jet).",
                                           HasSubstr("fleet jet uses 2 aircraft, not 1. It is busiest at 08:30"),
                                           HasSubstr("the least of its kind: make 2 flights optional")));
}

TEST(Diagnosis, NamesOnlyTheRulesThatConflict) {
  OneFleet airline = two_shuttles(9);
  for (Flight& flight : airline.data.flights) flight.status = FlightStatus::optional;
  airline.data.rules = {{.name = "some", .min = 1},
                        {.name = "out", .origins = {airline.airport("A")}, .min = 2},
                        {.name = "soft", .max = 0, .penalty = 1},
                        {.name = "back", .origins = {airline.airport("B")}, .max = 1}};
  const Diagnosis diagnosis = diagnose(airline.build(), {});
  EXPECT_THAT(diagnosis.conflicting_rules, ElementsAre(RuleId{1}, RuleId{3}));
  EXPECT_THAT(diagnosis.notes, Contains(HasSubstr("Rules out and back conflict")));
}

TEST(Diagnosis, WithNoTimeClaimsNothingThatItHasNotProven) {
  const Diagnosis unknown = diagnose(two_shuttles(2).build(), Deadline(0));
  EXPECT_EQ(unknown.feasibility, Feasibility::unknown);
  EXPECT_THAT(unknown.notes, Contains(HasSubstr("one may exist")));

  const Diagnosis proven = diagnose(two_shuttles(1).build(), Deadline(0));
  EXPECT_EQ(proven.feasibility, Feasibility::infeasible);
  EXPECT_EQ(proven.remedies.at(0).optional_flights.size(), 4);
  EXPECT_FALSE(proven.remedies.at(0).least);

  OneFleet flown_today = two_shuttles(2);
  for (Flight& flight : flown_today.data.flights) flight.today = flown_today.jet;
  EXPECT_EQ(diagnose(flown_today.build(), Deadline(0)).plan, flown_today.all_flown());
}

/// A bit for each of aircraft, flights and rules.
int kind_of(const Remedy& remedy) {
  return (remedy.added_aircraft() > 0 ? 1 : 0) + (remedy.optional_flights.empty() ? 0 : 2) +
         (remedy.relaxed_rules.empty() ? 0 : 4);
}

bool can_be_obeyed(CaseData data, const std::vector<RuleId>& rules) {
  const auto all = std::exchange(data.rules, {});
  for (const RuleId rule : rules) data.rules.push_back(all[rule]);
  return !flyable_plans(Case(data)).empty();
}

void expect_least_remedies(const Case& airline, const Diagnosis& diagnosis) {
  std::map<int, int> least;
  for_each_balanced_plan(airline, [&](const Plan& plan) {
    if (const auto remedy = remedy_for(airline, plan)) {
      int& size = least.try_emplace(kind_of(*remedy), remedy->size()).first->second;
      size = std::min(size, remedy->size());
    }
  });
  const std::size_t pure_kinds = least.count(1) + least.count(2) + least.count(4);
  EXPECT_EQ(diagnosis.remedies.size(), std::max<std::size_t>(1, pure_kinds));
  for (const Remedy& remedy : diagnosis.remedies) {
    EXPECT_TRUE(check_flyability(Case(with_remedy(airline.data(), remedy)), remedy.plan).flyable());
    EXPECT_TRUE(remedy.least);
    EXPECT_EQ(remedy.size(), least.at(kind_of(remedy)));
  }
  if (!least.contains(4)) return;
  EXPECT_FALSE(can_be_obeyed(airline.data(), diagnosis.conflicting_rules));
  for (const RuleId rule : diagnosis.conflicting_rules) {
    std::vector<RuleId> others = diagnosis.conflicting_rules;
    std::erase(others, rule);
    EXPECT_TRUE(can_be_obeyed(airline.data(), others));
  }
}

TEST(Diagnosis, AgreesWithBruteForce) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = ruled_airline(seed).data();
    data.itineraries.clear();
    data.recapture.clear();
    data.corrections.clear();
    if (seed % 3 == 0) data.fleets.back().aircraft = 0;
    if (seed % 2 == 0) data.flights[FlightId{2}].status = data.flights[FlightId{5}].status = FlightStatus::mandatory;
    const Case airline(data);
    const Diagnosis diagnosis = diagnose(airline, {});
    if (flyable_plans(airline).empty()) {
      ++infeasible;
      EXPECT_EQ(diagnosis.feasibility, Feasibility::infeasible);
      expect_least_remedies(airline, diagnosis);
    } else {
      ASSERT_EQ(diagnosis.feasibility, Feasibility::plan_exists);
      EXPECT_TRUE(check_flyability(airline, diagnosis.plan.value()).flyable());
      EXPECT_TRUE(quick_obstacles(airline).empty());
    }
  }
  EXPECT_GE(infeasible, 10);
}

}  // namespace
}  // namespace skyloom::core::network::testing
