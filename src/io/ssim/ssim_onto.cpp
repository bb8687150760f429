#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "io/draft/configuration.hpp"
#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_flights.hpp"
#include "io/ssim/ssim_split.hpp"
#include "io/system/input.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace ssim {
namespace {

/// A file's records, with some replaced and some added.
class EditedFile {
 public:
  explicit EditedFile(const File& file) : file_(file) {}

  bool edited() const { return !removed_.empty() || !inserted_.empty(); }
  void remove(const Leg& leg) {
    removed_.insert(leg.record);
    removed_.insert(leg.data.begin(), leg.data.end());
  }
  /// The new records that go before the one at `place`.
  std::vector<Record>& before(std::size_t place) { return inserted_[place]; }

  std::string bytes() && {
    const bool blocks = std::ranges::any_of(file_.records, [](const std::string& it) { return it.starts_with('0'); });
    std::vector<Record> records;
    for (std::size_t place = 0; place <= file_.records.size(); ++place) {
      if (const auto added = inserted_.find(place); added != inserted_.end()) {
        std::ranges::move(added->second, std::back_inserter(records));
      }
      if (place == file_.records.size() || removed_.contains(place)) continue;
      Record record(file_.records[place]);
      // A trailer keeps its place in a block, and with it all that follows.
      if (blocks && record.type() == '5' && records.size() % kBlockSize != place % kBlockSize) {
        while (!records.empty() && is_filler(records.back())) records.pop_back();
        while (records.size() % kBlockSize != place % kBlockSize) records.push_back(filler());
      }
      records.push_back(std::move(record));
    }
    return file_bytes(std::move(records), file_.line_end);
  }

 private:
  const File& file_;
  std::set<std::size_t> removed_;
  std::map<std::size_t, std::vector<Record>> inserted_;
};

std::size_t place_after(const Leg& leg) { return (leg.data.empty() ? leg.record : leg.data.back()) + 1; }

class OntoWriter {
 public:
  OntoWriter(const Case& airline, const Plan& plan, const std::string& name, const File& file,
             const SsimExportOptions& options, DateRange planned, Diagnostics& warnings)
      : case_(airline),
        name_(name),
        file_(file),
        warnings_(warnings),
        planned_(planned),
        range_(export_dates(airline, options)),
        code_(airline_code(airline, trimmed(options.airline), warnings)),
        flown_(flown_legs()),
        changes_(plan_changes(airline, passenger_flights(airline, plan, warnings))),
        codes_(codes_of(airline, changes_.written, warnings)),
        matched_(airline, changes_, codes_, name, flown_, planned, range_, warnings),
        edited_(file) {
    for (const FleetId id : airline.fleets().ids()) equipment_.push_back({codes_.types[id], configuration(id)});
    for (const Leg& leg : file.legs) {
      if (leg.airline != code_) continue;
      int& last = last_variation_[number_of(leg).first];
      last = std::max(last, leg.variation);
    }
  }

  /// None if nothing changes.
  std::optional<std::string> write() && {
    change_legs();
    add_flights();
    warn_of_onward_flights();
    if (!edited_.edited()) return std::nullopt;
    return std::move(edited_).bytes();
  }

 private:
  static Number number_of(const Leg& leg) { return parse_flight_number(leg.number, "").value_or(Number{}); }

  void warn(const char* cause, const std::set<std::string>& names, const char* message) {
    if (names.empty()) return;
    warnings_.push_back({Severity::warning, name_, 0, "", cause, message + some_of({names.begin(), names.end()})});
  }

  bool planned(const Leg& leg) const {
    for (Date date = planned_.first; date <= planned_.last; ++date) {
      if (leg.leaves_on(date)) return true;
    }
    return false;
  }

  std::vector<const Leg*> flown_legs() const {
    std::vector<const Leg*> legs;
    for (const Leg& leg : file_.legs) {
      if (leg.airline == code_ && leg.flown()) legs.push_back(&leg);
    }
    if (std::ranges::any_of(legs, [&](const Leg* leg) { return planned(*leg); })) return legs;
    throw file_error(name_, "not the case's timetable",
                     fmt::format("the file has no passenger leg of {} {}, for which the case was planned; check "
                                 "--airline, and the date in case.toml",
                                 code_, dates_text(planned_)));
  }

