// The embedded columns as linked objects.
import { wrap } from "./format";
import { at, descending, lazy } from "./lists";
import { buildPassengers, type Passengers } from "./passengers";
import { changeCount, type Summary } from "./summary";
import type { AirportData, FleetData, PlanData, TrafficData } from "./types";

export type Decision = "kept" | "re-fleeted" | "added" | "dropped" | "flown" | "not flown";

export interface Airport extends AirportData {
  id: number;
  departures: Flight[];
  arrivals: Flight[];
}

/** A flight as one schedule flies it. */
export interface Service {
  fleet: FleetData;
  passengers: number;
  load: number;
  spill: number;
  seatPrice: number;
  revenue: number;
  cost: number;
  contribution: number;
}

export interface Flight {
  id: number;
  name: string;
  origin: Airport;
  destination: Airport;
  utcDeparture: number;
  block: number;
  /** Local, as is `arrival`. Both count from the midnight before the departure. */
  departure: number;
  arrival: number;
  status: string;
  decision: Decision;
  plan: Service | null;
  today: Service | null;
  estimatedGain: number | null;
}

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

export const flown = (flights: Flight[], side: "plan" | "today" = "plan"): Flight[] =>
  flights.filter((flight) => flight[side]);

function service(data: PlanData, traffic: TrafficData | null, id: number): Service | null {
  const fleet = traffic && data.fleets[at(traffic.fleet, id)];
  if (!traffic || !fleet) return null;
  const passengers = at(traffic.passengers, id);
  const revenue = at(traffic.revenue, id);
  const cost = at(traffic.cost, id);
  return {
    fleet,
    passengers,
    load: fleet.seats > 0 ? passengers / fleet.seats : 0,
    spill: at(traffic.spill, id),
    seatPrice: at(traffic.seatPrice, id),
    revenue,
    cost,
    contribution: revenue - cost,
  };
}

function decide(plan: Service | null, today: Service | null, compared: boolean): Decision {
  if (!plan) return today ? "dropped" : "not flown";
  if (!compared) return "flown";
  if (!today) return "added";
  return plan.fleet === today.fleet ? "kept" : "re-fleeted";
}

function buildFlight(data: PlanData, airports: Airport[], compared: boolean, id: number): Flight {
  const origin = at(airports, at(data.flights.origin, id));
  const destination = at(airports, at(data.flights.destination, id));
  const utcDeparture = at(data.flights.departure, id);
  const block = at(data.flights.block, id);
  const departure = wrap(utcDeparture + origin.offset);
  const plan = service(data, data.plan, id);
  const today = compared ? service(data, data.today, id) : null;
  return {
    id,
    name: at(data.flights.name, id),
    origin,
    destination,
    utcDeparture,
    block,
    departure,
    arrival: departure + block + destination.offset - origin.offset,
    status: at(data.flights.status, id),
    decision: decide(plan, today, compared),
    plan,
    today,
    estimatedGain: data.estimatedGain[id] ?? null,
  };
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
