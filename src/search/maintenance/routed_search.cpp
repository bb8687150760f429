#include "search/maintenance/routed_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "domain/timeline.hpp"
#include "network/flyability.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "network/maintenance/routing.hpp"
#include "network/rules/ground_stay.hpp"
#include "search/maintenance/exact_refleeting.hpp"
#include "search/maintenance/refleeting.hpp"
#include "search/memetic/memetic.hpp"

namespace skyloom::core::search {
namespace {

// Shares of what is left of the limit.
constexpr double kFreeSearchShare = 0.3;
constexpr double kShortFreeSearchShare = 0.5;
constexpr double kGuidedSearchShare = 0.35;
constexpr double kLastSearchShare = 0.8;
constexpr double kExactMendingShare = 0.7;
constexpr double kMendingShare = 0.06;

// With fewer seconds of one thread for each seat pool, two searches do better than three.
constexpr double kShortRun = 0.01;

constexpr int kMostMendings = 40;

// In typical flight revenues.
constexpr double kMissingCheckPenalty = 0.3;
constexpr double kStubbornPenalty = 1;
constexpr std::array kDropPenalties{0.12, 0.25, 0.04};  // Tried in turn.

CaseData without_maintenance(const Case& airline) {
  CaseData data = airline.data();
  data.maintenance.clear();
  return data;
}

/// Leaves the case no more of the `aircraft` than its bases have room to check, by taking from the largest fleets.
void fit_to_capacity(const network::CheckCalendar& calendar, IdVector<FleetId, int> aircraft, CaseData& data) {
  for (auto fleets = calendar.crowded_out(aircraft); !fleets.empty(); fleets = calendar.crowded_out(aircraft)) {
    --aircraft[std::ranges::max(fleets, {}, [&](FleetId fleet) { return aircraft[fleet]; })];
    for (const FleetId fleet : fleets)
      data.fleets[fleet].aircraft = std::min(data.fleets[fleet].aircraft, aircraft[fleet]);
  }
}

class RoutedSearch {
 public:
  RoutedSearch(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
               const SearchParams& params, const Anchor& anchor, const network::Routing& known)
      : airline_(airline),
        unchecked_(without_maintenance(airline)),
        model_(model),
        params_(params),
        anchor_(anchor),
        meter_(limits),
        problem_(unchecked_, model, params, anchor) {
    routing_.keep(known);
  }

  SearchOutcome run(const std::optional<Plan>& start) {
    if (start && !consider(*start, {})) mend_start(*start);
    const bool is_short = meter_.allowed() * meter_.limits().threads < kShortRun * problem_.pools();
    const SearchOutcome free =
        search(unchecked_, model_, grant(is_short ? kShortFreeSearchShare : kFreeSearchShare), start, params_, anchor_);
    bound_ = free.bound;
    if (free.plan) wished_ = aircraft_needed(airline_, *free.plan, timelines_of(airline_, *free.plan));
    mend(free, kMendingShare);
    guided_ = true;
    std::optional<Plan> latest = free.plan;
    for (const bool last : {false, true}) {
      if (meter_.spent() || free.proven_infeasible || within_gap()) break;
      if (is_short && best_ && !last) continue;
      if (best_) latest = best_->plan;
      const Case guided(with_guidance(latest, last && !best_));
      Limits limits = grant(last ? kLastSearchShare : kGuidedSearchShare);
      limits.gap = 0;
      const SearchOutcome found = search(guided, model_, limits, latest, guided_params(limits), anchor_);
      mend(found, last ? 1 : kMendingShare);
    }
    SearchOutcome outcome{.bound = bound_,
                          .proven_infeasible = free.proven_infeasible,
                          .stop = within_gap() ? Stop::gap : meter_.limit_reached()};
    outcome.routing = std::move(best_routing_);
    if (best_) outcome.plan = best_->plan;
    if (best_) outcome.seat_prices = best_->mix.seat_prices;
    return outcome;
  }

 private:
  double typical_revenue() const { return problem_.scale.flight * problem_.scale.fare; }
  bool within_gap() const {
    if (!best_ || !bound_) return false;
    const double proven = best_->objective() - anchor_.binding_charge(airline_, best_->plan);
    return *bound_ - proven <= meter_.limits().gap * std::abs(best_->objective());
  }
  double worth(const Evaluation& plan) const { return plan.objective() - anchor_.charge(airline_, plan.plan); }