  /// The commonest of its type in the file, among those with the fleet's cabins, or its seats if there are any.
  std::string configuration(FleetId id) {
    const Fleet& fleet = case_.fleets()[id];
    const int seats = static_cast<int>(std::lround(fleet.seats));
    std::map<std::string, int> votes;
    for (const Leg* leg : flown_) {
      if (leg->aircraft == codes_.types[id] && leg->seats > 0) ++votes[leg->configuration];
    }
    if (!fleet.cabins.empty()) {
      const Configuration own = parse_configuration(configuration_of(case_, fleet, warnings_));
      std::erase_if(votes, [&](const auto& vote) { return parse_configuration(vote.first) != own; });
    }
    Diagnostics warned_above;
    if (votes.empty()) return configuration_of(case_, fleet, fleet.cabins.empty() ? warnings_ : warned_above);
    const auto rank = [&](const auto& vote) { return std::pair(configured_seats(vote.first) == seats, vote.second); };
    std::string found = std::ranges::max_element(votes, {}, rank)->first;
    if (configured_seats(found) != seats && std::ranges::count(changes_.written, id) > 0) {
      warnings_.push_back({Severity::warning, "fleets.csv", 0, "seats", "other seats in the file",
                           fmt::format("{} has {} seats, but its legs get the file's configuration for the type, {}",
                                       fleet.name, seats, found)});
    }
    return found;
  }

  LegChange change(const Leg& leg, Date date) const {
    const FlightId id = matched_.flight(leg, date);
    return id ? changes_.changed[id] : LegChange{};
  }

  /// A variation's first part keeps its number and place. The others follow the flight number's last.
  void change_legs() {
    const Splitting how{file_, equipment_, range_, [&](const Leg& leg, Date date) { return change(leg, date); }};
    const auto end = file_.legs.end();
    for (auto first = file_.legs.begin(), next = first; first != end; first = next) {
      for (++next; next != end && next->follows(*std::prev(next));) ++next;
      std::optional<std::vector<Variation>> parts;
      if (first->airline == code_) parts = split_variation({first, next}, how);
      if (!parts) continue;
      std::for_each(first, next, [&](const Leg& leg) { edited_.remove(leg); });
      if (parts->empty()) continue;
      std::ranges::move(parts->front(), std::back_inserter(edited_.before(first->record)));
      const auto other = std::find_if(next, end, [&](const Leg& leg) {
        return leg.airline != code_ || leg.number != first->number || leg.carrier_record != first->carrier_record;
      });
      for (auto part = std::next(parts->begin()); part != parts->end(); ++part) {
        later_.push_back({place_after(*std::prev(other)), number_of(*first), std::move(*part)});
      }
    }
  }

  Clocks clocks_of_file() const {
    Clocks clocks(case_, planned_);
    std::map<std::string_view, AirportId> airports;
    for (const AirportId id : case_.airports().ids()) airports[codes_.stations[id]] = id;
    const auto learn = [&](const std::string& station, UtcTime time, Minutes offset) {
      if (const auto found = airports.find(station); found != airports.end()) clocks.learn(found->second, time, offset);
    };
    const std::chrono::days margin(kDaysInWeek);
    for (const Leg* record : flown_) {
      for (Date date = range_.first - margin; date <= range_.last + margin; ++date) {
        if (!record->leaves_on(date)) continue;
        const DatedLeg leg = record->dated(date);
        learn(leg.origin, leg.departure, leg.origin_offset);
        learn(leg.destination, leg.departure + std::chrono::minutes(leg.block), leg.destination_offset);
      }
    }
    return clocks;
  }

  /// New flights go under the carrier's record that has the planned dates, in order of number.
  void add_new_flights() {
    const Leg& home = **std::ranges::find_if(flown_, [&](const Leg* leg) { return planned(*leg); });
    FlightFormat format{.airline = code_, .codes = codes_, .utc = home.utc};
    for (const Equipment& it : equipment_) format.configurations.push_back(it.configuration);
    std::vector<const Leg*> section;
    for (const Leg& leg : file_.legs) {
      if (leg.airline == code_) format.reserved.insert(number_of(leg));
      if (leg.airline == code_ && leg.carrier_record == home.carrier_record) section.push_back(&leg);
    }
    Clocks clocks = clocks_of_file();
    std::set<std::string> shared;
    FlightRecords flights = flight_records(case_, changes_.added, matched_.dates(), format, clocks, warnings_);
    for (auto& [number, variations] : flights.variations) {
      const int digits = number.first;
      const auto lower = std::find_if(section.rbegin(), section.rend(),
                                      [&](const Leg* leg) { return number_of(*leg).first <= digits; });
      const std::size_t place = lower == section.rend() ? section.front()->record : place_after(**lower);
      if (format.reserved.contains(number)) shared.insert(fmt::format("{}{}", code_, digits));
      for (Variation& records : variations) later_.push_back({place, number, std::move(records)});
    }
    warn("flights share a number", shared,
         "some systems refuse a number twice in a day, and new flights have numbers that the file uses too: ");
  }

