#include "search/estimator/itinerary_packs.hpp"

#include "demand/qsi_lift.hpp"

namespace skyloom::core::search {
namespace {

SKYLOOM_VECTORISED void fill_by_qsi(const DemandFiller::Stated* stated, int count, float rivals, float total,
                                    ItineraryPack* packs) {
  Lanes offered{};
  for (int n = 0; n < count; ++n) offered += packs[n].margin > kClosedMargin ? stated[n].demand : Lanes{};
  const float weight = rivals + sum_across(offered);
  const float lift = demand::qsi_lift(rivals + total, weight);
  for (int n = 0; n < count; ++n) packs[n].demand = packs[n].margin > kClosedMargin ? lift * stated[n].demand : Lanes{};
}

SKYLOOM_VECTORISED void fill_to_first_order(const DemandFiller::Stated* stated, int count, ItineraryPack* packs) {
  Lanes dropped{};
  for (int n = 0; n < count; ++n) dropped += packs[n].margin > kClosedMargin ? Lanes{} : stated[n].lift_share;
  const float lift = sum_across(dropped);
  for (int n = 0; n < count; ++n) {
    const Lanes factor = lift + (packs[n].margin > kClosedMargin ? all_lanes(1) : -stated[n].path_lift);
    packs[n].demand = lane_max(factor, Lanes{}) * stated[n].demand;
  }
}

}  // namespace

DemandFiller::DemandFiller(const MarketTable& table) : table_(table), stated_(table.itineraries.size() / kLanes) {
  for (const TablePath& path : table.paths) {
    for (const int itinerary : path.itineraries) {
      const double demand = table.itineraries[itinerary].demand;
      Stated& pack = stated_[itinerary / kLanes];
      pack.demand[itinerary % kLanes] = static_cast<float>(demand);
      pack.lift_share[itinerary % kLanes] = static_cast<float>(demand > 0 ? path.lift * demand / path.demand : 0);
      pack.path_lift[itinerary % kLanes] = static_cast<float>(path.lift);
    }
  }
}

void DemandFiller::fill(const TableMarket& market, ItineraryPack* packs) {
  const Range range = packs_of(market);
  const Stated* stated = &stated_[range.first];
  if (market.corrected) {
    fill_from_model(market, packs);
  } else if (market.form == demand::DemandForm::qsi) {
    fill_by_qsi(stated, range.size(), static_cast<float>(market.rivals), static_cast<float>(market.demand), packs);
  } else if (market.form == demand::DemandForm::first_order) {
    fill_to_first_order(stated, range.size(), packs);
  } else {
    for (int n = 0; n < range.size(); ++n) packs[n].demand = stated[n].demand;
  }
}

void DemandFiller::fill_from_model(const TableMarket& market, ItineraryPack* packs) {
  offered_.resize(table_.airline.paths().size());
  demand_.resize(table_.airline.itineraries().size());
  for (const int path : market.paths) {
    const int at = table_.paths[path].itineraries.first - market.itineraries.first;
    offered_[table_.paths[path].id] = static_cast<char>(packs[at / kLanes].margin[at % kLanes] > kClosedMargin);
  }
  table_.model.market_demand(table_.airline, market.id, offered_, demand_);
  for (const int itinerary : market.itineraries) {
    const int at = itinerary - market.itineraries.first;
    packs[at / kLanes].demand[at % kLanes] = static_cast<float>(demand_[table_.itineraries[itinerary].id]);
  }
}

}  // namespace skyloom::core::search
