#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_numbers.hpp"
#include "io/ssim/ssim_records.hpp"
#include "io/tables/local_times.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io {
namespace {

struct SsimPeriod {
  Date from;
  Date to;
};

class SsimRecord {
 public:
  explicit SsimRecord(char type) : text_(ssim::kRecordSize, ' ') { text_[0] = type; }

  SsimRecord& put(ssim::Field field, std::string_view value) {
    value = value.substr(0, field.size());
    text_.replace(field.first - 1, value.size(), value);
    return *this;
  }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// Numbers the records, and fills each block of five with zeros where the standard asks for it.
class SsimFile {
 public:
  void add(SsimRecord record) { line(record.put(ssim::kSerial, fmt::format("{:06}", ++serial_)).text()); }
  void fill_block() {
    while (lines_ % 5 != 0) line(std::string(ssim::kRecordSize, '0'));
  }
  int serial() const { return serial_; }
  const std::string& bytes() const { return bytes_; }

 private:
  void line(const std::string& text) {
    bytes_ += text + '\n';
    ++lines_;
  }
  std::string bytes_;
  int serial_ = 0;
  int lines_ = 0;
};

std::string ssim_date(Date date) {
  constexpr std::string_view kMonths = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  const std::chrono::year_month_day parts(date);
  return fmt::format("{:02}{}{:02}", static_cast<unsigned>(parts.day()),
                     kMonths.substr(3 * (static_cast<unsigned>(parts.month()) - 1), 3),
                     static_cast<int>(parts.year()) % 100);
}

std::string ssim_time(Minutes time) { return fmt::format("{:02}{:02}", time / 60, time % 60); }

SsimPeriod export_period(const Case& airline, const SsimExportOptions& options) {
  const std::string& from = options.from.empty() ? airline.data().settings.date : options.from;
  if (from.empty()) throw InputError("SSIM needs the period of operation: give --from and --to, as YYYY-MM-DD");
  const SsimPeriod period{date_option("the first date", from),
                          date_option("the last date", options.to.empty() ? from : options.to)};
  if (period.to < period.from) {
    throw InputError(fmt::format("the period ends on {}, before it starts on {}", date_text(period.to), from));
  }
  for (const Date date : {period.from, period.to}) {
    if (parse_date(ssim_date(date)) == date) continue;
    throw InputError(fmt::format("SSIM's years of two digits run from 1970 to 2069, unlike {}", date_text(date)));
  }
  return period;
}

/// The three-character code of each airport or fleet in use, from its id or else its `iata`.
template <class Key, class Value>
IdVector<Key, std::string> ssim_codes(const IdVector<Key, Value>& table, const IdVector<Key, char>& used,
                                      const char* file, Diagnostics& faults) {
  IdVector<Key, std::string> codes(table.size());
  std::vector<std::string> unfit;
  std::map<std::string, std::vector<std::string>> owners;
  for (const Key id : table.ids()) {
    if (used[id] == 0) continue;
    const Value& row = table[id];
    const bool fits = ssim::is_code(row.name, 3) && (row.iata.empty() || row.name == upper_case(row.name));
    codes[id] = upper_case(fits ? row.name : row.iata);
    (ssim::is_code(codes[id], 3) ? owners[codes[id]] : unfit).push_back(row.name);
  }
  if (!unfit.empty()) {
    std::string names;
    for (const std::string& name : unfit) names += (names.empty() ? "" : ", ") + name;
    faults.push_back({Severity::error, file, 0, "iata", "no SSIM code",
                      "SSIM needs a code of three letters or digits: give one in this column for " + names});
  }
  // Two subfleets may well be one aircraft type, but two airports cannot be one station.
  const Severity severity = std::is_same_v<Key, FleetId> ? Severity::warning : Severity::error;
  for (const auto& [code, names] : owners) {
    if (names.size() < 2) continue;
    faults.push_back({severity, file, 0, "iata", "shared SSIM code",
                      fmt::format("{} share the code {}, so SSIM cannot tell them apart", some_of(names), code)});
  }
  return codes;
}

class SsimWriter {
 public:
  SsimWriter(const Case& airline, const Plan& plan, const SsimExportOptions& options, Diagnostics& faults)
      : case_(airline), plan_(plan), faults_(faults), period_(export_period(airline, options)), valid_(period_) {
    IdVector<AirportId, char> served(airline.airports().size());
    IdVector<FleetId, char> flying(airline.fleets().size());
    for (const FlightId id : plan.ids()) {
      const Flight& flight = airline.flights()[id];
      if (plan[id]) served[flight.origin] = served[flight.destination] = flying[plan[id]] = 1;
    }
    stations_ = ssim_codes(airline.airports(), served, "airports.csv", faults);
    types_ = ssim_codes(airline.fleets(), flying, "fleets.csv", faults);
    if (has_errors(faults)) throw InputError(faults);
    warn_of_clock_changes(served);
    code_ = ssim::airline_code(airline, trimmed(options.airline), faults);
    flights_ = ssim::numbered_flights(airline, plan, code_, faults);
    numbers_.resize(plan.size());
    for (const ssim::NumberedFlight& flight : flights_) {
      for (const FlightId leg : flight.legs) numbers_[leg] = flight.number;
    }
  }

