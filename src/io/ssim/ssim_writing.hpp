#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/ssim/ssim_records.hpp"

// How values are spelled in records.
namespace skyloom::core::io::ssim {

inline constexpr int kLastVariation = 999;

/// Dates as one record holds them: some days of every week, or of every other.
struct Period {
  Date first;
  Date last;
  Days days;
};

/// Few periods that hold just `dates`, each once, in order of their starts. `step` is a week or a fortnight.
std::vector<Period> periods_of(const std::set<Date>& dates, std::chrono::days step = std::chrono::weeks(1));

class Record {
 public:
  /// Blank but for its type and a serial number.
  static Record of_type(char type);
  explicit Record(std::string text) : text_(std::move(text)) {}

  const std::string& text() const { return text_; }
  char type() const { return text_.empty() ? ' ' : text_.front(); }
  /// With the blanks that a trimmed record lacks.
  std::string get(Field field) const;
  bool blank(Field field) const;

  /// Fills the rest of the field with blanks.
  Record& put(Field field, std::string_view value);
  Record& put_variation(int variation);
  /// The period of a leg that leaves `lag` after those dates.
  Record& put_period(const Period& period, std::chrono::days lag);
  Record& put_date_variation(Field field, int days);

  auto operator<=>(const Record&) const = default;

 private:
  std::string text_;
};

/// One itinerary variation of a flight, which is yet to get its number: its legs, each followed by its data.
using Variation = std::vector<Record>;

/// Sorts the variations of one flight number, whatever their suffixes, by their first and last dates. Numbers them from
/// the one after `last`, which it moves on, and appends them to `file`.
void append_variations(std::vector<Variation> variations, int& last, std::vector<Record>& file);

/// A record of type 4 about the segment that is just `leg`.
Record data_record(const Record& leg, std::string_view element, std::string_view data);
/// Adds one to a leg and its data, which are in order of off point and element.
void add_data(Variation& leg, Record data);

/// `09JUN25`.
std::string date_field(Date date);
/// `0530`.
std::string time_field(Minutes time);
/// `-0330`.
std::string offset_field(Minutes offset);

/// A time of a leg, counted from the midnight before it leaves, as a clock and the days that have passed.
struct ClockAndDay {
  Minutes time;
  int day;
};
inline ClockAndDay as_departure(Minutes time) { return {wrap(time, kDay), whole_periods(time, kDay)}; }
/// An arrival at midnight is at `2400` of the day that ends.
inline ClockAndDay as_arrival(Minutes time) { return {wrap(time - 1, kDay) + 1, whole_periods(time - 1, kDay)}; }

/// A line of zeros, with which blocks of five records are filled.
bool is_filler(const Record& record);
Record filler();

/// Numbers the records anew, but for those that have no serial number.
std::string file_bytes(std::vector<Record> records, std::string_view line_end);

}  // namespace skyloom::core::io::ssim
