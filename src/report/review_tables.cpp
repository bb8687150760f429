#include <functional>

#include "domain/airport_pairs.hpp"
#include "io/tables/csv_writer.hpp"
#include "report/account_figures.hpp"
#include "report/result_tables.hpp"

namespace skyloom::core::report {
namespace {

/// The columns of a table whose rows are accounts: each figure for the plan, for today, and then as expected.
class AccountColumns {
 public:
  AccountColumns(const Result& result, const std::vector<AccountFigure>& figures) {
    add("", result.plan ? &*result.plan : nullptr, figures, true);
    add("today_", result.today ? &*result.today : nullptr, figures, true);
    if (!result.expected) return;
    add("expected_", &result.expected->plan.mean, figures, false);
    add("expected_today_", result.expected->today ? &result.expected->today->mean : nullptr, figures, false);
  }

  io::CsvWriter table(std::vector<std::string_view> header) const {
    for (const Column& column : columns_) header.emplace_back(column.name);
    return io::CsvWriter(header);
  }

  void end_row(io::CsvWriter& csv, const std::function<const Account&(const Accounts&)>& pick) const {
    for (const auto& [name, accounts, figure] : columns_) {
      csv.number(accounts != nullptr ? figure->of(pick(*accounts)) : std::nullopt, figure->decimals);
    }
    csv.end_row();
  }

 private:
  struct Column {
    std::string name;
    const Accounts* accounts;
    const AccountFigure* figure;
  };

  void add(const std::string& prefix, const Evaluation* schedule, const std::vector<AccountFigure>& figures, bool all) {
    for (const AccountFigure& figure : figures) {
      if (!all && !figure.follows_demand) continue;
      columns_.push_back({prefix + figure.key, schedule != nullptr ? &*schedule->accounts : nullptr, &figure});
    }
  }

  std::vector<Column> columns_;
};

}  // namespace

std::string route_table(const Case& airline, const Result& result) {
  const AccountColumns columns(result, route_figures());
  io::CsvWriter csv = columns.table({"route", "origin", "destination", "network_value", "network_value_basis"});
  const AirportPairs pairs(airline);
  for (const PairId id : pairs.all.ids()) {
    const bool flown_today = result.today && result.today->accounts->pairs[id].flights > 0;
    if (result.plan->accounts->pairs[id].flights == 0 && !flown_today) continue;
    const AirportPair& pair = pairs.all[id];
    csv.text(pair_name(airline, pair)).text(airline.airports()[pair.first].name);
    csv.text(airline.airports()[pair.second].name);
    write_network_value(csv, result.network_values.pairs.empty() ? std::nullopt : result.network_values.pairs[id]);
    columns.end_row(csv, [id](const Accounts& accounts) -> const Account& { return accounts.pairs[id]; });
  }
  return csv.str();
}

std::string fleet_figure_table(const Case& airline, const Result& result) {
  const AccountColumns columns(result, fleet_figures());
  io::CsvWriter csv = columns.table({"fleet"});
  for (const FleetId id : airline.fleets().ids()) {
    csv.text(airline.fleets()[id].name);
    columns.end_row(csv, [id](const Accounts& accounts) -> const Account& { return accounts.fleets[id]; });
  }
  columns.end_row(csv.blank(), &Accounts::airline);
  return csv.str();
}

std::string review_table(const Case& /*airline*/, const Result& result) {
  io::CsvWriter csv({"topic", "item", "in_plan", "today", "detail"});
  const auto word = [](bool present) { return present ? "yes" : "no"; };
  for (const ReviewTopic& topic : result.review) {
    for (const ReviewItem& item : topic.items) {
      csv.verbatim(topic.key).text(item.name).verbatim(word(item.in_plan));
      csv.verbatim(result.today ? word(item.today) : "").text(item.detail).end_row();
    }
  }
  return csv.str();
}

void write_network_value(io::CsvWriter& csv, const std::optional<NetworkValue>& found) {
  if (!found) {
    csv.blank().blank();
    return;
  }
  csv.number(found->value, kTableDecimals).verbatim(found->exact ? "exact" : "estimate");
}

}  // namespace skyloom::core::report
