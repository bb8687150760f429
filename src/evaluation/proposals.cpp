#include "evaluation/proposals.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "evaluation/evaluate.hpp"
#include "evaluation/loss_estimator.hpp"

namespace skyloom::core::evaluation {
namespace {

constexpr std::size_t kMostSources = 6;

std::vector<Proposal> listed_proposals(const Case& airline, const Plan& plan) {
  std::set<std::pair<AirportId, AirportId>> pairs;
  std::set<AirportId> stations;
  std::map<std::string_view, std::size_t> places;
  std::vector<Proposal> proposals;
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    if (flight.proposal.empty()) {
      if (flight.kind != FlightKind::passenger) continue;
      pairs.insert(std::minmax(flight.origin, flight.destination));
      stations.insert({flight.origin, flight.destination});
      continue;
    }
    const auto [place, fresh] = places.try_emplace(flight.proposal, proposals.size());
    if (fresh) proposals.push_back({.name = flight.proposal});
    proposals[place->second].flights.push_back(id);
    if (plan[id]) ++proposals[place->second].flown;
  }
  for (Proposal& proposal : proposals) {
    const Flight& out = airline.flights()[proposal.flights.front()];
    if (!pairs.contains(std::minmax(out.origin, out.destination))) proposal.kind = ProposalKind::route;
    if (!stations.contains(out.origin) || !stations.contains(out.destination)) proposal.kind = ProposalKind::station;
  }
  return proposals;
}

/// What a flight would earn alone on a fleet: its part of the fares, cut in proportion where the seats run out.
std::optional<double> leg_contribution(const Case& airline, const IdVector<ItineraryId, double>& demand,
                                       FlightId flight, FleetId fleet) {
  const std::optional<double> cost = airline.cost(flight, fleet);
  if (!cost || airline.fleets()[fleet].aircraft == 0) return std::nullopt;
  double travellers = 0;
  double revenue = 0;
  for (const PathId id : airline.paths_on(flight)) {
    const Path& path = airline.paths()[id];
    for (const ItineraryId p : path.itineraries) {
      travellers += demand[p];
      revenue += demand[p] * airline.net_fare(p) / static_cast<double>(path.flights.size());
    }
  }
  const double seats = airline.fleets()[fleet].seats;
  return (travellers > seats ? revenue * seats / travellers : revenue) - *cost;
}

/// Gives each proposal that is not flown the fleet that suits its travellers best.
Plan with_all_proposals(const Case& airline, const demand::PassengerModel& model, const Plan& plan,
                        const std::vector<Proposal>& proposals) {
  Plan whole = plan;
  for (const Proposal& proposal : proposals) {
    for (const FlightId id : proposal.flights) {
      const ChoiceId choice = airline.flights()[id].choice;
      if (proposal.flown == 0 && (!choice || airline.alternatives(choice).front() == id)) whole[id] = FleetId{0};
    }
  }
  if (whole == plan) return whole;
  const auto demand = model.demand(airline, airline.offered(whole));
  for (const Proposal& proposal : proposals) {
    if (proposal.flown > 0) continue;
    std::pair<std::optional<double>, FleetId> best;
    for (const FleetId fleet : airline.fleets().ids()) {
      std::optional<double> sum = 0;
      for (const FlightId id : proposal.flights) {
        const std::optional<double> earned = whole[id] ? leg_contribution(airline, demand, id, fleet) : 0;
        sum = sum && earned ? std::optional(*sum + *earned) : std::nullopt;
      }
      if (sum > best.first) best = {sum, fleet};
    }
    for (const FlightId id : proposal.flights) whole[id] = whole[id] ? best.second : FleetId{};
  }
  return whole;
}

void add_flying(Proposal& proposal, const Case& airline, const Evaluation& schedule) {
  IdVector<FleetId, int> uses(airline.fleets().size());
  for (const FlightId id : proposal.flights) {
    const FleetId fleet = schedule.plan[id];
    if (!fleet) continue;
    ++uses[fleet];
    if (!proposal.fleet || uses[fleet] > uses[proposal.fleet]) proposal.fleet = fleet;
    proposal.cost += schedule.flights[id].cost;
    proposal.aircraft_hours += (airline.ready(id, fleet) - airline.flights()[id].departure.minutes()) / 60.0;
  }
}

void add_travellers(Proposal& proposal, const Case& airline, const Evaluation& schedule) {
  std::set<PathId> paths;
  for (const FlightId id : proposal.flights) paths.insert(airline.paths_on(id).begin(), airline.paths_on(id).end());
  std::map<std::pair<std::string_view, bool>, double> sources;
  for (const PathId id : paths) {
    const Path& path = airline.paths()[id];
    const bool connecting = path.flights.size() > 1;
    for (const ItineraryId p : path.itineraries) {
      const double carried = schedule.mix.itineraries[p].carried;
      if (carried <= 0) continue;
      (connecting ? proposal.connecting_passengers : proposal.local_passengers) += carried;
      (connecting ? proposal.connecting_revenue : proposal.local_revenue) += carried * airline.net_fare(p);
      sources[{airline.data().listed_name(airline.markets()[path.market]), connecting}] += carried;
    }
  }
  for (const auto& [market, carried] : sources)
    proposal.sources.push_back({std::string(market.first), carried, market.second});
  std::ranges::stable_sort(proposal.sources, std::greater{}, &ProposalSource::passengers);
  proposal.sources.resize(std::min(proposal.sources.size(), kMostSources));
}

}  // namespace

std::vector<Proposal> appraise_proposals(const Case& airline, const Evaluation& plan) {
  const auto is_proposed = [](const Flight& flight) { return !flight.proposal.empty(); };
  if (std::ranges::none_of(airline.flights(), is_proposed)) return {};
  std::vector<Proposal> proposals = listed_proposals(airline, plan.plan);
  const demand::PassengerModel model = demand::PassengerModel::judged(airline);
  const auto appraise = [&](const Evaluation& schedule, bool flown) {
    LossEstimator estimator(airline, model, schedule);
    for (Proposal& proposal : proposals) {
      if ((proposal.flown > 0) != flown) continue;
      add_flying(proposal, airline, schedule);
      proposal.cost += network::StationBill(airline, schedule.plan).saved_without(proposal.flights);
      add_travellers(proposal, airline, schedule);
      proposal.gain = estimator.loss_without(proposal.flights);
    }
  };
  appraise(plan, true);
  if (const Plan whole = with_all_proposals(airline, model, plan.plan, proposals); whole != plan.plan) {
    appraise(evaluate(airline, model, whole, plan.mix.seat_prices), false);
  }
  std::ranges::stable_sort(proposals, std::greater{},
                           [](const Proposal& proposal) { return std::pair(proposal.flown > 0, proposal.gain); });
  return proposals;
}

}  // namespace skyloom::core::evaluation
