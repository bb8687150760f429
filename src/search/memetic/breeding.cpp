#include "search/memetic/breeding.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <thread>

#include "search/memetic/crossing.hpp"
#include "search/memetic/founding.hpp"

namespace skyloom::core::search {
namespace {

// In seconds of one thread for each flight.
constexpr double kTimeForAMember = 0.0125;
constexpr double kLeastTimeForAMember = 0.0025;
constexpr double kReheatTime = 0.0004;

constexpr double kFewestMembers = 4;
constexpr double kMostMembers = 32;
constexpr double kFoundingShare = 0.55;
// As shares of a founder's time.
constexpr double kRelaxedDiveShare = 0.5;
constexpr double kFreshDiveShare = 0.25;

// As shares of what a flight can take.
constexpr double kRelaxedHeat = 0.02;
constexpr double kFounderHeat = 0.025;
constexpr double kReheat = 0.035;
constexpr double kToleratedLag = 0.0005;  ///< For each flight.

int in_whole_waves(double jobs, int threads) { return threads * static_cast<int>(std::ceil(jobs / threads)); }

int population_size(double thread_seconds_per_flight, int threads) {
  const double affordable = std::round(thread_seconds_per_flight / kTimeForAMember);
  return in_whole_waves(std::clamp(affordable, kFewestMembers, kMostMembers), threads);
}

/// Where a founder comes from.
enum class Origin { start, relaxation, fresh_dive };

class Breeding {
 public:
  Breeding(const SearchProblem& problem, const AircraftLp& aircraft, const Relaxation& relaxation,
           const BreedingSettings& settings, Team& team, Meter& meter)
      : problem_(problem),
        aircraft_(aircraft),
        relaxation_(relaxation),
        settings_(settings),
        team_(team),
        meter_(meter),
        rng_(settings.seed) {}

  JudgedPlan run(const JudgedPlan& start) {
    Meter alone = meter_.fork(0);
    const double began = alone.now();
    best_ = scored_exactly(problem_, start, alone);
    reserve_ = 1.5 * (alone.now() - began);
    meter_.join(alone);

    const int size = population_size(meter_.left() * team_.size() / problem_.flights(), team_.size());
    found(size);
    const double seconds = meter_.left();
    while (goes_on()) next_generation(in_whole_waves(std::max(2.0, size * meter_.left() / seconds), team_.size()));
    return best_;
  }

 private:
  using Job = std::function<JudgedPlan(int index, SearchRng&, Meter&)>;

  bool goes_on() const { return settings_.carry_on(best_) && !meter_.fork(reserve_).spent(); }

  /// Each origin gives the best founders of some airlines and the worst of others, so one that lags yields its turns.
  Origin origin_of(int turn) const {
    const Origin dive = turn % 2 == 1 ? Origin::relaxation : Origin::fresh_dive;
    const Origin due = turn == 0 ? Origin::start : dive;
    if (!best_from_.contains(due)) return due;
    const auto leader = std::ranges::max_element(best_from_, {}, [](const auto& entry) { return entry.second; });
    const double lag = leader->second - best_from_.at(due);
    return lag <= kToleratedLag * problem_.scale.flight * problem_.flights() ? due : leader->first;
  }

  void found(int size) {
    const JudgedPlan start = best_;
    const double seconds = kFoundingShare * meter_.left() * team_.size() / size;
    while (count_of(members_) < size && goes_on()) {
      std::vector<Origin> origins(team_.size());
      for (const int index : indices(origins)) origins[index] = origin_of(count_of(members_) + index);
      std::vector<JudgedPlan> wave = side_by_side(team_.size(), [&](int index, SearchRng& rng, Meter& meter) {
        return founder(origins[index], start, seconds, rng, meter);
      });
      for (const int index : indices(wave)) {
        double& best = best_from_.try_emplace(origins[index], wave[index].estimate).first->second;
        best = std::max(best, wave[index].estimate);
        members_.push_back(std::move(wave[index]));
      }
    }
    const auto is_worse = [&](const JudgedPlan& member) { return member.estimate < start.estimate; };
    if (std::ranges::any_of(members_, is_worse)) members_.push_back(start);
  }

