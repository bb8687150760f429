// Airports and flights, as the plan and today's schedule fly them.
import { wrap } from "./format";
import { at } from "./lists";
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

export function buildFlight(data: PlanData, airports: Airport[], compared: boolean, id: number): Flight {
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
