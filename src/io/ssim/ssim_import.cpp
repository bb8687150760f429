#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_draft.hpp"
#include "io/ssim/ssim_records.hpp"
#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

using SsimLegs = std::vector<const ssim::Leg*>;

/// The passenger legs of the date, each once.
SsimLegs legs_of_day(const std::string& name, const std::vector<ssim::Leg>& legs, Date date, SsimCounts& counts,
                     Diagnostics& warnings) {
  constexpr std::string_view kPassengerServices = "JSQGBR";
  std::map<std::tuple<std::string, std::string, std::string, std::string, TimeOfDay>, const ssim::Leg*> seen;
  SsimLegs taken;
  counts.legs = static_cast<int>(legs.size());
  for (const ssim::Leg& leg : legs) {
    if (!leg.leaves_on(date)) {
      ++counts.other_dates;
    } else if (kPassengerServices.find(leg.service) == std::string_view::npos) {
      ++counts.not_passenger;
    } else if (leg.codeshare) {
      ++counts.codeshares;
    } else if (const auto [first, fresh] =
                   seen.try_emplace({leg.airline, leg.number, leg.departure.station, leg.arrival.station,
                                     TimeOfDay(leg.utc_time(leg.departure))},
                                    &leg);
               fresh) {
      taken.push_back(&leg);
    } else {
      ++counts.repeated;
      if (first->second->aircraft == leg.aircraft && first->second->block() == leg.block()) continue;
      warnings.push_back({Severity::warning, name, leg.line, "", "records disagree",
                          fmt::format("{}{} repeats row {} with another aircraft or arrival; the first is kept",
                                      leg.airline, leg.number, first->second->line)});
    }
  }
  return taken;
}

std::string span_of_dates(const std::vector<ssim::Leg>& legs) {
  const auto first = std::ranges::min(legs, {}, &ssim::Leg::first_date).first_date;
  const bool open = std::ranges::any_of(legs, [](const ssim::Leg& leg) { return !leg.last_date; });
  return fmt::format("from {} to {}", first ? date_text(*first) : "an open start",
                     open ? "an open end" : date_text(*std::ranges::max(legs, {}, &ssim::Leg::last_date).last_date));
}

std::string chosen_airline(const std::string& name, const SsimLegs& legs, const SsimImportOptions& options) {
  std::map<std::string, int> flying;
  for (const ssim::Leg* leg : legs) ++flying[leg->airline];
  std::string asked = upper_case(trimmed(options.airline));
  if (flying.contains(asked)) return asked;
  if (asked.empty() && flying.size() == 1) return flying.begin()->first;
  std::vector<std::string> listed;
  listed.reserve(flying.size());
  for (const auto& [airline, count] : flying) listed.push_back(fmt::format("{} ({})", airline, count));
  const std::string problem = asked.empty() ? "several airlines fly on that date, so name yours with --airline"
                                            : in_quotes(asked) + " has no passenger leg on that date";
  throw file_error(name, "which airline", fmt::format("{}; the legs by airline are {}", problem, some_of(listed)));
}

/// Builds the case of one airline's day.
class SsimDay {
 public:
  SsimDay(const std::string& name, const SsimLegs& legs, const std::string& airline, Diagnostics& warnings)
      : name_(name), warnings_(warnings) {
    add_airports(legs);
    for (const ssim::Leg* leg : legs) {
      if (leg->airline == airline) {
        own_.push_back(leg);
      } else {
        data.competitors.push_back({leg->airline, airports_.at(leg->departure.station),
                                    airports_.at(leg->arrival.station),
                                    PeriodTime(leg->utc_time(leg->departure), data.period), leg->block()});
      }
    }
    add_fleets();
    if (own_.size() > kMaxFlights || data.fleets.size() > kMaxFleets || data.airports.size() > kMaxAirports) {
      throw file_error(name, "too large",
                       fmt::format("the day passes the limit of {} flights, {} fleets or {} airports", kMaxFlights,
                                   kMaxFleets, kMaxAirports));
    }
    add_flights();
    link_legs();
  }

  CaseData data;

 private:
  template <class Key>
  static Key commonest(const std::map<Key, int>& votes) {
    return std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  }

  void add_airports(const SsimLegs& legs) {
    std::map<std::string, std::map<Minutes, int>> votes;
    for (const ssim::Leg* leg : legs) {
      // A departure is surely on the date; an arrival may be on the next.
      votes[leg->departure.station][leg->departure.offset] += 2;
      votes[leg->arrival.station][leg->arrival.offset] += 1;
    }
    for (const auto& [station, offsets] : votes) {
      const Minutes offset = commonest(offsets);
      airports_[station] = data.airports.add({.name = station, .utc_offset = offset});
      if (offsets.size() == 1) continue;
      warnings_.push_back({Severity::warning, name_, 0, "", "two offsets at one airport",
                           fmt::format("{} has several UTC offsets on this date, as when the clocks change; all its "
                                       "times are put on {}, which keeps the block times",
                                       station, utc_offset_text(offset))});
    }
  }

