#include "evaluation/mix/core_mix.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace skyloom::core::evaluation {
namespace {

constexpr double kNoTravellers = 1e-9;
constexpr double kTie = 1e-10;  ///< As a part of the fare.

}  // namespace

SeatRows::SeatRows(const Case& airline, const IdVector<FlightId, double>& seats) : seats_(seats) {
  for (const Path& path : airline.paths()) {
    for (const FlightId flight : path.flights) flights_.push_back(flight.index());
    start_.push_back(static_cast<int>(flights_.size()));
  }
}

double CoreMix::worth(int pool, int offer) const {
  if (offer == kLost) return 0;
  const Offer& to = problem_.offers[offer];
  return to.rate * to.fare + (offer < problem_.pools[pool].redirects ? loyalty : 0);
}

double CoreMix::value(int pool, int offer, std::span<const double> prices) const {
  return worth(pool, offer) - spread(offer, prices);
}

double CoreMix::spread(int offer, std::span<const double> radius) const {
  return offer == kLost ? 0 : problem_.offers[offer].rate * seat_rows_.sum(problem_.offers[offer].path, radius);
}

CoreMix::Best CoreMix::best_redirect(int pool, std::span<const double> prices) const {
  Best best;
  for (int j = problem_.pools[pool].redirects; j < problem_.pools[pool].end; ++j) {
    const double earns = value(pool, j, prices);
    if (earns > best.value) best = {j, earns};
  }
  return best;
}

void CoreMix::set_base(int pool, const Best& best, std::span<const double> prices) {
  const auto board = [&](int j, double travellers) {
    base_[j] = travellers;
    for (const int flight : seat_rows_.of(problem_.offers[j].path))
      room[flight] -= travellers * problem_.offers[j].rate;
  };
  double rest = problem_.pools[pool].travellers;
  for (int j = problem_.pools[pool].begin; j < problem_.pools[pool].redirects; ++j) {
    if (value(pool, j, prices) < best.value) continue;
    board(j, problem_.offers[j].most);
    rest -= base_[j];
  }
  pools_[pool] = {.key = best.offer, .rest = std::max(0.0, rest)};
  if (best.offer != kLost) board(best.offer, pools_[pool].rest);
}

void CoreMix::centre(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent) {
  moves.clear();
  row_pools.clear();
  room = seat_rows_.seats();
  pools_.resize(problem_.pools.size());
  base_.assign(problem_.offers.size(), 0);
  moving_.assign(problem_.offers.size(), 0);
  for (int pool = 0; pool < std::ssize(pools_); ++pool) {
    const Best best = best_redirect(pool, prices);
    set_base(pool, best, prices);
    add_doubts(pool, best, prices, radius, sent.empty() ? base_ : sent);
  }
}

void CoreMix::add_redirect(int pool, int offer) {
  PoolState& state = pools_[pool];
  if (offer == state.key || (offer == kLost ? state.loses : moving_[offer] != 0)) return;
  if (offer == kLost) {
    state.loses = true;
  } else {
    moving_[offer] = 1;
  }
  moves.push_back({pool, offer, 1, problem_.pools[pool].travellers});
  if (state.row >= 0) return;
  state.row = static_cast<int>(room.size());
  room.push_back(state.rest);
  row_pools.push_back(pool);
}

void CoreMix::add_doubts(int pool, const Best& best, std::span<const double> prices, std::span<const double> radius,
                         std::span<const double> sent) {
  const Pool& members = problem_.pools[pool];
  const double best_spread = spread(best.offer, radius);
  bool spills = pools_[pool].rest > kNoTravellers;
  double lost = members.travellers;
  for (int j = members.begin; j < members.redirects; ++j) {
    lost -= sent[j];
    const double sign = base_[j] > 0 ? -1 : 1;
    const double doubt = sign * (value(pool, j, prices) - best.value) + spread(j, radius) + best_spread;
    if (!moving_[j] && (doubt >= 0 || sent[j] != base_[j])) {
      moving_[j] = 1;
      moves.push_back({pool, j, sign, problem_.offers[j].most});
    }
    spills |= moving_[j] != 0;
  }
  if (!spills) return;  // Then it is all one where the spill would go.

  // Of the redirections that are close to the best, the closest few are enough.
  add_redirect(pool, best.offer);
  std::array<std::pair<double, int>, 2> closest;
  closest.fill({1, best.offer});
  const auto consider = [&](int j, double travellers) {
    if (travellers > kNoTravellers) return add_redirect(pool, j);
    if (j == best.offer) return;
    const std::pair rival{(best.value - value(pool, j, prices)) / (spread(j, radius) + best_spread), j};
    if (rival.first < closest[1].first) closest[1] = rival;
    if (closest[1].first < closest[0].first) std::swap(closest[0], closest[1]);
  };
  for (int j = members.redirects; j < members.end; ++j) {
    lost -= sent[j];
    consider(j, sent[j]);
  }
  consider(kLost, lost);
  for (const auto& [distance, offer] : closest) add_redirect(pool, offer);
}

bool CoreMix::improvable(int pool, std::span<const double> prices, std::span<const double> sent) const {
  const Pool& members = problem_.pools[pool];
  const Best best = best_redirect(pool, prices);
  double gap = members.travellers * best.value;
  double size = 0;
  for (int j = members.begin; j < members.end; ++j) {
    const double earns = value(pool, j, prices);
    if (j < members.redirects) gap += problem_.offers[j].most * std::max(0.0, earns - best.value);
    gap -= sent[j] * earns;
    size = std::max(size, problem_.offers[j].most * worth(pool, j));
  }
  return gap > kTie * size;
}

bool CoreMix::widen(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent) {
  const std::size_t before = moves.size();
  for (int pool = 0; pool < std::ssize(pools_); ++pool) {
    if (improvable(pool, prices, sent)) add_doubts(pool, best_redirect(pool, prices), prices, radius, sent);
  }
  return moves.size() > before;
}

void CoreMix::seat_terms(const Move& move, std::vector<lp::Term>& terms) const {
  const auto first = std::ssize(terms);
  for (const auto& [offer, sign] : {std::pair(move.offer, move.sign), std::pair(pools_[move.pool].key, -move.sign)}) {
    if (offer == kLost) continue;
    for (const int flight : seat_rows_.of(problem_.offers[offer].path)) {
      auto term = std::ranges::find(terms.begin() + first, terms.end(), flight, &lp::Term::index);
      if (term == terms.end()) term = terms.insert(term, {flight, 0});
      term->value += sign * problem_.offers[offer].rate;
    }
  }
}

std::vector<double> CoreMix::mix_of(std::span<const double> values) const {
  std::vector<double> sent = base_;
  for (std::size_t c = 0; c < moves.size(); ++c) {
    const Move& move = moves[c];
    if (move.offer != kLost) sent[move.offer] += move.sign * values[c];
    if (const int key = pools_[move.pool].key; key != kLost) sent[key] -= move.sign * values[c];
  }
  return sent;
}

std::vector<double> CoreMix::values_of(std::span<const double> sent) const {
  std::vector<double> values(moves.size());
  for (std::size_t c = 0; c < moves.size() && !sent.empty(); ++c) {
    const Move& move = moves[c];
    if (move.offer != kLost) {
      values[c] = move.sign * (sent[move.offer] - base_[move.offer]);
    } else {
      values[c] = problem_.pools[move.pool].travellers;
      for (int j = problem_.pools[move.pool].begin; j < problem_.pools[move.pool].end; ++j) values[c] -= sent[j];
    }
    values[c] = std::clamp(values[c], 0.0, move.most);
  }
  return values;
}

}  // namespace skyloom::core::evaluation
