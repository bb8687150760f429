#include "scenario/standing.hpp"

#include "evaluation/evaluate.hpp"

namespace skyloom::core::scenario {
namespace {

evaluation::SeatPrices last_prices(const Standing& now, const Standing& last) {
  const Case& airline = *now.built.airline;
  const Case& before = *last.built.airline;
  if (airline.data().cabins != before.data().cabins) return {};
  evaluation::SeatPrices prices(airline.pools().size());
  const auto same = now.draft.flights_of(last.draft);
  for (const PoolId pool : before.pools().ids()) {
    const auto [flight, cabin] = before.pools()[pool];
    if (same[flight]) prices[airline.pool(same[flight], cabin)] = last.evaluation.mix.seat_prices[pool];
  }
  return prices;
}

}  // namespace

Built build(const Draft& draft) {
  Built built;
  built.airline = draft.airline(built.warnings);
  return built;
}

Standing score(const Draft& draft, const Standing* last) {
  const bool same_case = last != nullptr && draft.has_same_case(last->draft);
  Standing now{draft, same_case ? last->built : build(draft)};
  const Case& airline = *now.built.airline;
  now.model =
      same_case ? last->model : std::make_shared<const demand::PassengerModel>(demand::PassengerModel::judged(airline));
  now.evaluation = evaluation::evaluate(airline, *now.model, draft.plan(),
                                        last != nullptr ? last_prices(now, *last) : evaluation::SeatPrices{});
  return now;
}

}  // namespace skyloom::core::scenario
