#include "proposal/propose.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"
#include "evaluation/loss_estimator.hpp"
#include "network/flyability.hpp"
#include "proposal/shortlist.hpp"
#include "solve/progress_log.hpp"

namespace skyloom::core::proposal {
namespace {

constexpr int kMostProposedFlights = 5000;

// Shares of the limit that are kept for the last solve.
constexpr double kSolvingShare = 0.35;
constexpr double kClosingShare = 0.15;

// Seconds of one thread for each flight.
constexpr double kRoundTime = 1.5e-3;    // What a round should have, which sets their number.
constexpr double kLongestRound = 4e-3;   // The prices are no better for a longer solve.
constexpr double kShortestRound = 0.15;  // For the whole case, however small.

constexpr int kFewestRounds = 2;
constexpr int kMostRounds = 16;
constexpr double kGrowingShare = 0.4;  // Of the rounds. In the rest, new trips compete with the weakest.
constexpr double kSurplus = 0.25;      // The trips on trial beyond those wanted, as a share of them.

void check_proposal(const Case& airline, const ProposalSettings& settings, const solve::SolveSettings& solving) {
  if (settings.flights < 2 || settings.flights > kMostProposedFlights) {
    throw InputError(fmt::format("proposals are pairs of flights, out and back: ask for 2 to {} flights, not {}",
                                 kMostProposedFlights, settings.flights));
  }
  if (solving.evaluator) {
    throw InputError("proposals are valued by the built-in forecast, so they cannot go with an evaluator");
  }
  if (solving.model == Model::fam || solving.model == Model::ifam) {
    throw InputError(
        fmt::format("the model {} flies no candidate, so it cannot fly a proposal", name_of(solving.model)));
  }
  if (std::ranges::none_of(airline.markets(), [](const Market& market) { return market.size > 0.0; })) {
    throw InputError(Diagnostics{{.file = "markets.csv",
                                  .column = "size",
                                  .cause = "nothing to propose from",
                                  .message = "proposals are valued from market sizes, and no market has one; give each "
                                             "its origin, destination, size and fare"}});
  }
  const auto can_fly = [](const Fleet& fleet) { return fleet.cost_per_hour && fleet.aircraft > 0; };
  if (std::ranges::none_of(airline.fleets(), can_fly)) {
    throw InputError(
        Diagnostics{{.file = "fleets.csv",
                     .column = "cost_per_hour",
                     .cause = "no cost for a new flight",
                     .message = "a proposal is costed by the hour, and no fleet with aircraft has a cost"}});
  }
}

/// A trip, and the fleets that the last plan gave its flights.
struct Listing {
  Trip trip;
  ByDay<std::array<FleetId, 2>> fleets;
};

/// The trips in the case, and a plan for the case's own flights to go with them.
struct Standing {
  std::vector<Listing> listings;
  std::optional<Plan> plan;

  std::vector<Trip> trips() const {
    std::vector<Trip> all;
    all.reserve(listings.size());
    for (const Listing& listing : listings) all.push_back(listing.trip);
    return all;
  }
};

/// A solve may leave a spare aircraft at a destination for days, and fly it home on another day's flight. This gives
/// such flights out their own way back, wherever the plan stays flyable.
Plan with_own_returns(const ExtendedCase& extended, Plan plan, const Deadline& deadline) {
  for (const auto& days : extended.flights) {
    Plan paired = plan;
    for (const auto& [out, back] : days.values) {
      if (out) paired[back] = paired[out];
    }
    const auto flown = [](const Plan& it) { return std::ranges::count_if(it, [](FleetId k) { return bool(k); }); };
    const auto lacks_return = [&](const auto& legs) { return legs[0] && plan[legs[0]] && !plan[legs[1]]; };
    if (std::ranges::none_of(days.values, lacks_return) || flown(paired) != flown(plan) || deadline.passed()) continue;
    if (network::check_flyability(extended.airline, paired).flyable()) plan = std::move(paired);
  }
  return plan;
}

class ProposalRounds {
 public:
  ProposalRounds(const Case& airline, const ProposalSettings& settings, const solve::SolveSettings& solving)
      : airline_(airline),
        settings_(settings),
        solving_(solving),
        wanted_(static_cast<std::size_t>(settings.flights / 2)),
        meter_(solving.limits),
        open_(airline),
        shortlist_(allowed_routes()),
        standing_{{}, solving.start},
        last_flyable_(standing_) {}

