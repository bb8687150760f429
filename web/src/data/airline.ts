// The embedded columns as linked objects.
import { type Airport, buildFlight, type Flight, flown } from "./flights";
import { descending, lazy } from "./lists";
import { buildPassengers, type Passengers } from "./passengers";
import { changeCount, type Summary } from "./summary";
import type { PlanData } from "./types";

export interface Airline {
  summary: Summary;
  data: PlanData;
  /** Whether there is a today's schedule, and the plan differs from it. */
  compared: boolean;
  airports: Airport[];
  /** The airports that have flights, busiest first. */
  busiest: Airport[];
  flights: Flight[];
  /** Built on first use: the first screen needs no itinerary. */
  passengers: () => Passengers;
}

export function buildAirline(summary: Summary, data: PlanData): Airline {
  const compared = data.today !== null && changeCount(summary) > 0;
  const airports = data.airports.map((airport, id): Airport => ({ ...airport, id, departures: [], arrivals: [] }));
  const flights = data.flights.name.map((_, id) => buildFlight(data, airports, compared, id));
  for (const flight of flights) {
    flight.origin.departures.push(flight);
    flight.destination.arrivals.push(flight);
  }
  const served = airports.filter((airport) => airport.departures.length + airport.arrivals.length > 0);
  const traffic = new Map(served.map((airport) => [airport, flown(airport.departures).length]));
  const busiest = descending(served, (airport) => traffic.get(airport) ?? 0);
  return {
    summary,
    data,
    compared,
    airports,
    busiest,
    flights,
    passengers: lazy(() => buildPassengers(data, flights)),
  };
}
