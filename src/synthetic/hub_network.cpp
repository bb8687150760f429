#include "synthetic/hub_network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "demand/qsi.hpp"

namespace skyloom::core::synthetic {
namespace {

constexpr int kFlightsPerHub = 700;
constexpr int kBanks = 7;
constexpr Minutes kFirstBank = 8 * 60;
constexpr Minutes kBankSpacing = 2 * 60;
constexpr Minutes kSpokeTurn = 45;
constexpr Window kSpokeOpen{TimeOfDay(5 * 60), TimeOfDay(22 * 60)};

class HubNetworkBuilder {
 public:
  HubNetworkBuilder(int flights, PortableDice& dice) : flights_(flights), dice_(dice) {}

  HubNetwork build() {
    hubs_ = std::max(1, (flights_ + kFlightsPerHub / 2) / kFlightsPerHub);
    for (int hub = 0; hub < hubs_; ++hub) add_airport(true);
    for (int hub = 1; hub < hubs_; ++hub) link_to_hubs(AirportId{hub}, hub, std::min(hub, 5), kBanks - 1);
    const int links = static_cast<int>(std::lround(std::sqrt(hubs_)));
    while (left() > 0) {
      const AirportId spoke = add_airport(false);
      const double size = network_.population[spoke];
      const int frequency = std::clamp(static_cast<int>(std::lround(2.1 * std::sqrt(size))), 2, kBanks);
      link_to_hubs(spoke, hubs_, links, frequency);
    }
    network_.hubs = hubs_;
    return std::move(network_);
  }

 private:
  int left() const { return flights_ - static_cast<int>(network_.data.flights.size()); }
  Minutes offset(AirportId airport) const { return network_.data.airports[airport].utc_offset; }

  /// The best spaced of a few random places. A lone hub is central.
  Coordinates pick_position(bool hub) {
    const double margin = !hub ? 0 : hubs_ == 1 ? 0.4 : 0.1;
    Coordinates best;
    double best_room = -1;
    for (int attempt = 0; attempt < 4; ++attempt) {
      const double latitude = std::lerp(32.5, 46.0, dice_.uniform(margin, 1 - margin));
      const double longitude = std::lerp(-117.0, -81.0, dice_.uniform(margin, 1 - margin));
      const Coordinates place{std::round(latitude * 100) / 100, std::round(longitude * 100) / 100};
      double room = hub ? 2000 : 300;
      for (int other = 0; other < std::min<int>(std::ssize(network_.data.airports), hubs_ + 30); ++other) {
        room = std::min(room,
                        std::round(demand::great_circle_km(place, *network_.data.airports[AirportId{other}].position)));
      }
      if (room > best_room) best = place;
      best_room = std::max(best_room, room);
    }
    return best;
  }

  AirportId add_airport(bool hub) {
    const int number = static_cast<int>(network_.data.airports.size()) - (hub ? 0 : hubs_);
    const char group = hub ? 'H' : "XQZYW"[number / (26 * 26)];
    const Coordinates place = pick_position(hub);
    const int zone = place.longitude > -86 ? -5 : place.longitude > -102 ? -6 : place.longitude > -114 ? -7 : -8;
    network_.population.push_back(hub ? dice_.uniform(12, 18) : 1 / dice_.uniform(0.08, 1));
    return network_.data.airports.add(
        {.name = {group, static_cast<char>('A' + number / 26 % 26), static_cast<char>('A' + number % 26)},
         .utc_offset = zone * 60,
         .position = place,
         .min_connect = hub ? 35 : 45});
  }

  /// Links a city to `links` of the first `hubs` hubs: near ones are likelier, but not those within a drive.
  void link_to_hubs(AirportId city, int hubs, int links, int frequency) {
    std::set<std::pair<double, int>> ranked;
    for (int hub = 0; hub < hubs; ++hub) {
      const double km = network_.km(city, AirportId{hub});
      ranked.insert({km < 200 ? 1e6 : km * dice_.uniform(0.2, 1), hub});
    }
    for (const auto& [rank, hub] : ranked) {
      if (links-- == 0) break;
      const int first = dice_.between(0, kBanks - 1);
      for (int trip = 0; trip < frequency && left() > 0; ++trip) {
        add_trip(AirportId{hub}, city, (first + trip * kBanks / frequency) % kBanks, trip == 0);
      }
    }
  }

  Minutes block(AirportId from, AirportId to) const {
    const auto& airports = network_.data.airports;
    const bool eastbound = airports[to].position->longitude > airports[from].position->longitude;
    return 5 * static_cast<int>(std::lround((32 + network_.km(from, to) / (eastbound ? 14.0 : 12.8)) / 5));
  }

  /// Returns when the aircraft is ready again.
  Minutes add_flight(AirportId from, AirportId to, Minutes departure, FlightStatus status) {
    const std::size_t number = network_.data.flights.size() + 1;
    network_.trips.back().push_back(network_.data.flights.add({.name = fmt::format("ZZ{}", 100 + number),
                                                               .origin = from,
                                                               .destination = to,
                                                               .departure = PeriodTime(departure, kDay),
                                                               .block = block(from, to),
                                                               .status = status,
                                                               .number = std::to_string((99 + number) % 9999 + 1)}));
    return departure + block(from, to) + kSpokeTurn;
  }

  /// The first departure from `ready` on that is in the spoke's hours and feeds a bank.
  Minutes departure_for_a_bank(AirportId spoke, AirportId hub, Minutes ready) {
    const Minutes lead = 5 * dice_.between(9, 13) + block(spoke, hub);
    for (int bank = 0;; ++bank) {
      const Minutes leaves = bank / kBanks * kDay + kFirstBank + bank % kBanks * kBankSpacing - offset(hub) - lead;
      if (leaves >= ready && kSpokeOpen.contains(TimeOfDay(leaves + offset(spoke)))) return leaves;
    }
  }

  /// A route's first trip is mandatory. Of the rest, one in five is a candidate and one in five mandatory.
  FlightStatus next_status(bool first_of_route) {
    if (first_of_route) return FlightStatus::mandatory;
    const int turn = later_trips_++ % 5;
    return turn == 1 ? FlightStatus::candidate : turn == 3 ? FlightStatus::mandatory : FlightStatus::optional;
  }

  void add_trip(AirportId hub, AirportId spoke, int bank, bool first_of_route) {
    const FlightStatus status = next_status(first_of_route);
    network_.trips.emplace_back();
    const Minutes leaves = kFirstBank + bank * kBankSpacing + 5 * dice_.between(0, 5) - offset(hub);
    Minutes ready = add_flight(hub, spoke, leaves, status);
    if (left() == 2) {  // An odd count of flights ends with a triangle.
      const AirportId second = add_airport(false);
      ready = add_flight(spoke, second, ready, status);
      spoke = second;
    }
    add_flight(spoke, hub, departure_for_a_bank(spoke, hub, ready), status);
  }

  int flights_;
  PortableDice& dice_;
  int hubs_ = 0;
  int later_trips_ = 0;
  HubNetwork network_;
};

}  // namespace

double HubNetwork::km(AirportId from, AirportId to) const {
  return std::round(demand::great_circle_km(*data.airports[from].position, *data.airports[to].position));
}

HubNetwork hub_network(int flights, PortableDice& dice) { return HubNetworkBuilder(flights, dice).build(); }

}  // namespace skyloom::core::synthetic
