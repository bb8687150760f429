#include "search/estimator/slot_blocks.hpp"

namespace skyloom::core::search {
namespace {

SKYLOOM_VECTORISED void fill_by_qsi(const DemandFiller::Stated* stated, int count, float rivals, float total,
                                    SlotBlock* blocks) {
  Lanes offered{};
  for (int n = 0; n < count; ++n) offered += blocks[n].margin > kClosedMargin ? stated[n].demand : Lanes{};
  const float weight = rivals + sum_across(offered);
  const float lift = weight > 0 ? (rivals + total) / weight : 0;
  for (int n = 0; n < count; ++n)
    blocks[n].demand = blocks[n].margin > kClosedMargin ? lift * stated[n].demand : Lanes{};
}

SKYLOOM_VECTORISED void fill_to_first_order(const DemandFiller::Stated* stated, int count, SlotBlock* blocks) {
  Lanes dropped{};
  for (int n = 0; n < count; ++n) dropped += blocks[n].margin > kClosedMargin ? Lanes{} : stated[n].lift_share;
  const float lift = sum_across(dropped);
  for (int n = 0; n < count; ++n) {
    const Lanes factor = lift + (blocks[n].margin > kClosedMargin ? all_lanes(1) : -stated[n].path_lift);
    blocks[n].demand = lane_max(factor, Lanes{}) * stated[n].demand;
  }
}

}  // namespace

DemandFiller::DemandFiller(const MarketTable& table) : table_(table), stated_(table.slots.size() / kLanes) {
  for (const TablePath& path : table.paths) {
    for (const int slot : path.slots) {
      const double demand = table.slots[slot].demand;
      Stated& block = stated_[slot / kLanes];
      block.demand[slot % kLanes] = static_cast<float>(demand);
      block.lift_share[slot % kLanes] = static_cast<float>(demand > 0 ? path.lift * demand / path.demand : 0);
      block.path_lift[slot % kLanes] = static_cast<float>(path.lift);
    }
  }
}

void DemandFiller::fill(const TableMarket& market, SlotBlock* blocks) {
  const Range range = blocks_of(market);
  const Stated* stated = &stated_[range.first];
  if (market.corrected) {
    fill_from_model(market, blocks);
  } else if (market.form == demand::DemandForm::qsi) {
    fill_by_qsi(stated, range.size(), static_cast<float>(market.rivals), static_cast<float>(market.demand), blocks);
  } else if (market.form == demand::DemandForm::first_order) {
    fill_to_first_order(stated, range.size(), blocks);
  } else {
    for (int n = 0; n < range.size(); ++n) blocks[n].demand = stated[n].demand;
  }
}

void DemandFiller::fill_from_model(const TableMarket& market, SlotBlock* blocks) {
  offered_.resize(table_.airline.paths().size());
  demand_.resize(table_.airline.itineraries().size());
  for (const int path : market.paths) {
    const int at = table_.paths[path].slots.first - market.slots.first;
    offered_[table_.paths[path].id] = static_cast<char>(blocks[at / kLanes].margin[at % kLanes] > kClosedMargin);
  }
  table_.model.market_demand(table_.airline, market.id, offered_, demand_);
  for (const int slot : market.slots) {
    const int at = slot - market.slots.first;
    blocks[at / kLanes].demand[at % kLanes] = static_cast<float>(demand_[table_.slots[slot].itinerary]);
  }
}

}  // namespace skyloom::core::search
