#include "io/ssim/ssim_records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "io/draft/configuration.hpp"
#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

/// A date variation that gives more than this is a slip.
constexpr Minutes kLongestBlock = 36 * 60;

int day_of(Minutes time) { return whole_periods(time, kDay); }

/// The restrictions that leave a segment to connections and stopovers, or to nobody.
bool bars_local_traffic(std::string_view code) {
  return code.size() == 1 && std::string_view("ADEGHIKMNOQTVWXY").find(code) != std::string_view::npos;
}

int days_to_local(const Leg& leg) { return day_of(leg.utc_time(leg.departure) + leg.departure.offset); }

class RecordParser {
 public:
  RecordParser(const std::string& name, Diagnostics& faults) : name_(name), faults_(faults) {}

  void read(std::string_view record, int line, std::size_t place) {
    place_ = place;
    record_ = record;
    line_ = line;
    if (trimmed(record).empty() || record.front() == '0') return;
    if (record.front() < '1' || record.front() > '5') {
      if (!started_) throw file_error(name_, "not SSIM", "this is not an SSIM Chapter 7 file of 200-column records");
      return fault({1, 1}, "record type", "a record type from 1 to 5");
    }
    started_ = true;
    if (record.front() == '2') read_carrier();
    if (record.front() == '3') read_leg();
    if (record.front() == '4') read_segment_data();
    closed_ = record.front() == '5';
  }

  std::vector<Leg> finish() && {
    if (!closed_ && !legs_.empty()) {
      faults_.push_back({Severity::warning, name_, 0, "", "no trailer",
                         "the file does not end with a record of type 5, so it may have been cut short"});
    }
    for (Leg& leg : legs_) {
      if (configured_seats(leg.configuration) == 0 && configured_seats(leg.classes) > 0)
        leg.configuration = leg.classes;
      leg.seats = configured_seats(leg.configuration);
    }
    return std::move(legs_);
  }

 private:
  std::string_view raw(Field field) const {
    return record_.substr(std::min(field.first - 1, record_.size()), field.size());
  }
  std::string_view text(Field field) const { return trimmed(raw(field)); }

  void fault(Field field, const char* what, const char* expected) {
    const std::string columns =
        field.size() == 1 ? std::to_string(field.first) : fmt::format("{}-{}", field.first, field.last);
    faults_.push_back({Severity::error, name_, line_, columns, fmt::format("bad {}", what),
                       fmt::format("the {} {} is not {}", what, in_quotes(raw(field)), expected)});
  }

  std::string code(Field field, const char* what) {
    const std::string_view value = text(field);
    const bool sound =
        value.size() >= 2 && std::ranges::all_of(value, [](char c) { return is_letter(c) || is_digit(c); });
    if (!sound) fault(field, what, "a code of letters and digits");
    return upper_case(value);
  }

  int whole(Field field, const char* what) {
    if (all_digits(text(field))) return digits_value(text(field));
    fault(field, what, "a number");
    return 0;
  }

  std::optional<Date> date(Field field) {
    if (text(field) == kOpenDate) return std::nullopt;
    const std::optional<Date> parsed = parse_date(text(field));
    if (!parsed) fault(field, "date", "a date such as 09JUN25, or 00XXX00");
    return parsed;
  }

  std::bitset<7> days() {
    std::bitset<7> found;
    const std::string_view value = text(kDays);
    if (value.empty() || value.find_first_not_of("1234567 ") != std::string_view::npos) {
      fault(kDays, "list of days", "made of the digits 1 to 7");
      return found;
    }
    for (const char c : value) {
      if (c != ' ') found.set(static_cast<std::size_t>(c - '1'));
    }
    return found;
  }