  Limits grant(double share) {
    Limits limits = meter_.grant(share * meter_.balance());
    limits.on_progress = [this](const Progress& progress) { report(progress); };
    return limits;
  }

  /// A bound with the guiding rules proves nothing, so it is worth its time only to the memetic algorithm.
  SearchParams guided_params(const Limits& limits) const {
    SearchParams params = params_;
    const int threads = std::max(1, limits.threads);
    if (!memetic_pays(Meter(limits).allowed() * threads / problem_.pools(), threads, params.memetic)) {
      params.lagrangian.least_time = Deadline::kNever;
    }
    return params;
  }

  /// Only a plan that can be routed counts, and only a bound without the guiding rules.
  void report(Progress progress) const {
    progress.objective = best_ ? std::optional(best_->objective()) : std::nullopt;
    if (guided_ || bound_) progress.bound = bound_;
    if (meter_.limits().on_progress) meter_.limits().on_progress(progress);
  }

  /// The case with a soft minimum on each fleet's nights at its bases, for the aircraft that it uses in `plan`, and
  /// with the lessons so far. With `reserves`, a stubborn fleet keeps an aircraft back for its routing.
  CaseData with_guidance(const std::optional<Plan>& plan, bool reserves) const {
    CaseData data = unchecked_.data();
    if (!plan) return data;
    for (const Rule& lesson : lessons_) {
      data.rules.add(lesson);
      const FleetId fleet = lesson.fleets.front();
      if (reserves) data.fleets[fleet].aircraft = std::max(0, airline_.fleets()[fleet].aircraft - 1);
    }
    const network::CheckCalendar calendar(airline_);
    IdVector<FleetId, int> aircraft = aircraft_needed(airline_, *plan, timelines_of(airline_, *plan));
    fit_to_capacity(calendar, wished_, data);
    for (const FleetId fleet : aircraft.ids()) aircraft[fleet] = std::min(aircraft[fleet], data.fleets[fleet].aircraft);
    for (const FleetId fleet : aircraft.ids()) {
      std::vector<Rule> rules = network::rules_counting_checks(airline_, fleet);
      if (rules.size() != 1) continue;  // One rule has one window.
      rules.front().min = std::ceil(1.0 * aircraft[fleet] * data.days() / calendar.every_days(fleet));
      rules.front().penalty = kMissingCheckPenalty * typical_revenue();
      data.rules.add(std::move(rules.front()));
    }
    return data;
  }

