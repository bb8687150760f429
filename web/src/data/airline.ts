// The embedded columns as linked objects.
import { type Airport, buildFlights, type Flight, flown } from "./flights";
import { descending, groupBy, lazy } from "./lists";
import { buildPassengers, type Passengers } from "./passengers";
import { type AircraftDay, buildRotations } from "./rotations";
import { buildRoutes, type Route } from "./routes";
import { asExpected, changeCount, type Summary } from "./summary";
import type { Outlook, PlanData } from "./types";

export interface Airline {
  /** If `expected`, it has the expected figures in the place of those at mean demand. */
  summary: Summary;
  data: PlanData;
  outlook: Outlook;
  /** Whether the traffic is a mean over draws of demand. */
  expected: boolean;
  /** The same airline at mean demand, which may be this one. */
  atMean: () => Airline;
  /** Whether there is a today's schedule, and the plan differs from it or `diff` was asked for both. */
  compared: boolean;
  weekly: boolean;
  airports: Airport[];
  /** The airports that have flights, busiest first. */
  busiest: Airport[];
  flights: Flight[];
  /** Each flight's days, by its `series`. */
  series: Map<number, Flight[]>;
  routes: Route[];
  /** Built on first use: the first screen needs no itinerary. */
  passengers: () => Passengers;
  rotations: () => AircraftDay[];
}

function buildAirline(summary: Summary, data: PlanData, outlook: Outlook, atMean: () => Airline): Airline {
  const differs = changeCount(summary) > 0 || summary.names !== null || Math.abs(summary.gain ?? 0) >= 0.005;
  const compared = outlook.today !== null && differs;
  const airports = data.airports.map((airport, id): Airport => ({ ...airport, id, departures: [], arrivals: [] }));
  const flights = buildFlights(data, outlook, airports, compared);
  for (const flight of flights) {
    flight.origin.departures.push(flight);
    flight.destination.arrivals.push(flight);
  }
  const served = airports.filter((airport) => airport.departures.length + airport.arrivals.length > 0);
  const traffic = new Map(served.map((airport) => [airport, flown(airport.departures).length]));
  return {
    summary,
    data,
    outlook,
    expected: outlook === data.expected,
    atMean,
    compared,
    weekly: data.facts.days > 1,
    airports,
    busiest: descending(served, (airport) => traffic.get(airport) ?? 0),
    flights,
    series: groupBy(flights, (flight) => flight.series),
    routes: buildRoutes(data, outlook, airports, flights, compared),
    rotations: lazy(() => buildRotations(data, flights, airports)),
    passengers: lazy(() => buildPassengers(data, outlook, flights)),
  };
}

/** The expected figures, if there are any, and then those at mean demand. Each is built on first use. */
export function buildAirlines(summary: Summary, data: PlanData): (() => Airline)[] {
  const { mean, expected } = data;
  const atMean: () => Airline = lazy(() => buildAirline(summary, data, mean, atMean));
  return expected ? [lazy(() => buildAirline(asExpected(summary), data, expected, atMean)), atMean] : [atMean];
}
