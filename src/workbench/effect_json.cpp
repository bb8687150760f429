#include "workbench/effect_json.hpp"

#include <fmt/core.h>

namespace skyloom::workbench {
namespace {

constexpr std::size_t kMostListed = 6;

Json connection_totals(const Effect& effect, bool won) {
  int count = 0;
  double revenue = 0;
  Json largest = Json::array();
  for (const ConnectionEffect& connection : effect.connections) {
    if (connection.won != won) continue;
    ++count;
    revenue += connection.revenue;
    if (largest.size() == kMostListed) continue;
    largest.push_back({{"market", connection.market},
                       {"flights", connection.flights},
                       {"passengers", connection.passengers},
                       {"revenue", connection.revenue}});
  }
  return {{"count", count}, {"revenue", revenue}, {"largest", largest}};
}

}  // namespace

Json effect_json(const Effect& effect) {
  Json markets = Json::array();
  for (const MarketEffect& market : effect.markets) {
    if (markets.size() == kMostListed) break;
    markets.push_back({{"market", market.market}, {"passengers", market.passengers}, {"revenue", market.revenue}});
  }
  return {{"change", effect.change},
          {"revenue", effect.revenue},
          {"cost", effect.cost},
          {"passengers", effect.passengers},
          {"spilled", effect.spilled},
          {"won", connection_totals(effect, true)},
          {"lost", connection_totals(effect, false)},
          {"markets", markets},
          {"warnings", diagnostic_lines(effect.warnings)}};
}

Json diagnostic_lines(const std::vector<Diagnostic>& diagnostics) {
  constexpr std::size_t kMostLines = 200;
  Json lines = Json::array();
  for (const Diagnostic& fault : diagnostics) {
    if (lines.size() == kMostLines) {
      lines.push_back(fmt::format("There are {} more.", diagnostics.size() - kMostLines));
      break;
    }
    std::string place = fault.file;
    if (fault.row > 0) place += fmt::format(", {} {}", fault.file.ends_with(".toml") ? "line" : "row", fault.row);
    if (!place.empty() && !fault.column.empty()) place += ", column " + fault.column;
    lines.push_back(place.empty() ? fault.message : place + ": " + fault.message);
  }
  return lines;
}

}  // namespace skyloom::workbench