  std::string write() {
    using namespace ssim;
    std::vector<SsimRecord> legs;
    for (const NumberedFlight& flight : flights_) add_legs(flight, legs);
    SsimFile file;
    file.add(SsimRecord('1').put(kTitle, "AIRLINE STANDARD SCHEDULE DATA SET").put(kDataSetSerial, "001"));
    file.fill_block();
    SsimRecord carrier('2');
    carrier.put(kTimeMode, "L").put(kAirline, code_).put(kScheduleStatus, "P");
    carrier.put(kValidFrom, ssim_date(valid_.from)).put(kValidTo, ssim_date(valid_.to));
    file.add(carrier.put(kCreated, ssim_date(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now()))));
    file.fill_block();
    for (const SsimRecord& leg : legs) file.add(leg);
    file.fill_block();
    SsimRecord trailer('5');
    file.add(
        trailer.put(kAirline, code_).put(kSerialBefore, fmt::format("{:06}", file.serial())).put(kContinuation, "E"));
    file.fill_block();
    return file.bytes();
  }

 private:
  void warn_of_clock_changes(const IdVector<AirportId, char>& served) {
    std::vector<std::string> changing;
    for (const AirportId id : served.ids()) {
      const Airport& airport = case_.airports()[id];
      if (served[id] == 0 || airport.timezone.empty()) continue;
      // No summer time is shorter than a week, and every year is much like the first.
      bool differs = false;
      for (int day = 0; day <= 371 && !differs; day += 7) {
        const Date date = std::min(period_.from + std::chrono::days(day), period_.to);
        differs = zone_offset(airport.timezone, date).value_or(airport.utc_offset) != airport.utc_offset;
      }
      if (differs) changing.push_back(airport.name);
    }
    if (changing.empty()) return;
    faults_.push_back(
        {Severity::warning, "airports.csv", 0, "timezone", "clocks change",
         "the file keeps the case's UTC offsets, which do not hold throughout the period at " + some_of(changing)});
  }

  /// For each leg, its local times and the days from the flight's first departure to its own.
  std::vector<std::pair<LocalTimes, int>> timetable(const ssim::NumberedFlight& flight) const {
    std::vector<std::pair<LocalTimes, int>> legs;
    for (const FlightId id : flight.legs) {
      const Flight& leg = case_.flights()[id];
      const LocalTimes times = local_times(leg.departure, leg.block, case_.airports()[leg.origin].utc_offset,
                                           case_.airports()[leg.destination].utc_offset);
      const int day = legs.empty() ? 0
                                   : legs.back().second + legs.back().first.days +
                                         (times.departure < legs.back().first.arrival ? 1 : 0);
      legs.emplace_back(times, day);
    }
    return legs;
  }