  /// Re-fleeting sees only a few flights at a time, so what it finds dear is left to the next search, as a soft rule:
  /// more nights at the bases that those flights pass or, if they pass none, another fleet for one of them. Where it
  /// `gave_up`, the search gets both.
  void learn(const Plan& plan, FleetId fleet, const std::vector<FlightId>& stubborn, bool gave_up) {
    if (stubborn.empty()) return;
    Rule lesson{.name = "stubborn", .fleets = {fleet}, .flights = stubborn, .max = std::ssize(stubborn) - 1};
    lesson.penalty = kStubbornPenalty * typical_revenue();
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

  /// False if the plan is better than the best but cannot be flown.
  bool consider(const Plan& plan, const evaluation::SeatPrices& hint) {
    meter_.charge(problem_.scoring_ticks() + 50000.0 * problem_.flights());
    const Evaluation unrouted = evaluation::evaluate(unchecked_, model_, plan, hint);
    if (best_ && worth(unrouted) <= worth(*best_)) return true;
    const Deadline deadline = network::with_grace(meter_.deadline());
    if (!unrouted.flyability.flyable() || !network::can_be_routed(airline_, plan, routing_, deadline)) return false;
    Evaluation routed = evaluation::with_mix(airline_, plan, unrouted.mix, routing_);
    const bool has_no_spare_cost = routed.objective() >= unrouted.objective();
    if (!best_ || worth(routed) > worth(*best_)) {
      best_ = std::move(routed);
      best_routing_ = routing_;
    }
    return has_no_spare_cost;
  }

  /// A start that lacks only its checks may be the optimum without them.
  void mend_start(const Plan& start) {
    if (meter_.spent() || !network::check_flyability(unchecked_, start).flyable()) return;
    mend({.plan = start, .seat_prices = evaluation::evaluate(unchecked_, model_, start).mix.seat_prices},
         kMendingShare);
  }

  /// The router names the stubborn fleets. Each that the MIP's plan leaves overdue joins them for another try.
  void mend_by_mip(const SearchOutcome& found, const FleetValues& values) {
    IdVector<FleetId, std::vector<FlightId>> stubborn(airline_.fleets().size());
    for (std::optional<Plan> plan = found.plan; plan;) {
      network::Routing routing =
          network::route_aircraft(airline_, *plan, {&routing_, network::with_grace(meter_.deadline())});
      if (plan != found.plan && network::is_in_doubt(airline_, routing)) {
        const Limits proving = grant(kExactMendingShare);
        routing = network::route_aircraft(airline_, *plan, {&routing, proving.deadline, true, proving.work});
      }
      routing_.keep(routing);
      bool more = false;
      for (const FleetId fleet : routing.fleets.ids()) {
        const std::optional<network::FleetRouting>& own = routing.fleets[fleet];
        if (!own || !stubborn[fleet].empty() || !network::routing_fault(airline_, fleet, *own)) continue;
        stubborn[fleet] = own->late;
        more = more || !own->late.empty();
      }
      if (!more) consider(*plan, found.seat_prices);
      if (!more || meter_.spent()) return;
      plan = refleet_by_mip(airline_, *found.plan, values, stubborn, grant(kExactMendingShare));
    }
  }

  /// A search with no routed plan to go on from loses far more than a few more tries cost.
  void mend_again(const SearchOutcome& found, const FleetValues& values) {
    for (std::size_t n = 1; n < kDropPenalties.size() && !best_ && !meter_.spent(); ++n) {
      Meter meter(grant(kExactMendingShare));
      const RefleetingSettings settings{typical_revenue(), 1.25, meter.limits().seed + mendings_++,
                                        kDropPenalties.at(n), meter_.deadline()};
      const Refleeted mended = refleet_for_checks(airline_, unchecked_, *found.plan, values, settings, meter);
      if (mended.plan) consider(*mended.plan, found.seat_prices);
    }
  }

  /// Re-fleets a plan several times over, as the result of each is a matter of luck. The first is quick.
  void mend(const SearchOutcome& found, double share) {
    if (!found.plan) return;
    Meter meter(grant(share));
    report({meter.deadline().elapsed(), "routing"});
    if (consider(*found.plan, found.seat_prices)) return;
    const FleetValues values = values_around(problem_, *found.plan, found.seat_prices, meter);
    double last_seconds = 0;
    for (int n = 0; n < kMostMendings && (n == 0 || (!meter.spent() && meter.left() > last_seconds)); ++n) {
      const double began = meter.now();
      const RefleetingSettings settings{typical_revenue(), n == 0 ? 1.25 : 1.1, meter.limits().seed + mendings_++,
                                        kDropPenalties.at(n % kDropPenalties.size()),
                                        best_ ? meter_.deadline() : network::with_grace(meter_.deadline())};
      const auto [plan, stubborn] = refleet_for_checks(airline_, unchecked_, *found.plan, values, settings, meter);
      for (const FleetId fleet : stubborn.ids()) {
        if (n == 0) learn(*found.plan, fleet, stubborn[fleet], !plan);
      }
      if (plan) consider(*plan, found.seat_prices);
      if (!plan && n == 0 && !best_) mend_by_mip(found, values);
      if (!plan && n == 0 && !best_) mend_again(found, values);
      report({meter.deadline().elapsed(), "routing"});
      last_seconds = meter.now() - began;
    }
  }

  const Case& airline_;
  Case unchecked_;
  const demand::PassengerModel& model_;
  const SearchParams& params_;
  const Anchor& anchor_;
  Meter meter_;
  SearchProblem problem_;
  std::optional<Evaluation> best_;
  network::Routing routing_;
  network::Routing best_routing_;
  std::optional<double> bound_;
  IdVector<FleetId, int> wished_;  ///< The aircraft of the plan without checks.
  std::vector<Rule> lessons_;
  bool guided_ = false;
  std::uint64_t mendings_ = 0;
};

}  // namespace

SearchOutcome search_with_checks(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                                 const std::optional<Plan>& start, const SearchParams& params, const Anchor& anchor,
                                 const network::Routing& known) {
  return RoutedSearch(airline, model, limits, params, anchor, known).run(start);
}

}  // namespace skyloom::core::search