  Proposed run() {
    const double kept = (settings_.solves ? kSolvingShare : kClosingShare) * meter_.allowed();
    const double affordable = (meter_.left() - kept) / seconds_for(kRoundTime);
    const auto rounds = static_cast<int>(std::clamp<double>(affordable, kFewestRounds, kMostRounds));
    for (int round = 0; round < rounds; ++round) {
      const double seconds = (meter_.left() - kept) / (rounds - round);
      // The first batch is worth running late for, since without it there is nothing to show.
      const bool last = round + 1 == rounds;
      if (!play_round(std::max(seconds, 0.0), last ? 0 : listed_after(round, rounds), round == 0 ? 0 : kept)) break;
    }
    return finish();
  }

 private:
  double seconds_for(double each_flight) const {
    const double flights = static_cast<double>(airline_.flights().size()) + settings_.flights * airline_.data().days();
    return std::max(kShortestRound, each_flight * flights) / std::max(1, solving_.limits.threads);
  }
  Limits grant(double seconds) { return meter_.grant(seconds * (meter_.counts_work() ? solving_.limits.threads : 1)); }

  std::size_t listed_after(int round, int rounds) const {
    const double grown = std::min(1.0, (round + 1) / std::ceil(kGrowingShare * (rounds - 1)));
    return static_cast<std::size_t>(std::ceil(grown * ((1 + kSurplus) * static_cast<double>(wanted_) + 1)));
  }

  std::vector<Route> allowed_routes() {
    const std::vector<AirportId> bases = bases_named(airline_, settings_.bases);
    for (const AirportId base : bases) bases_.push_back(airline_.airports()[base].name);
    std::vector<Route> routes = routes_from(airline_, bases);
    compelling_rules_ = drop_compulsory_routes(airline_, routes);
    return routes;
  }

  /// The standing plan in a case that was extended by the standing trips.
  std::optional<Plan> start_in(const ExtendedCase& extended) const {
    std::optional<Plan> start = standing_.plan;
    if (!start) return start;
    start->resize(extended.airline.flights().size());
    for (std::size_t at = 0; at < standing_.listings.size(); ++at) {
      const auto& [trip, fleets] = standing_.listings[at];
      for (const int day : trip.days) {
        for (const std::size_t leg : {0U, 1U}) (*start)[extended.flights[at][day][leg]] = fleets[day][leg];
      }
    }
    return start;
  }

  /// Withdrawing a trip may break the standing plan, so the last solve also gets the start and the first round's plan.
  std::vector<Plan> plans_without_trips(const ExtendedCase& extended) const {
    std::vector<Plan> plans;
    for (const std::optional<Plan>& plan : {solving_.start, first_plan_}) {
      if (plan) plans.emplace_back(*plan).resize(extended.airline.flights().size());
    }
    return plans;
  }

  Limits briefly(double seconds) {
    return solve::relabelled(grant(seconds),
                             [](Progress& now) { now = {now.seconds, "proposing", now.objective, {}}; });
  }

  solve::Optimum solve_briefly(const ExtendedCase& extended, double seconds) {
    const solve::Problem problem(extended.airline, Model::direct, solving_.anchor);
    return solve::optimise(problem, {.plan = start_in(extended)}, briefly(seconds));
  }

