#include "io/system/evaluator_command.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>

#include "domain/diagnostics.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::io::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

/// Runs a shell script as the evaluator, in its exchange folder, on a plan that offers P1 and not P2.
IdVector<ItineraryId, double> demand_by_script(const std::string& script, const Deadline& deadline = Deadline(60)) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  builder.itinerary({builder.flight("A", "B", at(8), 60)}, 100, 50);
  builder.itinerary({builder.flight("A", "B", at(9), 60)}, 120, 30);
  builder.market("A-B", 0.5);
  return EvaluatorCommand("sh -c 'cd \"$0\" && " + script + "'")(builder.build(), {jet, FleetId{}}, deadline);
}

std::string failure_of_script(const std::string& script, const Deadline& deadline = Deadline(60)) {
  try {
    demand_by_script(script, deadline);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no failure";
}

std::string replying(const std::string& rows) { return R"(printf "itinerary,demand\n)" + rows + "\" > demand.csv"; }

TEST(EvaluatorCommand, ReadsTheReplyAndGivesAnUnofferedItineraryNoDemandByDefault) {
  EXPECT_EQ(demand_by_script(replying("P1,61.5")), (IdVector<ItineraryId, double>{61.5, 0}));
  EXPECT_EQ(demand_by_script(replying("P2,4\\nP1,0")), (IdVector<ItineraryId, double>{0, 4}));
}

TEST(EvaluatorCommand, HandsOverTheScheduleTheOffersAndTheCase) {
  EXPECT_THAT(failure_of_script("cat schedule.csv offers.csv; ls flights.csv; exit 1"),
              AllOf(HasSubstr("flight,fleet"), HasSubstr("F1,jet"), ::testing::Not(HasSubstr("F2")),
                    HasSubstr("itinerary,market,offered,fare,demand,share,legs"), HasSubstr("P1,A-B,1,100,50,0.5,1"),
                    HasSubstr("P2,A-B,0,120,30,0.5,1"), HasSubstr("\nflights.csv")));
}

TEST(EvaluatorCommand, SaysHowTheProgramFailed) {
  EXPECT_THAT(failure_of_script("echo out of licences >&2; exit 7"),
              AllOf(HasSubstr("exit status 7"), HasSubstr("out of licences")));
  EXPECT_THAT(failure_of_script("kill -KILL $$"), HasSubstr("signal 9"));
  EXPECT_THAT(failure_of_script("true"), HasSubstr("wrote no demand.csv"));
  EXPECT_THAT(failure_of_script("sleep 600", Deadline(0.05)), HasSubstr("gave no reply in"));
  const std::atomic<bool> raised = true;
  EXPECT_THAT(failure_of_script("sleep 600", Deadline(600, &raised)), HasSubstr("was interrupted"));
}

TEST(EvaluatorCommand, RefusesABadReply) {
  EXPECT_THAT(failure_of_script(replying("P1,1\\nP9,1")), AllOf(HasSubstr("row 3"), HasSubstr("no itinerary 'P9'")));
  EXPECT_THAT(failure_of_script(replying("P1,1\\nP1,2")), HasSubstr("has a demand already"));
  EXPECT_THAT(failure_of_script(replying("P2,1")), HasSubstr("'P1' is offered but has no row"));
  for (const std::string value : {"-1", "nan", "many", ""}) {
    EXPECT_THAT(failure_of_script(replying("P1," + value)), HasSubstr("row 2, column demand")) << value;
  }
}

TEST(EvaluatorCommand, RefusesACommandThatCannotRun) {
  EXPECT_THROW(EvaluatorCommand("  "), InputError);
  EXPECT_THROW(EvaluatorCommand("sh 'open"), InputError);
  EXPECT_THROW(EvaluatorCommand("./no-such-evaluator"), InputError);
  EXPECT_THROW(EvaluatorCommand("true; true"), InputError);  // No shell splits it, so `true;` is the program's name.
}

}  // namespace
}  // namespace skyloom::core::io::testing
