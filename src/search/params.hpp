#pragma once

#include <string_view>

// The search's tuning. No number depends on the currency or on the airline's size, as each is in one of these units,
// which its comment names first:
//   Fares         average fares
//   Revenue       shares of the typical flight revenue, `Scale::flight`
//   Temperatures  multiples of the annealing's current temperature
//   Thread time   seconds of one thread for each seat pool, of which a flight has one for each cabin

namespace skyloom::core::search {

/// The most that each stage may take, as a share of the limit. The improvement has what is left.
struct StageParams {
  /// The dive's share of what is left when it starts. On a long limit `dive.most_steps` ends it sooner.
  double dive_share = 0.25;
  /// For rounding the dive. It is mostly unused, as a finished dive is nearly integral.
  double rounding_share = 0.25;
  /// On a short limit the dive is worth more than the annealing, and takes up to this to make `dive.fewest_steps`.
  double most_dive_share = 0.8;
  /// Of the dive's time, for making its flows whole afterwards.
  double integral_share = 0.15;
  /// For the bound. It is small, as the bound improves no plan.
  double bound_share = 0.12;
  /// The share of what is left that the bound may take in order to make `lagrangian.fewest_steps`.
  double most_bound_share = 0.25;
  /// For the short annealing near a start that was given.
  double polish_share = 0.15;
  /// Thread time. That annealing takes no longer than this, as the gains near a start are soon found.
  double most_polish_time = 0.001;
  /// Revenue. Its temperature is low, as a short annealing at the usual one ends below a good start.
  double polish_temperature = 0.004;
};

/// The first-order aircraft LP, and the penalty that drives it to integrality.
struct AircraftLpParams {
  /// The LP's steps between two changes of its profits: enough for the flows to respond.
  int steps = 20;
  /// Revenue. The ratio of dual to primal steps. With a lower one, flows follow smaller gains.
  double primal_weight = 0.3;
  /// Revenue. An empty arc that loses more than this is skipped. With a much smaller figure the method cycles.
  double inactive_loss = 0.06;
  /// The latest flows' weight in their running average, which damps the oscillation.
  float averaging = 0.1F;
  /// Revenue. The integrality penalty must end above what most fractions gain.
  double last_penalty = 0.3;
  /// The part of that penalty that pushes a string to one fleet. The rest pushes it to be flown or not.
  double fleet_share = 0.5;
  /// Revenue. The bonus for keeping a start's fleet. It must outweigh `dive.opening_reward`.
  double proximity_bonus = 0.3;
  /// If this many iterations do not remove an eighth of the fractions, the rest are left to the rounding.
  int stall_iterations = 80;
  /// Revenue. A concave count's price starts low, so that the flows settle first.
  double first_group_price = 0.005;
  /// Revenue. The highest price of a hard count, which must be above what a flight gains with another fleet.
  double last_group_price = 1;
  /// How many times that price could rise from its first value to its last within one dive.
  double group_price_pace = 1.3;
  /// Revenue. What the LP pays for an exception that is forbidden: far above what one gains.
  double most_exception_price = 20;
  /// Where a maximum allows some exceptions, their price moves by at most this share at each change of the profits.
  double exception_price_pace = 0.05;
};

/// The diving heuristic that gives the first plan.
struct DiveParams {
  /// The dive ends after this many iterations, as more give no better plan.
  double most_steps = 1500;
  /// It tries to make this many, as fewer give a much worse plan.
  double fewest_steps = 300;
  /// It makes this many even after the limit or an interrupt, as with fewer there would be no real plan.
  int least_steps = 50;
  /// In the first iterations only the seat prices move, so that they find their level before the aircraft do.
  int pricing_iterations = 12;
  /// Those iterations take at most this share of a short dive.
  double most_pricing_share = 0.1;
  /// Fares. A seat's price before anything is known.
  float first_price = 0.2F;
  /// Fares. A seat price's first step. Rprop then adapts it.
  float first_price_step = 0.1F;
  /// Fares. Its shortest step, so that a price can still follow the flows.
  float least_price_step = 0.003F;
  /// Fares. Its longest step. A longer one would jump over most fares.
  float most_price_step = 0.5F;
  /// The latest revenues' weight, which smooths the zigzag of the prices.
  float revenue_averaging = 0.5F;
  /// The weight of a string's likeliest fleet in its seat price, which matters where the string hardly flies.
  float likeliest_weight = 0.02F;
  /// For this much of the dive fractions are rewarded, to keep the choices open.
  double opening_share = 0.7;
  /// Revenue. That reward at the start. It falls to zero.
  double opening_reward = 0.1;
  /// Revenue. The integrality penalty then rises geometrically from here.
  double first_penalty = 0.005;
  /// Revenue. The size of a random term in each profit, which breaks ties and makes the seeds differ.
  double perturbation = 0.001;
};

/// From a dive to a plan, on ever more pairs of string and fleet: those within a regret of paying.
struct RoundingParams {
  /// Revenue, for each day. The first step in the search for a fleet's price of an aircraft. Each next is doubled.
  double first_price_stride = 0.03;
  /// The bisections of that price. Few will do, as the annealing finds work for an aircraft that is left over.
  int most_bisections = 4;
  /// Revenue. The reward for taking a flight that must be flown, and that no other fleet can still take.
  double mandatory_reward = 50;
  /// Revenue. The first LP has only the pairs that lose less than this, so it is quick.
  double near_regret = 0.05;
  /// Revenue. The same for the next LP, if the first holds no plan.
  double middle_regret = 0.2;
  /// Revenue. The same for the last, which has nearly every pair that could pay.
  double far_regret = 0.8;
  /// Dropping a string may lose this many times the regret, as it is the surest way to restore balance.
  double drop_factor = 3;
  /// Revenue. If rounding a variable up loses no more than this, rounding it down is not tried.
  double small_loss = 0.1;
  /// The LP solves of the first attempt. It keeps the rules, which may make it fail, so it is short.
  int solves_with_rules = 30;
  /// The LP solves of the second attempt, which changes only the fleets that have fractions.
  int solves_on_split_fleets = 100;
  /// The LP solves of each later attempt. They are long, as only the MIP comes after them.
  int solves_on_all_fleets = 500;
  /// The work that each thread may spend on all attempts, however small the limit: without them there may be no plan.
  double least_work = 1;
  /// Revenue. The MIP's regret. It is wide, as the MIP keeps all rules and needs room for them.
  double mip_regret = 0.5;
  /// The MIP's gap. Any plan will do, as the annealing follows.
  double mip_gap = 0.01;
  /// The MIP's nodes, which stand in for the clock under a work limit.
  int mip_nodes = 200;
};

/// Coordinate descent on the smoothed dual of the passenger mix.
struct EstimatorParams {
  /// The width of the log-sum-exp, in bands times the market's top recapture rate. Less is truer, but slower.
  double softness = 0.3;
  /// Fares. The price change assumed for shedding a planeload, until one is measured.
  double sensitivity = 0.5;
  /// The most changes of price for one move, so that a slow descent cannot stall the search.
  int most_steps = 400;
  /// A step that overshoots is shortened, and tried this often in all.
  int step_attempts = 4;
};

/// Simulated annealing. The temperature falls linearly.
struct AnnealingParams {
  /// Revenue. The initial temperature for a cooling of `usual_time`.
  double usual_temperature = 0.023;
  /// Thread time. The length of the cooling that `usual_temperature` suits.
  double usual_time = 0.01;
  /// The initial temperature grows by this power of the time: a long run can stray further.
  double time_exponent = 0.1;
  /// Revenue. The least initial temperature, so that a short run still leaves its start.
  double least_temperature = 0.02;
  /// Revenue. The last temperature, at which hardly any move that loses is accepted.
  double final_temperature = 0.001;
  /// Fares. The width of the estimator's smoothing at the start. A wide band is quick, and exact enough while it is
  /// hot.
  double first_band = 0.055;
  /// Fares. Its width at the end, which is narrow to tell close plans apart.
  double last_band = 0.008;
  /// The steps from one width to the other. There are few, as each unsettles every price.
  double band_steps = 20;
  /// Temperatures. The error that the estimator may leave, which changes few decisions.
  double tolerance = 0.01;
  /// Revenue. This is added to that tolerance, so that the estimator still stops when the temperature is near zero.
  double least_tolerance = 3e-5;
  /// From this progress on, moves count their true gain and pay nothing for hard rules.
  double row_pricing_end = 0.9;
  /// Before that point, a move's charge for room under a hard rule fades at this rate.
  double row_pricing_slope = 3;
  /// The time between exchanges of moves among threads. In longer rounds more moves clash.
  double round_seconds = 0.004;
  /// The sweeps over all seat prices at the start, when they are nearly right already.
  int first_sweeps = 10;
  /// The updates of the dual costs at the start, which are needed as they come from another plan.
  int first_dual_updates = 20;
  /// Of the work, for refreshing the strings' values, which accepted moves outdate.
  double upkeep_share = 0.06;
  /// Of the work, for the dual costs that prune the neighbourhoods.
  double dual_costs_share = 0.1;
  /// Of the work, for large neighbourhoods. Cyclic swaps, which are far cheaper, and the estimator have the rest.
  double large_neighbourhood_share = 0.1;
  /// Temperatures. The linear gain is a guess, so a move this far short is still estimated.
  double benefit_of_doubt = 0.3;
  /// The part of a rejected move's overestimate that is taken off its values, so that it is not proposed again.
  double discount = 0.5;
  /// The most pairs of a move's components that are tried together, as their number grows quadratically.
  int most_pairs = 30;
};

/// Hot rounds for an annealing that keeps returning to the same plans.
struct ReheatingParams {
  /// Thread time between looks at the plan. A chain that is free has moved on by then.
  double interval = 3e-5;
  /// The temperature is multiplied by this at each return in a row, so that a few returns cross any barrier.
  double growth = 4;
  /// Revenue. The hottest round, at which any flight may be dropped.
  double most_temperature = 1;
  /// From this progress on, the chain is left to descend.
  double end = 0.9;
};

/// Annealing with the hard rules made soft, until all hold.
struct RepairParams {
  /// Revenue. The reward for a unit less of breach. It starts low, to find cheap repairs first.
  double first_reward = 0.1;
  /// Revenue. It rises to this, which is above what any flight earns.
  double last_reward = 10;
  /// A high reward can freeze the plan with one rule broken, so it rises several times.
  double cycles = 4;
};

/// Cyclic swaps of lines of flights among two or three fleets.
struct CyclicSwapParams {
  /// Temperatures. The noise on each string's gain, so that the same start gives different lines.
  double noise = 0.4;
  /// Temperatures. The mean loss, net of dual costs, at which a line is given up.
  double pruning_threshold = 2;
  /// Revenue. This is added to that threshold, as the dual costs are inexact even at a low temperature.
  double least_pruning_threshold = 0.02;
  /// The chance of proposing a swap that seems to lose, in case it saves an aircraft or a penalty.
  double unseen_chance = 0.2;
  /// The chance of a swap among three fleets. It is low, as three meet again more seldom than two.
  double chance_of_three = 0.15;
  /// The extra chance that the third is "not flown", which can meet the others anywhere.
  double chance_of_unflown = 0.15;
  /// The draws of a first string, as most are pruned at once.
  int start_attempts = 50;
  /// The most events in one sweep, which caps the cost of a swap that never closes.
  int most_steps = 200;
};

/// Large neighbourhood search by a small aircraft LP.
struct LargeNeighbourhoodParams {
  /// It frees this many strings, and at most twice as many. The simplex method's time grows faster than their number.
  int strings = 100;
  /// The most fleets that are drawn, as each adds a column for each string.
  int most_fleet_draws = 4;
  /// The chance that strings may be added and dropped, which most good moves need.
  double unflown_chance = 0.8;
  /// The chance that only a part of the period is freed, which reaches more airports.
  double window_chance = 0.5;
  /// The moves that are taken from one LP, as solving it again is cheaper than building another.
  int proposals = 4;
  /// Temperatures. The highest penalty on each change, which keeps those that gain nothing out of a move.
  double most_change_penalty = 0.5;
  /// The most roundings in a dive, as a new neighbourhood is cheaper than a longer dive.
  int most_roundings = 8;
  /// Where rules tie a flight's days, the chance of freeing all days of some flights, which can then change together.
  double whole_flight_chance = 0.5;
  /// The strings that are freed then. They are few decisions, as the days of a flight go together.
  int whole_flight_strings = 200;
};

/// The subgradient method on the Lagrangian relaxation, and the proof of its bound.
struct LagrangianParams {
  /// After this many steps the multipliers have settled, and the time is better spent on the plan.
  double most_steps = 15000;
  /// With fewer steps than this, the bound is far looser than it need be.
  double fewest_steps = 300;
  /// With time left for fewer steps than this, no bound is sought: it would say nothing, and starve the annealing.
  double least_time = 250;
  /// Fares. The first step, which is long enough to reach any seat price early. The steps shrink geometrically.
  double first_step = 0.08;
  /// Fares. The last step. It is short, as the multipliers' jitter loosens the bound.
  double last_step = 0.0005;
  /// Fares. In a short run the last step is this over the root of the number of steps, or they would not get far.
  double short_last_step = 0.025;
  /// The latest multipliers' weight is this over the steps so far, which averages about the last tenth of them.
  double averaging = 8;
  /// Revenue. The aircraft LP's primal weight. It is below the usual one, so that flows follow the multipliers closely.
  double primal_weight = 0.15;
  /// Fares. A seat's price before anything is known.
  float first_price = 0.2F;
  /// A path's multipliers step this much further than a seat price, for each traveller.
  double path_step = 1.5;
  /// The proof gets one unit of effort for this many steps, so that it too keeps to the limit.
  int steps_per_effort = 6;
  /// The least effort. A market's region is split twice this often, as an unrefined bound is very loose.
  int least_effort = 20;
  /// The most effort, which caps the proof's time in large markets.
  int most_effort = 2000;
};

/// The memetic algorithm and its initial population.
struct MemeticParams {
  /// Thread time for each member. More time buys more members, not longer annealings.
  double member_time = 0.0125;
  /// Thread time. If each member would have less than this, one long annealing is better.
  double least_member_time = 0.0025;
  /// The smallest population, as crossover needs plans that differ.
  double fewest_members = 4;
  /// The largest. More members would leave too few generations to combine them.
  double most_members = 32;
  /// Of the time, for the initial population: crossover only combines what that holds.
  double initial_share = 0.55;
  /// Of a member's time, for a dive in the relaxation, whose steps are slow.
  double relaxed_dive_share = 0.5;
  /// Of a member's time, for a fresh dive.
  double fresh_dive_share = 0.25;
  /// Revenue. For annealing a member from the relaxation. It is low, to keep more of what that found.
  double relaxed_temperature = 0.02;
  /// Revenue. For annealing the other initial members.
  double member_temperature = 0.025;
  /// Revenue, for each flight. A source of members that lags by more yields its turns.
  double tolerated_lag = 0.0005;
  /// Revenue. The temperature of a mutation. It can be high, as crossover keeps only the good parts.
  double reheat_temperature = 0.035;
  /// It varies by this share either way, as no one temperature suits all airlines.
  double reheat_spread = 0.4;
  /// Thread time. A mutation is short, so that there are many generations.
  double reheat_time = 0.0004;
  /// It stops this many exact scorings before the limit, as a scoring cannot be cut short.
  double scoring_reserve = 1.5;
};

/// A dive in the Lagrangian relaxation, for an initial member.
struct RelaxedDiveParams {
  /// After this many steps, the rest of a member's time goes to its annealing.
  double most_steps = 3000;
  /// Revenue. The random term in each profit. All members start from one relaxation, so only this makes them differ.
  double perturbation = 0.002;
  /// Revenue. The first integrality penalty, which is as weak as the perturbation. It rises geometrically.
  double first_penalty = 0.002;
  /// The fleet's part of that penalty is low, so that whether to fly is settled before the fleet.
  double fleet_share = 0.15;
  /// Fares. The multipliers' step, which is long enough to keep up with the flows.
  double multiplier_step = 0.005;
};

/// Optimised crossover by an LP over the differences of two plans.
struct CrossoverParams {
  /// The most children of two parents. Each costs an exact scoring.
  int attempts = 8;
  /// The most roundings in a dive. There are more than in a neighbourhood, as this LP's model is costly to fit.
  int most_roundings = 40;
  /// Revenue. The noise on each profit, so that later attempts give other children.
  double noise = 0.005;
  /// Revenue. The penalty on each change, which keeps those that gain nothing out of a child.
  double change_penalty = 0.001;
  /// Revenue. A child that promises less is not worth an exact scoring.
  double least_gain = 0.005;
  /// Fares. The estimator's smoothing in the fit: between the annealing's first and last.
  float band = 0.03F;
  /// The sweeps over the seat prices before the fit. Without them the prices' error would count as each change's gain.
  int sweeps = 30;
  /// Revenue. The estimator's tolerance in the fit, which is well below the smallest term that is kept.
  double tolerance = 1e-4;
  /// Revenue. The smallest term for a pair of changes. Smaller ones would only enlarge the LP.
  double least_pair_term = 0.003;
};

/// A search that pays a planner's price for each change.
struct AnchorParams {
  /// Revenue. The highest price of a change that the LPs see, as more would swamp all else. Moves pay it in full.
  double most_linear_price = 2;
  /// Of what is left, for the MIPs that repair a start.
  double repair_share = 0.4;
  /// Revenue. The repair's least price of a change. Its linear values flatter every change, so it should make few.
  double least_repair_price = 10;
  /// Revenue. Its highest price, which is above what any flight earns.
  double most_repair_price = 1000;
  /// The repair's gap, which is far less than the price of one change.
  double repair_gap = 1e-4;
};

/// A study's search, which stays near the base's plan.
struct WhatIfParams {
  /// Revenue. The price of changing a flight. It is above what two good plans differ by for each of their differences.
  double change_penalty = 0.002;
  /// Revenue. The temperature of the coldest cycle. Each hotter one has twice that of the next.
  double least_temperature = 0.005;
  /// The number of temperatures. The hottest is near the usual one.
  int temperatures = 3;
  /// Thread time. A cycle is short, as more cycles find more than longer ones.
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
