#include "demand/passenger_model.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "support/tiny_airline.hpp"

namespace skyloom::core::demand::testing {
namespace {

/// The market of the paper's Figures 1 and 3.
AirlineBuilder four_itineraries() {
  AirlineBuilder airline;
  airline.fleet("jet", 9, 200, 30, 0);
  for (const double demand : {100, 150, 100, 100}) airline.itinerary({airline.flight("A", "B", at(9), 60)}, 1, demand);
  return airline;
}

double total_demand(const Case& airline, const PassengerModel& model, const IdVector<PathId, char>& offered) {
  const auto demand = model.demand(airline, offered);
  return std::accumulate(demand.begin(), demand.end(), 0.0);
}

TEST(PassengerModel, ReproducesFiguresOneAndThree) {
  AirlineBuilder builder = four_itineraries();
  const ItineraryId second{1}, third{2}, fourth{3};
  builder.data.corrections = {
      {{fourth}, second, 40}, {{fourth}, third, 20}, {{third}, second, 40}, {{third}, fourth, 20}};
  const Case first_order = builder.build();
  EXPECT_EQ(total_demand(first_order, PassengerModel::judged(first_order), {1, 1, 1, 1}), 450);
  EXPECT_EQ(total_demand(first_order, PassengerModel::judged(first_order), {1, 1, 1, 0}), 410);
  EXPECT_EQ(total_demand(first_order, PassengerModel::judged(first_order), {1, 1, 0, 0}), 330);
  // As printed, each of the two dropped itineraries keeps its 20 from the other.
  EXPECT_EQ(total_demand(first_order, PassengerModel::isd(first_order), {1, 1, 0, 0}), 370);
  EXPECT_EQ(total_demand(first_order, PassengerModel::asd(first_order), {1, 1, 0, 0}), 450);

  builder.data.corrections.push_back({{third, fourth}, second, -30});
  const Case second_order = builder.build();
  EXPECT_EQ(total_demand(second_order, PassengerModel::judged(second_order), {1, 1, 0, 0}), 300);
}

TEST(PassengerModel, ScalesOfferedDemandByQsi) {
  AirlineBuilder builder = four_itineraries();
  builder.market("A-B", 0.5);
  const Case airline = builder.build();
  // c = T = 450. Without the fourth, w = 900 / 800 on the 350 that are left; first order is exact for one drop.
  EXPECT_DOUBLE_EQ(total_demand(airline, PassengerModel::judged(airline), {1, 1, 1, 0}), 350 * 900.0 / 800);
  EXPECT_DOUBLE_EQ(total_demand(airline, PassengerModel::isd(airline), {1, 1, 1, 0}), 350 * 900.0 / 800);
  EXPECT_DOUBLE_EQ(PassengerModel::judged(airline).pooled_rate[ItineraryId{1}], 150.0 / 600);
}

}  // namespace
}  // namespace skyloom::core::demand::testing
