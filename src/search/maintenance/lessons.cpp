#include "search/maintenance/lessons.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "domain/timeline.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "network/rules/ground_stay.hpp"

namespace skyloom::core::search {
namespace {

// In typical flight revenues.
constexpr double kMissingCheckPenalty = 0.3;
constexpr double kStubbornPenalty = 1;

/// Leaves the case no more of the `aircraft` than its bases have room to check, by taking from the largest fleets.
void fit_to_capacity(const network::CheckCalendar& calendar, IdVector<FleetId, int> aircraft, CaseData& data) {
  for (auto fleets = calendar.crowded_out(aircraft); !fleets.empty(); fleets = calendar.crowded_out(aircraft)) {
    --aircraft[std::ranges::max(fleets, {}, [&](FleetId fleet) { return aircraft[fleet]; })];
    for (const FleetId fleet : fleets)
      data.fleets[fleet].aircraft = std::min(data.fleets[fleet].aircraft, aircraft[fleet]);
  }
}

}  // namespace

void Lessons::wish_for(const Plan& plan) { wished_ = aircraft_needed(airline_, plan, timelines_of(airline_, plan)); }

bool Lessons::lack_room() const {
  return !wished_.empty() && !network::CheckCalendar(airline_).crowded_out(wished_).empty();
}

void Lessons::learn(const Plan& plan, FleetId fleet, const std::vector<FlightId>& stubborn, bool gave_up) {
  if (stubborn.empty()) return;
  Rule lesson{.name = "stubborn", .fleets = {fleet}, .flights = stubborn, .max = std::ssize(stubborn) - 1};
  lesson.penalty = kStubbornPenalty * typical_revenue_;
  const Rule other_fleet = lesson;
  const auto is_passed = [&](AirportId base) {
    return std::ranges::any_of(stubborn, [&](FlightId id) { return airline_.flights()[id].destination == base; });
  };
  for (Rule& nights : network::rules_counting_checks(airline_, fleet)) {
    std::erase_if(nights.airports, std::not_fn(is_passed));
    if (nights.airports.empty()) continue;
    nights.min = 1;
    for (const core::Timeline& timeline : timelines_of(airline_, plan)) {
      if (network::watches(nights, timeline)) *nights.min += network::aircraft_staying(airline_, nights, timeline);
    }
    lesson = std::move(nights);
  }
  lesson.penalty = other_fleet.penalty;
  if (gave_up && lesson.flights.empty()) lessons_.push_back(other_fleet);
  lessons_.push_back(std::move(lesson));
}

CaseData Lessons::guided_case(const std::optional<Plan>& plan, bool reserves) const {
  CaseData data = unchecked_.data();
  if (!plan) return data;
  for (const Rule& lesson : lessons_) {
    data.rules.add(lesson);
    const FleetId fleet = lesson.fleets.front();
    if (reserves) data.fleets[fleet].aircraft = std::max(0, airline_.fleets()[fleet].aircraft - 1);
  }
  const network::CheckCalendar calendar(airline_);
  IdVector<FleetId, int> aircraft = aircraft_needed(airline_, *plan, timelines_of(airline_, *plan));
  if (!wished_.empty()) fit_to_capacity(calendar, wished_, data);
  for (const FleetId fleet : aircraft.ids()) aircraft[fleet] = std::min(aircraft[fleet], data.fleets[fleet].aircraft);
  for (const FleetId fleet : aircraft.ids()) {
    std::vector<Rule> rules = network::rules_counting_checks(airline_, fleet);
    if (rules.size() != 1) continue;  // One rule has one window.
    rules.front().min = std::ceil(1.0 * aircraft[fleet] * data.days() / calendar.every_days(fleet));
    rules.front().penalty = kMissingCheckPenalty * typical_revenue_;
    data.rules.add(std::move(rules.front()));
  }
  return data;
}

}  // namespace skyloom::core::search
