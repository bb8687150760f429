#include "evaluation/draws.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <map>
#include <mutex>
#include <utility>

#include "evaluation/evaluate.hpp"

namespace skyloom::core::evaluation {
namespace {

/// Moves the mean of `count` - 1 mixes to that of `count`.
void add_to_mean(Mix& mean, const Mix& mix, std::size_t count) {
  const auto move = [count](double& old, double value) { old += (value - old) / static_cast<double>(count); };
  mean.itineraries.resize(mix.itineraries.size());
  mean.seat_prices.resize(mix.seat_prices.size());
  move(mean.revenue, mix.revenue);
  move(mean.recaptured_revenue, mix.recaptured_revenue);
  for (const PoolId pool : mix.seat_prices.ids()) move(mean.seat_prices[pool], mix.seat_prices[pool]);
  for (const ItineraryId id : mix.itineraries.ids()) {
    using Traffic = ItineraryTraffic;
    for (const auto field : {&Traffic::demand, &Traffic::carried, &Traffic::spilled, &Traffic::recaptured}) {
      move(mean.itineraries[id].*field, mix.itineraries[id].*field);
    }
  }
}

/// What every draw of one schedule starts from.
struct DrawSubject {
  explicit DrawSubject(const ScoredIn& scored)
      : airline(*scored.airline),
        at_mean(*scored.schedule),
        model(demand::PassengerModel::judged(airline)),
        plan(at_mean.plan),
        prices(at_mean.mix.seat_prices),
        drawn_as(scored.drawn_as) {
    plan.resize(airline.flights().size());
    prices.resize(airline.pools().size());
  }

  const Case& airline;
  const Evaluation& at_mean;
  demand::PassengerModel model;
  Plan plan;
  SeatPrices prices;
  IdVector<MarketId, MarketId> drawn_as;
};

/// A job is one schedule on one draw. Their results are added in order, so that the threads change no digit.
class DrawScorer {
 public:
  DrawScorer(const std::vector<ScoredIn>& schedules, const Draws& draws)
      : schedules_(schedules.begin(), schedules.end()),
        draws_(draws),
        group_(schedules.size() * static_cast<std::size_t>(draws.together)),
        jobs_(schedules.size() * static_cast<std::size_t>(draws.count)),
        drawn_(schedules.size()) {}

  std::vector<DrawnSchedule> run(const Limits& limits) && {
    std::vector<std::future<void>> helpers;
    for (std::size_t thread = 1; thread < std::min(static_cast<std::size_t>(limits.threads), jobs_); ++thread) {
      helpers.push_back(std::async(std::launch::async, [&] { work(limits, false); }));
    }
    work(limits, true);
    for (std::future<void>& helper : helpers) helper.get();
    for (std::size_t at = 0; at < drawn_.size(); ++at) {
      drawn_[at].mean = remixed(schedules_[at].airline, schedules_[at].at_mean, std::move(drawn_[at].mean.mix));
    }
    return std::move(drawn_);
  }

 private:
  void work(const Limits& limits, bool reports) {
    try {
      double latest_seconds = 0;
      std::size_t done = 0;
      while (!failed_ && (next_ < group_ || !limits.deadline.leaving(latest_seconds).passed())) {
        const std::size_t job = next_++;
        if (job >= jobs_) return;
        const Deadline stopwatch;
        file(job, solve(job));
        latest_seconds = stopwatch.elapsed();
        if (++done % schedules_.size() != 0 || !reports || !limits.on_progress) continue;
        limits.on_progress({.seconds = limits.deadline.elapsed(), .stage = "sampling demand"});
      }
    } catch (...) {
      failed_ = true;
      throw;
    }
  }

  /// A market grows or shrinks as a whole, competitors included, so shares and recapture rates stay as they are.
  Mix solve(std::size_t job) const {
    const auto& [airline, at_mean, model, plan, prices, drawn_as] = schedules_[job % schedules_.size()];
    const DemandFactors factors = draws_.factors(static_cast<int>(job / schedules_.size()));
    IdVector<ItineraryId, double> demand(airline.itineraries().size());
    for (const ItineraryId id : demand.ids()) {
      const MarketId market = airline.itineraries()[id].market;
      demand[id] = at_mean.mix.itineraries[id].demand * factors[drawn_as.empty() ? market : drawn_as[market]];
    }
    return solve_mix(airline, model, plan, demand, prices);
  }

  void file(std::size_t job, Mix mix) {
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(job, std::move(mix));
    while (waiting_.size() >= group_ &&
           std::next(waiting_.begin(), static_cast<std::ptrdiff_t>(group_ - 1))->first == added_ + group_ - 1) {
      for (const std::size_t end = added_ + group_; added_ < end; ++added_) {
        const auto first = waiting_.extract(waiting_.begin());
        const std::size_t at = added_ % schedules_.size();
        drawn_[at].contributions.push_back(first.mapped().revenue - schedules_[at].at_mean.cost());
        add_to_mean(drawn_[at].mean.mix, first.mapped(), drawn_[at].contributions.size());
      }
    }
  }

  std::vector<DrawSubject> schedules_;
  const Draws& draws_;
  std::size_t group_;
  std::size_t jobs_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> failed_ = false;
  std::mutex mutex_;  ///< Guards the rest.
  std::map<std::size_t, Mix> waiting_;
  std::size_t added_ = 0;
  std::vector<DrawnSchedule> drawn_;
};

}  // namespace

std::vector<DrawnSchedule> score_on_draws(const std::vector<ScoredIn>& schedules, const Draws& draws,
                                          const Limits& limits) {
  return DrawScorer(schedules, draws).run(limits);
}

}  // namespace skyloom::core::evaluation
