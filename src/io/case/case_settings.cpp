#include "io/case/case_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "io/case/calendar.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/system/toml_file.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

struct TextSetting {
  std::string_view key;
  std::string CaseSettings::* field;
};

struct NumberSetting {
  std::string_view key;
  double CaseSettings::* field;
  NumberRange range;
};

constexpr std::array<TextSetting, 6> kTextSettings{{{"name", &CaseSettings::name},
                                                    {"currency", &CaseSettings::currency},
                                                    {"airline", &CaseSettings::airline},
                                                    {"date", &CaseSettings::date},
                                                    {"period", &CaseSettings::period},
                                                    {"distance_unit", &CaseSettings::distance_unit}}};
constexpr std::array<NumberSetting, 5> kNumberSettings{
    {{"cost_per_passenger", &CaseSettings::cost_per_passenger, kAmount},
     {"cost_per_revenue", &CaseSettings::cost_per_revenue, kFraction},
     {"fuel_price", &CaseSettings::fuel_price, kAmount},
     {"demand.spread", &CaseSettings::spread, kSpreadRange},
     {"demand.correlation", &CaseSettings::correlation, kFraction}}};
constexpr std::string_view kDemandPrefix = "demand.";
constexpr std::string_view kQsiPrefix = "qsi.";
constexpr std::string_view kGuessesPrefix = "guesses.";
constexpr std::string_view kColumnsPrefix = "columns.";

/// One setting, from either source. The getters record their own faults.
struct GivenSetting {
  std::string key;
  std::function<std::string()> text;
  std::function<std::optional<double>(const NumberRange&)> number;
  std::function<void(Severity, const char* cause, const std::string& message)> report;
};

void check_date(const GivenSetting& given, std::string& date) {
  if (date.empty()) return;
  if (const std::optional<Date> parsed = parse_date(date)) {
    date = date_text(*parsed);
  } else {
    given.report(Severity::error, "not a date",
                 fmt::format("the date {} is ambiguous or does not exist; write YYYY-MM-DD", in_quotes(date)));
  }
}

void check_period(const GivenSetting& given, std::string& period) {
  period = lower_case(period);
  if (period.empty() || period == "day" || period == "week") return;
  given.report(Severity::error, "bad setting",
               fmt::format("the period {} is neither \"day\" nor \"week\"", in_quotes(period)));
  period.clear();
}

void check_distance_unit(const GivenSetting& given, std::string& unit) {
  unit = lower_case(unit);
  if (unit.empty() || unit == "km" || unit == "mi") return;
  given.report(Severity::error, "bad setting",
               fmt::format("the distance_unit {} is neither \"km\" nor \"mi\"", in_quotes(unit)));
  unit.clear();
}

void apply_day_factors(const GivenSetting& given, CaseSettings& settings) {
  std::string fault;
  settings.day_factors = parse_day_factors(given.text(), fault);
  if (!settings.day_factors) given.report(Severity::error, "bad setting", fault);
}

/// `columns.TABLE.COLUMN`, whose value is a heading.
void apply_column_name(const GivenSetting& given, NamedColumns& named) {
  const std::string key = lower_case(given.key).substr(kColumnsPrefix.size());
  const std::size_t dot = key.find('.');
  const auto format = std::ranges::find(case_tables(), std::string_view(key).substr(0, dot), &TableFormat::name);
  if (dot == std::string::npos || format == case_tables().end() || format->name == "case") {
    return given.report(Severity::error, "bad setting",
                        in_quotes(given.key) + " does not name a table and its column, as columns.flights.origin does");
  }
  Columns& columns = named.try_emplace(format->name, format->columns).first->second;
  const std::string column = key.substr(dot + 1);
  if (name_column(columns, column, given.text())) return;
  std::vector<std::string_view> known;
  for (const ColumnSpec& spec : format->columns) known.push_back(spec.name);
  given.report(Severity::error, "bad setting",
               fmt::format("the {} have no column {}{}", format->name, in_quotes(column), suggestion(column, known)));
}

