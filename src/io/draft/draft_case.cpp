#include "io/draft/draft_case.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "domain/cabins.hpp"
#include "io/case/stated_block.hpp"
#include "io/draft/configuration.hpp"
#include "io/draft/draft_fleets.hpp"
#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

template <class Key>
Key most_voted(const std::map<Key, int>& votes) {
  return std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
}

/// What a leg has in common with a repeat of it. It refers to the leg.
using LegIdentity = std::tuple<std::string_view, std::string_view, std::string_view, std::string_view, UtcTime>;

LegIdentity identity_of(const DatedLeg& leg) {
  return {leg.carrier, leg.number, leg.origin, leg.destination, leg.departure};
}

class DraftBuilder {
 public:
  DraftBuilder(const DraftOptions& options, Diagnostics& warnings) : options_(options), warnings_(warnings) {
    const std::string date = date_text(options.dates.first);
    data_.period = options.dates.days() * kDay;
    data_.settings = {
        .name = std::string(trimmed(fmt::format("{}{} {}", options.airline, weekly() ? " week of" : "", date))),
        .airline = options.airline,
        .date = date,
        .qsi = {{"close_minutes", kNewCaseCloseMinutes}}};
  }

  Draft build(const std::vector<DatedLeg>& legs) && {
    std::vector<LegUse> uses = sort_out(legs);
    add_airports();
    check_blocks(legs);
    add_fleets();
    if (own_.size() > kMaxFlights || data_.fleets.size() > kMaxFleets || data_.airports.size() > kMaxAirports) {
      throw file_error(options_.file, "too large",
                       fmt::format("the case would pass the limit of {} flights, {} fleets or {} airports", kMaxFlights,
                                   kMaxFleets, kMaxAirports));
    }
    add_flights();
    link_legs();
    for (const DatedLeg* leg : rivals_) {
      data_.competitors.push_back(
          {leg->carrier, airports_.at(leg->origin), airports_.at(leg->destination), departure(*leg), leg->block});
    }
    draft_fleets(data_, warnings_);
    if (!weekly()) warn_of_imbalance(data_, warnings_);
    IdVector<FlightId, std::string> configurations;
    for (const DatedLeg* leg : own_) configurations.push_back(leg->configuration);
    return {std::move(data_), std::move(uses), std::move(configurations)};
  }

 private:
  bool weekly() const { return data_.period > kDay; }
  PeriodTime departure(const DatedLeg& leg) const { return period_time(leg.departure, data_.period); }
  int day(const DatedLeg& leg) const {
    return departure(leg).local_day(data_.airports[airports_.at(leg.origin)].utc_offset, data_.period);
  }
  void warn(int row, const char* cause, std::string message) {
    warnings_.push_back({Severity::warning, options_.file, row, "", cause, std::move(message)});
  }

  std::vector<LegUse> sort_out(const std::vector<DatedLeg>& legs) {
    std::map<LegIdentity, const DatedLeg*> seen;
    std::set<std::tuple<std::string_view, std::string_view, std::string_view, UtcTime, Minutes>> competing;
    std::set<int> disagreeing;
    std::vector<LegUse> uses;
    for (const DatedLeg& leg : legs) {
      const auto [first, unseen] = seen.try_emplace(identity_of(leg), &leg);
      const bool own = leg.carrier == options_.airline;
      // A case knows a rival's flight by its times alone, whatever its numbers.
      const bool fresh =
          unseen &&
          (own || competing.emplace(leg.carrier, leg.origin, leg.destination, leg.departure, leg.block).second);
      uses.push_back(!fresh ? LegUse::repeated : own ? LegUse::flight : LegUse::competitor);
      if (fresh) (own ? own_ : rivals_).push_back(&leg);
      const bool agrees = first->second->type == leg.type && first->second->block == leg.block;
      if (agrees || !disagreeing.insert(leg.row).second) continue;
      warn(leg.row, "records disagree",
           fmt::format("{}{} repeats row {} with another aircraft or arrival; the first is kept", leg.carrier,
                       leg.number, first->second->row));
    }
    return uses;
  }

  void add_airports() {
    std::map<std::string, std::map<Minutes, int>> votes;
    const auto vote = [&](const DatedLeg* leg) {
      // A departure is surely within the dates; an arrival may be after them.
      votes[leg->origin][leg->origin_offset] += 2;
      votes[leg->destination][leg->destination_offset] += 1;
    };
    std::ranges::for_each(own_, vote);
    std::ranges::for_each(rivals_, vote);
    std::map<std::string_view, const Airport*> listed;
    for (const Airport& airport : options_.airports) listed.emplace(airport.name, &airport);
    for (const auto& [station, offsets] : votes) {
      Airport airport = listed.contains(station) ? *listed.at(station) : Airport{.name = station};
      airport.utc_offset = most_voted(offsets);
      if (offsets.size() > 1) {
        warn(0, "two offsets at one airport",
             fmt::format("{} has several UTC offsets {}, as when the clocks change; all its times are put on {}, "
                         "which keeps the block times",
                         station, dates_text(options_.dates), utc_offset_text(airport.utc_offset)));
      }
      airports_[station] = data_.airports.add(std::move(airport));
    }
  }

