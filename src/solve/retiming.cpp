#include "solve/retiming.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "demand/retime.hpp"
#include "solve/budget.hpp"
#include "solve/progress_log.hpp"
#include "solve/time_offers.hpp"
#include "solve/typical_day.hpp"

namespace skyloom::core::solve {
namespace {

// Of the limit, for the last solve. It needs most if it has steps or samples of demand, and otherwise a few scorings.
constexpr double kLeastClosingShare = 0.1;
constexpr double kMostClosingShare = 0.3;
constexpr double kBusyClosingShare = 0.55;
constexpr double kClosingScorings = 25;
// Of a round's time, the most for making its copies. Where a whole week's would take `kFoldingShare`, a day's are made.
constexpr double kCopyingShare = 0.2;
constexpr double kFoldingShare = 0.02;
// These bound the memory.
constexpr double kMostTimedItineraries = 1.5e6;
constexpr double kMostUnfoldedItineraries = 2.5e5;
constexpr int kMostBatches = 64;
/// The result and its case are written after the solve, and are larger than the case that was read.
constexpr double kWritingSecondsForAnItinerary = 6e-6;

/// A plan, by the flights of the case without copies.
struct Timing {
  IdVector<FlightId, Minutes> shifts;
  Plan fleets;
};

struct ChosenTimes {
  std::optional<Timing> timing;
  std::optional<Optimum> proof;  ///< If one search saw every time, in the case itself. It has no plan.
  double worth = 0;              ///< Of the timing, in that search.
  double untried = 0;            ///< The share of the movable flights that were offered no other time.
};

Plan plan_of_timing(const demand::FlightVersions& versions, std::size_t flights, const Timing& timing) {
  Plan plan(flights);
  for (const FlightId id : versions.ids()) {
    for (const auto& [flight, shift] : versions[id]) {
      if (shift == timing.shifts[id]) plan[flight] = timing.fleets[id];
    }
  }
  return plan;
}

Timing unmoved_timing(Plan plan) { return {IdVector<FlightId, Minutes>(plan.size()), std::move(plan)}; }

Timing timing_of_plan(const demand::FlightVersions& versions, const Plan& plan) {
  Timing timing = unmoved_timing(Plan(versions.size()));
  for (const FlightId id : versions.ids()) {
    for (const auto& [flight, shift] : versions[id]) {
      if (!plan[flight]) continue;
      timing.shifts[id] = shift;
      timing.fleets[id] = plan[flight];
    }
  }
  return timing;
}

Limits as_retiming(Limits limits, double scale, bool proves) {
  return relabelled(std::move(limits), [=](Progress& now) {
    now.stage = "retiming: " + now.stage;
    if (now.objective) *now.objective *= scale;
    if (!proves) now.bound.reset();
  });
}

/// Each batch of routes is offered every time in turn, while the others keep those that they have won.
ChosenTimes choose_in_batches(const TimeOffers& offers, const std::optional<Timing>& start,
                              const SolveSettings& solving, Meter& budget, double scale) {
  const auto fits = [&](const demand::OfferedShifts& offered) {
    return offers.itineraries(offered) <= kMostTimedItineraries &&
           offers.seconds(offered) <= kCopyingShare * budget.left();
  };
  int batches = 1;
  while (batches < kMostBatches && !fits(offers.of_batch(0, batches))) batches *= 2;
  ChosenTimes chosen{.untried = 1};
  for (int batch = 0; batch < batches && !budget.spent(); ++batch) {
    demand::OfferedShifts offered = offers.of_batch(batch, batches);
    if (chosen.timing) offers.keep(chosen.timing->shifts, offered);
    const double copying = offers.seconds(offered);
    if (copying > kCopyingShare * budget.left() * (batch == 0 ? 2 : 1)) break;
    const double part = std::max(1.0 / (batches - batch), copying / kCopyingShare / budget.left());
    Meter round(budget.grant(std::min(part, 1.0) * budget.balance()));
    demand::CopiedCase copied = offers.copied(offered);
    const Case airline(std::move(copied.data));
    round.charge_work(copying);
    const Problem problem(airline, Model::direct, solving.anchor);
    Start from;
    if (const std::optional<Timing>& last = chosen.timing ? chosen.timing : start) {
      from.plan = plan_of_timing(copied.versions, airline.flights().size(), *last);
    }
    const bool proves = batches == 1 && scale == 1;
    Optimum found =
        optimise(problem, from, as_retiming(round.grant(round.balance()), scale, proves), solving.algorithm);
    chosen.untried -= 1.0 / batches;
    if (found.plan) {
      chosen.timing = timing_of_plan(copied.versions, found.plan->plan);
      chosen.worth = found.plan->objective();
    }
    if (proves) chosen.proof = {.status = found.status, .stop = found.stop, .bound = found.bound, .notes = found.notes};
  }
  return chosen;
}

/// A week's copies are seven times a day's, and the times that suit its typical day suit it.
ChosenTimes choose_for_typical_day(const Case& week, const TimeOffers& offers, TypicalDay folded,
                                   const SolveSettings& solving, Meter& budget) {
  const Case day(std::move(folded.data));
  IdVector<FlightId, char> movable(day.flights().size());
  std::optional<Timing> start;
  if (solving.start) start = unmoved_timing(day.empty_plan());
  for (const FlightId id : week.flights().ids()) {
    movable[folded.of_flight[id]] = offers.movable()[id];
    if (start && week.flights()[id].day == 1) start->fleets[folded.of_flight[id]] = (*solving.start)[id];
  }
  ChosenTimes chosen =
      choose_in_batches(TimeOffers(day, offers.shifts(), std::move(movable)), start, solving, budget, kDaysInWeek);
  if (!chosen.timing) return chosen;
  Timing timing{.fleets = folded.repeated(chosen.timing->fleets)};
  for (const FlightId flight : folded.of_flight) timing.shifts.push_back(chosen.timing->shifts[flight]);
  chosen.timing = std::move(timing);
  return chosen;
}

ChosenTimes choose_times(const Case& airline, const TimeOffers& offers, const SolveSettings& solving, Meter& budget) {
  const demand::OfferedShifts all = offers.of_batch(0, 1);
  const bool large =
      offers.itineraries(all) > kMostUnfoldedItineraries || offers.seconds(all) > kFoldingShare * budget.left();
  if (std::optional<TypicalDay> folded = large && !solving.anchor ? typical_day(airline) : std::nullopt) {
    ChosenTimes chosen = choose_for_typical_day(airline, offers, std::move(*folded), solving, budget);
    if (chosen.timing || budget.spent()) return chosen;
  }
  return choose_in_batches(offers, solving.start ? std::optional(unmoved_timing(*solving.start)) : std::nullopt,
                           solving, budget, 1);
}

double closing_share(const Case& airline, const SolveSettings& solving, double limit) {
  if (airline.has_spread() || !solving.steps.empty()) return kBusyClosingShare;
  return std::clamp(kClosingScorings * scoring_seconds(airline) / limit, kLeastClosingShare, kMostClosingShare);
}

/// What the last solve proves holds only among the chosen copies.
void widen_proof(const ChosenTimes& chosen, Stop limit, Optimum& found) {
  const Optimum proof = chosen.proof.value_or(Optimum{.stop = limit});
  const double slack = 1e-7 * (1 + std::abs(chosen.worth));
  found.bound = found.plan && proof.bound >= found.plan->objective() - slack ? proof.bound : std::nullopt;
  if (found.planned) found.planned->bound.reset();
  if (!found.plan && proof.status == Status::infeasible) {
    found.status = Status::infeasible;
    found.notes = proof.notes;
  } else if (found.plan) {
    const bool holds = !found.planned && found.plan->objective() >= chosen.worth - slack;
    found.status = proof.status == Status::optimal && holds ? Status::optimal : Status::feasible;
  } else if (found.status == Status::infeasible) {
    found.status = Status::no_plan;
    found.notes.insert(found.notes.begin(),
                       "No plan with other times was found, but one may exist. At the listed times:");
  }
  const bool ended_by_itself = found.stop == Stop::finished || found.stop == Stop::gap;
  if (ended_by_itself) found.stop = proof.stop;
}

}  // namespace

void check_retiming(const std::vector<Minutes>& shifts, const SolveSettings& solving) {
  demand::both_ways(shifts);
  if (solving.evaluator) {
    throw InputError(
        "retiming within a solve uses the built-in demand, so it cannot go with an evaluator: make the "
        "copies with forecast --retime, and solve that case");
  }
  if (solving.model != Model::direct) {
    throw InputError(fmt::format("retiming within a solve needs the model direct, not {}", name_of(solving.model)));
  }
}

Retimed solve_with_retiming(const Case& airline, const RetimeSettings& settings, const SolveSettings& solving) {
  Diagnostics warnings;
  const TimeOffers offers(airline, demand::both_ways(settings.shifts),
                          movable_together(airline, settings.flights, warnings));
  Meter whole(solving.limits);
  Meter budget(whole.grant((1 - closing_share(airline, solving, whole.balance())) * whole.balance()));
  const ChosenTimes chosen = choose_times(airline, offers, solving, budget);

  demand::OfferedShifts kept(airline.flights().size());
  if (chosen.timing) offers.keep(chosen.timing->shifts, kept);
  demand::CopiedCase copied = offers.copied(kept);
  Case retimed(std::move(copied.data));
  whole.charge_work(offers.seconds(kept));

  SolveSettings last = solving;
  const double writing = kWritingSecondsForAnItinerary * static_cast<double>(retimed.itineraries().size());
  last.limits = whole.grant(whole.balance(), affordable_reserve(writing, whole.deadline()));
  if (last.start) last.others.push_back(*last.start);
  for (Plan& plan : last.others) plan.resize(retimed.flights().size());
  if (last.start) last.start->resize(retimed.flights().size());
  if (chosen.timing) last.start = plan_of_timing(copied.versions, retimed.flights().size(), *chosen.timing);
  // The proof need not be made twice.
  if (chosen.proof && chosen.proof->status == Status::optimal && !airline.has_spread()) last.limits.gap = 1;
  const Stop limit = budget.spent() || chosen.untried > 0 ? budget.limit_reached() : Stop::finished;
  last.qualify = [&](Optimum& found) { widen_proof(chosen, limit, found); };
  Result result = solve(retimed, last);
  if (chosen.untried > 0 && !whole.deadline().interrupted()) {
    result.notes.push_back(
        fmt::format("The limit was too short to try other times on {:.0f}% of the routes. Allow more time, give fewer "
                    "shifts, or retime only some flights.",
                    100 * chosen.untried));
  }
  return {std::move(retimed), std::move(result), std::move(warnings)};
}

}  // namespace skyloom::core::solve
