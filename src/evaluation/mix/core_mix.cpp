#include "evaluation/mix/core_mix.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace skyloom::core::evaluation {
namespace {

constexpr double kNoTravellers = 1e-9;
constexpr double kTie = 1e-10;  ///< As a part of the fare.

}  // namespace

SeatRows::SeatRows(const Case& airline, const IdVector<PoolId, double>& seats) : seats_(seats) {
  for (const Path& path : airline.paths()) {
    for (const PoolId pool : path.pools) pools_.push_back(pool.index());
    start_.push_back(static_cast<int>(pools_.size()));
  }
}

double CoreMix::worth(int group, int offer) const {
  if (offer == kLost) return 0;
  const Offer& to = problem_.offers[offer];
  return to.rate * to.fare + (offer < problem_.groups[group].redirects ? loyalty : 0);
}

void CoreMix::price_paths(std::span<const double> prices, std::span<const double> radius) {
  paths_.resize(seat_rows_.paths());
  for (const PathId path : paths_.ids()) {
    PathPrice sum;
    for (const int pool : seat_rows_.of(path)) sum = {sum.price + prices[pool], sum.radius + radius[pool]};
    paths_[path] = sum;
  }
}

inline double CoreMix::value(int group, int offer) const {
  if (offer == kLost) return 0;
  return worth(group, offer) - problem_.offers[offer].rate * paths_[problem_.offers[offer].path].price;
}

inline double CoreMix::doubt_in(int offer) const {
  return offer == kLost ? 0 : problem_.offers[offer].rate * paths_[problem_.offers[offer].path].radius;
}

double CoreMix::spread(int offer, std::span<const double> radius) const {
  return offer == kLost ? 0 : problem_.offers[offer].rate * seat_rows_.sum(problem_.offers[offer].path, radius);
}

CoreMix::Best CoreMix::best_redirect(int group) const {
  Best best;
  for (int j = problem_.groups[group].redirects; j < problem_.groups[group].end; ++j) {
    const double earns = value(group, j);
    if (earns > best.value) best = {j, earns};
  }
  return best;
}

void CoreMix::set_base(int group, const Best& best) {
  const auto board = [&](int j, double travellers) {
    base_[j] = travellers;
    for (const int pool : seat_rows_.of(problem_.offers[j].path)) room[pool] -= travellers * problem_.offers[j].rate;
  };
  double rest = problem_.groups[group].travellers;
  for (int j = problem_.groups[group].begin; j < problem_.groups[group].redirects; ++j) {
    if (value(group, j) < best.value) continue;
    board(j, problem_.offers[j].most);
    rest -= base_[j];
  }
  groups_[group] = {.key = best.offer, .rest = std::max(0.0, rest)};
  if (best.offer != kLost) board(best.offer, groups_[group].rest);
}

void CoreMix::centre(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent) {
  price_paths(prices, radius);
  moves.clear();
  row_groups.clear();
  room = seat_rows_.seats();
  groups_.resize(problem_.groups.size());
  base_.assign(problem_.offers.size(), 0);
  moving_.assign(problem_.offers.size(), 0);
  for (int group = 0; group < std::ssize(groups_); ++group) {
    const Best best = best_redirect(group);
    set_base(group, best);
    add_doubts(group, best, sent.empty() ? base_ : sent);
  }
}

void CoreMix::add_redirect(int group, int offer) {
  GroupState& state = groups_[group];
  if (offer == state.key || (offer == kLost ? state.loses : moving_[offer] != 0)) return;
  if (offer == kLost) {
    state.loses = true;
  } else {
    moving_[offer] = 1;
  }
  moves.push_back({group, offer, 1, problem_.groups[group].travellers});
  if (state.row >= 0) return;
  state.row = static_cast<int>(room.size());
  room.push_back(state.rest);
  row_groups.push_back(group);
}