  /// Solves, keeps the best trips that were flown, and then lists new ones up to `listed` in all, unless no more than
  /// `kept` seconds are left. False if there are no new ones to try.
  bool play_round(double seconds, std::size_t listed, double kept) {
    constexpr double kSolvingPart = 0.7;
    const ExtendedCase extended = extended_case(open_, standing_.trips());
    solve::Optimum solved = solve_briefly(extended, std::min(kSolvingPart * seconds, seconds_for(kLongestRound)));
    if (!solved.plan) {
      // Where a first plan is hard to find, it comes before any proposal.
      if (solved.status != Status::infeasible && standing_.listings.empty() && !meter_.spent()) {
        solved = solve_briefly(extended, meter_.left() / 2);
      }
      if (!solved.plan) standing_ = last_flyable_;
      if (!solved.plan) return false;
    }
    if (!without_) without_ = solved.plan->contribution();
    if (!first_plan_) first_plan_ = solved.plan->plan;
    const demand::PassengerModel model = demand::PassengerModel::judged(extended.airline);
    if (const Plan paired = with_own_returns(extended, solved.plan->plan, meter_.deadline());
        paired != solved.plan->plan) {
      solved.plan = evaluation::evaluate(extended.airline, model, paired);
    }
    const search::AircraftPrices aircraft(extended.airline, model, meter_);
    const Plan plan = keep_best(extended, model, *solved.plan, aircraft);
    const Evaluation standing = plan == solved.plan->plan
                                    ? std::move(*solved.plan)
                                    : evaluation::evaluate(extended.airline, model, plan, solved.plan->mix.seat_prices);
    if (standing.flyability.flyable()) last_flyable_ = standing_;
    if (listed <= standing_.listings.size() || meter_.left() <= kept || meter_.spent()) return false;

    TripFinder finder(open_, extended, standing, aircraft, standing_.trips());
    const std::vector<Trip> picked = shortlist_.pick(finder, listed - standing_.listings.size(), meter_);
    for (const Trip& trip : picked) standing_.listings.push_back({trip, {}});
    ran_out_ = picked.empty() && !meter_.deadline().passed();
    return !picked.empty();
  }

  /// Withdraws the days and trips that the plan does not fly, and then the weakest trips beyond those wanted. Returns
  /// the plan without them.
  Plan keep_best(const ExtendedCase& extended, const demand::PassengerModel& model, const Evaluation& solved,
                 const search::AircraftPrices& aircraft) {
    evaluation::LossEstimator estimator(extended.airline, model, solved);
    std::vector<std::pair<Listing, std::vector<FlightId>>> flown;
    for (std::size_t at = 0; at < standing_.listings.size(); ++at) {
      Listing listing = standing_.listings[at];
      Trip& trip = listing.trip;
      std::vector<FlightId> flights;
      trip.value = 0;
      for (const int day : std::exchange(trip.days, {})) {
        const auto [out, back] = extended.flights[at][day];
        if (!solved.plan[out] || !solved.plan[back]) continue;
        listing.fleets[day] = {solved.plan[out], solved.plan[back]};
        trip.days.add(day);
        trip.fleet = solved.plan[out];
        trip.value -= aircraft_charge(extended.airline, aircraft, trip, day);
        flights.insert(flights.end(), {out, back});
      }
      trip.value += estimator.loss_without(flights);
      flights.empty() ? shortlist_.withdraw(trip) : flown.push_back({listing, std::move(flights)});
    }
    const auto value_of = [](const auto& it) { return it.first.trip.value; };
    // A route's trips share its travellers, so each is valued with the weaker ones gone. Else all might go at once.
    std::ranges::stable_sort(flown, {}, value_of);
    std::map<const Route*, std::vector<FlightId>> weaker;
    for (auto& [listing, flights] : flown) {
      std::vector<FlightId>& gone = weaker[listing.trip.route];
      const double apart = gone.empty() ? 0 : estimator.loss_without(gone) + estimator.loss_without(flights);
      gone.insert(gone.end(), flights.begin(), flights.end());
      if (gone.size() > flights.size()) listing.trip.value += estimator.loss_without(gone) - apart;
    }
    std::ranges::stable_sort(flown, std::greater{}, value_of);

    Plan plan = solved.plan;
    plan.resize(airline_.flights().size());
    standing_ = {{}, plan};
    plan.resize(solved.plan.size());
    for (const auto& [listing, flights] : flown) {
      if (standing_.listings.size() == wanted_) {
        shortlist_.withdraw(listing.trip);
        continue;
      }
      standing_.listings.push_back(listing);
      for (const FlightId id : flights) plan[id] = solved.plan[id];
    }
    return plan;
  }

