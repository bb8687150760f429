#include "io/case/write_traffic.hpp"

#include <algorithm>
#include <array>
#include <variant>

#include "io/case/case_reader.hpp"
#include "io/case/case_tables.hpp"
#include "io/tables/csv_writer.hpp"

namespace skyloom::core::io {
namespace {

using TrafficCell = std::variant<std::string, std::optional<double>>;
constexpr std::size_t kTrafficColumns = 13;

/// In the order of the table's columns.
std::array<TrafficCell, kTrafficColumns> traffic_cells(const TrafficRow& row) {
  const auto day = [](std::optional<int> date, bool shown) {
    return date && shown ? date_text(Date(std::chrono::days(*date))) : "";
  };
  const bool dated = row.of_one_date();
  return {row.flight,
          row.origin,
          row.destination,
          std::string(row.level == TrafficLevel::flight ? "" : level_words()[static_cast<std::size_t>(row.level)]),
          day(row.from, dated),
          day(row.from, !dated),
          day(row.to, !dated),
          row.cabin,
          row.passengers,
          row.seats,
          row.revenue,
          row.fare,
          row.share};
}

bool is_blank_cell(const TrafficCell& cell) {
  return cell.index() == 0 ? std::get<0>(cell).empty() : !std::get<1>(cell);
}

}  // namespace

std::string traffic_table(const Traffic& traffic) {
  std::array<bool, kTrafficColumns> used{};
  for (const TrafficRow& row : traffic.rows) {
    const auto cells = traffic_cells(row);
    for (std::size_t at = 0; at < kTrafficColumns; ++at) used[at] = used[at] || !is_blank_cell(cells[at]);
  }
  std::vector<std::string_view> header;
  for (std::size_t at = 0; at < kTrafficColumns; ++at) {
    if (used[at]) header.push_back(columns_of("traffic")[at].name);
  }
  CsvWriter csv(header);
  for (const TrafficRow& row : traffic.rows) {
    const auto cells = traffic_cells(row);
    for (std::size_t at = 0; at < kTrafficColumns; ++at) {
      if (used[at]) cells[at].index() == 0 ? csv.text(std::get<0>(cells[at])) : csv.number(std::get<1>(cells[at]));
    }
    csv.end_row();
  }
  return csv.str();
}

}  // namespace skyloom::core::io
