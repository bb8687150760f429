#include "io/ssim/ssim_writing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {

std::vector<Period> periods_of(const std::set<Date>& dates, std::chrono::days step) {
  constexpr std::chrono::weeks kOneWeek(1);
  // A weekday's run joins a period if, stretched to the same ends, none of them gains a date.
  struct Growing {
    Period period;
    Date earliest_end;
  };
  std::vector<Growing> found;
  for (const Date first : dates) {
    if (dates.contains(first - step)) continue;
    Date last = first;
    while (dates.contains(last + step)) last += step;
    const auto joined = std::ranges::find_if(found, [&](const Growing& it) {
      return first - it.period.first < kOneWeek &&
             std::max(last, it.period.last) - std::min(last, it.earliest_end) < kOneWeek;
    });
    Growing& growing = joined != found.end() ? *joined : found.emplace_back(Growing{{first, last, {}}, last});
    growing.period.days.add(weekday_of(first));
    growing.period.last = std::max(growing.period.last, last);
    growing.earliest_end = std::min(growing.earliest_end, last);
  }
  std::vector<Period> periods;
  periods.reserve(found.size());
  for (const Growing& growing : found) periods.push_back(growing.period);
  return periods;
}

Record Record::of_type(char type) { return Record(std::string(1, type)).put(kSerial, "000000"); }

std::string Record::get(Field field) const {
  std::string value = text_.substr(std::min(field.first - 1, text_.size()), field.size());
  value.resize(field.size(), ' ');
  return value;
}

bool Record::blank(Field field) const { return get(field).find_first_not_of(' ') == std::string::npos; }

Record& Record::put(Field field, std::string_view value) {
  std::string padded(value);
  padded.resize(field.size(), ' ');
  if (padded == get(field)) return *this;
  if (text_.size() < field.last) text_.resize(field.last, ' ');
  text_.replace(field.first - 1, field.size(), padded);
  return *this;
}

Record& Record::put_variation(int variation) {
  put(kVariation, fmt::format("{:02}", variation % 100));
  return put(type() == '3' ? kVariationOverflow : kDataVariationOverflow,
             variation >= 100 ? std::to_string(variation / 100) : "");
}

Record& Record::put_period(const Period& period, std::chrono::days lag) {
  std::string days(kDaysInWeek, ' ');
  for (const int day : period.days) {
    const int moved = wrap(day - 1 + static_cast<int>(lag.count()), kDaysInWeek);
    days[static_cast<std::size_t>(moved)] = static_cast<char>('1' + moved);
  }
  return put(kValidFrom, date_field(period.first + lag)).put(kValidTo, date_field(period.last + lag)).put(kDays, days);
}

Record& Record::put_date_variation(Field field, int days) {
  return put(field, days == -1 ? "A" : days >= 0 && days <= 9 ? std::to_string(days) : "");
}

void append_variations(std::vector<Variation> variations, int& last, std::vector<Record>& file) {
  std::ranges::stable_sort(variations, {}, [](const Variation& records) {
    return std::pair(parse_date(records.front().get(kValidFrom)).value_or(Date::min()),
                     parse_date(records.front().get(kValidTo)).value_or(Date::max()));
  });
  for (Variation& records : variations) {
    if (++last > kLastVariation) {
      throw InputError(fmt::format("flight {} would need more than SSIM's {} itinerary variations; export fewer dates",
                                   trimmed(records.front().get({kAirline.first, kFlightNumber.last})), kLastVariation));
    }
    for (Record& record : records) file.push_back(std::move(record.put_variation(last)));
  }
}

Record data_record(const Record& leg, std::string_view element, std::string_view data) {
  constexpr Field kFlight{kSuffix.first, kServiceType.last};
  const int board = 'A' + std::clamp(digits_value(trimmed(leg.get(kLegSequence))), 1, 'Z' - 'A') - 1;
  Record record = Record::of_type('4');
  record.put(kFlight, leg.get(kFlight)).put(kDataElement, element).put(kData, data);
  record.put(kBoardPoint, std::string(1, static_cast<char>(board)));
  record.put(kOffPoint, std::string(1, static_cast<char>(board + 1)));
  return record.put(kBoardStation, leg.get(kDeparture.station)).put(kOffStation, leg.get(kArrival.station));
}

void add_data(Variation& leg, Record data) {
  constexpr Field kOrder{kOffPoint.first, kDataElement.last};
  const auto place = std::find_if(leg.begin() + 1, leg.end(),
                                  [&](const Record& other) { return other.get(kOrder) > data.get(kOrder); });
  leg.insert(place, std::move(data));
}

std::string date_field(Date date) {
  constexpr std::string_view kMonths = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  const std::chrono::year_month_day parts(date);
  return fmt::format("{:02}{}{:02}", static_cast<unsigned>(parts.day()),
                     kMonths.substr(3 * (static_cast<unsigned>(parts.month()) - 1), 3),
                     static_cast<int>(parts.year()) % 100);
}

std::string time_field(Minutes time) { return fmt::format("{:02}{:02}", time / 60, time % 60); }

std::string offset_field(Minutes offset) { return (offset < 0 ? "-" : "+") + time_field(std::abs(offset)); }

bool is_filler(const Record& record) { return record.type() == '0'; }
Record filler() { return Record(std::string(kRecordSize, '0')); }

std::string file_bytes(std::vector<Record> records, std::string_view line_end) {
  constexpr int kLastSerial = 999'999;
  std::string bytes;
  int serial = 0;
  for (Record& record : records) {
    if (!is_filler(record) && record.type() != ' ') {
      if (record.type() == '5' && all_digits(record.get(kSerial)))
        record.put(kSerialBefore, fmt::format("{:06}", serial));
      serial = serial == kLastSerial ? 2 : serial + 1;  // 1 is the header's alone.
      if (all_digits(record.get(kSerial))) record.put(kSerial, fmt::format("{:06}", serial));
    }
    bytes.append(record.text()).append(line_end);
  }
  return bytes;
}

}  // namespace skyloom::core::io::ssim