  JudgedPlan founder(Origin origin, const JudgedPlan& start, double seconds, SearchRng& rng, Meter& meter) const {
    const double end = meter.now() + seconds;
    const std::function<void()> pulse = [this] { beat(); };
    std::optional<JudgedPlan> plan;
    if (origin == Origin::relaxation) {
      plan = dive_in(relaxation_, problem_, start.seat_prices, {kRelaxedDiveShare * seconds, rng.next(), pulse}, meter);
    } else if (origin == Origin::fresh_dive) {
      plan = dive_afresh(problem_, {kFreshDiveShare * seconds, rng.next(), pulse}, meter);
    }
    const double heat = origin == Origin::relaxation ? kRelaxedHeat : kFounderHeat;
    return cooled(plan.value_or(start), std::max(end - meter.now(), seconds / 4), heat, rng, meter).value_or(start);
  }

  /// Each of the best `size` members absorbs any that are dropped, and is crossed with another and with a reheated
  /// copy of itself.
  void next_generation(int size) {
    std::ranges::stable_sort(members_, std::greater{}, &JudgedPlan::estimate);
    const int parents = count_of(members_);
    const int kept = std::min(size, parents);
    const int shift = 1 + rng_.below(parents - 1);
    members_ = side_by_side(kept, [&](int index, SearchRng& rng, Meter& meter) {
      JudgedPlan plan = members_[index];
      for (int weak = parents - 1 - index; weak >= kept; weak -= kept) {
        plan = cross(problem_, plan, members_[weak], rng, meter);
      }
      plan = cross(problem_, plan, members_[(index + shift) % parents], rng, meter);
      const double heat = kReheat * (1 + 0.4 * rng.symmetric());
      const std::optional<JudgedPlan> copy = cooled(plan, kReheatTime * problem_.flights(), heat, rng, meter);
      return copy ? cross(problem_, plan, *copy, rng, meter) : plan;
    });
  }

  /// The plan where a cooling ends, scored exactly. None if the limit comes first.
  std::optional<JudgedPlan> cooled(const JudgedPlan& plan, double seconds, double heat, SearchRng& rng,
                                   Meter& meter) const {
    if (meter.spent()) return std::nullopt;
    Team alone(1);
    const auto carry_on = [this](const JudgedPlan&) {
      beat();
      return true;
    };
    const JudgedPlan last =
        anneal(problem_, plan, aircraft_, {seconds, heat, rng.next(), Keep::last, carry_on}, alone, meter);
    return meter.spent() ? std::nullopt : std::optional(scored_exactly(problem_, last, meter));
  }

  /// Each job has its own random numbers and meter, so it does not matter which thread takes it.
  std::vector<JudgedPlan> side_by_side(int jobs, const Job& job) {
    std::vector<JudgedPlan> plans(jobs);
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
  const AircraftLp& aircraft_;
  const Relaxation& relaxation_;
  const BreedingSettings& settings_;
  Team& team_;
  Meter& meter_;
  std::thread::id caller_ = std::this_thread::get_id();
  SearchRng rng_;
  double reserve_ = 0;  ///< An exact scoring cannot be cut short, so none starts this near to the limit.
  JudgedPlan best_;
  std::vector<JudgedPlan> members_;
  std::map<Origin, double> best_from_;
};

}  // namespace

bool breeding_pays(double thread_seconds_per_flight, int threads) {
  return thread_seconds_per_flight >= kLeastTimeForAMember * population_size(thread_seconds_per_flight, threads);
}

JudgedPlan breed(const SearchProblem& problem, const JudgedPlan& start, const AircraftLp& aircraft,
                 const Relaxation& relaxation, const BreedingSettings& settings, Team& team, Meter& meter) {
  return Breeding(problem, aircraft, relaxation, settings, team, meter).run(start);
}

}  // namespace skyloom::core::search
