#include "search/memetic/memetic.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <thread>

#include "search/memetic/crossover.hpp"
#include "search/memetic/initial_population.hpp"

namespace skyloom::core::search {
namespace {

int in_whole_waves(double jobs, int threads) { return threads * static_cast<int>(std::ceil(jobs / threads)); }

int population_size(double thread_seconds_per_pool, int threads, const MemeticParams& params) {
  const double affordable = std::round(thread_seconds_per_pool / params.member_time);
  return in_whole_waves(std::clamp(affordable, params.fewest_members, params.most_members), threads);
}

/// Where an initial member comes from.
enum class Source { start, relaxation, fresh_dive };

class MemeticAlgorithm {
 public:
  MemeticAlgorithm(const SearchProblem& problem, const AircraftLp& aircraft, const Relaxation& relaxation,
                   const MemeticSettings& settings, Team& team, Meter& meter)
      : problem_(problem),
        params_(problem.params.memetic),
        aircraft_(aircraft),
        relaxation_(relaxation),
        settings_(settings),
        team_(team),
        meter_(meter),
        rng_(settings.seed) {}

  ScoredPlan run(const ScoredPlan& start) {
    Meter alone = meter_.fork(0);
    const double began = alone.now();
    best_ = scored_exactly(problem_, start, alone);
    reserve_ = params_.scoring_reserve * (alone.now() - began);
    meter_.join(alone);

    const int size = population_size(meter_.left() * team_.size() / problem_.pools(), team_.size(), params_);
    create_population(size);
    const double seconds = meter_.left();
    while (goes_on()) next_generation(in_whole_waves(std::max(2.0, size * meter_.left() / seconds), team_.size()));
    return best_;
  }

 private:
  using Job = std::function<ScoredPlan(int index, SearchRng&, Meter&)>;

  bool goes_on() const { return settings_.carry_on(best_) && !meter_.fork(reserve_).spent(); }

  /// Each source gives the best initial members of some airlines and the worst of others, so one that lags yields its
  /// turns.
  Source source_of(int member) const {
    const Source dive = member % 2 == 1 ? Source::relaxation : Source::fresh_dive;
    const Source due = member == 0 ? Source::start : dive;
    if (!best_from_.contains(due)) return due;
    const auto leader = std::ranges::max_element(best_from_, {}, [](const auto& entry) { return entry.second; });
    const double lag = leader->second - best_from_.at(due);
    return lag <= params_.tolerated_lag * problem_.scale.flight * problem_.flights() ? due : leader->first;
  }

  void create_population(int size) {
    const ScoredPlan start = best_;
    const double seconds = params_.initial_share * meter_.left() * team_.size() / size;
    while (count_of(members_) < size && goes_on()) {
      std::vector<Source> sources(team_.size());
      for (const int index : indices(sources)) sources[index] = source_of(count_of(members_) + index);
      std::vector<ScoredPlan> wave = side_by_side(team_.size(), [&](int index, SearchRng& rng, Meter& meter) {
        return initial_member(sources[index], start, seconds, rng, meter);
      });
      for (const int index : indices(wave)) {
        double& best = best_from_.try_emplace(sources[index], wave[index].estimate).first->second;
        best = std::max(best, wave[index].estimate);
        members_.push_back(std::move(wave[index]));
      }
    }
    const auto is_worse = [&](const ScoredPlan& member) { return member.estimate < start.estimate; };
    if (std::ranges::any_of(members_, is_worse)) members_.push_back(start);
  }

  ScoredPlan initial_member(Source source, const ScoredPlan& start, double seconds, SearchRng& rng,
                            Meter& meter) const {
    const double end = meter.now() + seconds;
    const std::function<void()> pulse = [this] { beat(); };
    std::optional<ScoredPlan> plan;
    if (source == Source::relaxation) {
      plan = dive_in(relaxation_, problem_, start.seat_prices,
                     {params_.relaxed_dive_share * seconds, rng.next(), pulse}, meter);
    } else if (source == Source::fresh_dive) {
      plan = dive_afresh(problem_, {params_.fresh_dive_share * seconds, rng.next(), pulse}, meter);
    }
    const double initial_temperature =
        source == Source::relaxation ? params_.relaxed_temperature : params_.member_temperature;
    return cooled(plan.value_or(start), std::max(end - meter.now(), seconds / 4), initial_temperature, rng, meter)
        .value_or(start);
  }

