#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim.hpp"
#include "io/ssim/ssim_records.hpp"
#include "io/system/input.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// A record, and the local dates within the import's on which it leaves.
struct RecordOnDates {
  const ssim::Leg* leg;
  std::vector<Date> dates;
};

/// The records that an aircraft flies with passengers on `range`. Counts the others.
std::vector<RecordOnDates> flown_records(const std::vector<ssim::Leg>& legs, DateRange range, SsimCounts& counts) {
  std::vector<RecordOnDates> flown;
  counts.legs = static_cast<int>(legs.size());
  for (const ssim::Leg& leg : legs) {
    std::vector<Date> dates;
    for (Date date = range.first; date <= range.last; date += std::chrono::days(1)) {
      if (leg.leaves_on(date)) dates.push_back(date);
    }
    if (dates.empty()) {
      ++counts.other_dates;
    } else if (leg.flown()) {
      flown.push_back({&leg, std::move(dates)});
    } else {
      ++(leg.service == ssim::Service::codeshare ? counts.codeshares
         : leg.service == ssim::Service::surface ? counts.surface
                                                 : counts.not_passenger);
    }
  }
  return flown;
}

std::vector<DatedLeg> dated_legs_of(const std::vector<RecordOnDates>& records) {
  std::vector<DatedLeg> legs;
  for (const auto& [leg, dates] : records) {
    for (const Date date : dates) legs.push_back(leg->dated(date));
  }
  return legs;
}

std::string span_of_dates(const std::vector<ssim::Leg>& legs) {
  const auto first = std::ranges::min(legs, {}, &ssim::Leg::first_date).first_date;
  const bool open = std::ranges::any_of(legs, [](const ssim::Leg& leg) { return !leg.last_date; });
  return fmt::format("from {} to {}", first ? date_text(*first) : "an open start",
                     open ? "an open end" : date_text(*std::ranges::max(legs, {}, &ssim::Leg::last_date).last_date));
}

bool is_charter(const RecordOnDates& record) { return record.leg->service == ssim::Service::charter; }

/// A carrier that flies nothing but charters is taken only if it is asked for, or alone.
std::string airline_to_import(const std::string& name, std::vector<RecordOnDates> records, std::string_view asked,
                              DateRange dates) {
  if (trimmed(asked).empty() && !std::ranges::all_of(records, is_charter)) std::erase_if(records, is_charter);
  return chosen_airline(name, dated_legs_of(records), asked, dates);
}

/// A case has no way to bar only local traffic, so the planner must.
void warn_of_unsold_legs(const std::string& name, const std::vector<RecordOnDates>& records, Diagnostics& warnings) {
  std::set<std::string> charters;
  std::set<std::string> restricted;
  for (const RecordOnDates& record : records) {
    const ssim::Leg* leg = record.leg;
    const auto label = [&] {
      return fmt::format("{}{} {}-{}", leg->airline, leg->number, leg->departure.station, leg->arrival.station);
    };
    if (leg->service == ssim::Service::charter) charters.insert(label());
    if (!leg->local_traffic) restricted.insert(label());
  }
  const auto warn = [&](const std::set<std::string>& legs, const char* cause, const char* what) {
    if (legs.empty()) return;
    warnings.push_back({Severity::warning, name, 0, "", cause, what + some_of({legs.begin(), legs.end()})});
  };
  warn(charters, "charters",
       "charters use the fleet, so they are imported as mandatory flights of the kind charter, which no forecast "
       "sells: ");
  warn(restricted, "no local traffic",
       "a traffic restriction allows these legs no local traffic, but a forecast would sell them like any flight, so "
       "take those itineraries out of it: ");
}

}  // namespace

bool looks_like_ssim(std::string_view bytes) {
  // Leaves out byte order marks and the zero bytes of wide encodings.
  std::string start(bytes.substr(0, 40 * ssim::kRecordSize));
  std::erase_if(start, [](char c) { return c == '\0' || static_cast<unsigned char>(c) > '~'; });
  const std::size_t first = std::min(start.find_first_not_of("0 \r\n"), start.size());
  const std::string_view record = std::string_view(start).substr(first, ssim::kValidTo.last);
  if (record.size() < 4 || record.find_first_of(",;\t|") != std::string_view::npos) return false;
  return upper_case(record).starts_with("1AIRLINE") || record.starts_with("2L") || record.starts_with("2U") ||
         (record.size() == ssim::kValidTo.last && record.front() == '3' && parse_date(record.substr(14, 7)));
}

SsimImport import_ssim(const std::string& name, std::string_view bytes, const SsimImportOptions& options,
                       Diagnostics& warnings) {
  DraftOptions wanted{.file = name, .dates = dates_to_import(options.date, options.week)};
  const std::vector<ssim::Leg> legs = ssim::parse_file(name, bytes, warnings).legs;
  if (legs.empty()) throw file_error(name, "no legs", "the file has no flight legs (records of type 3)");

  SsimCounts counts;
  std::vector<RecordOnDates> records = flown_records(legs, wanted.dates, counts);
  if (records.empty()) {
    throw file_error(name, "no legs",
                     fmt::format("no passenger leg leaves {}; the file runs {}\n{}", dates_text(wanted.dates),
                                 span_of_dates(legs), describe(counts)));
  }
  wanted.airline = airline_to_import(name, records, options.airline, wanted.dates);
  counts.not_competing = static_cast<int>(std::erase_if(records, [&](const RecordOnDates& record) {
    return record.leg->airline != wanted.airline && (is_charter(record) || !record.leg->local_traffic);
  }));
  warn_of_unsold_legs(name, records, warnings);
  for (const ssim::Leg& leg : legs) {
    if (leg.airline != wanted.airline || !leg.flown()) continue;
    wanted.longest_blocks[leg.aircraft] = std::max(wanted.longest_blocks[leg.aircraft], leg.block());
  }
  std::set<std::string_view> served;
  for (const auto& [leg, dates] : records) served.insert({leg->departure.station, leg->arrival.station});
  wanted.airports = Stations(options.airports, served, wanted.dates, warnings).airports();

  Draft draft = draft_case(dated_legs_of(records), wanted, warnings);
  auto use = draft.uses.begin();
  for (const auto& [leg, dates] : records) {
    const auto end = use + std::ssize(dates);
    const bool repeated = std::all_of(use, end, [](LegUse it) { return it == LegUse::repeated; });
    ++(repeated ? counts.repeated : leg->airline == wanted.airline ? counts.flights : counts.competitor_flights);
    use = end;
  }
  return {std::move(draft.data), counts, std::move(draft.configurations)};
}

std::string describe(const SsimCounts& counts) {
  std::string text = fmt::format(
      "Of {} leg records, imported {} as flights and {} as competitors' flights.\n"
      "Skipped: {} on other dates, {} cargo or other non-passenger, {} codeshare duplicates, {} repeated records",
      counts.legs, counts.flights, counts.competitor_flights, counts.other_dates, counts.not_passenger,
      counts.codeshares, counts.repeated);
  if (counts.surface > 0) text += fmt::format(", {} by train, bus or boat", counts.surface);
  if (counts.not_competing > 0) {
    text += fmt::format(", {} of other carriers that are charters or carry no local traffic", counts.not_competing);
  }
  return text + ".";
}

}  // namespace skyloom::core::io
