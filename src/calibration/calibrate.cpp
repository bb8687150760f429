#include "calibration/calibrate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "calibration/fares.hpp"
#include "calibration/first_demand.hpp"
#include "calibration/fit.hpp"
#include "calibration/fitted_case.hpp"
#include "calibration/hours.hpp"
#include "calibration/screening.hpp"
#include "calibration/spread.hpp"
#include "demand/forecast.hpp"

namespace skyloom::core::calibration {
namespace {

constexpr int kRounds = 5;
/// By then the fit is near what it can reach, so a row that is still far off is taken to be wrong.
constexpr int kFirstWaryRound = 2;
/// A run fits again without the latest dates only if it has the time left for this many fits.
constexpr double kFitsInWhatIsLeft = 4;

InputError traffic_fault(const char* cause, std::string message, Diagnostics reasons = {}) {
  reasons.insert(reasons.begin(), {Severity::error, "traffic.csv", 0, "", cause, std::move(message)});
  return InputError(std::move(reasons));
}

/// A fit to the few rows that happen to be possible would mislead.
void require_sound_traffic(const Observations& observations) {
  const auto used = std::ranges::count_if(observations, [](const Observation& seen) { return seen.shown.used; });
  const auto impossible = std::ranges::count_if(observations, [](const Observation& seen) {
    return std::string_view(seen.cause) == "more passengers than seats";
  });
  if (used > 0 && used >= impossible) return;
  throw traffic_fault("traffic that cannot be fitted",
                      used == 0 ? "none of its rows can be used, so there is nothing to fit"
                                : "most of its rows have more passengers than seats, which no demand can explain",
                      unused_rows(observations));
}

void set_variation(const Variation& found, CaseData& data, Fit& fit) {
  fit.spread = found.spreads[kMainCabin];
  fit.correlation = found.correlation;
  data.settings.spread = fit.spread.value_or(data.settings.spread);
  data.settings.correlation = fit.correlation.value_or(data.settings.correlation);
  if (fit.spread) data.settings.guesses.erase("spread");
  for (Market& market : data.markets) {
    if (market.cabin != kMainCabin && found.spreads[market.cabin]) market.spread = found.spreads[market.cabin];
  }
}

IdVector<MarketId, char> stated_sizes(const Case& given, const Case& first) {
  std::set<std::string_view> sized;
  for (const Market& row : given.markets()) {
    if (row.size) sized.insert(undated_name(row));
  }
  IdVector<MarketId, char> stated;
  for (const Market& row : first.markets()) stated.push_back(sized.contains(undated_name(row)) ? 1 : 0);
  return stated;
}

/// One fit of a case, whose sizes have been forecast, to some rows.
class Calibration {
 public:
  Calibration(const Case& given, bool lists_itineraries, std::span<const TrafficRow> rows,
              const CalibrationSettings& settings)
      : given_(given),
        airline_(with_first_demand(given, observe(given, rows), lists_itineraries)),
        observations_(observe(airline_, rows)),
        sampling_(sampling_for(airline_, settings.seed, settings.threads)) {
    require_sound_traffic(observations_);
    CaseData data = airline_.data();
    set_variation(estimate_variation(airline_, observations_), data, fit_);
    const Case first(std::move(data));
    fit_demand(first, rows.size() < given.data().traffic->rows.size());
  }

  const Case& airline() const { return airline_; }
  const Loads& loads() const { return loads_; }

  Calibrated report(Diagnostics& warnings) && {
    Fit measured = fit_of(observations_, loads_);
    fit_.rows = std::move(measured.rows);
    fit_.error = measured.error;
    fit_.calibrated = true;
    if (!given_.itineraries().empty()) add_before();
    std::ranges::move(unused_rows(observations_), std::back_inserter(warnings));
    warn_of_misses(warnings);
    CaseData data = airline_.data();
    if (given_.itineraries().empty()) learn_hours(airline_, data.settings);
    data.settings.guesses.erase("full_flights");
    if (fit_.full() > 0) {
      data.settings.guesses["full_flights"] = fmt::format(
          "{} of {} rows of traffic were so often full that their demand is a guess. It is at most {} times their "
          "seats, unless the forecast had more.",
          fit_.full(), fit_.rows.size(), kMostDemandForASeat);
    }
    return {std::move(data), std::move(fit_)};
  }

 private:
  /// One pair of draws will do while the fit is far off, or is only a trial.
  Loads simulate(bool roughly) {
    ++sampling_.seed;
    return Loads::simulated(airline_, {roughly ? 1 : sampling_.pairs, sampling_.seed, sampling_.threads});
  }

