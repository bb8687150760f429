#pragma once

#include "domain/ids.hpp"

namespace skyloom::core::search {

using StringId = Id<struct StringTag>;
/// Of the aircraft LP's time-space network.
using NodeId = Id<struct NodeTag>;
/// The search's tables leave out the markets that have no path, so they number the rest anew.
using TableMarketId = Id<struct TableMarketTag>;

/// For each flight string its fleet, or none if it is not flown.
using Assignment = IdVector<StringId, FleetId>;
/// Seat prices, in average fares. That of a pool whose flight is not flown means nothing.
using PoolPrices = IdVector<PoolId, float>;

}  // namespace skyloom::core::search
