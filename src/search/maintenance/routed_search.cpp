#include "search/maintenance/routed_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "network/flyability.hpp"
#include "network/maintenance/check_calendar.hpp"
#include "network/maintenance/routing.hpp"
#include "search/maintenance/exact_refleeting.hpp"
#include "search/maintenance/lessons.hpp"
#include "search/maintenance/refleeting.hpp"
#include "search/maintenance/routed_annealing.hpp"
#include "search/memetic/memetic.hpp"

namespace skyloom::core::search {
namespace {

// Shares of what is left of the limit.
constexpr double kFirstSearchShare = 0.6;
constexpr double kShortFirstSearchShare = 0.5;
constexpr double kFirstAnnealingShare = 0.5;
constexpr double kLaterAnnealingShare = 0.85;
constexpr double kGuidedSearchShare = 0.35;
constexpr double kLastSearchShare = 0.8;
constexpr double kExactMendingShare = 0.7;
constexpr double kMendingShare = 0.06;
constexpr double kQuickMendingShare = 0.02;  // For a plan to fall back on.

// With fewer seconds of one thread for each seat pool, none is spent on a routed plan before the annealing.
constexpr double kShortRun = 0.01;
// An annealing is worth beginning with time for this many exact scorings.
constexpr double kScoringsForAnAnnealing = 5;
constexpr int kMostAnnealings = 6;

constexpr int kMostMendings = 40;

constexpr std::array kDropPenalties{0.12, 0.25, 0.04};  // In typical flight revenues, and tried in turn.

CaseData without_maintenance(const Case& airline) {
  CaseData data = airline.data();
  data.maintenance.clear();
  return data;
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
        problem_(unchecked_, model, params, anchor),
        lessons_(airline, unchecked_, typical_revenue()) {
    routing_.keep(known);
    problem_.strings.require_checks(network::CheckCalendar(airline),
                                    params.checks.missing_night_penalty * problem_.scale.flight);
  }

  SearchOutcome run(const std::optional<Plan>& start, const CheckSettings& settings) {
    SearchOutcome first = start ? take_start(*start) : SearchOutcome{};
    if (!is_short_ || !settings.is_solved || !first.plan) {
      Limits limits = grant(is_short_ ? kShortFirstSearchShare : kFirstSearchShare);
      limits.on_progress = [&](const Progress& progress) {
        if (progress.objective && settings.on_unrouted_plan) settings.on_unrouted_plan();
        report(progress);
      };
      first = search(problem_, limits, start, aircraft_);
      bound_ = first.bound;
      if (!is_short_) mend(first, kQuickMendingShare);
    }
    has_searched_ = true;
    if (first.plan) {
      if (settings.on_unrouted_plan) settings.on_unrouted_plan();
      lessons_.wish_for(*first.plan);
    }
    // An annealing is slow to ground whole aircraft, which a search with smaller fleets does at once.
    if (lessons_.lack_room()) {
      mend(first, kQuickMendingShare);
      search_with_lessons(first.plan);
    } else if (!first.proven_infeasible) {
      if (first.plan) anneal_and_mend(first);
      if (!best_ || best_->flights_flown == 0) search_with_lessons(first.plan);
    }
    SearchOutcome outcome{.bound = bound_,
                          .proven_infeasible = first.proven_infeasible,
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

  /// The start with its seat prices, if it can be flown but for its checks. It may be the optimum without them, so it
  /// is mended at once.
  SearchOutcome take_start(const Plan& start) {
    if (consider(start, {}) && best_) return {.plan = start, .seat_prices = best_->mix.seat_prices};
    if (meter_.spent() || !network::check_flyability(unchecked_, start).flyable()) return {};
    SearchOutcome scored{.plan = start, .seat_prices = evaluation::evaluate(unchecked_, model_, start).mix.seat_prices};
    mend(scored, kQuickMendingShare);
    return scored;
  }

  /// The first annealing brings the checks in, and each later one goes on from the best plan that makes them.
  void anneal_and_mend(SearchOutcome from) {
    const double least = kScoringsForAnAnnealing * problem_.scoring_ticks() * kSecondsInATick;
    const auto has_time = [&] { return !meter_.spent() && meter_.left() >= least; };
    if (!has_time()) return mend(from, 1);
    for (int n = 0; n < kMostAnnealings && has_time() && !within_gap(); ++n) {
      const bool is_best = best_ && best_->plan == from.plan;
      const RoutedAnnealing task{airline_, problem_, is_best ? &best_routing_.connections : nullptr,
                                 [this] { pulse(); }};
      Limits limits = grant(is_best ? kLaterAnnealingShare : kFirstAnnealingShare);
      limits.seed += n;
      mend(anneal_with_checks(task, from, aircraft_, limits), kMendingShare);
      if (!best_) return;
      from = {.plan = best_->plan, .seat_prices = best_->mix.seat_prices};
    }
  }

  /// The last resort: whole searches, with rules that steer them away from what could not be routed.
  void search_with_lessons(const std::optional<Plan>& unrouted) {
    for (const bool last : {false, true}) {
      if (meter_.spent() || within_gap()) return;
      const std::optional<Plan> latest = best_ ? best_->plan : unrouted;
      const Case guided(lessons_.guided_case(latest, last && !best_));
      Limits limits = grant(last ? kLastSearchShare : kGuidedSearchShare);
      limits.gap = 0;
      mend(search(guided, model_, limits, latest, guided_params(limits), anchor_), last ? 1 : kMendingShare);
    }
  }

  void pulse() {
    constexpr double kSecondsBetweenReports = 0.1;
    const double now = meter_.deadline().elapsed();
    if (now < last_pulse_ + kSecondsBetweenReports) return;
    last_pulse_ = now;
    report({now, "search"});
  }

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

  /// Only a plan that can be routed counts, and only the first search's bound.
  void report(Progress progress) const {
    progress.objective = best_ ? std::optional(best_->objective()) : std::nullopt;
    if (has_searched_) progress.bound = bound_;
    if (meter_.limits().on_progress) meter_.limits().on_progress(progress);
  }

  /// False if the plan is better than the best but cannot be flown.
  bool consider(const Plan& plan, const evaluation::SeatPrices& hint) {
    meter_.charge(problem_.scoring_ticks() + 50000.0 * problem_.flights());
    if (!network::check_flyability(unchecked_, plan).flyable()) return false;
    const auto routes = [&] {
      return network::can_be_routed(airline_, plan, routing_, network::with_grace(meter_.deadline()));
    };
    if (!best_ && !routes()) return false;
    const Evaluation unrouted = evaluation::evaluate(unchecked_, model_, plan, hint);
    if (best_ && worth(unrouted) <= worth(*best_)) return true;
    if (best_ && !routes()) return false;
    Evaluation routed = evaluation::with_mix(airline_, plan, unrouted.mix, routing_);
    const bool has_no_spare_cost = routed.objective() >= unrouted.objective();
    if (!best_ || worth(routed) > worth(*best_)) {
      best_ = std::move(routed);
      best_routing_ = routing_;
    }
    return has_no_spare_cost;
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

  /// Re-fleets a plan several times over, as the result of each is a matter of luck. The first is quick.
  void mend(const SearchOutcome& found, double share) {
    if (!found.plan) return;
    Meter meter(grant(share));
    report({meter.deadline().elapsed(), "routing"});
    if (consider(*found.plan, found.seat_prices)) return;
    const FleetValues values = values_around(problem_, *found.plan, found.seat_prices, meter);
    double last_seconds = 0;
    const auto tries_again = [&](int n) {
      // A search with no routed plan to go on from loses far more than a few more tries cost.
      if (!best_ && n < std::ssize(kDropPenalties) && !meter_.spent()) return true;
      return n < kMostMendings && !meter.spent() && meter.left() > last_seconds;
    };
    for (int n = 0; n == 0 || tries_again(n); ++n) {
      const double began = meter.now();
      const RefleetingSettings settings{typical_revenue(), n == 0 || !best_ ? 1.25 : 1.1,
                                        meter.limits().seed + mendings_++, kDropPenalties.at(n % kDropPenalties.size()),
                                        best_ || n > 0 ? meter_.deadline() : network::with_grace(meter_.deadline())};
      const auto [plan, stubborn] = refleet_for_checks(airline_, unchecked_, *found.plan, values, settings, meter);
      for (const FleetId fleet : stubborn.ids()) {
        if (n == 0) lessons_.learn(*found.plan, fleet, stubborn[fleet], !plan);
      }
      if (plan) consider(*plan, found.seat_prices);
      if (!plan && n == 0 && !best_) mend_by_mip(found, values);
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
  Lessons lessons_;
  bool is_short_ = meter_.allowed() * meter_.limits().threads < kShortRun * problem_.pools();
  std::optional<Evaluation> best_;
  network::Routing routing_;
  network::Routing best_routing_;
  std::optional<double> bound_;
  std::optional<AircraftLp> aircraft_;
  bool has_searched_ = false;
  double last_pulse_ = 0;
  std::uint64_t mendings_ = 0;
};

}  // namespace

SearchOutcome search_with_checks(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                                 const std::optional<Plan>& start, const SearchParams& params, const Anchor& anchor,
                                 const CheckSettings& settings) {
  if (airline.flights().empty() || airline.fleets().empty()) return {.plan = airline.empty_plan()};
  return RoutedSearch(airline, model, limits, params, anchor, settings.known).run(start, settings);
}

}  // namespace skyloom::core::search
