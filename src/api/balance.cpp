#include "api/convert.hpp"
#include "evaluation/positioning/positioning.hpp"
#include "evaluation/today.hpp"
#include "network/flyability.hpp"
#include "skyloom/exchange.hpp"

namespace skyloom {

Case balance(const Case& airline) {
  return guarded([&] {
    const core::Case closed(
        core::evaluation::with_positioning(core::evaluation::without_baseline(core_of(airline).data())));
    core::Diagnostics warnings;
    for (const std::string& fault :
         core::network::check_flyability(core::evaluation::unlocked(closed), *closed.today()).faults) {
      warnings.push_back({.severity = core::Severity::warning,
                          .cause = "today's schedule still cannot be flown",
                          .message = "it balances now, but " + fault});
    }
    return derived_case(airline, closed.data(), warnings);
  });
}

}  // namespace skyloom