  End end(const EndFields& fields) {
    End found{code(fields.station, "station")};
    const Field clock = text(fields.aircraft_time).empty() ? fields.passenger_time : fields.aircraft_time;
    const auto time = text(clock).size() == 4 && all_digits(text(clock)) ? parse_time(text(clock)) : std::nullopt;
    if (!time) fault(clock, "time", "a time from 0000 to 2400");
    found.time = time ? time->minutes : 0;
    const auto offset = text(fields.offset).size() >= 4 ? parse_utc_offset(text(fields.offset)) : std::nullopt;
    if (!offset) fault(fields.offset, "UTC offset", "an offset such as +0530");
    found.offset = offset.value_or(0);
    const std::string_view variation = text(fields.date_variation);
    if (variation == "A") {
      found.date_variation = -1;
    } else if (!variation.empty()) {
      found.date_variation = whole(fields.date_variation, "date variation");
    }
    return found;
  }

  Service service() {
    const char type = raw(kServiceType).front();
    if (!is_letter(type)) fault(kServiceType, "service type", "a letter");
    if (is_surface_vehicle(text(kAircraftType))) return Service::surface;
    if (!carries_passengers(type)) return Service::not_passenger;
    // S and X in this column are wet leases, which are flown.
    if (text(kDisclosure) == "L" || text(kDisclosure) == "Z") return Service::codeshare;
    return type == 'C' || type == 'L' ? Service::charter : Service::scheduled;
  }

  void read_carrier() {
    season_ = {place_, text(kTimeMode) == "U", parse_date(text(kValidFrom)), parse_date(text(kValidTo))};
    if (!season_->utc && text(kTimeMode) != "L") fault(kTimeMode, "time mode", "U for UTC or L for local");
    latest_.clear();
  }

  void read_leg() {
    if (!season_) {
      throw InputError(Diagnostics{{Severity::error, name_, line_, "", "no carrier record",
                                    "no record of type 2 before this leg says whether times are local or UTC"}});
    }
    if (record_.size() < kAircraftType.last) return fault({1, kAircraftType.last}, "leg record", "complete");
    if (legs_.size() == kMaxRows) throw file_error(name_, "too large", fmt::format("it has over {} legs", kMaxRows));
    const std::string_view overflow = text(kVariationOverflow);
    Leg leg{.line = line_,
            .record = place_,
            .season = *season_,
            .airline = code(kAirline, "airline"),
            .digits = whole(kFlightNumber, "flight number"),
            .variation =
                whole(kVariation, "itinerary variation") + (all_digits(overflow) ? 100 * digits_value(overflow) : 0),
            .sequence = whole(kLegSequence, "leg sequence"),
            .service = service(),
            .first_date = date(kValidFrom),
            .last_date = date(kValidTo),
            .days = days(),
            .fortnightly = text(kFrequency) == "2",
            .departure = end(kDeparture),
            .arrival = end(kArrival),
            .aircraft = code(kAircraftType, "aircraft type")};
    leg.classes = text(kBookingClasses);
    leg.configuration = text(kConfiguration);
    const std::size_t own_column = kRestrictions.first + static_cast<std::size_t>(std::max(leg.sequence, 1)) - 1;
    leg.local_traffic = own_column > kRestrictions.last || !bars_local_traffic(text({own_column, own_column}));
    leg.number = std::to_string(leg.digits);
    if (is_letter(raw(kSuffix).front())) leg.number += upper_case(raw(kSuffix));
    if (!leg.fortnightly && !text(kFrequency).empty() && text(kFrequency) != "1") {
      fault(kFrequency, "frequency rate", "blank for weekly, or 2 for fortnightly");
    }
    if (leg.fortnightly && text(kValidFrom) == kOpenDate) fault(kValidFrom, "date", "a start to count fortnights from");
    if (leg.first_date && leg.last_date && leg.last_date < leg.first_date) {
      fault({kValidFrom.first, kValidTo.last}, "period", "in order of time");
    }
    date_leg(leg);
    latest_[std::string(raw(kLegKey))] = legs_.size();
    legs_.push_back(std::move(leg));
  }

