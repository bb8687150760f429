#include "scenario/standing.hpp"

namespace skyloom::core::scenario {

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
  if (last != nullptr) now.warm = last->warm;
  now.evaluation = evaluation::evaluate(airline, *now.model, draft.plan(), now.warm);
  return now;
}

}  // namespace skyloom::core::scenario
