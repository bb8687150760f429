#include "evaluation/expected.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "demand/normal.hpp"
#include "evaluation/today.hpp"

namespace skyloom::core::evaluation {
namespace {

constexpr std::size_t kFewestPairsForAnError = 4;

/// No other use of a seed has four words, so these draws are independent of all others.
std::mt19937_64 engine_of_pair(std::uint64_t seed, int pair) {
  std::seed_seq seeds{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32),
                      static_cast<std::uint32_t>(pair), std::uint32_t{2}};
  return std::mt19937_64(seeds);
}

/// The case's id for each market of its baseline. Proposals may join markets, and so number them anew.
IdVector<MarketId, MarketId> markets_of_baseline(const Case& airline) {
  const Case& baseline = airline.baseline();
  IdVector<MarketId, MarketId> markets;
  for (const MarketId id : baseline.markets().ids()) {
    const std::vector<ItineraryId>& sold = baseline.content(id).itineraries;
    const bool kept =
        id.index() < std::ssize(airline.markets()) && airline.markets()[id].name == baseline.markets()[id].name;
    markets.push_back(kept || sold.empty() ? id : airline.itineraries()[sold.front()].market);
  }
  return markets;
}

class OppositePairs {
 public:
  /// The slices come in random order, so that the first few pairs are a fair sample too.
  OppositePairs(const Case& airline, int pairs, std::uint64_t seed)
      : airline_(airline), seed_(seed), slices_(static_cast<std::size_t>(pairs)) {
    std::iota(slices_.begin(), slices_.end(), 0);
    std::mt19937_64 engine = engine_of_pair(seed, -1);
    demand::portable_shuffle(slices_, engine);
  }

  DemandFactors factors(int draw) const {
    std::mt19937_64 engine = engine_of_pair(seed_, draw / 2);
    const double sign = draw % 2 == 0 ? 1 : -1;
    const double slice =
        static_cast<double>(slices_[static_cast<std::size_t>(draw / 2)]) + demand::open_uniform(engine);
    const double common = demand::normal_quantile(slice / static_cast<double>(2 * slices_.size()));
    DemandFactors factors(airline_.markets().size());
    for (const MarketId market : factors.ids()) {
      factors[market] = lognormal_factor(airline_.spread(market), airline_.data().settings.correlation, sign * common,
                                         sign * demand::standard_normal(engine));
    }
    return factors;
  }

  /// With a pair in every slice, only differences between neighbours are chance. This errs on the high side.
  std::optional<double> error_of(const std::vector<double>& values) const {
    std::vector<double> pairs;
    for (std::size_t at = 0; at < values.size(); at += 2) pairs.push_back((values[at] + values[at + 1]) / 2);
    if (pairs.size() < kFewestPairsForAnError) return std::nullopt;
    if (pairs.size() < slices_.size()) return plain_error(pairs);
    std::vector<double> by_slice(pairs.size());
    for (std::size_t pair = 0; pair < pairs.size(); ++pair) by_slice[slices_[pair]] = pairs[pair];
    double squares = 0;
    for (std::size_t at = 1; at < by_slice.size(); ++at) squares += std::pow(by_slice[at] - by_slice[at - 1], 2);
    const auto count = static_cast<double>(pairs.size());
    return std::sqrt(squares / (2 * count * (count - 1)));
  }

 private:
  const Case& airline_;
  std::uint64_t seed_;
  std::vector<std::size_t> slices_;
};

/// The plans in their order and then, if there is one, today's schedule.
std::vector<DrawnSchedule> score_all_beside_today(const Case& airline, const std::vector<const Evaluation*>& plans,
                                                  const std::optional<Evaluation>& today, const Draws& draws,
                                                  const Limits& limits) {
  std::vector<ScoredIn> schedules;
  std::optional<std::size_t> as_today;
  for (const Evaluation* plan : plans) {
    if (today && today->plan == plan->plan && !airline.data().baseline) as_today = schedules.size();
    schedules.push_back({&airline, plan});
  }
  if (today && !as_today) schedules.push_back({&airline.baseline(), &*today, markets_of_baseline(airline)});
  std::vector<DrawnSchedule> drawn = score_on_draws(schedules, draws, limits);
  if (as_today) {
    drawn.push_back(DrawnSchedule(drawn[*as_today]));
  } else if (today) {
    // It has today's flyability, whose rules are by the case's ids already.
    Evaluation& mean = drawn.back().mean;
    mean.flyability.rules.resize(airline.baseline().rules().size());
    mean = lengthened(std::move(mean), airline.baseline(), airline);
    mean.flyability = today->flyability;
  }
  return drawn;
}

}  // namespace

double lognormal_factor(double spread, double correlation, double common, double own) {
  const double variance = demand::log_variance_of(spread);
  return std::exp(std::sqrt(variance * correlation) * common + std::sqrt(variance * (1 - correlation)) * own -
                  variance / 2);
}

std::optional<double> plain_error(const std::vector<double>& values) {
  if (values.size() < 2) return std::nullopt;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / (count * (count - 1)));
}

std::vector<DrawnSchedule> score_beside_today(const Case& airline, const Evaluation& plan,
                                              const std::optional<Evaluation>& today, const Draws& draws,
                                              const Limits& limits) {
  return score_all_beside_today(airline, {&plan}, today, draws, limits);
}

Expected expected_from(std::vector<DrawnSchedule> drawn, const ErrorOfMean& error_of) {
  std::vector<double> gains = drawn.front().contributions;
  Expected expected{.draws = static_cast<int>(gains.size()), .plan = {std::move(drawn.front().mean), error_of(gains)}};
  if (drawn.size() == 1) return expected;
  const std::vector<double>& today = drawn.back().contributions;
  for (std::size_t draw = 0; draw < gains.size(); ++draw) gains[draw] -= today[draw];
  expected.today = ExpectedSchedule{std::move(drawn.back().mean), error_of(today)};
  expected.gain_error = error_of(gains);
  return expected;
}

std::vector<Expected> estimate_each(const Case& airline, const std::vector<const Evaluation*>& plans,
                                    const std::optional<Evaluation>& today, int pairs, const Limits& limits) {
  const OppositePairs design(airline, pairs, limits.seed);
  const Draws draws{2 * pairs, 2, [&](int draw) { return design.factors(draw); }};
  std::vector<DrawnSchedule> drawn = score_all_beside_today(airline, plans, today, draws, limits);
  std::vector<Expected> each;
  for (std::size_t at = 0; at < plans.size(); ++at) {
    std::vector<DrawnSchedule> pair;
    pair.push_back(std::move(drawn[at]));
    if (today) pair.push_back(drawn.back());
    each.push_back(expected_from(std::move(pair), [&](const auto& values) { return design.error_of(values); }));
  }
  return each;
}

Expected estimate_expected(const Case& airline, const Evaluation& plan, const std::optional<Evaluation>& today,
                           int pairs, const Limits& limits) {
  return std::move(estimate_each(airline, {&plan}, today, pairs, limits).front());
}

}  // namespace skyloom::core::evaluation
