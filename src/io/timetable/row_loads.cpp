#include "io/timetable/row_loads.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/tables/text.hpp"
#include "io/timetable/timetable_columns.hpp"

namespace skyloom::core::io {
namespace {

using LoadFigure = std::optional<double> CabinLoad::*;

constexpr NumberRange kSeatsOnBoard{0, 2000};
constexpr char kEconomy = 'Y';

std::optional<double> seats_in(const TableRow& row, std::string_view column) {
  if (!row.has(column) || is_placeholder(row.raw(column))) return std::nullopt;
  return row.whole(column, kSeatsOnBoard);
}

/// The timetable can do without it.
std::optional<double> sales_in(const TableRow& row, std::string_view column, const NumberRange& range) {
  if (!row.has(column) || is_placeholder(row.raw(column))) return std::nullopt;
  Diagnostics faults;
  const std::optional<double> figure = row.aside(faults).number(column, range);
  for (const Diagnostic& fault : faults) {
    row.warning(column, "sales left out", fault.message + ", so it is left out of traffic.csv");
  }
  return figure;
}

/// None unless a cabin has the figure.
std::optional<double> sum_of_cabins(const std::vector<CabinLoad>& cabins, LoadFigure figure) {
  std::optional<double> sum;
  for (const CabinLoad& cabin : cabins) {
    if (cabin.*figure) sum = sum.value_or(0) + *(cabin.*figure);
  }
  return sum;
}

/// Economy has whatever the total leaves, if it has no figure of its own.
void reconcile(const TableRow& row, RowLoads& loads, LoadFigure figure, std::string_view column) {
  const std::optional<double> sum = sum_of_cabins(loads.cabins, figure);
  std::optional<double>& total = loads.whole.*figure;
  std::optional<double>& economy = loads.cabins.back().*figure;
  if (!sum) return;
  if (total && !economy && *total >= *sum) {
    economy = *total - *sum;
  } else if (total && std::abs(*total - *sum) > 1e-6) {
    row.warning(column, "total contradicted",
                fmt::format("the total is {}, but the cabins add up to {}, which is used", *total, *sum));
    total = sum;
  } else if (economy) {
    total = sum;
  } else if (figure == &CabinLoad::seats) {
    row.warning(
        column, "no economy seats",
        "the row gives seats for its other cabins only; if economy has a header, give --column seats_economy=HEADER");
    total = sum;
  }
}

char cabin_named(const TableRow& row) {
  const std::string key = folded(row.raw("cabin"));
  std::string_view name = key;
  take_suffix(name, "class");
  for (const CabinColumns& cabin : kCabinColumns) {
    if (std::ranges::count(words(cabin.words), name) > 0) return cabin.letter;
  }
  if (name != "all" && name != "total") {
    row.warning(
        "cabin", "unknown cabin",
        in_quotes(row.raw("cabin")) + " is not first, business, premium or economy, so the row counts for all cabins");
  }
  return 0;
}

}  // namespace

bool RowLoads::add(const RowLoads& other) {
  const CabinLoad& cabin = other.cabins.front();
  if (std::ranges::count(cabins, cabin.cabin, &CabinLoad::cabin) > 0) return false;
  cabins.push_back(cabin);
  std::ranges::sort(cabins, {}, [](const CabinLoad& it) {
    return std::ranges::find(kCabinColumns, it.cabin, &CabinColumns::letter);
  });
  for (const LoadFigure figure : {&CabinLoad::seats, &CabinLoad::passengers, &CabinLoad::revenue}) {
    whole.*figure = sum_of_cabins(cabins, figure);
  }
  return true;
}

std::string RowLoads::configuration() const {
  std::string text;
  for (const CabinLoad& cabin : cabins) {
    if (cabin.seats > 0) text += fmt::format("{}{}", cabin.cabin, *cabin.seats);
  }
  return text;
}

bool has_sales(const Table& table) {
  return table.has_column("passengers") || std::ranges::any_of(kCabinColumns, [&](const CabinColumns& cabin) {
           return table.has_column(cabin.passengers);
         });
}

RowLoads row_loads(const TableRow& row) {
  RowLoads loads{{0, seats_in(row, "seats"), sales_in(row, "passengers", kSeatsOnBoard)}};
  for (const CabinColumns& columns : kCabinColumns) {
    const CabinLoad cabin{columns.letter, seats_in(row, columns.seats),
                          sales_in(row, columns.passengers, kSeatsOnBoard)};
    if (cabin.seats || cabin.passengers || (cabin.cabin == kEconomy && !loads.cabins.empty()))
      loads.cabins.push_back(cabin);
  }
  if (!loads.cabins.empty()) {
    reconcile(row, loads, &CabinLoad::seats, "seats");
    reconcile(row, loads, &CabinLoad::passengers, "passengers");
  }
  if (loads.whole.passengers) {
    loads.whole.revenue = sales_in(row, "revenue", kAmount);
    const std::optional<double> fare = loads.whole.revenue ? std::nullopt : sales_in(row, "fare", kAmount);
    if (fare) loads.whole.revenue = *fare * *loads.whole.passengers;
  }
  if (const char letter = loads.cabins.empty() && row.has("cabin") ? cabin_named(row) : '\0') {
    loads.cabins.push_back(loads.whole);
    loads.cabins.back().cabin = letter;
    loads.one_cabin = true;
  }
  return loads;
}

}  // namespace skyloom::core::io
