#include "scenario/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "io/tables/cell_days.hpp"
#include "scenario/demand_tables.hpp"
#include "scenario/figures.hpp"
#include "scenario/filters.hpp"

namespace skyloom::core::scenario {
namespace {

TimeOfDay clock_in(const Edit& edit, std::string_view name) {
  const std::optional<io::ClockTime> time = io::parse_time(*edit.cell(name));
  if (time && !time->bare && !time->days) return TimeOfDay(time->minutes);
  throw refusal(edit, fmt::format("{} '{}' is not a local time, such as 08:30", name, *edit.cell(name)));
}

proposal::RoundTrip trip_in(const Edit& edit, const CaseData& data) {
  proposal::RoundTrip trip{.origin = named_by(edit, "airport", *edit.cell("origin"), data.airports),
                           .destination = named_by(edit, "airport", *edit.cell("destination"), data.airports),
                           .departure = clock_in(edit, "departure"),
                           .return_departure = clock_in(edit, "return_departure")};
  if (trip.origin == trip.destination) throw refusal(edit, "a round trip needs two different airports");
  if (const std::string* listed = edit.cell("days")) {
    const std::optional<Days> days = io::parse_days(*listed);
    if (!days) throw refusal(edit, fmt::format("days '{}' are not days of the week, such as 1.3.5..", *listed));
    trip.days = *days;
  }
  return trip;
}

bool is_of_rows(const Edit& edit) { return !edit.is_of_plan() && !edits_in_place(edit); }

}  // namespace

Draft::Draft(World::Shared world, const std::optional<Plan>& plan)
    : world_(std::move(world)),
      timetable_(std::make_shared<const CaseData>(world_->airline()->data().without_demand())),
      wishes_(timetable_->flights.size()) {
  if (!plan) return;
  for (const FlightId id : wishes_.ids()) wishes_[id].fleet = (*plan)[id];
}

void Draft::apply(const Step& step) {
  for (const Edit& edit : step) {
    if (!timetable_->weekly() && (edit.filter("day") != nullptr || edit.cell("days") != nullptr)) {
      throw refusal(edit, R"(the case is one day that repeats; set period = "week" in its case.toml)");
    }
  }
  for (auto next = step.begin(); next != step.end();) {
    const auto first = next++;
    const Edit& edit = *first;
    if (edit.action == Action::shift) {
      shift(edit);
    } else if (edit.kind == Kind::plan) {
      fly(edit, matching_flights(edit, flights(), timetable_->airports));
    } else if (edit.kind == Kind::round_trip) {
      add_trip(edit);
    } else if (is_of_rows(edit)) {
      next = std::find_if_not(next, step.end(), is_of_rows);
      move_to(world_->with_rows({first, next}, warnings_));
    } else {
      if (edit.kind == Kind::flights) {
        for (const FlightId id : matching_flights(edit, world_->airline()->flights(), timetable_->airports)) {
          wishes_[id] = {};
        }
      }
      move_to(world_->with(edit, warnings_));
    }
  }
  if (timetable_->weekly() && !step.empty()) refuse_twins(step.back());
}

void Draft::move_to(World::Shared world) {
  const Draft before = *this;
  CaseData timetable = world->airline()->data().without_demand();
  for (const proposal::RoundTrip& trip : trips_) proposal::add_round_trip(*world->airline(), trip, timetable);
  world_ = std::move(world);
  timetable_ = std::make_shared<const CaseData>(std::move(timetable));
  wishes_.assign(timetable_->flights.size(), {});
  const auto now = flights_of(before);
  for (const FlightId id : now.ids()) {
    if (now[id]) wishes_[now[id]] = before.wishes_[id];
  }
}

IdVector<FlightId, FlightId> Draft::flights_of(const Draft& earlier) const {
  const auto& listed = world_->airline()->flights();
  IdVector<FlightId, FlightId> now;
  if (world_ != earlier.world_) now = namesakes(earlier.world_->airline()->flights(), listed);
  // The trips' flights follow the world's, in an order that no edit changes.
  for (std::size_t next = world_ == earlier.world_ ? 0 : listed.size(); now.size() < earlier.wishes_.size(); ++next) {
    now.push_back(next < wishes_.size() ? FlightId{next} : FlightId{});
  }
  return now;
}

void Draft::shift(const Edit& edit) {
  const IdVector<FlightId, Flight> shown = flights();
  std::vector<FlightId> chosen = matching_flights(edit, shown, timetable_->airports);
  std::erase_if(chosen, [&](FlightId id) { return !fleet_of(id); });
  if (chosen.empty())
    throw refusal(edit, "the plan flies none of these flights; give them a fleet with a plan edit first");
  for (const FlightId id : chosen) {
    if (timetable_->flights[id].lock && !wishes_[id].locked && !edit.lock) {
      throw refusal(
          edit, fmt::format("{} is locked in the case; add lock = true or lock = false to move it", shown[id].name));
    }
    Minutes& net = wishes_[id].shift;
    net += static_cast<Minutes>(edit.amount);
    // A whole period later is the same time.
    net %= timetable_->period;
  }
  fly(edit, chosen);
}

FleetId Draft::named_fleet(const Edit& edit) const {
  const std::string& name = *edit.cell("fleet");
  return name.empty() ? FleetId{} : named_by(edit, "fleet", name, timetable_->fleets);
}

void Draft::fly(const Edit& edit, const std::vector<FlightId>& chosen) {
  const auto fleet = edit.cell("fleet") != nullptr ? std::optional(named_fleet(edit)) : std::nullopt;
  for (const FlightId id : chosen) {
    if (fleet) wishes_[id].fleet = fleet;
    if (edit.lock) wishes_[id].locked = edit.lock;
  }
}

void Draft::add_trip(const Edit& edit) {
  if (!named_fleet(edit)) throw refusal(edit, "a round trip needs its fleet");
  trips_.push_back(trip_in(edit, *timetable_));
  CaseData timetable = *timetable_;
  std::vector<FlightId> added;
  try {
    added = proposal::add_round_trip(*world_->airline(), trips_.back(), timetable);
  } catch (const InputError& error) {
    throw refusal(edit, error.diagnostics().front().message);
  }
  timetable_ = std::make_shared<const CaseData>(std::move(timetable));
  wishes_.resize(timetable_->flights.size());
  fly(edit, added);
}

/// A flight's name in a week is its number and its day.
void Draft::refuse_twins(const Edit& edit) const {
  const IdVector<FlightId, Flight> shown = flights();
  std::unordered_set<std::string_view> redated;
  for (const FlightId id : shown.ids()) {
    if (shown[id].day != timetable_->flights[id].day) redated.insert(undated_name(shown[id]));
  }
  std::unordered_set<std::string_view> names;
  for (const Flight& flight : shown) {
    if (redated.empty() || !redated.contains(undated_name(flight)) || names.insert(flight.name).second) continue;
    throw refusal(edit, fmt::format("{} would leave twice on {}; move its days together", undated_name(flight),
                                    day_name(flight.day)));
  }
}

std::optional<FleetId> Draft::lock_of(FlightId id) const {
  const std::optional<bool>& locked = wishes_[id].locked;
  if (!locked) return timetable_->flights[id].lock;
  return *locked ? std::optional(fleet_of(id)) : std::nullopt;
}

IdVector<FlightId, Flight> Draft::flights() const {
  const CaseData& data = *timetable_;
  IdVector<FlightId, Flight> shown = data.flights;
  for (const FlightId id : shown.ids()) {
    Flight& flight = shown[id];
    flight.lock = lock_of(id);
    // The lock is the planner's later word.
    if (flight.lock == FleetId{} && flight.status == FlightStatus::mandatory && !flight.choice) {
      flight.status = FlightStatus::optional;
    }
    flight.shift = wishes_[id].shift;
    if (flight.shift == 0) continue;
    flight.departure = PeriodTime(flight.departure.minutes() + flight.shift, data.period);
    if (!data.weekly()) continue;
    const int day = flight.departure.local_day(data.airports[flight.origin].utc_offset, data.period) + 1;
    flight = dated(flight, undated_name(data.flights[id]), day);
  }
  return shown;
}

Plan Draft::plan() const {
  Plan plan;
  for (const FlightId id : wishes_.ids()) plan.push_back(fleet_of(id));
  return plan;
}

bool Draft::has_same_case(const Draft& other) const {
  if (timetable_ != other.timetable_) return false;
  for (const FlightId id : wishes_.ids()) {
    if (wishes_[id].shift != other.wishes_[id].shift || lock_of(id) != other.lock_of(id)) return false;
  }
  return true;
}

std::shared_ptr<const Case> Draft::airline(Diagnostics& warnings) const {
  bool moved = !trips_.empty();
  bool locked = false;
  for (const FlightId id : wishes_.ids()) {
    moved = moved || wishes_[id].shift != 0;
    locked = locked || lock_of(id) != timetable_->flights[id].lock;
  }
  if (!moved && !locked) return world_->airline();
  CaseData data = *timetable_;
  data.flights = flights();
  copy_demand(world_->airline()->data(), data);
  if (moved) data = world_->rescheduler().with_demand(std::move(data), &warnings);
  data.baseline = world_->baseline();
  return std::make_shared<const Case>(std::move(data));
}

}  // namespace skyloom::core::scenario