  void check_blocks(const std::vector<DatedLeg>& legs) {
    std::set<int> rows;
    for (const DatedLeg& leg : legs) {
      std::string doubt = absurd_block(data_.airports[airports_.at(leg.origin)],
                                       data_.airports[airports_.at(leg.destination)], leg.block, false);
      if (!doubt.empty() && rows.insert(leg.row).second) warn(leg.row, "absurd block time", std::move(doubt));
    }
  }

  void add_fleets() {
    std::map<std::string, std::map<int, int>> votes;
    std::map<std::string, Minutes> longest = options_.longest_blocks;
    for (const DatedLeg* leg : own_) {
      votes[leg->type][leg->seats] += leg->seats > 0 ? 1 : 0;
      longest[leg->type] = std::max(longest[leg->type], leg->block);
    }
    for (const auto& [type, seats] : votes) {
      fleets_[type] =
          data_.fleets.add({.name = type, .seats = static_cast<double>(most_voted(seats)), .max_block = longest[type]});
    }
    add_cabins();
  }

  /// Each type's commonest configuration among those with its seats. An airline with only economy needs no cabins.
  void add_cabins() {
    std::map<FleetId, std::map<Configuration, int>> votes;
    std::set<std::string> mixed;
    for (const DatedLeg* leg : own_) {
      const FleetId fleet = fleets_[leg->type];
      Configuration cabins = parse_configuration(leg->configuration);
      if (cabins.empty()) continue;
      if (leg->seats == data_.fleets[fleet].seats) ++votes[fleet][std::move(cabins)];
      if (leg->seats != data_.fleets[fleet].seats || votes[fleet].size() > 1) mixed.insert(leg->type);
    }
    std::map<char, CabinId> known;
    for (const auto& [fleet, configurations] : votes) {
      for (const auto& [letter, seats] : most_voted(configurations)) {
        if (!known.contains(letter)) known[letter] = data_.cabins.add(std::string(1, letter));
        data_.fleets[fleet].cabins.push_back({known[letter], static_cast<double>(seats)});
      }
    }
    if (known.size() == 1 && known.contains('Y')) {
      data_.cabins.clear();
      for (Fleet& fleet : data_.fleets) fleet.cabins.clear();
    }
    put_main_cabin_first(data_);
    if (mixed.empty()) return;
    warn(0, "several configurations of one type",
         fmt::format("the legs of {} have several configurations; each type is one fleet, with its commonest",
                     some_of({mixed.begin(), mixed.end()})));
  }

  /// An id keeps one route all week, and is no longer than that takes.
  IdVector<FlightId, std::string> flight_ids() const {
    std::map<std::string_view, std::map<std::string_view, std::set<std::string_view>>> routes;
    std::set<std::pair<std::string_view, int>> flown;
    std::set<std::string_view> twice_a_day;
    for (const DatedLeg* leg : own_) {
      routes[leg->number][leg->origin].insert(leg->destination);
      if (!flown.emplace(leg->number, day(*leg)).second) twice_a_day.insert(leg->number);
    }
    std::map<std::pair<std::string, int>, int> uses;
    IdVector<FlightId, std::string> ids;
    for (const DatedLeg* leg : own_) {
      const auto& origins = routes.at(leg->number);
      const bool forks = weekly() && origins.at(leg->origin).size() > 1;
      std::string id = leg->carrier + leg->number;
      if (origins.size() > 1 || forks || twice_a_day.contains(leg->number)) id += "-" + leg->origin;
      if (forks) id += "-" + leg->destination;
      std::ranges::replace(id, '@', '-');  // It would date the id.
      if (const int use = ++uses[{id, day(*leg)}]; use > 1) id += fmt::format("-{}", use);
      ids.push_back(std::move(id));
    }
    return ids;
  }

  void add_flights() {
    const IdVector<FlightId, std::string> ids = flight_ids();
    for (const FlightId n : own_.ids()) {
      const DatedLeg& leg = *own_[n];
      Flight flight{.origin = airports_.at(leg.origin),
                    .destination = airports_.at(leg.destination),
                    .departure = departure(leg),
                    .block = leg.block,
                    .today = fleets_.at(leg.type),
                    .number = leg.number};
      flight.charter = leg.charter;
      if (leg.origin_offset != data_.airports[flight.origin].utc_offset) flight.origin_clock = leg.origin_offset;
      if (leg.destination_offset != data_.airports[flight.destination].utc_offset) {
        flight.destination_clock = leg.destination_offset;
      }
      data_.flights.add(dated(std::move(flight), ids[n], weekly() ? day(leg) + 1 : 0));
    }
  }

