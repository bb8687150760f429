#pragma once

#include <future>
#include <memory>
#include <optional>
#include <span>

#include "demand/rescheduler.hpp"
#include "scenario/edit.hpp"

namespace skyloom::core::scenario {

/// A case with every edit but those of the plan, and with its demand. It never changes, and threads may share one.
class World {
 public:
  using Shared = std::shared_ptr<const World>;

  /// What it takes to forecast again, in a case that has market sizes and lists no itineraries.
  struct Forecast {
    IdVector<MarketId, Market> markets;  ///< As they were stated.
    std::vector<Edit> later_edits;       ///< Of demand and fares.
    Diagnostics warnings;
  };

  World(std::shared_ptr<const Case> airline, std::optional<Forecast> forecast);
  static Shared of(std::shared_ptr<const Case> airline, Diagnostics& warnings);

  /// After some edits of rows, which need be sound only together.
  Shared with_rows(std::span<const Edit> edits, Diagnostics& warnings) const;
  /// After one edit that `edits_in_place`.
  Shared with(const Edit& edit, Diagnostics& warnings) const;

  const std::shared_ptr<const Case>& airline() const { return airline_; }
  const std::optional<Forecast>& forecast() const { return forecast_; }
  /// Without what was forecast.
  CaseData stated() const;
  const demand::Rescheduler& rescheduler() const { return rescheduler_; }
  /// The case in which today's schedule is scored, which no lock may keep it from flying.
  const std::shared_ptr<const Case>& baseline() const { return baseline_; }
  std::optional<double> today_contribution() const { return today_.get(); }

 private:
  std::shared_ptr<const Case> airline_;
  std::optional<Forecast> forecast_;
  demand::Rescheduler rescheduler_;
  std::shared_ptr<const Case> baseline_;
  std::shared_future<std::optional<double>> today_;
};

}  // namespace skyloom::core::scenario
