#include "demand/retime.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "demand/copied_paths.hpp"
#include "demand/market_rows.hpp"

namespace skyloom::core::demand {
namespace {

constexpr Minutes kLongestShift = 6 * 60;
constexpr std::size_t kMostShifts = 12;
// A larger case could not be read back.
constexpr std::size_t kMostRetimedFlights = 100'000;
constexpr std::size_t kMostRetimedRows = 4'999'000;

void limit_retimed_rows(std::size_t rows, const char* what, std::size_t most = kMostRetimedRows) {
  if (rows <= most) return;
  throw InputError(fmt::format("retiming would make more than {} {}: give fewer shifts", most, what));
}

/// Sells the copies' paths, market by market.
class ItineraryCopier {
 public:
  ItineraryCopier(CaseData& data, const AnchorIndex& index)
      : data_(data),
        index_(index),
        original_(index.builder.anchor()),
        copies_(original_.itineraries().size()),
        names_(index.names) {
    for (const ItineraryId id : copies_.ids()) copies_[id].push_back(id);
  }

  /// Copies add no travellers: the market keeps its size, and each ratio of weights in it. So any old schedule's demand
  /// and recapture rates are as before.
  void sell(MarketId id, CopiedMarket market) {
    if (market.copies.empty()) return;
    limit_retimed_rows(data_.itineraries.size() + market.copies.size(), "itineraries");
    MarketWeights& whole = market.listed;
    const std::size_t first = whole.paths.size();
    std::ranges::move(market.copies, std::back_inserter(whole.paths));
    const double scale = whole.travellers_per_weight();
    for (const ItineraryId p : original_.content(id).itineraries) data_.itineraries[p].demand *= scale;
    if (market.joined) id = join_rows(data_.markets, *index_.group_of[id], *market.joined);
    Market& row = data_.markets[id];
    if ((row.share || whole.size) && whole.own() > 0) row.share = whole.share();
    if (row.day != 0 && whole.size && first == 0) row.span = Span::day;
    for (const WeighedPath& path : std::span(whole.paths).subspan(first)) sell(id, path, path.weight * scale);
    limit_retimed_rows(data_.itineraries.size(), "itineraries");
  }

  /// Each original itinerary, and then its copies.
  const IdVector<ItineraryId, std::vector<ItineraryId>>& copies() const { return copies_; }

 private:
  void sell(MarketId market, const WeighedPath& path, double travellers) {
    const int day = data_.flights[path.flights.front()].day;
    if (day != 0) data_.markets[market].days.add(day);
    if (!path.like) return sell_path(data_, original_, names_, market, path, travellers);
    const Path& model = original_.paths()[path.like];
    std::string suffix;
    for (std::size_t n = 0; n < path.flights.size(); ++n) {
      const Flight& flight = data_.flights[path.flights[n]];
      suffix += path.listed ? fmt::format("{:+}", shift_from(original_.flights()[model.flights[n]], flight))
                            : fmt::format("/{}", undated_name(flight));
    }
    for (const ItineraryId id : model.itineraries) {
      const Itinerary& like = original_.itineraries()[id];
      const double demand = like.demand > 0 ? travellers * (like.demand / model.demand) : 0;
      const std::string name = names_.take(std::string(undated_name(like)) + suffix, day);
      const ItineraryId copy =
          data_.itineraries.add(dated(Itinerary{{}, market, path.flights, like.fare, demand}, name, day));
      if (path.listed && like.market == market) copies_[id].push_back(copy);
    }
  }

  Minutes shift_from(const Flight& original, const Flight& copy) const {
    return copy.departure.since(original.departure.minutes() - kLongestShift, data_.period) - kLongestShift;
  }

  CaseData& data_;
  const AnchorIndex& index_;
  const Case& original_;
  IdVector<ItineraryId, std::vector<ItineraryId>> copies_;
  FreshNames names_;
};

/// A listed rate holds between any copies, and an itinerary is dropped only when all its copies are.
void copy_rates_and_corrections(CaseData& data, const Case& original,
                                const IdVector<ItineraryId, std::vector<ItineraryId>>& copies) {
  data.recapture.clear();
  for (const Recapture& row : original.data().recapture) {
    for (const ItineraryId from : copies[row.from]) {
      for (const ItineraryId to : copies[row.to]) data.recapture.push_back({from, to, row.rate});
    }
    limit_retimed_rows(data.recapture.size(), "recapture rates");
  }
  data.corrections.clear();
  std::size_t entries = 0;
  for (const Correction& row : original.data().corrections) {
    std::vector<ItineraryId> dropped;
    for (const ItineraryId id : row.dropped) dropped.insert(dropped.end(), copies[id].begin(), copies[id].end());
    limit_retimed_rows(entries += dropped.size() * copies[row.itinerary].size(), "terms of corrections");
    for (const ItineraryId id : copies[row.itinerary]) data.corrections.push_back({dropped, id, row.change});
  }
}

}  // namespace

std::vector<Minutes> both_ways(const std::vector<Minutes>& shifts) {
  std::set<Minutes> all;
  for (const Minutes shift : shifts) {
    if (shift < 1 || shift > kLongestShift) {
      throw InputError(
          fmt::format("a retiming of {} minutes is out of range: give 1 to {}, and each is tried both "
                      "earlier and later",
                      shift, kLongestShift));
    }
    all.insert({-shift, shift});
  }
  if (all.size() > 2 * kMostShifts) throw InputError(fmt::format("give at most {} retimings", kMostShifts));
  return {all.begin(), all.end()};
}

CopiedCase with_copies(const Case& original, const OfferedShifts& offered, Minutes longest) {
  CopiedCase copied{original.data()};
  CaseData& data = copied.data;
  copied.versions = add_shifted_flights(data, original, offered);
  if (data.flights.size() == original.flights().size()) return copied;
  limit_retimed_rows(data.flights.size(), "flights", kMostRetimedFlights);

  const AnchorIndex index(original);
  CopiedPaths paths(index, data.flights, copied.versions, 2 * longest);
  ItineraryCopier copier(data, index);
  for (const MarketId market : original.markets().ids()) copier.sell(market, paths.take(market, kMostRetimedRows));
  copy_rates_and_corrections(data, original, copier.copies());
  return copied;
}

CaseData retime(CaseData data, const std::vector<Minutes>& shifts, Diagnostics& warnings,
                const std::vector<FlightId>& only) {
  const std::vector<Minutes> signed_shifts = both_ways(shifts);
  if (signed_shifts.empty()) return data;
  const Case original(std::move(data));
  OfferedShifts offered;
  for (const char moves : movable_flights(original, only, warnings)) {
    offered.push_back(moves != 0 ? signed_shifts : std::vector<Minutes>());
  }
  return with_copies(original, offered, signed_shifts.back()).data;
}

}  // namespace skyloom::core::demand
