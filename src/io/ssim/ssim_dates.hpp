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

/// The UTC offsets of a case's airports on any date.
class Clocks {
 public:
  /// The case's own offsets are taken to hold on `planned`.
  Clocks(const Case& airline, DateRange planned);

  /// An offset that a file gives, which then counts for the days around.
  void learn(AirportId airport, UtcTime time, Minutes offset) { known_[airport][time] = offset; }

  /// As learnt, else by the airport's time zone, else the case's own.
  Minutes offset(AirportId airport, UtcTime time);
  /// The moment at which the airport's clocks show `time` on `date`.
  UtcTime moment(AirportId airport, Date date, TimeOfDay time);

  /// Names the airports whose offset was needed on a date for which nothing tells it.
  void warn_of_guesses(Diagnostics& warnings) const;

 private:
  std::optional<Minutes> noon_offset(AirportId airport, Date date);

  const Case& airline_;
  DateRange planned_;
  IdVector<AirportId, char> zoned_;  ///< Whether it has a time zone that agrees with its offset in the case.
  IdVector<AirportId, std::map<UtcTime, Minutes>> known_;
  std::map<std::pair<AirportId, Date>, std::optional<Minutes>> noons_;
  std::set<AirportId> guessed_;
};

}  // namespace skyloom::core::io::ssim