  /// A leg after the period's first midnight belongs to a flight of the period before, perhaps of another variation.
  /// The period repeats, so it links.
  void link_legs() {
    std::map<std::tuple<std::string_view, int, std::string_view>, std::vector<FlightId>> unlinked;
    for (const FlightId id : data_.flights.ids()) {
      if (const DatedLeg& leg = *own_[id]; leg.sequence > 1) {
        unlinked[{leg.number, leg.sequence - 1, leg.origin}].push_back(id);
      }
    }
    IdVector<FlightId, char> continued(own_.size());
    for (const bool same_variation : {true, false}) {
      for (const FlightId id : data_.flights.ids()) {
        const DatedLeg& leg = *own_[id];
        const auto onward = unlinked.find({leg.number, leg.sequence, leg.destination});
        if (continued[id] != 0 || onward == unlinked.end()) continue;
        const auto wait = [&](FlightId next) {
          if (same_variation && own_[next]->variation != leg.variation) return kDay;
          return data_.flights[next].departure.since(data_.flights[id].lands(), data_.period);
        };
        const auto next = std::ranges::min_element(onward->second, {}, wait);
        if (next == onward->second.end() || wait(*next) >= kDay) continue;
        continued[id] = 1;
        tie(id, *next);
        onward->second.erase(next);
      }
    }
  }

  void tie(FlightId first, FlightId second) {
    const DatedLeg& leg = *own_[second];
    if (leg.aircraft_change) return;
    if (own_[first]->type == leg.type) {
      data_.flights[first].next = second;
    } else if (changing_rows_.insert(leg.row).second) {
      warn(leg.row, "change of aircraft",
           fmt::format("{} and {} have different aircraft types, so they are not tied by next",
                       data_.flights[first].name, data_.flights[second].name));
    }
  }

  const DraftOptions& options_;
  Diagnostics& warnings_;
  CaseData data_;
  IdVector<FlightId, const DatedLeg*> own_;
  std::vector<const DatedLeg*> rivals_;
  std::map<std::string, AirportId> airports_;
  std::map<std::string, FleetId> fleets_;
  std::set<int> changing_rows_;
};

}  // namespace

Date date_option(std::string_view what, std::string_view text) {
  if (const std::optional<Date> date = parse_date(trimmed(text))) return *date;
  throw InputError(fmt::format("{} {} is ambiguous or does not exist; write YYYY-MM-DD", what, in_quotes(text)));
}

DateRange dates_to_import(std::string_view date, std::string_view week) {
  if (date.empty() == week.empty()) {
    throw InputError("give either --week, for Monday to Sunday around a date, or --date, for one day");
  }
  if (date.empty()) return week_around(date_option("the week", week));
  const Date day = date_option("the date", date);
  return {day, day};
}

std::string dates_text(DateRange dates) {
  return (dates.days() == 1 ? "on " : "in the week of ") + date_text(dates.first);
}

std::string chosen_airline(const std::string& file, const std::vector<DatedLeg>& legs, std::string_view asked,
                           DateRange dates) {
  std::map<std::string, int> flying;
  std::set<LegIdentity> seen;
  for (const DatedLeg& leg : legs) flying[leg.carrier] += seen.insert(identity_of(leg)).second ? 1 : 0;
  std::string code = upper_case(trimmed(asked));
  if (flying.contains(code)) return code;
  if (code.empty() && flying.size() == 1) return flying.begin()->first;
  std::vector<std::string> listed;
  listed.reserve(flying.size());
  for (const auto& [airline, count] : flying) listed.push_back(fmt::format("{} ({})", airline, count));
  const std::string problem =
      code.empty() ? fmt::format("several airlines fly {}, so name yours with --airline", dates_text(dates))
                   : fmt::format("{} has no passenger leg {}", in_quotes(code), dates_text(dates));
  throw file_error(file, "which airline", fmt::format("{}; the legs by airline are {}", problem, some_of(listed)));
}

Draft draft_case(const std::vector<DatedLeg>& legs, const DraftOptions& options, Diagnostics& warnings) {
  return DraftBuilder(options, warnings).build(legs);
}

CaseFiles draft_files(const CaseData& data) {
  CaseFiles files = case_files(data);
  files.erase("itineraries.csv");
  // A script that imports a day, and brings fleets and demand of its own without cabins, must still get its plan.
  if (const auto cabins = files.find("cabins.csv"); cabins != files.end() && !data.weekly()) {
    CsvWriter csv({"fleet", "cabin", "seats", "draft"});
    for (const Fleet& fleet : data.fleets) {
      for (const auto& [cabin, seats] : fleet.cabins) {
        csv.text(fleet.name).text(data.cabins[cabin]).number(seats).verbatim("yes").end_row();
      }
    }
    cabins->second = csv.str();
  }
  return files;
}

}  // namespace skyloom::core::io
