#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>

#include "domain/case.hpp"
#include "io/draft/dated_leg.hpp"
#include "io/ssim/ssim.hpp"

// A case repeats one day or week. An export puts it on the calendar.
namespace skyloom::core::io::ssim {

/// The case's date, or its week. None if it has no date.
std::optional<DateRange> planned_dates(const Case& airline);

/// Throws `InputError`.
DateRange export_dates(const Case& airline, const SsimExportOptions& options);

/// The `day` of the case's flights that leave on `date`.
int case_day(const Case& airline, Date date);

/// When it leaves in the timetable that the case came from, which knows of no scenario's moves.
inline PeriodTime filed_departure(const Flight& flight, Minutes period) {
  return {flight.departure.minutes() - flight.shift, period};
}

/// How far the clocks are truly ahead of UTC where the flight leaves, and where it lands, on the case's dates.
inline Minutes origin_clock(const Case& airline, const Flight& flight) {
  return flight.origin_clock.value_or(airline.airports()[flight.origin].utc_offset);
}
inline Minutes destination_clock(const Case& airline, const Flight& flight) {
  return flight.destination_clock.value_or(airline.airports()[flight.destination].utc_offset);
}

/// The UTC offsets of a case's airports on any date.
class Clocks {
 public:
  /// The case's own offsets are taken to hold on `planned`.
  Clocks(const Case& airline, DateRange planned);

  /// An offset that a file gives, which then counts for the days around.
  void learn(AirportId airport, UtcTime time, Minutes offset) { known_[airport][time] = offset; }

  /// Learns the offsets of today's flights, if the case was imported over a change of clocks.
  void learn_from_case();

  /// By the airport's time zone, unless what was learnt says otherwise. With neither, the case's own.
  Minutes offset(AirportId airport, UtcTime time);
  /// The moment at which the airport's clocks show `time` on `date`. If they do so twice, it is when they are `ahead`,
  /// and if they skip it, as much later as they skip.
  UtcTime moment(AirportId airport, Date date, TimeOfDay time, Minutes ahead);
  /// Whether `time` is within the case's own dates, and the airport's zone then has another offset than the case.
  bool differs_from_case(AirportId airport, UtcTime time);

  /// Names the airports whose offset was needed on a date for which nothing tells it.
  void warn_of_guesses(Diagnostics& warnings) const;

 private:
  std::optional<Minutes> noon_offset(AirportId airport, Date date);
  Minutes by_zone(AirportId airport, UtcTime time);
  bool near_planned(UtcTime time) const;

  const Case& airline_;
  DateRange planned_;
  IdVector<AirportId, char> zoned_;  ///< Whether it has a time zone that agrees with its offset in the case.
  IdVector<AirportId, std::map<UtcTime, Minutes>> known_;
  std::map<std::pair<AirportId, Date>, std::optional<Minutes>> noons_;
  std::set<AirportId> guessed_;
};

}  // namespace skyloom::core::io::ssim
