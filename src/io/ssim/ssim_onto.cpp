#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_flights.hpp"
#include "io/ssim/ssim_review.hpp"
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
        plan_(plan),
        name_(name),
        file_(file),
        warnings_(warnings),
        planned_(planned),
        range_(export_dates(airline, options)),
        code_(airline_code(airline, trimmed(options.airline), warnings)),
        flown_(flown_legs()),
        changes_(plan_changes(airline, exported_flights(airline, plan, options, warnings))),
        codes_(codes_of(airline, changes_.written, warnings)),
        matched_(airline, changes_, codes_, name, flown_, planned, range_, warnings),
        equipment_(equipment_in_file(airline, codes_, changes_.written, file, flown_, warnings)),
        clocks_(airline, planned) {
    learn_clocks();
    if (options.positioning) warn_of_own_positioning();
  }

  /// None if nothing changes.
  std::optional<std::string> write() && {
    change_legs();
    if (std::ranges::any_of(changes_.added, [](FleetId fleet) { return bool(fleet); })) add_flights();
    clocks_.warn_of_guesses(warnings_);
    warn_of_onward_flights();
    if (variations_.empty()) return std::nullopt;
    std::string bytes = edited_bytes();
    review_export(bytes, file_.legs, code_, range_, warnings_);
    warn_of_missing_aircraft(case_, plan_, changes_, matched_.dates(), flown_, warnings_);
    return bytes;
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

  LegChange change(const Leg& leg, Date date) const {
    const FlightId id = matched_.flight(leg, date);
    return id ? changes_.changed[id] : LegChange{};
  }

  /// A leg that is retimed over a change of clocks gets its new local departure, and keeps its block time.
  LegChange change_by_clocks(const Leg& record, Date date) {
    LegChange it = change(record, date);
    if (!it.retimed()) return it;
    const Flight& flight = case_.flights()[matched_.flight(record, date)];
    const UtcTime leaves = record.dated(date).departure;
    const auto step = [&](AirportId airport, UtcTime time, Minutes later) {
      return clocks_.offset(airport, time + std::chrono::minutes(later)) - clocks_.offset(airport, time);
    };
    const Minutes ahead = clocks_.offset(flight.origin, leaves);
    const UtcTime wanted = leaves + std::chrono::minutes(it.later_departure);
    const UtcTime found =
        clocks_.moment(flight.origin, local_date(wanted, ahead), period_time(wanted, kDay).local(ahead), ahead);
    it.later_departure += static_cast<Minutes>((found - wanted).count());
    it.later_arrival += static_cast<Minutes>((found - wanted).count());
    it.origin_step = step(flight.origin, leaves, it.later_departure);
    it.destination_step = step(flight.destination, leaves + std::chrono::minutes(record.block()), it.later_arrival);
    return it;
  }

  static NumberInSeason key_of(const Leg& leg) { return {leg.digits, leg.season.record}; }

  void change_legs() {
    SplitDoubts doubts;
    const Splitting how{file_, equipment_, range_,
                        [&](const Leg& leg, Date date) { return change_by_clocks(leg, date); }, doubts};
    const auto end = file_.legs.end();
    for (auto first = file_.legs.begin(), next = first; first != end; first = next) {
      for (++next; next != end && next->follows(*std::prev(next));) ++next;
      if (first->airline != code_) continue;
      if (std::optional<std::vector<Variation>> parts = split_variation({first, next}, how)) {
        std::ranges::move(*parts, std::back_inserter(variations_[key_of(*first)]));
      } else {
        unchanged_[key_of(*first)].emplace_back(first, next);
      }
    }
    warn("fields of the old aircraft", doubts.unequipped,
         "these legs lose the booking classes, meals, amenities or operator of their old aircraft, and the file does "
         "not "
         "tell those of the new one; check ");
    warn("change of aircraft", doubts.plane_changes,
         "one aircraft flew these through flights, but the type now changes before ");
  }

  void learn_clocks() {
    std::map<std::string_view, AirportId> airports;
    for (const AirportId id : case_.airports().ids()) airports[codes_.stations[id]] = id;
    const auto learn = [&](const std::string& station, UtcTime time, Minutes offset) {
      if (const auto found = airports.find(station); found != airports.end())
        clocks_.learn(found->second, time, offset);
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
  }

  void add_flights() {
    const Leg& home = **std::ranges::find_if(flown_, [&](const Leg* leg) { return planned(*leg); });
    FlightFormat format{
        .airline = code_, .codes = codes_, .equipment = equipment_, .seasons = {home.season}, .fills_dates = false};
    for (const Leg& leg : file_.legs) {
      if (leg.airline != code_) continue;
      format.reserved.insert(number_of(leg));
      if (leg.season.record != format.seasons.back().record) format.seasons.push_back(leg.season);
    }
    FlightRecords flights = flight_records(case_, changes_.added, matched_.dates(), format, clocks_, warnings_);
    for (auto& [key, added] : flights.variations) std::ranges::move(added, std::back_inserter(variations_[key]));
  }

  /// Where a number's records start. A new number goes after the last that is lower.
  std::size_t place_of(NumberInSeason key) const {
    std::optional<std::size_t> place;
    for (const Leg& leg : file_.legs) {
      if (leg.airline != code_ || leg.season.record != key.season) continue;
      const int number = leg.digits;
      if (number == key.number) return leg.record;
      if (number < key.number || !place) place = number < key.number ? place_after(leg) : leg.record;
    }
    return place.value_or(key.season + 1);
  }

  /// Whether the file counts a number's variations afresh in each season.
  bool counts_by_season() const {
    std::map<std::pair<int, int>, std::size_t> seasons;
    return std::ranges::any_of(flown_, [&](const Leg* leg) {
      return seasons.try_emplace({leg->digits, leg->variation}, leg->season.record).first->second != leg->season.record;
    });
  }

  /// Puts the unchanged variations of a changed number with the others, since all are numbered by their dates.
  void gather_unchanged(bool by_season) {
    std::set<int> numbers;
    for (const auto& entry : variations_) numbers.insert(entry.first.number);
    for (const auto& [key, flights] : unchanged_) {
      if (!(by_season ? variations_.contains(key) : numbers.contains(key.number))) continue;
      for (const std::span<const Leg> legs : flights) {
        Variation& records = variations_[key].emplace_back();
        for (const Leg& leg : legs) std::ranges::copy(records_of(file_, leg), std::back_inserter(records));
      }
    }
  }

  std::string edited_bytes() {
    const bool by_season = counts_by_season();
    gather_unchanged(by_season);
    EditedFile edited(file_);
    std::set<std::string> scattered;
    const Leg* before = nullptr;
    for (const Leg& leg : file_.legs) {
      const bool in_order = leg.sequence <= 1 || (before != nullptr && leg.follows(*before));
      before = &leg;
      if (leg.airline != code_ || !variations_.contains(key_of(leg))) continue;
      edited.remove(leg);
      if (!in_order) scattered.insert(code_ + leg.number);
    }
    warn("legs out of order", scattered,
         "a leg that does not follow the one before it is numbered as a variation of its own, in ");
    std::map<NumberInSeason, int> last;
    for (auto& [key, variations] : variations_) {
      append_variations(std::move(variations), last[{key.number, by_season ? key.season : 0}],
                        edited.before(place_of(key)));
    }
    return std::move(edited).bytes();
  }

  /// An import leaves them out, so the plan knows nothing of them.
  void warn_of_own_positioning() {
    std::set<std::string> names;
    for (const Leg& leg : file_.legs) {
      if (leg.airline != code_ || Record(file_.records[leg.record]).get(kServiceType) != "P") continue;
      for (const Date date : matched_.dates()) {
        if (leg.leaves_on(date)) names.insert(code_ + leg.number);
      }
    }
    warn("positioning flights", names,
         "the file's own positioning flights stay beside the plan's; take out any that the plan replaces: ");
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

  const Case& case_;
  const Plan& plan_;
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
  IdVector<FleetId, Equipment> equipment_;
  Clocks clocks_;
  std::map<NumberInSeason, std::vector<Variation>> variations_;  ///< Of the numbers that change.
  std::map<NumberInSeason, std::vector<std::span<const Leg>>> unchanged_;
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