  void put_end(SsimRecord& record, const ssim::EndFields& fields, AirportId airport, TimeOfDay time, int day) const {
    const Minutes offset = case_.airports()[airport].utc_offset;
    record.put(fields.station, stations_[airport]);
    record.put(fields.passenger_time, ssim_time(time.minutes())).put(fields.aircraft_time, ssim_time(time.minutes()));
    record.put(fields.offset, (offset < 0 ? "-" : "+") + ssim_time(std::abs(offset)));
    record.put(fields.date_variation, day == -1 ? "A" : day >= 0 && day <= 9 ? std::to_string(day) : "");
  }

  void add_legs(const ssim::NumberedFlight& flight, std::vector<SsimRecord>& records) {
    using namespace ssim;
    using std::chrono::days;
    const auto legs = timetable(flight);
    // Every leg must leave on every date of the period, so a flight that runs past midnight starts earlier.
    const auto [earliest, latest] = std::ranges::minmax(legs, {}, [](const auto& leg) { return leg.second; });
    const SsimPeriod starts{period_.from - days(latest.second), period_.to - days(earliest.second)};
    if (earliest.second != latest.second) {
      faults_.push_back(
          {Severity::warning, "flights.csv", 0, "next", "through flight spans midnight",
           fmt::format("{} starts from {} to {}, so that each of its legs leaves on every date asked for",
                       case_.flights()[flight.legs[0]].name, date_text(starts.from), date_text(starts.to))});
    }
    valid_ = {std::min(valid_.from, starts.from), std::max(valid_.to, starts.to)};

    for (std::size_t n = 0; n < legs.size(); ++n) {
      const auto& [times, day] = legs[n];
      const Flight& leg = case_.flights()[flight.legs[n]];
      const FleetId fleet = plan_[flight.legs[n]];
      SsimRecord& record = records.emplace_back('3');
      record.put(kSuffix, {&flight.suffix, 1})
          .put(kAirline, code_)
          .put(kFlightNumber, fmt::format("{:4}", flight.number));
      record.put(kVariation, fmt::format("{:02}", flight.variation % 100));
      if (flight.variation >= 100) record.put(kVariationOverflow, std::to_string(flight.variation / 100));
      record.put(kLegSequence, fmt::format("{:02}", n + 1)).put(kServiceType, "J").put(kDays, "1234567");
      record.put(kValidFrom, ssim_date(starts.from + days(day))).put(kValidTo, ssim_date(starts.to + days(day)));
      put_end(record, kDeparture, leg.origin, times.departure, day);
      put_end(record, kArrival, leg.destination, times.arrival, day + times.days);
      record.put(kAircraftType, types_[fleet]);
      record.put(kConfiguration, fmt::format("Y{:.0f}", case_.fleets()[fleet].seats));
      if (n + 1 == legs.size() && leg.next && plan_[leg.next]) {
        record.put(kOnwardAirline, code_).put(kOnwardNumber, fmt::format("{:4}", numbers_[leg.next]));
      }
    }
  }

  const Case& case_;
  const Plan& plan_;
  Diagnostics& faults_;
  SsimPeriod period_;
  SsimPeriod valid_;
  std::string code_;
  IdVector<AirportId, std::string> stations_;
  IdVector<FleetId, std::string> types_;
  std::vector<ssim::NumberedFlight> flights_;
  IdVector<FlightId, int> numbers_;
};

}  // namespace

std::string export_ssim(const Case& airline, const Plan& plan, const SsimExportOptions& options,
                        Diagnostics& warnings) {
  if (airline.period() != kDay) throw InputError("only a case whose period is one day can be exported as SSIM");
  if (std::ranges::none_of(plan, [](FleetId fleet) { return bool(fleet); })) {
    throw InputError("the plan flies no flight, so there is no schedule to export");
  }
  Diagnostics faults;
  std::string bytes = SsimWriter(airline, plan, options, faults).write();
  warnings.insert(warnings.end(), faults.begin(), faults.end());
  return bytes;
}

}  // namespace skyloom::core::io
