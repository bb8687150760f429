#pragma once

#include <string_view>

// The search's tuning. No number depends on the currency or on the airline's size, as each is in one of these units:
//   Fares         average fares
//   Revenue       shares of the typical flight revenue, `Scale::flight`
//   Temperatures  multiples of the annealing's current temperature
//   Thread time   seconds of one thread for each seat pool, of which a flight has one for each cabin

namespace skyloom::core::search {

/// The most that each stage may take, as a share of the limit. The improvement has what is left.
struct StageParams {
  /// Of what is left when it starts. On a long limit `dive.most_steps` ends it sooner.
  double dive_share = 0.25;
  /// Mostly unused: a finished dive is nearly integral.
  double rounding_share = 0.25;
  /// On a short limit the dive is worth more than the annealing, and takes up to this to make `dive.fewest_steps`.
  double most_dive_share = 0.8;
  /// Of the dive's time, for making its flows whole afterwards.
  double integral_share = 0.15;
  /// The bound improves no plan, though its multipliers seed the memetic algorithm.
  double bound_share = 0.12;
  /// Of what is left, to make `lagrangian.fewest_steps`.
  double most_bound_share = 0.25;
  /// Only a given start is polished.
  double polish_share = 0.15;
  /// Thread time. The gains near a start are soon taken.
  double most_polish_time = 0.001;
  /// Revenue. Cold, as a short annealing at the usual one ends below a good start.
  double polish_temperature = 0.004;
};

/// The first-order aircraft LP, and the penalty that drives it to integrality.
struct AircraftLpParams {
  /// Between two changes of the profits: enough for the flows to respond.
  int steps = 20;
  /// Revenue. With a lower one, flows follow smaller gains.
  double primal_weight = 0.3;
  /// Revenue. Empty arcs that lose more are skipped. With much less the method cycles.
  double inactive_loss = 0.06;
  /// The latest flows' weight in their running average, which damps the oscillation.
  float averaging = 0.1F;
  /// Revenue. The integrality penalty must end above what most fractions gain.
  double last_penalty = 0.3;
  /// Of that penalty, for settling on one fleet. The rest settles whether to fly.
  double fleet_share = 0.5;
  /// Revenue. For keeping a start's fleet. It must outweigh `dive.opening_reward`.
  double proximity_bonus = 0.3;
  /// Without an eighth fewer fractions in this many, the rest is left to the rounding.
  int stall_iterations = 80;
  /// Revenue. A concave count's price starts low, so that the flows settle first.
  double first_group_price = 0.005;
  /// Revenue. A hard one must end above what a flight gains with another fleet.
  double last_group_price = 1;
  /// How often it could rise from one to the other within a dive.
  double group_price_pace = 1.3;
  /// Revenue. What the LP pays for an exception that is forbidden: far above what one gains.
  double most_exception_price = 20;
  /// Where a maximum allows some exceptions, their price moves by at most this share at each change of the profits.
  double exception_price_pace = 0.05;
};

/// The diving heuristic that gives the first plan.
struct DiveParams {
  /// More give no better plan.
  double most_steps = 1500;
  /// Fewer give a much worse one.
  double fewest_steps = 300;
  /// Made even after the limit or an interrupt, as with fewer there would be no real plan.
  int least_steps = 50;
  /// The seat prices find their level before the aircraft start to move.
  int pricing_iterations = 12;
  /// But a short dive cannot wait for that.
  double most_pricing_share = 0.1;
  /// Fares. A seat's price before anything is known.
  float first_price = 0.2F;
  /// Fares. Rprop adapts it within the next two.
  float first_price_step = 0.1F;
  /// Fares. A price must stay able to follow the flows.
  float least_price_step = 0.003F;
  /// Fares. A longer step would jump over most fares.
  float most_price_step = 0.5F;
  /// The latest revenues' weight, which smooths the zigzag of the prices.
  float revenue_averaging = 0.5F;
  /// A string that hardly flies takes its price from its likeliest fleet.
  float likeliest_weight = 0.02F;
  /// For this much of the dive fractions are rewarded, to keep the choices open.
  double opening_share = 0.7;
  /// Revenue. That reward at the start. It falls to zero.
  double opening_reward = 0.1;
  /// Revenue. The integrality penalty then rises geometrically from here.
  double first_penalty = 0.005;
  /// Revenue. It breaks ties, and makes the seeds differ.
  double perturbation = 0.001;
};

/// From a dive to a plan, on ever more pairs of string and fleet: those within a regret of paying.
struct RoundingParams {
  /// Revenue, for each day. A fleet's flow moves the price of an aircraft by this, and then by twice as much each time.
  double first_price_stride = 0.03;
  /// Of that price. The annealing finds work for an aircraft that is left over.
  int most_bisections = 4;
  /// Revenue. For a flight that must be flown, and that no other fleet can still take.
  double mandatory_reward = 50;
  /// Revenue. Few pairs, so the LP is quick.
  double near_regret = 0.05;
  /// Revenue. If those hold no plan.
  double middle_regret = 0.2;
  /// Revenue. Nearly every pair that could pay.
  double far_regret = 0.8;
  /// On the regret, for dropping a string: the surest way to restore balance.
  double drop_factor = 3;
  /// Revenue. Rounding up at no greater loss saves the solve for rounding down.
  double small_loss = 0.1;
  /// The first attempt keeps the rules, which may make it fail, so it is short.
  int solves_with_rules = 30;
  /// The second changes only the fleets that have fractions.
  int solves_on_split_fleets = 100;
  /// The rest are long, as only the MIP comes after them.
  int solves_on_all_fleets = 500;
  /// For each thread, for all the attempts, however small a work limit is: without them there may be no plan.
  double least_work = 1;
  /// Revenue. The MIP keeps all rules, and needs room for them.
  double mip_regret = 0.5;
  /// Any plan will do, as the annealing follows.
  double mip_gap = 0.01;
  /// It stands in for the clock under a work limit.
  int mip_nodes = 200;
};

/// Coordinate descent on the smoothed dual of the passenger mix.
struct EstimatorParams {
  /// Of the log-sum-exp, in bands times the market's top rate. Less is truer, but slower.
  double softness = 0.3;
  /// Fares. The price change assumed for shedding a planeload, until one is measured.
  double sensitivity = 0.5;
  /// For one move, so that a slow descent cannot stall the search.
  int most_steps = 400;
  /// A step that overshoots is shortened, and tried this often in all.
  int step_attempts = 4;
};

/// Simulated annealing. The temperature falls linearly.
struct AnnealingParams {
  /// Revenue. The initial temperature for a cooling of `usual_time`.
  double usual_temperature = 0.023;
  /// Thread time.
  double usual_time = 0.01;
  /// The initial temperature grows by this power of the time: a long run can stray further.
  double time_exponent = 0.1;
  /// Revenue. The least initial temperature, so that a short run still leaves its start.
  double least_temperature = 0.02;
  /// Revenue. Low enough to end in a descent.
  double final_temperature = 0.001;
  /// Fares. The estimator's smoothing: wide is quick, and exact enough while it is hot.
  double first_band = 0.055;
  /// Fares. Narrow, to tell close plans apart.
  double last_band = 0.008;
  /// Each change of band unsettles every price, so there are few.
  double band_steps = 20;
  /// Temperatures. A smaller error of the estimator changes few decisions.
  double tolerance = 0.01;
  /// Revenue. Added to that, so that a cold descent ends.
  double least_tolerance = 3e-5;
  /// From this progress on, moves count their true gain and pay nothing for hard rules.
  double row_pricing_end = 0.9;
  /// Until then that charge fades at this rate.
  double row_pricing_slope = 3;
  /// Between exchanges of moves among threads. In longer rounds more moves clash.
  double round_seconds = 0.004;
  /// Over the seat prices at the start, which are nearly right already.
  int first_sweeps = 10;
  /// Of the dual costs at the start, as they come from another plan.
  int first_dual_updates = 20;
  /// Of the work, for refreshing the strings' values, which accepted moves outdate.
  double upkeep_share = 0.06;
  /// Of the work, for the dual costs that prune the neighbourhoods.
  double dual_costs_share = 0.1;
  /// Of the work. Cyclic swaps are far cheaper, and have the rest with the estimator.
  double large_neighbourhood_share = 0.1;
  /// Temperatures. The linear gain is a guess, so a move this far short is still estimated.
  double benefit_of_doubt = 0.3;
  /// Of a rejected move's overestimate, taken off its values so that it is not proposed again.
  double discount = 0.5;
  /// Of components that are tried together, as their number grows quadratically.
  int most_pairs = 30;
};

/// Hot rounds for an annealing that keeps returning to the same plans.
struct ReheatingParams {
  /// Thread time between looks at the plan. A chain that is free has moved on by then.
  double interval = 3e-5;
  /// Of the temperature, at each return in a row, so that a few reach any barrier.
  double growth = 4;
  /// Revenue. At this, any flight may be dropped.
  double most_temperature = 1;
  /// From this progress on, the chain is left to descend.
  double end = 0.9;
};

/// Annealing with the hard rules made soft, until all hold.
struct RepairParams {
  /// Revenue. For a unit less of breach. It starts low, to find cheap repairs first.
  double first_reward = 0.1;
  /// Revenue. Above what any flight earns.
  double last_reward = 10;
  /// A high reward can freeze the plan with one rule broken, so it rises several times.
  double cycles = 4;
};

/// Cyclic swaps of lines of flights among two or three fleets.
struct CyclicSwapParams {
  /// Temperatures. On each string's gain, so that the same start gives different lines.
  double noise = 0.4;
  /// Temperatures. The mean loss, net of dual costs, at which a line is given up.
  double pruning_threshold = 2;
  /// Revenue. Added to that, as the dual costs are inexact even when it is cold.
  double least_pruning_threshold = 0.02;
  /// Of proposing a swap that seems to lose, in case it saves an aircraft or a penalty.
  double unseen_chance = 0.2;
  /// Three fleets meet again more seldom than two.
  double chance_of_three = 0.15;
  /// The third is "not flown" this much more often, as that can meet anywhere.
  double chance_of_unflown = 0.15;
  /// Most random starts are pruned at once.
  int start_attempts = 50;
  /// Events in one sweep, which caps the cost of a swap that never closes.
  int most_steps = 200;
};

/// Large neighbourhood search by a small aircraft LP.
struct LargeNeighbourhoodParams {
  /// To free, and at most twice as many. The simplex method's time grows faster than this.
  int strings = 100;
  /// Each fleet adds a column for each string.
  int most_fleet_draws = 4;
  /// That strings may be added and dropped, which most good moves need.
  double unflown_chance = 0.8;
  /// That only a part of the period is freed, which reaches more airports.
  double window_chance = 0.5;
  /// From one LP, as solving it again is cheaper than building another.
  int proposals = 4;
  /// Temperatures. It keeps changes that gain nothing out of a move.
  double most_change_penalty = 0.5;
  /// A new neighbourhood is cheaper than a longer dive.
  int most_roundings = 8;
  /// Where rules tie a flight's days, that all days of some flights are freed, as only then can they change together.
  double whole_flight_chance = 0.5;
  /// Strings to free then. They are few decisions, as the days of a flight go together.
  int whole_flight_strings = 200;
};

/// The subgradient method on the Lagrangian relaxation, and the proof of its bound.
struct LagrangianParams {
  /// By then the multipliers have settled, and the time is better spent on the plan.
  double most_steps = 15000;
  /// With fewer the bound is far looser than it need be.
  double fewest_steps = 300;
  /// In steps. With less left, a bound would say nothing and starve the annealing, so none is sought.
  double least_time = 250;
  /// Fares. Long enough to reach any seat price early. The steps shrink geometrically.
  double first_step = 0.08;
  /// Fares. The multipliers' jitter, which loosens the bound, shrinks with the step.
  double last_step = 0.0005;
  /// Fares. Over the root of the steps, where that is more: a few short steps would not get far.
  double short_last_step = 0.025;
  /// Over the steps so far, the latest one's weight: it averages about the last tenth of them.
  double averaging = 8;
  /// Revenue. Below the usual one, so that the flows follow the multipliers closely.
  double primal_weight = 0.15;
  /// Fares. As in the dive.
  float first_price = 0.2F;
  /// A path's multipliers step this much further than a seat price, for each traveller.
  double path_step = 1.5;
  /// The proof's effort follows the steps, so that it too keeps to the limit.
  int steps_per_effort = 6;
  /// A market's region is split twice this often. An unrefined bound is very loose.
  int least_effort = 20;
  /// It caps the proof's time in large markets.
  int most_effort = 2000;
};

/// The memetic algorithm and its initial population.
struct MemeticParams {
  /// Thread time for each member. More time buys more members, not longer annealings.
  double member_time = 0.0125;
  /// Thread time. With less, one long annealing is better.
  double least_member_time = 0.0025;
  /// Crossover needs plans that differ.
  double fewest_members = 4;
  /// More would leave too few generations to combine them.
  double most_members = 32;
  /// Of the time, for the initial population: crossover only combines what that holds.
  double initial_share = 0.55;
  /// Of a member's time, for a dive in the relaxation, whose steps are slow.
  double relaxed_dive_share = 0.5;
  /// Of a member's time, for a fresh dive.
  double fresh_dive_share = 0.25;
  /// Revenue. Lower than the next, to keep more of what the relaxation found.
  double relaxed_temperature = 0.02;
  /// Revenue. For annealing the other initial members.
  double member_temperature = 0.025;
  /// Revenue, for each flight. A source of members that lags by more yields its turns.
  double tolerated_lag = 0.0005;
  /// Revenue. The mutation is hot, as crossover keeps only its good parts.
  double reheat_temperature = 0.035;
  /// It varies by this share either way, as no one temperature suits all airlines.
  double reheat_spread = 0.4;
  /// Thread time. Short, for many generations.
  double reheat_time = 0.0004;
  /// In exact scorings, kept before the limit, as one cannot be cut short.
  double scoring_reserve = 1.5;
};

/// A dive in the Lagrangian relaxation, for an initial member.
struct RelaxedDiveParams {
  /// The rest of a long allowance goes to the member's annealing.
  double most_steps = 3000;
  /// Revenue. All start from one relaxation, so only this makes them differ.
  double perturbation = 0.002;
  /// Revenue. As weak as the perturbation at first. It rises geometrically.
  double first_penalty = 0.002;
  /// Low, so that whether to fly is settled before the fleet.
  double fleet_share = 0.15;
  /// Fares. The multipliers must keep up with the flows.
  double multiplier_step = 0.005;
};

/// Optimised crossover by an LP over the differences of two plans.
struct CrossoverParams {
  /// Each costs an exact scoring.
  int attempts = 8;
  /// More than in a neighbourhood, as this LP's model is costly to fit.
  int most_roundings = 40;
  /// Revenue. So that later attempts give other children.
  double noise = 0.005;
  /// Revenue. It keeps changes that gain nothing out of a child.
  double change_penalty = 0.001;
  /// Revenue. A child that promises less is not worth an exact scoring.
  double least_gain = 0.005;
  /// Fares. The estimator's smoothing in the fit: between the annealing's first and last.
  float band = 0.03F;
  /// Over the seat prices before the fit, or their error would count as each change's gain.
  int sweeps = 30;
  /// Revenue. Well below the smallest term that is kept.
  double tolerance = 1e-4;
  /// Revenue. Smaller terms would only enlarge the LP.
  double least_pair_term = 0.003;
};

/// A search that pays a planner's price for each change.
struct AnchorParams {
  /// Revenue. The LPs see no higher price, as it would swamp all else. Moves pay it in full.
  double most_linear_price = 2;
  /// Of what is left, for the MIPs that repair a start.
  double repair_share = 0.4;
  /// Revenue. The repair's linear values flatter every change, so it makes few, and leaves the gains to the annealing.
  double least_repair_price = 10;
  /// Revenue. Above what any flight earns.
  double most_repair_price = 1000;
  /// Far less than one change.
  double repair_gap = 1e-4;
};

/// A study's search, which stays near the base's plan.
struct WhatIfParams {
  /// Revenue, for each flight. Above what two good plans differ by for each of their differences.
  double change_penalty = 0.002;
  /// Revenue. Each hotter cycle has twice the temperature of the next.
  double least_temperature = 0.005;
  /// Of the cycles. The hottest is near the usual one.
  int temperatures = 3;
  /// Thread time. More cycles find more than longer ones.
  double cycle_time = 0.001;
};

/// A search among plans whose aircraft must make their checks.
struct CheckParams {
  /// Revenue. For each night at a base that a fleet lacks: above what one usually costs.
  double missing_night_penalty = 1;
  /// Revenue. The price of a day overdue starts low, so that the cheapest remedies are found first.
  double first_price = 0.01;
  /// Revenue. It must end above what any remedy costs.
  double last_price = 3;
  /// Of an annealing, during which that price rises.
  double rising_share = 0.8;
  /// Swaps of aircraft, to mend the lines that one move leaves late.
  int tries = 60;
  /// The same for another thread's move, which is known to be worth it.
  int tries_again = 200;
  /// Of one thread's work, for searching all the late lines.
  double improving_share = 0.1;
  /// Revenue. The initial temperature. It is low, as a short annealing at the usual one ends below a good start.
  double temperature = 0.005;
};

struct SearchParams {
  StageParams stages;
  AircraftLpParams aircraft_lp;
  DiveParams dive;
  RoundingParams rounding;
  EstimatorParams estimator;
  AnnealingParams annealing;
  ReheatingParams reheating;
  RepairParams repair;
  CyclicSwapParams cyclic_swap;
  LargeNeighbourhoodParams large_neighbourhood;
  LagrangianParams lagrangian;
  MemeticParams memetic;
  RelaxedDiveParams relaxed_dive;
  CrossoverParams crossover;
  AnchorParams anchor;
  WhatIfParams what_if;
  CheckParams checks;

  /// The defaults with some replaced, as in "annealing.first_band=0.04,dive.most_steps=500". Throws `InputError` for
  /// an unknown or repeated name, or a value out of range.
  static SearchParams parse(std::string_view settings);
  /// The same from `SKYLOOM_SEARCH_PARAMS`, which is for benchmarks.
  static SearchParams from_environment();
};

}  // namespace skyloom::core::search