void CoreMix::add_doubts(int group, const Best& best, std::span<const double> sent) {
  const DemandGroup& members = problem_.groups[group];
  const double best_spread = doubt_in(best.offer);
  bool spills = groups_[group].rest > kNoTravellers;
  double lost = members.travellers;
  for (int j = members.begin; j < members.redirects; ++j) {
    lost -= sent[j];
    const double sign = base_[j] > 0 ? -1 : 1;
    const double doubt = sign * (value(group, j) - best.value) + doubt_in(j) + best_spread;
    if (!moving_[j] && (doubt >= 0 || sent[j] != base_[j])) {
      moving_[j] = 1;
      moves.push_back({group, j, sign, problem_.offers[j].most});
    }
    spills |= moving_[j] != 0;
  }
  if (!spills) return;  // Then it is all one where the spill would go.

  // Of the redirections that are close to the best, the closest few are enough.
  add_redirect(group, best.offer);
  std::array<std::pair<double, int>, 2> closest;
  closest.fill({1, best.offer});
  const auto consider = [&](int j, double travellers) {
    if (travellers > kNoTravellers) return add_redirect(group, j);
    if (j == best.offer) return;
    const std::pair rival{(best.value - value(group, j)) / (doubt_in(j) + best_spread), j};
    if (fully_open_ && rival.first < 1) return add_redirect(group, j);
    if (rival.first < closest[1].first) closest[1] = rival;
    if (closest[1].first < closest[0].first) std::swap(closest[0], closest[1]);
  };
  for (int j = members.redirects; j < members.end; ++j) {
    lost -= sent[j];
    consider(j, sent[j]);
  }
  consider(kLost, lost);
  for (const auto& [distance, offer] : closest) add_redirect(group, offer);
}

bool CoreMix::improvable(int group, std::span<const double> sent) const {
  const DemandGroup& members = problem_.groups[group];
  const Best best = best_redirect(group);
  double gap = members.travellers * best.value;
  double size = 0;
  for (int j = members.begin; j < members.end; ++j) {
    const double earns = value(group, j);
    if (j < members.redirects) gap += problem_.offers[j].most * std::max(0.0, earns - best.value);
    gap -= sent[j] * earns;
    size = std::max(size, problem_.offers[j].most * worth(group, j));
  }
  return gap > kTie * size;
}

bool CoreMix::widen(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent) {
  price_paths(prices, radius);
  const std::size_t before = moves.size();
  for (int group = 0; group < std::ssize(groups_); ++group) {
    if (improvable(group, sent)) add_doubts(group, best_redirect(group), sent);
  }
  return moves.size() > before;
}

void CoreMix::open_fully(std::span<const double> prices, std::span<const double> radius, std::span<const double> sent) {
  price_paths(prices, radius);
  fully_open_ = true;
  for (int group = 0; group < std::ssize(groups_); ++group) {
    add_doubts(group, best_redirect(group), sent.empty() ? base_ : sent);
  }
}

void CoreMix::seat_terms(const Move& move, std::vector<lp::Term>& terms) const {
  const auto first = std::ssize(terms);
  for (const auto& [offer, sign] : {std::pair(move.offer, move.sign), std::pair(groups_[move.group].key, -move.sign)}) {
    if (offer == kLost) continue;
    for (const int pool : seat_rows_.of(problem_.offers[offer].path)) {
      auto term = std::ranges::find(terms.begin() + first, terms.end(), pool, &lp::Term::index);
      if (term == terms.end()) term = terms.insert(term, {pool, 0});
      term->value += sign * problem_.offers[offer].rate;
    }
  }
}

std::vector<double> CoreMix::mix_of(std::span<const double> values) const {
  std::vector<double> sent = base_;
  for (std::size_t c = 0; c < moves.size(); ++c) {
    const Move& move = moves[c];
    if (move.offer != kLost) sent[move.offer] += move.sign * values[c];
    if (const int key = groups_[move.group].key; key != kLost) sent[key] -= move.sign * values[c];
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
      values[c] = problem_.groups[move.group].travellers;
      for (int j = problem_.groups[move.group].begin; j < problem_.groups[move.group].end; ++j) values[c] -= sent[j];
    }
    values[c] = std::clamp(values[c], 0.0, move.most);
  }
  return values;
}

}  // namespace skyloom::core::evaluation