  /// A later leg normally carries its own dates. One that copies those of the leg before, though it leaves on another
  /// day, is dated by the flight's first departure.
  bool copies_dates(const Leg& leg, const Leg& before) const {
    if (before.days != leg.days || !stated_before_.starts_with(raw(kValidFrom))) return false;
    if (leg.first_date) return true;
    // Open at both ends and on every day, it reads the same either way.
    return stated_before_.ends_with(raw(kValidTo)) && (leg.last_date || !leg.days.all());
  }

  /// An open date is that of the season, for the flight's first leg.
  void date_leg(Leg& leg) {
    if (!legs_.empty() && leg.follows(legs_.back())) {
      const Leg& before = legs_.back();
      const int after = leg.days_after(before);
      leg.flight_days = before.flight_days + after;
      leg.local_flight_days =
          before.local_flight_days + std::chrono::days(after + days_to_local(leg) - days_to_local(before));
      if (copies_dates(leg, before)) leg.late_days = before.late_days + after;
    }
    stated_before_ = raw({kValidFrom.first, kValidTo.last});
    const std::chrono::days lag(leg.flight_days - leg.late_days);
    if (!leg.first_date && leg.season.first) leg.first_date = *leg.season.first + lag;
    if (!leg.last_date && leg.season.last) leg.last_date = *leg.season.last + lag;
  }

  /// What a leg's own record has no room for: its classes, its configuration, or a restriction on passengers alone.
  void read_overflow(Leg& leg) const {
    const std::string_view element = text(kDataElement);
    if (element == "106") leg.classes = text(kData);
    if (element == "108") leg.configuration = text(kData);
    const bool own_segment = text(kBoardStation) == leg.departure.station && text(kOffStation) == leg.arrival.station;
    if (element == "170" && own_segment) leg.local_traffic = !bars_local_traffic(text(kData).substr(0, 1));
  }

  void read_segment_data() {
    const auto found = latest_.find(std::string(raw(kLegKey)));
    // Element 050 names the flight of which this leg is a marketing duplicate, and 210 declares a change of aircraft.
    const bool duplicate = text(kDataElement) == "050";
    const bool change = text(kDataElement) == "210";
    if (found != latest_.end()) {
      Leg& leg = legs_[found->second];
      leg.data.push_back(place_);
      leg.aircraft_change |= change;
      read_overflow(leg);
      if (duplicate && leg.flown()) leg.service = Service::codeshare;
    } else if (duplicate || change) {
      faults_.push_back({Severity::warning, name_, line_, "", "stray record",
                         "this record of type 4 follows no leg of its own, and is ignored"});
    }
  }

  const std::string& name_;
  Diagnostics& faults_;
  std::string_view record_;
  int line_ = 0;
  std::size_t place_ = 0;
  bool started_ = false;
  bool closed_ = false;
  std::optional<Season> season_;
  std::string stated_before_;  ///< The period of the last leg, as written.
  std::vector<Leg> legs_;
  std::unordered_map<std::string, std::size_t> latest_;
};

}  // namespace

bool is_surface_vehicle(std::string_view type) {
  constexpr std::array<std::string_view, 7> kVehicles{"BUS", "HOV", "LCH", "LMO", "RFS", "TRN", "TRS"};
  return std::ranges::count(kVehicles, upper_case(type)) > 0;
}

bool carries_passengers(char service_type) {
  return std::string_view("JSQGBRCL").find(service_type) != std::string_view::npos;
}

int configured_seats(std::string_view configuration) {
  int seats = 0;
  for (const auto& [letter, count] : parse_configuration(configuration)) seats += count;
  return seats;
}

int Season::days_outside(Date date) const {
  if (first && date < *first) return static_cast<int>((*first - date).count());
  return last && date > *last ? static_cast<int>((date - *last).count()) : 0;
}