  void add_flights() {
    if (std::ranges::any_of(changes_.added, [](FleetId fleet) { return bool(fleet); })) add_new_flights();
    // They go before what has taken the place of the next variation.
    std::map<std::size_t, std::vector<Record>> added;
    for (NewVariation& it : later_)
      append_variation(std::move(it.records), last_variation_[it.number.first], added[it.place]);
    for (const auto& [place, records] : added) {
      std::vector<Record>& there = edited_.before(place);
      there.insert(there.begin(), records.begin(), records.end());
    }
  }

  /// The file's onward flights stay, though a plan has rotations of its own.
  void warn_of_onward_flights() {
    std::multimap<std::pair<Number, std::string_view>, const Leg*> departures;
    for (const Leg* leg : flown_) departures.insert({{number_of(*leg), leg->departure.station}, leg});
    const auto type_on = [&](const Leg& leg, Date date) {
      const LegChange it = change(leg, date);
      return it.dropped ? "" : it.fleet ? codes_.types[it.fleet] : leg.aircraft;
    };
    std::set<std::string> stale;
    for (const Leg* leg : flown_) {
      const Record record(file_.records[leg->record]);
      const auto onward = parse_flight_number(trimmed(record.get(kOnwardNumber) + record.get(kOnwardSuffix)), "");
      if (!onward || trimmed(record.get(kOnwardAirline)) != code_) continue;
      const auto [begin, end] = departures.equal_range({*onward, leg->arrival.station});
      for (const Date date : matched_.dates()) {
        if (!leg->leaves_on(date) || change(*leg, date).dropped) continue;
        const UtcTime lands = leg->dated(date).departure + std::chrono::minutes(leg->block());
        for (auto entry = begin; entry != end; ++entry) {
          const Leg* next = entry->second;
          Date day = local_date(lands, leg->arrival.offset);
          if (next->dated(day).departure < lands) ++day;
          if (!next->leaves_on(day) || next->aircraft != leg->aircraft) continue;
          if (type_on(*next, day) != type_on(*leg, date)) stale.insert(code_ + leg->number);
        }
      }
    }
    warn("onward flights", stale,
         "onward flights are left as they were, but now are dropped or have another type after ");
  }

  struct NewVariation {
    std::size_t place;
    Number number;
    Variation records;
  };

  const Case& case_;
  const std::string& name_;
  const File& file_;
  Diagnostics& warnings_;
  DateRange planned_;
  DateRange range_;
  std::string code_;
  std::vector<const Leg*> flown_;
  PlanChanges changes_;
  Codes codes_;
  MatchedFile matched_;
  EditedFile edited_;
  IdVector<FleetId, Equipment> equipment_;
  std::map<int, int> last_variation_;  ///< By flight number, without regard to the suffix.
  std::vector<NewVariation> later_;
};

}  // namespace
}  // namespace ssim

std::string export_onto_ssim(const Case& airline, const Plan& plan, const std::string& name, std::string_view original,
                             const SsimExportOptions& options, Diagnostics& warnings) {
  const std::optional<DateRange> planned = ssim::planned_dates(airline);
  if (!planned) throw InputError("--onto needs the dates that were planned: set date = \"YYYY-MM-DD\" in case.toml");
  if (!airline.today()) throw InputError("--onto writes a plan's changes from today's schedule, and the case has none");
  const ssim::File file = ssim::parse_file(name, original, warnings, true);
  return ssim::OntoWriter(airline, plan, name, file, options, *planned, warnings)
      .write()
      .value_or(std::string(original));
}

}  // namespace skyloom::core::io
