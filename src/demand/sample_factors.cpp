#include "demand/sample_factors.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <string_view>

#include "demand/normal.hpp"

namespace skyloom::core::demand {
namespace {

constexpr int kMatchingPasses = 3;
constexpr int kOrdersTried = 10;  // For each market in each pass.
// Of an error in a flight's spread, on top of that in its shape. A fit of the shape alone would shrink the spread.
constexpr double kSpreadWeight = 4;

/// The means of equally likely slices of the standard normal, rising, and rescaled to a variance of 1.
std::vector<double> normal_levels(int count) {
  std::vector<double> levels;
  double squares = 0;
  for (int slice = 0; slice < count; ++slice) {
    const double size = 1.0 / count;
    levels.push_back(normal_density(normal_quantile(slice * size)) -
                     normal_density(normal_quantile((slice + 1) * size)));
    squares += levels.back() * levels.back();
  }
  for (double& level : levels) level *= count > 1 ? std::sqrt(count / squares) : 0;
  return levels;
}

/// The part that all markets share takes the levels in rising order. This orders them for each market's own part.
/// In a week, the days of a market or a flight count as one, so that days which are alike stay alike.
class LevelMatcher {
 public:
  LevelMatcher(const Case& airline, int samples, std::uint64_t seed)
      : levels_(normal_levels(samples)),
        common_(std::sqrt(airline.data().settings.correlation)),
        own_(std::sqrt(1 - airline.data().settings.correlation)),
        engine_(seed),
        loads_(airline.series().size() * static_cast<std::size_t>(airline.cabins().count), {levels_}) {
    gather_sources(airline);
    for (Load& load : loads_) std::ranges::fill(load.deviations, 0);
    for (Source& source : sources_) {
      portable_shuffle(source.order, engine_);
      for (const auto& [index, weight] : source.weights) {
        Load& load = loads_[index];
        load.sum += weight;
        load.squares += weight * weight;
        for (std::size_t s = 0; s < levels_.size(); ++s) load.deviations[s] += weight * mixed(source.order, s);
      }
    }
    for (int pass = 0; pass < kMatchingPasses; ++pass) {
      for (Source& source : sources_) improve(source);
    }
  }

  /// The market's standard normal number in one sample.
  double level(MarketId market, std::size_t sample) const { return mixed(sources_[source_of_[market]].order, sample); }

 private:
  /// The demand for one cabin of one flight, to first order in its markets' normal numbers.
  struct Load {
    std::vector<double> deviations;  ///< From its mean, in each sample.
    double sum = 0;                  ///< Of its markets' weights.
    double squares = 0;
  };
  struct Source {
    std::vector<double> order;
    std::map<std::size_t, double> weights;  ///< For each load, the standard deviation of this market's part.
  };

  double mixed(const std::vector<double>& order, std::size_t sample) const {
    return common_ * levels_[sample] + own_ * order[sample];
  }

  void gather_sources(const Case& airline) {
    std::map<std::string_view, std::size_t> known;
    for (const MarketId id : airline.markets().ids()) {
      const Market& market = airline.markets()[id];
      const auto [entry, fresh] = known.try_emplace(undated_name(market), sources_.size());
      if (fresh) sources_.push_back({levels_, {}});
      source_of_.push_back(entry->second);
      const double deviation = std::sqrt(log_variance_of(airline.spread(id)));
      for (const PathId path : airline.content(id).paths) {
        const double weight = deviation * airline.paths()[path].demand;
        if (weight == 0) continue;
        for (const FlightId flight : airline.paths()[path].flights) {
          const int load = airline.series_of(flight).index() * airline.cabins().count + market.cabin.index();
          sources_[entry->second].weights[static_cast<std::size_t>(load)] += weight;
        }
      }
    }
  }

  /// In travellers: how far the market's loads would be from their true distributions, with this order for its own.
  double misfit(const Source& source, const std::vector<double>& order) {
    double total = 0;
    for (const auto& [index, weight] : source.weights) {
      const Load& load = loads_[index];
      sorted_ = load.deviations;
      for (std::size_t s = 0; s < sorted_.size(); ++s) sorted_[s] += weight * own_ * (order[s] - source.order[s]);
      std::ranges::sort(sorted_);
      const double deviation = std::sqrt(common_ * common_ * load.sum * load.sum + own_ * own_ * load.squares);
      double errors = 0;
      double squares = 0;
      for (std::size_t s = 0; s < sorted_.size(); ++s) {
        const double error = sorted_[s] - deviation * levels_[s];
        errors += error * error;
        squares += sorted_[s] * sorted_[s];
      }
      const double shortfall = std::sqrt(static_cast<double>(sorted_.size())) * deviation - std::sqrt(squares);
      total += (errors + kSpreadWeight * shortfall * shortfall) / deviation;
    }
    return total;
  }

  /// Tries fresh orders and, by turns, exchanges of two samples in the best.
  void improve(Source& source) {
    std::vector<double> best = source.order;
    double least = misfit(source, best);
    for (int attempt = 0; attempt < kOrdersTried; ++attempt) {
      std::vector<double> order = best;
      const std::size_t first = engine_() % order.size();
      const std::size_t second = engine_() % order.size();
      attempt % 2 == 0 ? portable_shuffle(order, engine_) : std::swap(order[first], order[second]);
      if (const double found = order == best ? least : misfit(source, order); found < least) {
        least = found;
        best = std::move(order);
      }
    }
    for (const auto& [index, weight] : source.weights) {
      for (std::size_t s = 0; s < best.size(); ++s) {
        loads_[index].deviations[s] += weight * own_ * (best[s] - source.order[s]);
      }
    }
    source.order = std::move(best);
  }

  std::vector<double> levels_;
  double common_;
  double own_;
  std::mt19937_64 engine_;
  std::vector<Load> loads_;
  std::vector<Source> sources_;
  IdVector<MarketId, std::size_t> source_of_;
  std::vector<double> sorted_;
};

}  // namespace

IdVector<MarketId, std::vector<double>> sample_factors(const Case& airline, int samples, std::uint64_t seed) {
  const LevelMatcher matcher(airline, samples, seed);
  IdVector<MarketId, std::vector<double>> factors(airline.markets().size());
  for (const MarketId market : factors.ids()) {
    const double deviation = std::sqrt(log_variance_of(airline.spread(market)));
    std::vector<double>& own = factors[market];
    while (std::ssize(own) < samples) own.push_back(std::exp(deviation * matcher.level(market, own.size())));
    const double mean = std::accumulate(own.begin(), own.end(), 0.0) / samples;
    for (double& factor : own) factor /= mean;
  }
  return factors;
}

}  // namespace skyloom::core::demand
