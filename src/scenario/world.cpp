#include "scenario/world.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "calibration/calibrate.hpp"
#include "demand/forecast.hpp"
#include "evaluation/today.hpp"
#include "scenario/demand_tables.hpp"
#include "scenario/edited_tables.hpp"
#include "scenario/figures.hpp"

namespace skyloom::core::scenario {
namespace {

std::shared_ptr<const Case> frozen(CaseData data) { return std::make_shared<const Case>(std::move(data)); }

std::shared_ptr<const Case> baseline_of(const std::shared_ptr<const Case>& airline) {
  if (!evaluation::locks_out_today(airline->data())) return airline;
  return std::make_shared<const Case>(evaluation::unlocked(*airline));
}

World::Shared with_forecast(CaseData data, std::vector<Edit> later_edits, Diagnostics& warnings) {
  if (!demand::needs_forecast(data)) return std::make_shared<const World>(frozen(std::move(data)), std::nullopt);
  World::Forecast forecast{.markets = data.markets};
  data = demand::forecast(std::move(data), forecast.warnings);
  for (Edit& edit : later_edits) {
    try {
      CaseData edited = data;
      edit_in_place(edit, edited);
      data = std::move(edited);
      forecast.later_edits.push_back(std::move(edit));
    } catch (const InputError& error) {
      Diagnostic lapsed = error.diagnostics().front();
      lapsed.severity = Severity::warning;
      lapsed.message = "this edit does not apply to the new forecast, and is left out: " + lapsed.message;
      warnings.push_back(std::move(lapsed));
    }
  }
  return std::make_shared<const World>(frozen(std::move(data)), std::move(forecast));
}

/// The reader's rows are those of tables that the user has never seen, so the edit stands in their place.
Diagnostic about_edits(std::span<const Edit> edits, const Diagnostic& fault) {
  const auto is_of_table = [&](const Edit& edit) {
    const std::string_view table = grammar_of(edit.kind).table;
    return !table.empty() && fault.file.starts_with(table);
  };
  const auto blamed = std::ranges::find_if(edits, is_of_table);
  const bool alone = edits.size() == 1 || std::ranges::count_if(edits, is_of_table) == 1;
  const Edit& edit = blamed == edits.end() ? edits.front() : *blamed;
  std::string place = fault.file;
  if (!fault.column.empty()) place += ", column " + fault.column;
  Diagnostic told =
      remark(edit, fmt::format("{}in {}: {}", alone ? "" : "with the edits beside it, ", place, fault.message),
             fault.severity);
  told.cause = fault.cause;
  return told;
}

CaseData through_tables(const CaseData& data, std::span<const Edit> edits, Diagnostics& warnings) {
  EditedTables tables(data);
  for (const Edit& edit : edits) tables.apply(edit);
  Diagnostics found;
  CaseData edited;
  try {
    edited = tables.read(found);
  } catch (const InputError& error) {
    Diagnostics faults;
    for (const Diagnostic& fault : error.diagnostics()) {
      if (fault.severity == Severity::error) faults.push_back(about_edits(edits, fault));
    }
    throw InputError(std::move(faults));
  }
  if (found.empty()) return edited;
  Diagnostics known;
  EditedTables(data).read(known);
  for (const Diagnostic& warning : found) {
    if (std::ranges::count(known, warning.message, &Diagnostic::message) == 0) {
      warnings.push_back(about_edits(edits, warning));
    }
  }
  return edited;
}

/// Listed demand stands as it was stated when the table's times change, but nobody makes a connection that they break.
void lose_broken_connections(const CaseData& before, CaseData& after, const Edit& edit, Diagnostics& warnings) {
  const auto now = namesakes(before.flights, after.flights);
  std::optional<CaseData> anchor;
  for (const FlightId id : now.ids()) {
    if (!now[id]) continue;
    const Flight& was = before.flights[id];
    const Flight& is = after.flights[now[id]];
    const bool same_leg = was.origin == is.origin && was.destination == is.destination;
    if (!same_leg || (was.departure == is.departure && was.block == is.block)) continue;
    if (!anchor) anchor = after;
    anchor->flights[now[id]].departure = was.departure;
    anchor->flights[now[id]].block = was.block;
  }
  if (!anchor) return;
  const CaseData moved = demand::Rescheduler(frozen(std::move(*anchor))).with_demand(after);
  IdVector<ItineraryId, char> broken(after.itineraries.size());
  double lost = 0;
  for (const ItineraryId id : broken.ids()) {
    Itinerary& itinerary = after.itineraries[id];
    if (itinerary.flights.size() < 2 || itinerary.demand == 0 || moved.itineraries[id].demand > 0) continue;
    broken[id] = 1;
    lost += std::exchange(itinerary.demand, 0);
  }
  if (lost == 0) return;
  std::erase_if(after.recapture, [&](const Recapture& row) { return broken[row.to] != 0; });
  std::erase_if(after.corrections, [&](const Correction& row) { return broken[row.itinerary] != 0; });
  warnings.push_back(remark(edit,
                            fmt::format("the new times break the connections of {:.0f} travellers, who are lost", lost),
                            Severity::warning));
}

/// Listed demand was stated for the times and the rivals of `before`.
CaseData reweighed(const CaseData& before, CaseData after, std::span<const Edit> edits, Diagnostics& warnings) {
  const auto retimes = std::ranges::find(edits, Kind::flights, &Edit::kind);
  lose_broken_connections(before, after, retimes == edits.end() ? edits.front() : *retimes, warnings);
  if (std::ranges::count(edits, Kind::competitors, &Edit::kind) == 0) return after;
  CaseData anchor = after;
  anchor.competitors = before.competitors;
  return demand::Rescheduler(frozen(std::move(anchor))).with_demand(std::move(after), &warnings);
}

}  // namespace

World::World(std::shared_ptr<const Case> airline, std::optional<Forecast> forecast)
    : airline_(std::move(airline)),
      forecast_(std::move(forecast)),
      rescheduler_(airline_),
      baseline_(baseline_of(airline_)),
      today_(std::async(std::launch::deferred, [scored = baseline_]() -> std::optional<double> {
        if (!scored->today()) return std::nullopt;
        return evaluation::evaluate(*scored, demand::PassengerModel::judged(*scored), *scored->today()).contribution();
      })) {}

World::Shared World::of(std::shared_ptr<const Case> airline, Diagnostics& warnings) {
  if (calibration::needs_calibration(airline->data())) {
    // Only once: the traffic is of the schedule that was flown, so edits start from its demand as if that were listed.
    CaseData data = evaluation::without_baseline(airline->data());
    airline = frozen(calibration::calibrate(std::move(data), {.holds_out = false}, warnings).data);
  }
  if (!airline->data().baseline && !demand::needs_forecast(airline->data())) {
    return std::make_shared<const World>(std::move(airline), std::nullopt);
  }
  if (evaluation::has_moves(*airline)) {
    warnings.push_back({.severity = Severity::warning,
                        .cause = "moves of another scenario",
                        .message = "the case came from a scenario, whose moved flights now count as today's"});
  }
  return with_forecast(evaluation::without_baseline(airline->data()), {}, warnings);
}

CaseData World::stated() const {
  if (!forecast_) return airline_->data();
  CaseData data = airline_->data().without_demand();
  data.markets = forecast_->markets;
  return data;
}

World::Shared World::with_rows(std::span<const Edit> edits, Diagnostics& warnings) const {
  const auto has = [&](Kind kind) { return std::ranges::count(edits, kind, &Edit::kind) > 0; };
  // Once its itineraries are edited, a forecast is listed demand.
  const auto lists = std::ranges::find(edits, Kind::itineraries, &Edit::kind);
  if (forecast_ && lists != edits.begin() && lists != edits.end()) {
    return with_rows({edits.begin(), lists}, warnings)->with_rows({lists, edits.end()}, warnings);
  }
  const CaseData& before = airline_->data();
  const bool forecasts = forecast_ && !has(Kind::itineraries);
  const bool moves_travellers = has(Kind::flights) || has(Kind::competitors) || has(Kind::airports);
  if (!has(Kind::markets) && !has(Kind::itineraries) && !(forecasts && moves_travellers)) {
    Diagnostics found;
    CaseData after = through_tables(before.without_demand(), edits, found);
    if (graft_demand(before, after)) {
      warnings.insert(warnings.end(), found.begin(), found.end());
      return std::make_shared<const World>(frozen(reweighed(before, std::move(after), edits, warnings)), forecast_);
    }
  }
  if (forecasts) return with_forecast(through_tables(stated(), edits, warnings), forecast_->later_edits, warnings);
  return with_forecast(reweighed(before, through_tables(before, edits, warnings), edits, warnings), {}, warnings);
}

World::Shared World::with(const Edit& edit, Diagnostics& warnings) const {
  const bool forecasts = forecast_ && edit.kind == Kind::flights;
  CaseData data = forecasts ? stated() : airline_->data();
  edit_in_place(edit, data);
  if (forecasts) return with_forecast(std::move(data), forecast_->later_edits, warnings);
  std::optional<Forecast> forecast = forecast_;
  if (forecast && (edit.kind == Kind::demand || edit.kind == Kind::fares)) forecast->later_edits.push_back(edit);
  return std::make_shared<const World>(frozen(std::move(data)), std::move(forecast));
}

}  // namespace skyloom::core::scenario
