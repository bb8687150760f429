#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::demand {

/// A case without a spread, in which any plan earns its mean contribution on some samples of `airline`'s demand.
/// `factors` has as many for each market. Flights, fleets and rules keep their ids.
///
/// Each of S samples gets cabins of its own, with 1/S of the seats, and in them a copy of every market, with 1/S of its
/// demand. So an optimiser need know nothing of samples.
CaseData sampled_case(const Case& airline, const IdVector<MarketId, std::vector<double>>& factors);

}  // namespace skyloom::core::demand
