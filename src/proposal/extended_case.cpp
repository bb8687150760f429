#include "proposal/extended_case.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "demand/market_patch.hpp"
#include "demand/market_rows.hpp"
#include "proposal/round_trip.hpp"

namespace skyloom::core::proposal {

ExtendedCase extended_case(const OpenMarkets& open, std::span<const Trip> trips) {
  const Case& original = open.airline();
  const demand::MarketBuilder& builder = open.index().builder;
  CaseData data = original.data();
  TripFlights flights = add_trip_flights(data, trips);
  const demand::Timetable timetable(data.flights, data, open.weights());
  std::vector<FlightId> added;
  std::vector<demand::Ends> reached;
  for (std::size_t n = original.flights().size(); n < data.flights.size(); ++n) {
    timetable.reach(added.emplace_back(n), reached);
  }
  IdVector<MarketId, char> touched(original.markets().size());
  for (const MarketId id : open.index().modelled_between(std::move(reached))) touched[id] = 1;

  const demand::NewTimetable now{data.flights, added, builder.industry().rivals};
  demand::LastService service({data, open.weights(), timetable, now.rivals});
  demand::MarketPatch patch(original, data, open.index().names);
  IdVector<OpenId, MarketId> markets(open.all().size());
  IdVector<OpenId, double> weights(markets.size());
  for (const OpenId id : markets.ids()) {
    const OpenMarket& market = open[id];
    weights[id] = market.sold;
    if (market.sold > 0) markets[id] = market.listed;
    if (touched[market.listed] == 0) continue;
    const demand::MarketBuilder::Anchored& base = open.anchored(market);
    demand::MarketWeights weighed = builder.as_listed(market.listed, &base);
    std::vector<demand::WeighedPath> paths =
        projected(weighed, builder.from_model(market.row, base, service.of(builder.ends(market.listed)), now), added);
    if (paths.empty()) continue;
    std::ranges::move(paths, std::back_inserter(weighed.paths));
    weights[id] = weighed.own() / base.unit;
    markets[id] = market.joined ? demand::join_rows(data.markets, *open.index().group_of[market.listed], market.row)
                                : market.listed;
    patch.write(markets[id], weighed);
  }
  return {Case(std::move(data)), std::move(flights), std::move(markets), std::move(weights)};
}

}  // namespace skyloom::core::proposal
