#include "synthetic/flight_log.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "demand/normal.hpp"
#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"
#include "evaluation/expected.hpp"

namespace skyloom::core::synthetic {
namespace {

constexpr int kLongestLog = 366;

/// `minutes` count from the log's first midnight.
std::string log_moment(Minutes minutes) {
  using namespace std::chrono;
  const year_month_day date(sys_days(year(2026) / June / 1) + days(whole_periods(minutes, kDay)));
  return fmt::format("{}-{:02}-{:02} {}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()), clock_text(TimeOfDay(minutes)));
}

/// The markets of one date share a part of their luck.
IdVector<PoolId, double> drawn_sales(const Case& airline, const demand::PassengerModel& model,
                                     std::mt19937_64& engine) {
  IdVector<ItineraryId, double> wanted = model.demand(airline, airline.offered(*airline.today()));
  DayFactors common;
  for (double& luck : common.values) luck = demand::standard_normal(engine);
  for (const MarketId id : airline.markets().ids()) {
    const double factor =
        evaluation::lognormal_factor(airline.spread(id), airline.data().settings.correlation,
                                     common[std::max(1, airline.markets()[id].day)], demand::standard_normal(engine));
    for (const ItineraryId sold : airline.content(id).itineraries) wanted[sold] *= factor;
  }
  const Mix mix = evaluation::solve_mix(airline, model, *airline.today(), wanted);
  IdVector<PoolId, double> sold(airline.pools().size());
  for (const ItineraryId id : wanted.ids()) {
    for (const PoolId pool : airline.pools_of(id)) sold[pool] += mix.itineraries[id].carried;
  }
  return sold;
}

std::string log_row(const Case& airline, FlightId id, int date, const IdVector<PoolId, double>& sold) {
  const Flight& flight = airline.flights()[id];
  const Airport& origin = airline.airports()[flight.origin];
  const Airport& destination = airline.airports()[flight.destination];
  const FleetId fleet = (*airline.today())[id];
  const Minutes leaves = date * kDay + airline.local_departure(id).minutes();
  std::string row = fmt::format("{},{},{},{},{},{}", undated_name(flight), origin.name, destination.name,
                                airline.fleets()[fleet].iata, log_moment(leaves),
                                log_moment(leaves + flight.block + destination.utc_offset - origin.utc_offset));
  for (const PoolId pool : airline.pools_of(id))
    row += fmt::format(",{},{:.0f}", airline.seats(pool, fleet), sold[pool]);
  return row + '\n';
}

}  // namespace

std::string flight_log(const Case& airline, int days, std::uint64_t seed) {
  if (days < 1 || days > kLongestLog)
    throw InputError(fmt::format("a log has 1 to {} days, not {}", kLongestLog, days));
  std::string log = "flight,origin,destination,aircraft,departure,arrival";
  for (const CabinId cabin : airline.cabins()) {
    log += fmt::format(",seats{0},sold{0}", !airline.has_cabins() ? ""
                                            : cabin == kMainCabin ? "_economy"
                                                                  : "_business");
  }
  log += '\n';
  const auto model = demand::PassengerModel::judged(airline);
  std::mt19937_64 engine(seed);
  IdVector<PoolId, double> sold;
  for (int date = 0; date < days; ++date) {
    if (date % airline.data().days() == 0) sold = drawn_sales(airline, model, engine);
    for (const FlightId id : airline.flights().ids()) {
      const int day = airline.flights()[id].day;
      if ((*airline.today())[id] && (day == 0 || day == date % kDaysInWeek + 1))
        log += log_row(airline, id, date, sold);
    }
  }
  return log;
}

}  // namespace skyloom::core::synthetic
