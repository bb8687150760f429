#include "demand/qsi.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string_view>

#include "domain/diagnostics.hpp"

namespace skyloom::core::demand {
namespace {

struct QsiKey {
  std::string_view name;
  double QsiWeights::* field;
  double least;
  double most;
  bool whole = false;
};

constexpr QsiKey kQsiKeys[] = {
    {"through", &QsiWeights::through, 0, 1},
    {"one_stop", &QsiWeights::one_stop, 0, 1},
    {"two_stop", &QsiWeights::two_stop, 0, 1},
    {"hour_lost", &QsiWeights::hour_lost, 0.01, 1},
    {"night", &QsiWeights::night, 0.01, 1},
    {"outside", &QsiWeights::outside, 0, 1000},
    {"min_connect_minutes", &QsiWeights::min_connect_minutes, 0, kDay - 1, true},
    {"max_connect_minutes", &QsiWeights::max_connect_minutes, 0, kDay - 1, true},
    {"max_detour", &QsiWeights::max_detour, 1, 100},
    {"max_stops", &QsiWeights::max_stops, 0, 2, true},
    {"two_stop_below", &QsiWeights::two_stop_below, 0, 1000, true},
    {"max_connections", &QsiWeights::max_connections, 0, 1000, true},
    {"close_minutes", &QsiWeights::close_minutes, 0, 360, true},
};

std::string known_qsi_keys() {
  std::string names;
  for (const QsiKey& key : kQsiKeys) names += fmt::format("{}{}", names.empty() ? "" : ", ", key.name);
  return names + ", hour_0, hour_3 and so on to hour_21";
}

constexpr Minutes kBetweenKnots = kDay / static_cast<Minutes>(QsiWeights::kHourKnots);

std::optional<std::size_t> knot_named(const std::string& name) {
  for (std::size_t knot = 0; knot < QsiWeights::kHourKnots; ++knot) {
    if (QsiWeights::hour_key(knot) == name) return knot;
  }
  return std::nullopt;
}

}  // namespace

QsiWeights QsiWeights::of(const CaseSettings& settings) {
  QsiWeights weights;
  Diagnostics faults;
  const auto refuse = [&](const std::string& name, const char* cause, std::string message) {
    faults.push_back({.file = "case.toml", .column = "qsi." + name, .cause = cause, .message = std::move(message)});
  };
  for (const auto& [name, value] : settings.qsi) {
    const auto* key = std::ranges::find(kQsiKeys, name, &QsiKey::name);
    if (const std::optional<std::size_t> knot = knot_named(name)) {
      if (value >= 0.01 && value <= 100) {
        weights.hours[*knot] = std::log(value);
      } else {
        refuse(name, "QSI setting out of range",
               fmt::format("{} is {}, and must be a number from 0.01 to 100", name, value));
      }
    } else if (key == std::end(kQsiKeys)) {
      refuse(name, "unknown QSI setting", fmt::format("'{}' is not one of {}", name, known_qsi_keys()));
    } else if (value >= key->least && value <= key->most && (!key->whole || value == std::round(value))) {
      weights.*key->field = value;
    } else {
      refuse(name, "QSI setting out of range",
             fmt::format("{} is {}, and must be a {}number from {} to {}", name, value, key->whole ? "whole " : "",
                         key->least, key->most));
    }
  }
  if (weights.min_connect_minutes > weights.max_connect_minutes) {
    refuse("max_connect_minutes", "QSI setting out of range",
           fmt::format("max_connect_minutes is {}, below min_connect_minutes, {}", weights.max_connect_minutes,
                       weights.min_connect_minutes));
  }
  if (!faults.empty()) throw InputError(std::move(faults));
  return weights;
}

std::string QsiWeights::hour_key(std::size_t knot) { return fmt::format("hour_{}", knot * kBetweenKnots / 60); }

std::pair<std::size_t, double> QsiWeights::between_knots(TimeOfDay time) {
  return {time.minutes() / kBetweenKnots, static_cast<double>(time.minutes() % kBetweenKnots) / kBetweenKnots};
}

double QsiWeights::service(int through_stops, int connections) const {
  return std::pow(through, through_stops) * (connections == 0 ? 1 : connections == 1 ? one_stop : two_stop);
}

double QsiWeights::timing(TimeOfDay local_departure, Minutes lost) const {
  constexpr TimeOfDay kDeadOfNight(2 * 60);
  constexpr double kDusk = 4 * 60;
  const Minutes away = std::min(local_departure.since(kDeadOfNight), kDeadOfNight.since(local_departure));
  const auto [before, part] = between_knots(local_departure);
  const double hour = std::lerp(hours[before], hours[(before + 1) % kHourKnots], part);
  return (hour == 0 ? 1 : std::exp(hour)) * std::lerp(night, 1.0, std::min(1.0, away / kDusk)) *
         std::pow(hour_lost, lost / 60.0);
}

Minutes QsiWeights::min_connect(const Airport& airport) const {
  return airport.min_connect.value_or(static_cast<Minutes>(min_connect_minutes));
}

double great_circle_km(const Coordinates& from, const Coordinates& to) {
  constexpr double kEarthRadius = 6371;
  constexpr double kRadians = std::numbers::pi / 180;
  const double north = std::sin((to.latitude - from.latitude) * kRadians / 2);
  const double east = std::sin((to.longitude - from.longitude) * kRadians / 2);
  const double chord =
      north * north + std::cos(from.latitude * kRadians) * std::cos(to.latitude * kRadians) * east * east;
  return 2 * kEarthRadius * std::asin(std::sqrt(std::min(1.0, chord)));
}

}  // namespace skyloom::core::demand
