#include "evaluation/mix/mix_problem.hpp"

#include <algorithm>
#include <span>
#include <tuple>

namespace skyloom::core::evaluation {
namespace {

class GroupBuilder {
 public:
  GroupBuilder(MixProblem& problem, const Case& airline, const IdVector<PathId, char>& offered,
               const IdVector<ItineraryId, double>& demand)
      : problem_(problem), airline_(airline), offered_(offered), demand_(demand) {}

  /// Starts a group of the travellers who ask for `members`.
  void open(ItineraryId from, std::span<const ItineraryId> members) {
    group_ = {.from = from, .begin = size()};
    for (const ItineraryId p : members) {
      group_.travellers += demand_[p];
      if (airline_.net_fare(p) >= 0) offer(p, 1, demand_[p]);
    }
    group_.redirects = size();
  }

  void redirect(ItineraryId to, double rate) {
    if (rate > 0 && airline_.net_fare(to) > 0) offer(to, rate, group_.travellers);
  }

  /// On one path, a redirection earns rate * (fare - price). One that earns less than a dearer fare's at a price of
  /// zero does so at every price.
  void redirect_to_best_fares(const Path& path, const IdVector<ItineraryId, double>& rates) {
    fares_ = path.itineraries;
    std::ranges::sort(fares_, {}, [&](ItineraryId r) { return std::tuple(-airline_.net_fare(r), -rates[r], r); });
    double best = 0;
    for (const ItineraryId r : fares_) {
      if (rates[r] * airline_.net_fare(r) <= best) continue;
      best = rates[r] * airline_.net_fare(r);
      redirect(r, rates[r]);
    }
  }

  void close() {
    group_.end = size();
    if (group_.end > group_.begin) problem_.groups.push_back(group_);
  }

 private:
  int size() const { return static_cast<int>(problem_.offers.size()); }

  void offer(ItineraryId to, double rate, double most) {
    const PathId path = airline_.path_of(to);
    if (most > 0 && offered_[path]) problem_.offers.push_back({to, path, airline_.net_fare(to), rate, most});
  }

  MixProblem& problem_;
  const Case& airline_;
  const IdVector<PathId, char>& offered_;
  const IdVector<ItineraryId, double>& demand_;
  DemandGroup group_;
  std::vector<ItineraryId> fares_;
};

}  // namespace

void MixProblem::add_market(const Case& airline, const demand::PassengerModel& model, MarketId market,
                            const IdVector<PathId, char>& offered, const IdVector<ItineraryId, double>& demand) {
  const MarketContent& content = airline.content(market);
  GroupBuilder group(*this, airline, offered, demand);
  if (model.markets[market].recapture == demand::RecaptureForm::pooled) {
    group.open({}, content.itineraries);
    for (const PathId path : content.paths) {
      if (offered[path]) group.redirect_to_best_fares(airline.paths()[path], model.pooled_rate);
    }
    group.close();
    return;
  }
  std::vector<Recapture> rates = model.markets[market].rates;
  std::ranges::sort(rates, {}, [](const Recapture& row) { return std::tuple(row.from, row.to, row.rate); });
  for (const ItineraryId& p : content.itineraries) {
    group.open(p, {&p, 1});
    for (const Recapture& row : std::ranges::equal_range(rates, p, {}, &Recapture::from))
      group.redirect(row.to, row.rate);
    group.close();
  }
}

IdVector<PathId, double> path_prices(const Case& airline, const IdVector<PoolId, double>& prices) {
  IdVector<PathId, double> sums(airline.paths().size());
  for (const PathId path : sums.ids()) {
    for (const PoolId pool : airline.paths()[path].pools) sums[path] += prices[pool];
  }
  return sums;
}

}  // namespace skyloom::core::evaluation
