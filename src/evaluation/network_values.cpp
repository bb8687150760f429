#include "evaluation/network_values.hpp"

#include <algorithm>
#include <atomic>
#include <future>

#include "domain/airport_pairs.hpp"
#include "evaluation/evaluate.hpp"
#include "evaluation/loss_estimator.hpp"

namespace skyloom::core::evaluation {
namespace {

struct ValuingJob {
  NetworkValue* value;
  std::vector<FlightId> flights;
};

/// A positioning flight is on no route.
std::vector<FlightId> flights_of_route(const Case& airline, const AirportPair& pair) {
  std::vector<FlightId> flights = pair.flights;
  std::erase_if(flights, [&](FlightId id) { return airline.flights()[id].kind == FlightKind::positioning; });
  return flights;
}

std::vector<ValuingJob> valuing_jobs(NetworkValues& values, const Case& airline) {
  const AirportPairs pairs(airline);
  const auto worth = [](const ValuingJob& job) { return job.value->value; };
  std::vector<ValuingJob> jobs;
  for (const PairId pair : values.pairs.ids()) {
    if (auto& value = values.pairs[pair]) jobs.push_back({&*value, flights_of_route(airline, pairs.all[pair])});
  }
  std::ranges::stable_sort(jobs, {}, worth);
  const auto first_flight = std::ssize(jobs);
  for (const FlightId flight : values.flights.ids()) {
    if (auto& value = values.flights[flight]) jobs.push_back({&*value, {flight}});
  }
  std::ranges::stable_sort(jobs.begin() + first_flight, jobs.end(), {}, worth);
  return jobs;
}

}  // namespace

NetworkValues estimate_network_values(const Case& airline, const demand::PassengerModel& model, const Evaluation& plan,
                                      int threads) {
  const auto value_of = [&](LossEstimator& estimator,
                            std::span<const FlightId> flights) -> std::optional<NetworkValue> {
    if (std::ranges::none_of(flights, [&](FlightId flight) { return bool(plan.plan[flight]); })) return std::nullopt;
    return NetworkValue{estimator.loss_without(flights)};
  };
  LossEstimator estimator(airline, model, plan);
  NetworkValues values;
  auto flights = std::async(threads > 1 ? std::launch::async : std::launch::deferred, [&, own = estimator]() mutable {
    for (const FlightId flight : plan.plan.ids()) values.flights.push_back(value_of(own, {&flight, 1}));
  });
  const AirportPairs pairs(airline);
  for (const AirportPair& pair : pairs.all)
    values.pairs.push_back(value_of(estimator, flights_of_route(airline, pair)));
  flights.get();
  return values;
}

void make_exact(NetworkValues& values, const Case& airline, const demand::PassengerModel& model, const Evaluation& plan,
                const ValuingLimits& limits) {
  // Some schedules take longer to score than the last did.
  constexpr double kMargin = 1.5;
  if (limits.most < 1 || limits.deadline.leaving(kMargin * limits.expected_seconds).passed()) return;
  if (airline.has_maintenance()) {  // What is left of a plan need not be flyable, so it is not routed.
    CaseData data = airline.data();
    data.maintenance.clear();
    const Case unchecked(std::move(data));
    return make_exact(values, unchecked, model, with_mix(unchecked, plan.plan, plan.mix), limits);
  }
  std::vector<ValuingJob> jobs = valuing_jobs(values, airline);
  jobs.resize(static_cast<std::size_t>(std::min(limits.most, static_cast<double>(jobs.size()))));
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (double seconds = limits.expected_seconds; !limits.deadline.leaving(kMargin * seconds).passed();) {
      const std::size_t at = next++;
      if (at >= jobs.size()) return;
      const Deadline stopwatch;
      Plan without = plan.plan;
      for (const FlightId flight : jobs[at].flights) without[flight] = {};
      const double left = evaluate(airline, model, without, plan.mix.seat_prices).contribution();
      *jobs[at].value = {plan.contribution() - left, true};
      seconds = stopwatch.elapsed();
    }
  };
  std::vector<std::future<void>> helpers;
  for (int thread = 1; thread < limits.threads && thread < std::ssize(jobs); ++thread) {
    helpers.push_back(std::async(std::launch::async, work));
  }
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace skyloom::core::evaluation
