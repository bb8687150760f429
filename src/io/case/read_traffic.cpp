#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <tuple>

#include "domain/traffic.hpp"
#include "io/case/case_reader.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// A table's dates, whose plain ones settle whether `06/02/2017` has its day or its month first.
class TrafficDates {
 public:
  explicit TrafficDates(const std::vector<TableRow>& rows) {
    for (const TableRow& row : rows) {
      for (const char* column : {"date", "from", "to"}) {
        const std::string text = date_part(row.raw(column));
        const bool day_first = in_order(text, true).has_value();
        if (day_first != in_order(text, false).has_value()) day_first_.insert(day_first);
      }
    }
  }

  std::optional<int> read(const TableRow& row, std::string_view column) const {
    const std::string text = date_part(row.text(column));
    if (text.empty()) return std::nullopt;
    std::optional<Date> date = parse_date(text);
    if (!date && day_first_.size() == 1) date = in_order(text, *day_first_.begin());
    if (date) return static_cast<int>(date->time_since_epoch().count());
    const bool place = column != "date" && std::ranges::all_of(text, is_letter);
    row.error(column, "not a date",
              fmt::format("the date {} is ambiguous or does not exist; write YYYY-MM-DD{}", in_quotes(text),
                          place ? ", and put airports under origin and destination" : ""));
    return std::nullopt;
  }

 private:
  static std::string date_part(std::string_view cell) {
    const auto moment = cell.find(':') == std::string_view::npos ? std::nullopt : parse_moment(cell);
    return moment && !moment->date_text.empty() ? moment->date_text : std::string(cell);
  }

  /// Only for a date that ends with a year of four digits.
  static std::optional<Date> in_order(std::string_view text, bool day_first) {
    const std::size_t first = text.find_first_of("/.-");
    const std::size_t last = text.find_last_of("/.-");
    if (first > 2 || last == first || text.size() - last != 5) return std::nullopt;
    const std::string_view a = text.substr(0, first);
    const std::string_view b = text.substr(first + 1, last - first - 1);
    if (!all_digits(a) || !all_digits(b)) return std::nullopt;
    return parse_date(fmt::format("{}-{}-{}", text.substr(last + 1), day_first ? b : a, day_first ? a : b));
  }

  std::set<bool> day_first_;
};

void read_traffic_dates(const TableRow& row, const TrafficDates& dates, TrafficRow& read) {
  if (row.has("date")) {
    read.from = read.to = dates.read(row, "date");
    if (row.has("from") || row.has("to")) {
      row.error("date", "a date and a period", "a row is either of one date, or a total between from and to");
    }
    return;
  }
  read.from = dates.read(row, "from");
  read.to = dates.read(row, "to");
  if (row.has("from") != row.has("to")) {
    row.error(row.has("from") ? "to" : "from", "period with one end", "a total needs both its dates, from and to");
  } else if (read.from && read.to && *read.to < *read.from) {
    row.error("to", "dates out of order", fmt::format("{} is before {}", row.raw("to"), row.raw("from")));
  }
}

void check_traffic_subject(const TableRow& row, const TrafficRow& read) {
  if (row.has("flight") != (read.level == TrafficLevel::flight)) {
    return row.error("level", "row without a subject",
                     row.has("flight") ? "a row that names a flight is about that flight; leave its level blank"
                                       : "a row needs a flight, or else an origin, a destination and a level: segment "
                                         "(all flights between them) or market (journeys)");
  }
  for (const char* column : {"origin", "destination"}) {
    if (row.has(column) || row.has("flight")) continue;
    row.error(column, fmt::format("blank {}", column), "a segment or a market needs its origin and its destination");
  }
  if (row.has("share") && read.level != TrafficLevel::market) {
    row.error("share", "share of no market", "only a row whose level is market has a share");
  }
  if (row.has("seats") && read.level == TrafficLevel::market) {
    row.warning("seats", "seats of a market", "a market has no seats of its own, so they are ignored");
  }
}

void read_traffic_figures(const TableRow& row, TrafficRow& read) {
  read.passengers = row.number("passengers");
  read.seats = row.number("seats");
  read.revenue = row.number("revenue");
  read.fare = row.number("fare");
  read.share = row.number("share", kFraction);
  if (read.revenue && !row.has("passengers")) {
    row.error("revenue", "revenue without passengers", "revenue gives a fare only beside the passengers who paid it");
  }
  if (!read.revenue || !read.fare || !read.passengers) return;
  constexpr double kRounding = 0.05;
  if (std::abs(*read.fare * *read.passengers - *read.revenue) <= kRounding * *read.revenue + *read.passengers) return;
  row.warning("fare", "fare and revenue disagree",
              fmt::format("{} passengers at {} do not pay {}; the revenue is taken", *read.passengers, *read.fare,
                          *read.revenue));
}

}  // namespace

const std::vector<std::string_view>& level_words() {
  static const auto kWords = words("flight segment market");
  return kWords;
}

// Names are not looked up here. Traffic is of the past, so it may well name what the case no longer has.
void CaseReader::read_traffic() {
  const std::vector<TableRow> listed = rows("traffic");
  if (listed.empty()) return;
  const TrafficDates dates(listed);
  const auto subject_of = [](const TrafficRow& row) {
    return std::tuple(row.level, row.flight, row.origin, row.destination, row.cabin, row.from, row.to);
  };
  std::map<decltype(subject_of({})), int> seen;
  Traffic traffic;
  for (const TableRow& row : listed) {
    const std::size_t faults_before = faults_.size();
    // A data frame makes `101.0` of a flight's number, in a column with blanks.
    std::string_view flight = row.text("flight");
    if (std::string_view whole = flight; !flights_.find(flight) && take_suffix(whole, ".0") && all_digits(whole)) {
      flight = whole;
    }
    const std::optional<std::size_t> level = keyword(row, "level", level_words());
    TrafficRow read{.level = static_cast<TrafficLevel>(level.value_or(0)),
                    .flight = std::string(flight),
                    .origin = std::string(row.text("origin")),
                    .destination = std::string(row.text("destination")),
                    .cabin = std::string(row.text("cabin")),
                    .row = row.row_number()};
    if (level || !row.has("level")) check_traffic_subject(row, read);
    read_traffic_dates(row, dates, read);
    read_traffic_figures(row, read);
    const auto [first, fresh] = seen.try_emplace(subject_of(read), read.row);
    if (!fresh && faults_.size() == faults_before) {
      if (read.of_one_date() && read.level == TrafficLevel::flight) {
        row.warning("date", "flight twice on one date",
                    fmt::format("row {} has the same flight and date; they count as two departures, and are not added",
                                first->second));
      } else {
        row.error("passengers", "duplicate row",
                  fmt::format("row {} is about the same thing; keep one, or give each its date", first->second));
      }
    }
    traffic.rows.push_back(std::move(read));
  }
  data_.traffic = std::make_shared<const Traffic>(std::move(traffic));
}

}  // namespace skyloom::core::io
