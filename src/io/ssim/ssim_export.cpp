#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_flights.hpp"
#include "io/ssim/ssim_review.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

std::string new_ssim_file(const std::string& airline, DateRange dates, ssim::FlightRecords flights) {
  using namespace ssim;
  std::vector<Record> file;
  const auto fill_block = [&] {
    while (file.size() % kBlockSize != 0) file.push_back(filler());
  };
  file.push_back(Record::of_type('1').put(kTitle, "AIRLINE STANDARD SCHEDULE DATA SET").put(kDataSetSerial, "001"));
  fill_block();
  Record carrier = Record::of_type('2');
  carrier.put(kTimeMode, "L").put(kAirline, airline).put(kScheduleStatus, "P");
  carrier.put(kValidFrom, date_field(std::min(dates.first, *flights.starts.begin())));
  carrier.put(kValidTo, date_field(std::max(dates.last, *flights.starts.rbegin())));
  const UtcTime now = std::chrono::floor<std::chrono::minutes>(std::chrono::system_clock::now());
  carrier.put(kCreated, date_field(local_date(now, 0)))
      .put(kCreationTime, time_field(period_time(now, kDay).minutes()));
  file.push_back(carrier);
  fill_block();
  for (auto& [number, variations] : flights.variations) {
    int last = 0;
    append_variations(std::move(variations), last, file);
  }
  fill_block();
  file.push_back(Record::of_type('5').put(kAirline, airline).put(kContinuation, "E"));
  fill_block();
  return file_bytes(std::move(file), "\n");
}

}  // namespace

std::string export_ssim(const Case& airline, const Plan& plan, const SsimExportOptions& options,
                        Diagnostics& warnings) {
  const DateRange range = ssim::export_dates(airline, options);
  const Plan flown = ssim::exported_flights(airline, plan, options, warnings);
  ssim::FlightFormat format{.codes = ssim::codes_of(airline, flown, warnings)};
  format.airline = ssim::airline_code(airline, trimmed(options.airline), warnings);
  for (const FleetId id : airline.fleets().ids()) {
    format.equipment.push_back(
        {format.codes.types[id], ssim::configuration_of(airline, airline.fleets()[id], warnings)});
  }

  std::set<Date> dates;
  for (Date date = range.first; date <= range.last; ++date) dates.insert(date);
  const DateRange first_week{range.first, range.first + std::chrono::days(kDaysInWeek - 1)};
  ssim::Clocks clocks(airline, ssim::planned_dates(airline).value_or(first_week));
  clocks.learn_from_case();
  ssim::FlightRecords flights = ssim::flight_records(airline, flown, dates, format, clocks, warnings);
  clocks.warn_of_guesses(warnings);
  if (flights.starts.empty()) {
    throw InputError(fmt::format("the plan flies no flight from {} to {}, so there is no schedule to export",
                                 date_text(range.first), date_text(range.last)));
  }
  std::string bytes = new_ssim_file(format.airline, range, std::move(flights));
  ssim::review_export(bytes, {}, format.airline, range, warnings);
  return bytes;
}

}  // namespace skyloom::core::io