  void fit_demand(const Case& first, bool is_trial) {
    const IdVector<MarketId, char> stated = stated_sizes(given_, first);
    DemandFit demand(first, observations_, !given_.itineraries().empty());
    Learnt learnt{.demand = demand,
                  .fares = IdVector<PathId, double>(first.paths().size(), 1),
                  .shares = IdVector<MarketId, std::optional<double>>(first.markets().size()),
                  .day_factors = std::ranges::any_of(
                      observations_, [](const Observation& seen) { return seen.fitted() && seen.shown.day != 0; })};
    airline_ = first;
    loads_ = simulate(true);
    if (demand.rescale(loads_)) {
      airline_ = Case(fitted_case(first, learnt, stated));
      loads_ = simulate(true);
    }
    for (int round = 0; round < kRounds; ++round) {
      const IdVector<PathId, double> dearer = fare_factors(airline_, observations_, loads_);
      for (const PathId id : dearer.ids()) learnt.fares[id] *= dearer[id];
      learnt.shares = observed_shares(airline_, observations_, loads_);
      demand.improve(loads_, round >= kFirstWaryRound);
      airline_ = Case(fitted_case(first, learnt, stated));
      const Loads earlier = std::exchange(loads_, simulate(round == 0 || (is_trial && round + 1 < kRounds)));
      // The last loads stay as they are: the error is measured on draws that the fit has not seen.
      if (round >= kFirstWaryRound - 1 && round + 1 < kRounds) loads_.blend(earlier);
    }
    overall_ = demand.overall();
    if (learnt.day_factors) fit_.day_factors = airline_.data().settings.day_factors;
  }

  /// The given case lacks the markets that were added, so its rows are matched anew.
  void add_before() {
    const Fit before = fit_of(observe(given_, given_.data().traffic->rows), Loads::simulated(given_, sampling_));
    fit_.before = before.error;
    std::map<int, std::optional<double>> by_row;
    for (const FitRow& row : before.rows) by_row[row.row] = row.after;
    for (FitRow& row : fit_.rows) row.before = row.used ? by_row[row.row] : std::nullopt;
  }

  void warn_of_misses(Diagnostics& warnings) {
    const auto warn = [&](int row, const char* cause, std::string message) {
      warnings.push_back({Severity::warning, "traffic.csv", row, "", cause, std::move(message)});
    };
    if (!given_.itineraries().empty() && std::abs(std::log(overall_)) > std::log(2)) {
      warn(0, "demand of another size",
           fmt::format("the case's demand was multiplied by about {:.3g}: see that both it and the traffic are for "
                       "one day, or that totals have their dates",
                       overall_));
    }
    constexpr double kFewPassengers = 5;
    constexpr double kNoises = 6;
    for (std::size_t at = 0; at < observations_.size(); ++at) {
      const Observation& seen = observations_[at];
      FitRow& row = fit_.rows[at];
      if (!seen.fitted() || seen.stands_in) continue;
      const double allowed = kNoises * noise_of(seen, loads_, *row.after) * std::max(*row.after, *row.observed);
      if (std::abs(*row.after - *row.observed) <= std::max(kFewPassengers, allowed)) continue;
      row.note = *row.demand == 0 ? "no itinerary uses it"
                                  : "no likely demand gives both this row and the others that share its passengers";
      warn(row.row, "traffic that the fit cannot explain",
           fmt::format("{} carried {:.0f}, and the fit gives {:.0f}: {}", subject_of(row), *row.observed, *row.after,
                       row.note));
    }
  }

  const Case& given_;
  Case airline_;
  Observations observations_;
  Sampling sampling_;
  Loads loads_;
  Fit fit_;
  double overall_ = 1;
};

/// Fits the first three quarters of the dates, and foretells the rest.
void hold_out_dates(const Case& given, bool lists_itineraries, const CalibrationSettings& settings, Fit& fit) {
  const std::vector<TrafficRow>& rows = given.data().traffic->rows;
  std::set<int> dates;
  for (const TrafficRow& row : rows) {
    if (row.of_one_date()) dates.insert(*row.from);
  }
  if (std::ssize(dates) < std::max(4, 2 * given.data().days())) return;
  const auto held = static_cast<int>(dates.size() / 4);
  const int first_held = *std::prev(dates.end(), held);
  std::vector<TrafficRow> earlier;
  std::vector<TrafficRow> later;
  for (const TrafficRow& row : rows) (row.of_one_date() && *row.from >= first_held ? later : earlier).push_back(row);
  try {
    const Calibration trial(given, lists_itineraries, earlier, settings);
    fit.held_out = fit_of(observe(trial.airline(), later), trial.loads()).error;
    fit.held_out_dates = fit.held_out ? held : 0;
  } catch (const InputError&) {
    fit.held_out_dates = 0;  // The earlier dates alone have nothing to fit, so there is no such error to give.
  }
}

}  // namespace

bool needs_calibration(const CaseData& data) {
  const bool flown = std::ranges::any_of(data.flights, [](const Flight& flight) { return bool(flight.today); });
  return data.traffic && data.itineraries.empty() && (flown || !demand::needs_forecast(data));
}

Calibrated calibrate(CaseData data, const CalibrationSettings& settings, Diagnostics& warnings) {
  if (!data.traffic) throw traffic_fault("missing table", "the case has no traffic.csv, so there is nothing to fit");
  const bool lists_itineraries = !data.itineraries.empty();
  if (demand::needs_forecast(data)) data = demand::forecast(std::move(data), warnings);
  const Case given(std::move(data));
  if (!given.today()) {
    throw traffic_fault(
        "traffic without a schedule",
        "no flight has a fleet, so the schedule that carried it is not known; fill in flights.csv's fleet");
  }
  const Deadline stopwatch;
  Calibrated calibrated = Calibration(given, lists_itineraries, given.data().traffic->rows, settings).report(warnings);
  const bool has_time = !settings.deadline.leaving(kFitsInWhatIsLeft * stopwatch.elapsed()).passed();
  if (settings.holds_out && has_time) hold_out_dates(given, lists_itineraries, settings, calibrated.fit);
  return calibrated;
}

}  // namespace skyloom::core::calibration