Minutes Leg::block() const {
  const Minutes elapsed = utc_time(arrival) - utc_time(departure);
  if (arrival.date_variation) {
    // Files write 0 for overnight legs too, so a variation is believed only if the leg then takes time.
    const Minutes stated = elapsed + (*arrival.date_variation - departure.date_variation.value_or(0)) * kDay;
    const bool anchored = departure.date_variation || sequence <= 1;
    if (anchored && stated > 0 && stated <= kLongestBlock) return stated;
  }
  return wrap(elapsed - 1, kDay) + 1;
}

bool Leg::follows(const Leg& before) const {
  return before.season.record == season.record && before.airline == airline && before.number == number &&
         before.variation == variation && before.sequence + 1 == sequence;
}

int Leg::days_after(const Leg& before) const {
  const int stated = departure.date_variation.value_or(0) - before.departure.date_variation.value_or(0);
  if (departure.date_variation && stated != 0) return stated;
  const Minutes lands = before.utc_time(before.departure) + before.block();
  return day_of(lands - utc_time(departure) + kDay - 1);
}

bool Leg::operates(Date date) const {
  if ((first_date && date < *first_date) || (last_date && date > *last_date)) return false;
  if (fortnightly && (date - *first_date).count() / 7 % 2 != 0) return false;
  return days[std::chrono::weekday(date).iso_encoding() - 1];
}

std::chrono::days Leg::local_lag() const { return std::chrono::days(days_to_local(*this) + late_days); }

DatedLeg Leg::dated(Date local_date) const {
  const Minutes local_time = wrap(utc_time(departure) + departure.offset, kDay);
  return {.row = line,
          .carrier = airline,
          .number = number,
          .origin = departure.station,
          .destination = arrival.station,
          .departure = local_date + std::chrono::minutes(local_time - departure.offset),
          .block = block(),
          .origin_offset = departure.offset,
          .destination_offset = arrival.offset,
          .type = aircraft,
          .seats = seats,
          .configuration = configuration,
          .sequence = sequence,
          .variation = variation,
          .aircraft_change = aircraft_change,
          .charter = service == Service::charter};
}

File parse_file(const std::string& name, std::string_view bytes, Diagnostics& warnings, bool keep_records) {
  if (bytes.starts_with("PK\x03\x04")) throw file_error(name, "not SSIM", "the file is compressed; unpack it first");
  // Columns count bytes, so a file that starts as plain text is left as it is.
  const bool plain = bytes.size() > 1 && is_digit(bytes[0]) && bytes[1] != '\0';
  Diagnostics faults;
  const std::string decoded = plain ? "" : decode_text(name, bytes, faults);
  std::string_view text = plain ? bytes : decoded;
  while (!text.empty() && static_cast<unsigned char>(text.back()) < ' ') text.remove_suffix(1);

  File file;
  const std::size_t first_end = std::min(text.find_first_of("\r\n"), text.size());
  file.line_end = text.substr(first_end, text.substr(first_end).starts_with("\r\n") ? 2 : 1);
  RecordParser parser(name, faults);
  for (int line = 1; !text.empty() && faults.size() < kMaxFaultsPerFile;) {
    const auto line_end = std::ranges::find_if(text, [](char c) { return c == '\r' || c == '\n'; });
    std::string_view records(text.begin(), line_end);
    text.remove_prefix(records.size());
    // A tape has no line ends, or one for each block of records.
    const bool blocked = records.size() >= 2 * kRecordSize;
    do {
      parser.read(records.substr(0, kRecordSize), line++, file.records.size());
      if (keep_records) file.records.emplace_back(blocked ? records.substr(0, kRecordSize) : records);
      records.remove_prefix(std::min(kRecordSize, records.size()));
    } while (blocked && !records.empty() && faults.size() < kMaxFaultsPerFile);
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
  }
  if (faults.size() >= kMaxFaultsPerFile) {
    faults.push_back({.file = name, .cause = "too many faults", .message = "the rest of the file was not read"});
  }
  file.legs = std::move(parser).finish();
  if (has_errors(faults)) throw InputError(std::move(faults));
  warnings.insert(warnings.end(), faults.begin(), faults.end());
  return file;
}

}  // namespace skyloom::core::io::ssim