  void add_fleets() {
    std::map<std::string, std::map<int, int>> votes;
    for (const ssim::Leg* leg : own_) votes[leg->aircraft][leg->seats] += leg->seats > 0 ? 1 : 0;
    for (const auto& [type, seats] : votes) {
      fleets_[type] = data.fleets.add({.name = type, .seats = static_cast<double>(commonest(seats))});
    }
  }

  void add_flights() {
    std::map<std::string, int> legs_with_number;
    for (const ssim::Leg* leg : own_) ++legs_with_number[leg->number];
    std::map<std::string, int> uses;
    for (const ssim::Leg* leg : own_) {
      std::string name = leg->airline + leg->number;
      if (legs_with_number[leg->number] > 1) name += "-" + leg->departure.station;
      if (const int use = ++uses[name]; use > 1) name += fmt::format("-{}", use);
      data.flights.add({.name = name,
                        .origin = airports_.at(leg->departure.station),
                        .destination = airports_.at(leg->arrival.station),
                        .departure = PeriodTime(leg->utc_time(leg->departure), data.period),
                        .block = leg->block(),
                        .today = fleets_.at(leg->aircraft),
                        .number = leg->number});
    }
  }

  /// A leg after midnight belongs to yesterday's flight, perhaps of another variation. The day repeats, so it links.
  void link_legs() {
    std::map<std::tuple<std::string, int, std::string>, std::multimap<int, std::size_t>> unlinked;
    for (std::size_t n = 0; n < own_.size(); ++n) {
      unlinked[{own_[n]->number, own_[n]->sequence, own_[n]->departure.station}].emplace(own_[n]->variation, n);
    }
    std::set<std::tuple<std::string, int, int>> continued;
    for (const bool same_variation : {true, false}) {
      for (std::size_t n = 0; n < own_.size(); ++n) {
        const ssim::Leg& leg = *own_[n];
        auto& onward = unlinked[{leg.number, leg.sequence + 1, leg.arrival.station}];
        const auto next = same_variation ? onward.find(leg.variation) : onward.begin();
        if (next == onward.end() || !continued.emplace(leg.number, leg.variation, leg.sequence).second) continue;
        tie(FlightId{n}, FlightId{next->second});
        onward.erase(next);
      }
    }
  }

  void tie(FlightId first, FlightId second) {
    if (data.flights[first].today == data.flights[second].today) {
      data.flights[first].next = second;
      return;
    }
    warnings_.push_back({Severity::warning, name_, own_[static_cast<std::size_t>(second.index())]->line, "",
                         "change of aircraft",
                         fmt::format("{} and {} have different aircraft types, so they are not tied by next",
                                     data.flights[first].name, data.flights[second].name)});
  }

  const std::string& name_;
  Diagnostics& warnings_;
  SsimLegs own_;
  std::map<std::string, AirportId> airports_;
  std::map<std::string, FleetId> fleets_;
};

}  // namespace

SsimImport import_ssim(const std::string& name, std::string_view bytes, const SsimImportOptions& options,
                       Diagnostics& warnings) {
  const Date date = ssim::date_option("the date", options.date);
  const std::vector<ssim::Leg> legs = ssim::parse_legs(name, bytes, warnings);
  if (legs.empty()) throw file_error(name, "no legs", "the file has no flight legs (records of type 3)");

  SsimImport result;
  const SsimLegs day = legs_of_day(name, legs, date, result.counts, warnings);
  if (day.empty()) {
    throw file_error(name, "no legs",
                     fmt::format("no passenger leg leaves on {}; the file runs {}\n{}", date_text(date),
                                 span_of_dates(legs), describe(result.counts)));
  }
  result.airline = chosen_airline(name, day, options);
  CaseData data = SsimDay(name, day, result.airline, warnings).data;
  data.settings = {.name = result.airline + " " + date_text(date), .airline = result.airline, .date = date_text(date)};
  ssim::draft_fleets(data, warnings);
  ssim::warn_of_imbalance(data, warnings);

  result.counts.flights = static_cast<int>(data.flights.size());
  result.counts.competitor_flights = static_cast<int>(data.competitors.size());
  result.files = case_files(data);
  result.files.erase("itineraries.csv");
  return result;
}

SsimImport import_ssim(const std::filesystem::path& path, const SsimImportOptions& options, Diagnostics& warnings) {
  return import_ssim(path.filename().string(), read_file(path), options, warnings);
}

std::string describe(const SsimCounts& counts) {
  return fmt::format(
      "Of {} leg records, imported {} as flights and {} as competitors' flights.\n"
      "Skipped: {} on other dates, {} cargo or other non-passenger, {} codeshare duplicates, {} repeated records.",
      counts.legs, counts.flights, counts.competitor_flights, counts.other_dates, counts.not_passenger,
      counts.codeshares, counts.repeated);
}

}  // namespace skyloom::core::io
