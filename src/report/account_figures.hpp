#pragma once

#include <functional>
#include <vector>

#include "domain/accounts.hpp"

namespace skyloom::core::report {

/// One figure of an account, under the name that it has in every file.
struct AccountFigure {
  const char* key;
  std::function<Account::Figure(const Account&)> of;
  bool follows_demand = true;  ///< Whether its expected value can differ from that at mean demand.
  int decimals = 4;
};

/// The airline has the same as a fleet.
const std::vector<AccountFigure>& fleet_figures();
const std::vector<AccountFigure>& route_figures();

}  // namespace skyloom::core::report
