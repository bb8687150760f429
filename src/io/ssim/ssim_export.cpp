#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_flights.hpp"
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
  file.push_back(
      carrier.put(kCreated, date_field(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now()))));
  fill_block();
  // Variations are numbered without regard to the suffix.
  std::map<int, int> last_variation;
  for (auto& [number, variations] : flights.variations) {
    for (Variation& records : variations) append_variation(std::move(records), last_variation[number.first], file);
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
  const Plan flown = ssim::passenger_flights(airline, plan, warnings);
  ssim::FlightFormat format{.codes = ssim::codes_of(airline, flown, warnings)};
  format.airline = ssim::airline_code(airline, trimmed(options.airline), warnings);
  for (const Fleet& fleet : airline.fleets())
    format.configurations.push_back(ssim::configuration_of(airline, fleet, warnings));

  std::set<Date> dates;
  for (Date date = range.first; date <= range.last; ++date) dates.insert(date);
  const DateRange first_week{range.first, range.first + std::chrono::days(kDaysInWeek - 1)};
  ssim::Clocks clocks(airline, ssim::planned_dates(airline).value_or(first_week));
  ssim::FlightRecords flights = ssim::flight_records(airline, flown, dates, format, clocks, warnings);
  if (flights.starts.empty()) {
    throw InputError(fmt::format("the plan flies no flight from {} to {}, so there is no schedule to export",
                                 date_text(range.first), date_text(range.last)));
  }
  return new_ssim_file(format.airline, range, std::move(flights));
}

}  // namespace skyloom::core::io
