#include "proposal/shortlist.hpp"

#include <algorithm>
#include <queue>

namespace skyloom::core::proposal {
namespace {

// Minutes between the departures that are tried.
constexpr Minutes kCoarseStep = 60;
constexpr Minutes kFineStep = 10;
/// Finer times are assumed to add at most this share to a route's value.
constexpr double kRefinement = 1.25;
/// Each withdrawn trip lowers its route's estimates to this share.
constexpr double kTrustKept = 0.9;
/// After the first round, so many routes are screened again, besides a few for each trip that is wanted.
constexpr std::size_t kScreenedAgain = 200;

}  // namespace

Shortlist::Shortlist(std::vector<Route> routes) {
  for (Route& route : routes) prospects_.push_back({.route = std::move(route)});
}

void Shortlist::withdraw(const Trip& trip) {
  const auto owner = std::ranges::find(prospects_, trip.route, [](const Prospect& it) { return &it.route; });
  owner->withdrawn.push_back(trip);
  owner->trust *= kTrustKept;
}

void Shortlist::screen(TripFinder& finder, std::size_t count, Meter& meter) {
  std::vector<Prospect*> order;
  order.reserve(prospects_.size());
  for (Prospect& prospect : prospects_) order.push_back(&prospect);
  std::ranges::stable_sort(order, std::greater{},
                           [](const Prospect* it) { return std::pair(!it->promise, it->promise); });
  // Half of the time is kept for picking.
  const Deadline deadline = meter.deadline().within(meter.deadline().remaining() / 2);
  std::size_t again = 0;
  for (Prospect* prospect : order) {
    if (deadline.passed() || (prospect->promise && ++again > kScreenedAgain + 3 * count)) break;
    const Trip trip = finder.best_on(prospect->route, kCoarseStep, prospect->withdrawn);
    prospect->promise = kRefinement * prospect->trust * trip.value;
  }
}

std::vector<Trip> Shortlist::pick(TripFinder& finder, std::size_t count, Meter& meter) {
  screen(finder, count, meter);
  // A trip seldom makes another worth more, so only the route at the top of the queue is valued afresh.
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (std::size_t at = 0; at < prospects_.size(); ++at) {
    if (prospects_[at].promise) queue.emplace(*prospects_[at].promise, at);
  }
  std::vector<Trip> picked;
  while (picked.size() < count && !queue.empty() && !meter.deadline().passed()) {
    const std::size_t at = queue.top().second;
    queue.pop();
    Prospect& prospect = prospects_[at];
    const Trip trip = finder.best_on(prospect.route, kFineStep, prospect.withdrawn);
    const double value = prospect.trust * trip.value;
    prospect.promise = value;
    if (trip.days.empty()) continue;
    if (queue.empty() || value >= queue.top().first) {
      finder.accept(trip);
      picked.push_back(trip);
    }
    queue.emplace(value, at);
  }
  meter.charge(finder.take_ticks());
  return picked;
}

}  // namespace skyloom::core::proposal
