#include "calibration/screening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace skyloom::core::calibration {
namespace {

/// Sales may pass the seats a little, by overbooking and infants, and two reports may differ by as much.
bool clearly_above(double value, double limit) { return value > 1.1 * limit + 2; }

/// A market's journeys each take a seat on their first flight, and on their last.
double seats_of_journeys(const Case& airline, const Observation& seen) {
  std::map<PoolId, double> first;
  std::map<PoolId, double> last;
  for (const auto& [path, weight] : seen.journeys) {
    first[airline.paths()[path].pools.front()] = weight;
    double& times = last[airline.paths()[path].pools.back()];
    times = std::max(times, weight);
  }
  const auto seats = [&](const std::map<PoolId, double>& pools) {
    double sum = 0;
    for (const auto& [pool, weight] : pools)
      sum += weight * airline.seats(pool, (*airline.today())[airline.pools()[pool].flight]);
    return sum;
  };
  return std::min(seats(first), seats(last));
}

void screen_seats(const Case& airline, Observation& seen) {
  const double passengers = *seen.shown.observed;
  const double seats = seen.loads.empty() ? seats_of_journeys(airline, seen) : *seen.shown.seats;
  if (clearly_above(passengers, seats)) {
    return seen.leave_out(
        "more passengers than seats",
        fmt::format("no demand puts {:.0f} passengers in {:.0f} seats; give a total its from and to, or a larger "
                    "aircraft its seats",
                    passengers, seats));
  }
  if (seen.loads.empty() || seen.stands_in || seats == 0) return;
  constexpr double kFullOnAverage = 0.95;
  const auto full = std::ranges::count_if(
      seen.departures, [](const auto& one) { return one.seats > 0 && one.passengers >= kFullDeparture * one.seats; });
  seen.shown.full = passengers >= kFullOnAverage * seats || 2 * full > std::ssize(seen.departures);
}

/// What the rows of single flights put on each pool. A row's pools are taken to be equally full, which does not matter,
/// as only whole rows are added up.
class KnownLoads {
 public:
  KnownLoads(const Case& airline, const Observations& all) : source_(airline.pools().size()) {
    for (const Observation& seen : all) {
      if (!seen.fitted() || seen.stands_in || seen.shown.level != TrafficLevel::flight) continue;
      for (const Observation::Load& load : seen.loads) {
        const Observation*& known = source_[load.pool];
        if (known == nullptr || (known->shown.cabin.empty() && !seen.shown.cabin.empty())) known = &seen;
      }
    }
  }

  /// None unless other rows, of the same kind of period, cover just these pools.
  std::optional<double> sum(const Observation& whole, std::span<const Observation::Load> pools) const {
    double total = 0;
    for (const Observation::Load& load : pools) {
      const Observation* part = source_[load.pool];
      if (part == nullptr || part->shown.dates != whole.shown.dates || part->days != whole.days) return std::nullopt;
      if (whole.shown.level == TrafficLevel::flight && part->shown.cabin.empty()) return std::nullopt;
      const auto within = [&](const auto& own) {
        return std::ranges::count(pools, own.pool, &Observation::Load::pool) > 0;
      };
      if (!std::ranges::all_of(part->loads, within)) return std::nullopt;
      if (*part->shown.seats > 0) total += load.weight * load.seats * *part->shown.observed / *part->shown.seats;
    }
    return total;
  }

 private:
  IdVector<PoolId, const Observation*> source_;
};

void screen_total(const Case& airline, const KnownLoads& known, Observation& seen) {
  std::vector<Observation::Load> pools = seen.loads;
  for (const auto& [path, weight] : seen.journeys) {
    const PoolId pool = airline.paths()[path].pools.front();
    if (std::ranges::count(pools, pool, &Observation::Load::pool) > 0) continue;
    pools.push_back({pool, airline.seats(pool, (*airline.today())[airline.pools()[pool].flight]), weight});
  }
  const std::optional<double> parts = known.sum(seen, pools);
  const double passengers = *seen.shown.observed;
  // A market's flights carry other markets too, so it can only be too large.
  if (!parts || !(clearly_above(passengers, *parts) || (seen.journeys.empty() && clearly_above(*parts, passengers))))
    return;
  seen.leave_out(
      "rows that contradict each other",
      fmt::format("its {:.0f} passengers contradict the rows of its {}, which add up to {:.0f} and are taken",
                  passengers, seen.shown.level == TrafficLevel::flight ? "cabins" : "flights", *parts));
}

}  // namespace

void screen(const Case& airline, Observations& observations) {
  for (Observation& seen : observations) {
    if (seen.fitted()) screen_seats(airline, seen);
  }
  const KnownLoads known(airline, observations);
  for (Observation& seen : observations) {
    const bool may_be_total =
        seen.shown.level != TrafficLevel::flight || (seen.shown.cabin.empty() && airline.has_cabins());
    if (seen.fitted() && !seen.stands_in && may_be_total) screen_total(airline, known, seen);
  }
}

std::string subject_of(const FitRow& row) {
  std::string name = row.level == TrafficLevel::flight
                         ? row.flight
                         : fmt::format("the {} {}-{}", row.level == TrafficLevel::market ? "market" : "segment",
                                       row.origin, row.destination);
  if (!row.cabin.empty()) name += " in cabin " + row.cabin;
  return row.day == 0 ? name : fmt::format("{} on {}s", name, day_name(row.day));
}

Diagnostics unused_rows(const Observations& observations) {
  Diagnostics warnings;
  for (const Observation& seen : observations) {
    if (seen.shown.used) continue;
    warnings.push_back({Severity::warning, "traffic.csv", seen.shown.row, "", seen.cause,
                        fmt::format("{} is left out: {}", subject_of(seen.shown), seen.shown.note)});
  }
  return warnings;
}

}  // namespace skyloom::core::calibration
