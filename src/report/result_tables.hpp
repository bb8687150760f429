#pragma once

#include <span>
#include <string>

#include "domain/case.hpp"
#include "domain/result.hpp"
#include "io/tables/csv_writer.hpp"

namespace skyloom::core::report {

/// Decimal places of the figures in a table: enough for a case that is priced in thousands.
inline constexpr int kTableDecimals = 4;

// Each gives the text of one table, and needs a result with a plan.
std::string plan_table(const Case& airline, const Result& result);
std::string cabin_load_table(const Case& airline, const Result& result);
std::string rotation_table(const Case& airline, const Result& result);
std::string itinerary_table(const Case& airline, const Result& result);
std::string market_table(const Case& airline, const Result& result);
std::string rule_outcome_table(const Case& airline, const Result& result);
std::string change_group_table(const Case& airline, const Result& result);
std::string iteration_table(const Case& airline, const Result& result);
std::string review_table(const Case& airline, const Result& result);
// These two need its accounts.
std::string route_table(const Case& airline, const Result& result);
std::string fleet_figure_table(const Case& airline, const Result& result);

/// The cells `network_value` and `network_value_basis`.
void write_network_value(io::CsvWriter& csv, const std::optional<NetworkValue>& found);

/// A row for today's schedule, if there is one, and for each model, with a plan or without.
std::string comparison_table(const Case& airline, std::span<const Result> results);

}  // namespace skyloom::core::report