  Proposed finish() {
    // Mending a plan that has lost some trips takes time.
    if (meter_.deadline().passed()) standing_ = last_flyable_;
    ExtendedCase extended = extended_case(open_, standing_.trips());
    Result result;
    if (settings_.solves) {
      solve::SolveSettings last = solving_;
      last.limits = meter_.grant(meter_.balance());
      last.start = start_in(extended);
      last.others = plans_without_trips(extended);
      result = solve::solve(extended.airline, last);
    } else {
      const Limits limits = briefly(std::min(meter_.left(), 3 * seconds_for(kLongestRound)));
      result = solve::solve(extended.airline, {.limits = limits,
                                               .start = start_in(extended),
                                               .ignores_spread = true,
                                               .others = plans_without_trips(extended)});
    }
    if (result.plan) add_notes(result.notes);
    return {std::move(extended.airline), std::move(result)};
  }

  void add_notes(std::vector<std::string>& notes) const {
    const std::size_t found = standing_.listings.size();
    std::string count = fmt::format("{} flights are proposed, from {}.", 2 * found, fmt::join(bases_, ", "));
    if (found < wanted_) {
      count += ran_out_ ? " No more were found that pay and keep the rules." : " More time may find more.";
    }
    if (without_ && found > 0) count += fmt::format(" Without them, a short solve earned {:.0f}.", *without_);
    notes.push_back(std::move(count));
    for (const std::string& rule : compelling_rules_) {
      notes.push_back(fmt::format(
          "Rule {} has `each` and a `min`, so it would make a new route or station compulsory, and none that it covers "
          "is proposed. To lift that, list its airports in the rule.",
          rule));
    }
    if (open_.closed() > 0) {
      notes.push_back(fmt::format(
          "Proposals get no travellers from the {} markets that lack a size or a share, or have corrections.",
          open_.closed()));
    }
    if (!airline_.data().costs.empty()) {
      notes.emplace_back(
          "Listed costs and forbidden fleets do not carry over to proposals, which are costed by the hour.");
    }
    if (open_.weights().close_minutes == 0) {
      notes.emplace_back(
          "A proposal close to another departure draws as if it were alone. Set close_minutes = 60 under [qsi] in "
          "case.toml to have them share their travellers.");
    }
    if (airline_.has_spread()) notes.emplace_back("Proposals are chosen and valued at mean demand.");
  }

  const Case& airline_;
  const ProposalSettings& settings_;
  const solve::SolveSettings& solving_;
  std::size_t wanted_;  ///< Trips.
  Meter meter_;
  std::vector<std::string> bases_;
  std::set<std::string> compelling_rules_;
  OpenMarkets open_;
  Shortlist shortlist_;
  Standing standing_;
  Standing last_flyable_;
  std::optional<double> without_;  ///< The first round's contribution.
  std::optional<Plan> first_plan_;
  bool ran_out_ = false;
};

}  // namespace

Proposed propose(const Case& airline, const ProposalSettings& settings, const solve::SolveSettings& solving) {
  check_proposal(airline, settings, solving);
  return ProposalRounds(airline, settings, solving).run();
}

}  // namespace skyloom::core::proposal
