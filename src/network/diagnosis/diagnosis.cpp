#include "network/diagnosis/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "network/diagnosis/obstacles.hpp"
#include "network/diagnosis/remedy_search.hpp"
#include "network/diagnosis/rule_conflict.hpp"
#include "network/diagnosis/wording.hpp"
#include "network/flyability.hpp"

namespace skyloom::core::network {
namespace {

/// Passengers play no part in flyability, and would make each edited copy of the case slow.
Deadline share_of(const Deadline& deadline, std::size_t parts) {
  return deadline.within(deadline.remaining() / static_cast<double>(parts));
}

class Investigation {
 public:
  Investigation(const Case& airline, Inquiry inquiry, const Deadline& deadline)
      : airline_(airline.data().without_demand()),
        obstacles_(find_obstacles(airline_)),
        inquiry_(std::move(inquiry)),
        deadline_(deadline) {}

  Diagnosis run() && {
    result_.notes = obstacles_.all();
    if (result_.notes.empty()) {
      attempt({}, share_of(deadline_, 2));
    } else {
      result_.feasibility = Feasibility::infeasible;
    }
    if (!obstacles_.of_timetable.empty()) hurry();
    find_remedies();
    if (result_.plan) return {.feasibility = Feasibility::plan_exists, .plan = std::move(result_.plan)};
    add_verdict();
    if (!infeasible())
      std::ranges::move(notes_on_todays_routing(airline_, inquiry_.routing), std::back_inserter(result_.notes));
    add_conflict();
    if (!infeasible()) result_.remedies.clear();  // The case may need none.
    add_remedies();
    return std::move(result_);
  }

 private:
  bool infeasible() const { return result_.feasibility == Feasibility::infeasible; }

  /// A broken timetable is mended by hand from the reasons, so they must not wait long for a smaller remedy.
  void hurry() {
    constexpr double kSeconds = 6;
    constexpr double kShare = 0.1;
    deadline_ = deadline_.within(std::max(kSeconds, kShare * deadline_.remaining()));
  }

  /// The kinds of remedy that could work.
  std::vector<Edits> kinds_to_try() const {
    const bool hard_rules = std::ranges::any_of(airline_.rules(), [](const Rule& rule) { return !rule.penalty; });
    const bool mandatory = std::ranges::count(airline_.flights(), FlightStatus::mandatory, &Flight::status) > 0;
    std::vector<Edits> kinds;
    if (obstacles_.of_timetable.empty()) {
      if (hard_rules && obstacles_.of_aircraft.empty()) kinds.push_back({.rules = true});
      kinds.push_back({.aircraft = true});
    }
    if (mandatory) kinds.push_back({.flights = true});
    return kinds;
  }

  void find_remedies() {
    const std::vector<Edits> kinds = kinds_to_try();
    for (std::size_t n = 0; n < kinds.size(); ++n) {
      const std::size_t tasks_left = kinds.size() - n + (kinds.front().rules ? 1 : 0);  // A conflict needs time too.
      attempt(kinds[n], share_of(deadline_, tasks_left));
    }
    // With both of these the empty plan is a remedy, so there is always one.
    if (result_.remedies.empty()) attempt({.flights = true, .rules = true}, deadline_);
  }

  void attempt(Edits edits, const Deadline& deadline) {
    if (result_.plan) return;
    RemedyOutcome outcome = search_remedy(airline_, edits, inquiry_, infeasible() ? 1 : 0, deadline);
    if (outcome.impossible || outcome.least_size > 0) result_.feasibility = Feasibility::infeasible;
    if (outcome.impossible && edits.flights) rules_alone_conflict_ = true;
    if (!outcome.remedy) return;
    inquiry_.known.push_back(outcome.remedy->plan);
    if (outcome.remedy->size() == 0) result_.plan = outcome.remedy->plan;
    result_.remedies.push_back(std::move(*outcome.remedy));
  }

  void add_verdict() {
    if (!infeasible()) {
      result_.notes.emplace_back("No flyable plan was found in the time, but one may exist: allow more time.");
    } else if (result_.notes.empty()) {
      result_.notes.emplace_back(std::string("No plan can fly every mandatory flight with these aircraft") +
                                 (airline_.has_maintenance() ? ", make every maintenance check," : "") +
                                 " and obey every hard rule.");
    }
  }

  void add_conflict() {
    const bool rules_are_the_cause = std::ranges::any_of(
        result_.remedies, [](const Remedy& remedy) { return remedy.size() == std::ssize(remedy.relaxed_rules); });
    if (!infeasible() || !(rules_are_the_cause || rules_alone_conflict_)) return;
    CaseData data = airline_.data();
    for (Flight& flight : data.flights) {
      if (!rules_are_the_cause) flight.status = FlightStatus::optional;
    }
    const RuleConflict conflict = find_rule_conflict(Case(std::move(data)), inquiry_, deadline_);
    if (conflict.rules.empty()) return;
    result_.conflicting_rules = conflict.rules;
    const std::string names = names_of(airline_.rules(), conflict.rules);
    if (conflict.rules.size() == 1) {
      result_.notes.push_back(fmt::format("No plan obeys rule {}, even with no other rule.", names));
    } else {
      result_.notes.push_back(fmt::format("Rules {} conflict: no plan obeys them together{}.", names,
                                          conflict.irreducible ? ", and each plays a part" : ""));
    }
  }

  void add_remedies() {
    for (Remedy& remedy : result_.remedies) {
      remedy.least = remedy.least || remedy.size() == 1;
      for (std::string& note : explain_remedy(airline_, remedy)) result_.notes.push_back(std::move(note));
    }
  }

  Case airline_;
  Obstacles obstacles_;
  Inquiry inquiry_;
  Deadline deadline_;
  bool rules_alone_conflict_ = false;  ///< Even with every flight optional.
  Diagnosis result_;
};

}  // namespace

std::vector<std::string> quick_obstacles(const Case& airline) { return find_obstacles(airline).all(); }

Diagnosis diagnose(const Case& airline, const Deadline& deadline, std::optional<double> work, const Routing* known) {
  constexpr double kLeastWork = 0.2;
  Inquiry inquiry{.work = work ? std::optional(std::max(*work, kLeastWork)) : std::nullopt};
  if (const std::optional<Plan>& today = airline.today()) {
    inquiry.known.push_back(*today);
    if (airline.has_maintenance()) inquiry.routing = route_aircraft(airline, *today, {known, with_grace(deadline)});
    if (check_flyability(airline, *today, inquiry.routing).flyable())
      return {.feasibility = Feasibility::plan_exists, .plan = today};
  }
  const Plan& empty = inquiry.known.emplace_back(airline.empty_plan());
  if (check_flyability(airline, empty).flyable()) return {.feasibility = Feasibility::plan_exists, .plan = empty};
  return Investigation(airline, std::move(inquiry), deadline).run();
}

}  // namespace skyloom::core::network