void apply_setting(const GivenSetting& given, CaseSettings& settings, NamedColumns& named) {
  if (lower_case(given.key).starts_with(kColumnsPrefix)) return apply_column_name(given, named);
  if (lower_case(given.key).starts_with(kQsiPrefix)) {
    if (const auto weight = given.number(kSigned)) settings.qsi[given.key.substr(kQsiPrefix.size())] = *weight;
    return;
  }
  if (lower_case(given.key).starts_with(kGuessesPrefix)) {
    if (std::string text = given.text(); !text.empty())
      settings.guesses[given.key.substr(kGuessesPrefix.size())] = std::move(text);
    return;
  }
  if (folded(given.key) == "dayfactors") return apply_day_factors(given, settings);
  std::vector<std::string_view> known{"qsi", "columns", "day_factors", "guesses"};
  for (const TextSetting& setting : kTextSettings) {
    known.push_back(setting.key);
    if (folded(given.key) != folded(setting.key)) continue;
    settings.*setting.field = given.text();
    if (setting.key == "date") check_date(given, settings.date);
    if (setting.key == "period") check_period(given, settings.period);
    if (setting.key == "distance_unit") check_distance_unit(given, settings.distance_unit);
    return;
  }
  for (const NumberSetting& setting : kNumberSettings) {
    known.push_back(setting.key);
    if (folded(given.key) != folded(setting.key)) continue;
    settings.*setting.field = given.number(setting.range).value_or(0);
    return;
  }
  const std::string in_table = std::string(kDemandPrefix) + folded(given.key);
  const bool strayed = std::ranges::find(known, in_table) != known.end();
  given.report(
      Severity::warning, "unknown setting",
      fmt::format("the setting {} is ignored{}", in_quotes(given.key),
                  strayed ? "; put it under the line [demand], or call it " + in_table : suggestion(given.key, known)));
}

std::optional<double> toml_number(const toml::node& node) {
  if (!node.is_string()) return node.is_number() ? node.value<double>() : std::nullopt;
  const auto spelled = parse_number(trimmed(node.as_string()->get()));
  return spelled && !spelled->if_grouped ? std::optional(spelled->value) : std::nullopt;
}

std::optional<std::string> toml_text(const toml::node& node) {
  if (node.is_string()) return std::string(trimmed(node.as_string()->get()));
  if (node.is_integer()) return std::to_string(node.as_integer()->get());
  if (!node.is_date() && !node.is_date_time()) return std::nullopt;
  const toml::date date = node.is_date() ? node.as_date()->get() : node.as_date_time()->get().date;
  return fmt::format("{:04}-{:02}-{:02}", date.year, date.month, date.day);
}

/// A list's items, separated by spaces, as a cell would hold them.
std::string toml_list(const toml::array& list) {
  std::string text;
  for (const toml::node& item : list) {
    const std::optional<double> number = toml_number(item);
    text += (text.empty() ? "" : " ") + (number ? fmt::format("{}", *number) : toml_text(item).value_or("?"));
  }
  return text;
}

void apply_toml(const std::string& file, const std::string& key, const toml::node& node, CaseSettings& settings,
                NamedColumns& named, Diagnostics& faults) {
  const std::string path = lower_case(key) + ".";
  if ((path.starts_with(kColumnsPrefix) || path == kGuessesPrefix) && node.is_table()) {
    for (const auto& [part, inner] : *node.as_table()) {
      apply_toml(file, fmt::format("{}.{}", key, part.str()), inner, settings, named, faults);
    }
    return;
  }
  if (path.starts_with(kColumnsPrefix) && path.ends_with(".ignore.") && node.is_array()) {
    for (const toml::node& heading : *node.as_array()) apply_toml(file, key, heading, settings, named, faults);
    return;
  }
  const auto report = [&](Severity severity, const char* cause, const std::string& message) {
    faults.push_back({severity, file, static_cast<int>(node.source().begin.line), "", cause, message});
  };
  const auto text = [&] {
    if (node.is_array() && folded(key) == "dayfactors") return toml_list(*node.as_array());
    const std::optional<std::string> value = toml_text(node);
    if (!value) report(Severity::error, "bad setting", fmt::format("{} must be text, in quotes", in_quotes(key)));
    return value.value_or("");
  };
  const auto number = [&](const NumberRange& range) -> std::optional<double> {
    if (const auto value = toml_number(node); value && range.contains(*value)) return value;
    report(Severity::error, "bad setting",
           fmt::format("{} must be a finite number from {} to {}", in_quotes(key), range.min, range.max));
    return std::nullopt;
  };
  apply_setting({key, text, number, report}, settings, named);
}

}  // namespace