  /// Each of the best `size` members absorbs any that are dropped, and is crossed with another and with a reheated
  /// copy of itself.
  void next_generation(int size) {
    std::ranges::stable_sort(members_, std::greater{}, &ScoredPlan::estimate);
    const int parents = count_of(members_);
    const int kept = std::min(size, parents);
    const int shift = 1 + rng_.below(parents - 1);
    members_ = side_by_side(kept, [&](int index, SearchRng& rng, Meter& meter) {
      ScoredPlan plan = members_[index];
      for (int weak = parents - 1 - index; weak >= kept; weak -= kept) {
        plan = crossover(problem_, plan, members_[weak], rng, meter);
      }
      plan = crossover(problem_, plan, members_[(index + shift) % parents], rng, meter);
      const double initial_temperature = params_.reheat_temperature * (1 + params_.reheat_spread * rng.symmetric());
      const std::optional<ScoredPlan> copy =
          cooled(plan, params_.reheat_time * problem_.pools(), initial_temperature, rng, meter);
      return copy ? crossover(problem_, plan, *copy, rng, meter) : plan;
    });
  }

  /// The plan where a cooling ends, scored exactly. None if the limit comes first.
  std::optional<ScoredPlan> cooled(const ScoredPlan& plan, double seconds, double initial_temperature, SearchRng& rng,
                                   Meter& meter) const {
    if (meter.spent()) return std::nullopt;
    Team alone(1);
    const auto carry_on = [this](const ScoredPlan&) {
      beat();
      return true;
    };
    const ScoredPlan last = anneal(problem_, plan, aircraft_,
                                   {seconds, initial_temperature, rng.next(), Keep::last, carry_on}, alone, meter);
    return meter.spent() ? std::nullopt : std::optional(scored_exactly(problem_, last, meter));
  }

  /// Each job has its own random numbers and meter, so it does not matter which thread takes it.
  std::vector<ScoredPlan> side_by_side(int jobs, const Job& job) {
    std::vector<ScoredPlan> plans(jobs);
    std::vector<Meter> meters(jobs, meter_.fork(reserve_));
    const std::uint64_t seed = rng_.next();
    team_.run(jobs, [&](int index) {
      SearchRng rng(SearchRng(seed + index).next());
      plans[index] = job(index, rng, meters[index]);
    });
    for (const int index : indices(plans)) {
      meter_.join(meters[index]);
      if (plans[index].estimate > best_.estimate) best_ = plans[index];
    }
    return plans;
  }

  void beat() const {
    if (std::this_thread::get_id() == caller_) settings_.pulse();
  }

  const SearchProblem& problem_;
  const MemeticParams& params_;
  const AircraftLp& aircraft_;
  const Relaxation& relaxation_;
  const MemeticSettings& settings_;
  Team& team_;
  Meter& meter_;
  std::thread::id caller_ = std::this_thread::get_id();
  SearchRng rng_;
  double reserve_ = 0;  ///< An exact scoring cannot be cut short, so none starts this near to the limit.
  ScoredPlan best_;
  std::vector<ScoredPlan> members_;
  std::map<Source, double> best_from_;
};

}  // namespace

bool memetic_pays(double thread_seconds_per_pool, int threads, const MemeticParams& params) {
  return thread_seconds_per_pool >=
         params.least_member_time * population_size(thread_seconds_per_pool, threads, params);
}

ScoredPlan evolve(const SearchProblem& problem, const ScoredPlan& start, const AircraftLp& aircraft,
                  const Relaxation& relaxation, const MemeticSettings& settings, Team& team, Meter& meter) {
  return MemeticAlgorithm(problem, aircraft, relaxation, settings, team, meter).run(start);
}

}  // namespace skyloom::core::search
