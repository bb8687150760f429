#pragma once

#include "synthetic/hub_network.hpp"

namespace skyloom::core::synthetic {

/// Turns a daily network and its markets into a week. The smallest cities are served twice in it, and the weekend has
/// fewer flights and other times. Each of the new `trips` is one round trip on all its days but Saturday, or on
/// Saturday.
void spread_over_week(HubNetwork& network, PortableDice& dice);

}  // namespace skyloom::core::synthetic
