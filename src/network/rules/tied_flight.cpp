#include "network/rules/tied_flight.hpp"

#include <map>
#include <set>
#include <utility>

#include "network/rules/exceptions.hpp"

namespace skyloom::core::network {
namespace {

/// The pattern is to fly. The weights make the wrong choice of it cost at least what the right one does.
TiedDay day_of_partial(GroupBase base, bool is_todays) {
  if (base.today == 0) return {.beyond = 1, .short_of = base.others - 1};
  if (is_todays) return {.beyond = base.today - 1, .short_of = 1};
  return {.each = 1, .beyond = base.today};
}

}  // namespace

TiedFlight tied_flight(const Case& airline, GroupForm form, const CountGroup& group) {
  const bool partial = form == GroupForm::partial;
  TiedFlight tied{.patterns = partial ? 1 : static_cast<int>(group.parts.size()),
                  .allowed = partial ? 0 : group.base.today};
  std::set<FlightId> dates;
  for (std::size_t part = 0; part < group.parts.size(); ++part) {
    std::map<FlightId, std::vector<AssignmentTerm>> by_date;
    for (const AssignmentTerm& term : group.parts[part]) by_date[original_of(airline, term.flight)].push_back(term);
    for (auto& [date, terms] : by_date) {
      dates.insert(date);
      tied.days.push_back(partial ? day_of_partial(group.base, part == 0) : TiedDay{static_cast<int>(part)});
      tied.days.back().terms = std::move(terms);
    }
  }
  tied.dates = static_cast<int>(dates.size());
  return tied;
}

}  // namespace skyloom::core::network