CaseSettings read_settings(const std::string& name, std::string_view bytes, Diagnostics& faults, NamedColumns& named) {
  CaseSettings settings;
  try {
    const toml::table document = parse_toml(name, bytes, faults, kMaxSettingsBytes);
    for (const auto& [key, node] : document) {
      const std::string section = lower_case(key.str());
      if (section != "qsi" && (section != "demand" || !node.is_table())) {
        apply_toml(name, std::string(key.str()), node, settings, named, faults);
      } else if (!node.is_table()) {
        faults.push_back({Severity::error, name, static_cast<int>(node.source().begin.line), "", "bad setting",
                          "qsi must be a table of numbers, under the line [qsi]"});
      } else {
        for (const auto& [weight, value] : *node.as_table()) {
          apply_toml(name, fmt::format("{}.{}", section, weight.str()), value, settings, named, faults);
        }
      }
    }
  } catch (const InputError& error) {
    faults.insert(faults.end(), error.diagnostics().begin(), error.diagnostics().end());
  }
  return settings;
}

CaseSettings read_settings(const Table& table, NamedColumns& named) {
  CaseSettings settings;
  std::set<std::string> seen;
  for (const TableRow row : table.rows()) {
    const std::string key(row.text("setting"));
    if (key.empty()) continue;
    if (!seen.insert(folded(key)).second && !key.ends_with(".ignore"))
      row.error("setting", "duplicate setting", in_quotes(key) + " is set twice");
    const auto report = [&](Severity severity, const char* cause, const std::string& message) {
      table.report({severity, "", row.row_number(), "value", cause, message});
    };
    apply_setting({key, [&] { return std::string(row.text("value")); },
                   [&](const NumberRange& range) { return row.number("value", range); }, report},
                  settings, named);
  }
  return settings;
}

bool is_text_setting(std::string_view key) {
  return key == "day_factors" || key.starts_with(kGuessesPrefix) ||
         std::ranges::find(kTextSettings, key, &TextSetting::key) != kTextSettings.end();
}

CaseSettings written_settings(const CaseData& data) {
  CaseSettings settings = data.settings;
  settings.period = data.weekly() ? "week" : "";
  return settings;
}

std::string settings_toml(const CaseSettings& settings) {
  std::string text;
  std::string demand;
  for (const auto& [key, field] : kTextSettings) {
    if (!(settings.*field).empty()) text += fmt::format("{} = {}\n", key, toml_string(settings.*field));
  }
  for (const auto& [key, field, range] : kNumberSettings) {
    if (settings.*field == 0) continue;
    const bool of_demand = key.starts_with(kDemandPrefix);
    (of_demand ? demand : text) +=
        fmt::format("{} = {}\n", key.substr(of_demand ? kDemandPrefix.size() : 0), settings.*field);
  }
  if (settings.day_factors) text += fmt::format("day_factors = [{}]\n", day_factors_text(*settings.day_factors, ", "));
  if (!demand.empty()) text += "\n[demand]\n" + demand;
  if (!settings.qsi.empty()) text += "\n[qsi]\n";
  const auto toml_key = [](const std::string& key) {
    const bool bare = !key.empty() && std::ranges::all_of(key, [](char c) { return is_letter(c) || c == '_'; });
    return bare ? key : toml_string(key);
  };
  for (const auto& [key, weight] : settings.qsi) text += fmt::format("{} = {}\n", toml_key(key), weight);
  if (!settings.guesses.empty()) {
    text += "\n# Every result repeats these. Delete a line once you have put in your own figures.\n[guesses]\n";
  }
  for (const auto& [key, guess] : settings.guesses) text += fmt::format("{} = {}\n", toml_key(key), toml_string(guess));
  return text;
}

std::string settings_table(const CaseSettings& settings) {
  if (settings_toml(settings).empty()) return "";
  CsvWriter csv({"setting", "value"});
  for (const auto& [key, field] : kTextSettings) {
    if (!(settings.*field).empty()) csv.text(key).text(settings.*field).end_row();
  }
  for (const auto& [key, field, range] : kNumberSettings) {
    if (settings.*field != 0) csv.text(key).number(settings.*field).end_row();
  }
  if (settings.day_factors) csv.text("day_factors").text(day_factors_text(*settings.day_factors, " ")).end_row();
  for (const auto& [key, weight] : settings.qsi) csv.text(std::string(kQsiPrefix) + key).number(weight).end_row();
  for (const auto& [key, guess] : settings.guesses) csv.text(std::string(kGuessesPrefix) + key).text(guess).end_row();
  return csv.str();
}

}  // namespace skyloom::core::io
