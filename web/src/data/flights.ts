// Airports and flights, as the plan and today's schedule fly them.
import { clock, DAY, datedName, wrap } from "./format";
import { at } from "./lists";
import type { AirportData, FleetData, NetworkValues, Outlook, PlanData, TrafficData } from "./types";

export type Decision = "kept" | "re-fleeted" | "retimed" | "added" | "dropped" | "flown" | "not flown";

export interface Airport extends AirportData {
  id: number;
  departures: Flight[];
  arrivals: Flight[];
}

/** A flight as one schedule flies it. */
export interface Service {
  fleet: FleetData;
  /** None on a positioning flight. */
  seats: number;
  passengers: number;
  load: number;
  spill: number;
  seatPrice: number;
  revenue: number;
  cost: number;
  contribution: number;
}

export interface NetworkValue {
  value: number;
  exact: boolean;
}

export interface Flight {
  id: number;
  name: string;
  /** In a week, with its day. */
  label: string;
  /** From 1 for Monday, and 0 in a daily case. */
  day: number;
  /** Shared with its other days. */
  series: number;
  positioning: boolean;
  origin: Airport;
  destination: Airport;
  utcDeparture: number;
  block: number;
  /** Local, as is `arrival`. Both count from the midnight before the departure. */
  departure: number;
  arrival: number;
  /** How much later a scenario makes it leave, and whether both schedules fly it so. */
  shift: number;
  moved: boolean;
  status: string;
  decision: Decision;
  plan: Service | null;
  today: Service | null;
  estimatedGain: number | null;
  networkValue: NetworkValue | null;
  /** Of a retimed flight: the one that it was, and on that one, the one that it became. */
  was: Flight | null;
  became: Flight | null;
}

/** How it is flown today, at whatever time. */
export const before = (flight: Flight): Service | null => (flight.was ?? flight).today;

/** When a retimed flight leaves today, with the day if that is another. */
export function formerTime(flight: Flight): string {
  if (flight.was) return clock(flight.was.departure);
  const departure = flight.departure - flight.shift;
  const days = flight.day > 0 ? Math.floor(departure / DAY) : 0;
  return datedName(clock(departure), days === 0 ? 0 : wrap(flight.day - 1 + days, 7) + 1);
}

/** Each retimed flight once, at its new time. */
export const current = (flights: Flight[]): Flight[] => flights.filter((flight) => !flight.became);

export function networkValueAt(values: NetworkValues, id: number): NetworkValue | null {
  const value = values.value[id] ?? null;
  return value === null ? null : { value, exact: values.exact[id] === 1 };
}

export const flown = (flights: Flight[], side: "plan" | "today" = "plan"): Flight[] =>
  flights.filter((flight) => flight[side]);

function service(data: PlanData, traffic: TrafficData | null, id: number): Service | null {
  const fleet = traffic && data.fleets[at(traffic.fleet, id)];
  if (!traffic || !fleet) return null;
  const passengers = at(traffic.passengers, id);
  const revenue = at(traffic.revenue, id);
  const cost = at(traffic.cost, id);
  const seats = data.flights.positioning[id] ? 0 : fleet.seats;
  return {
    fleet,
    seats,
    passengers,
    load: seats > 0 ? passengers / seats : 0,
    spill: at(traffic.spill, id),
    seatPrice: at(traffic.seatPrice, id),
    revenue,
    cost,
    contribution: revenue - cost,
  };
}

function decide(plan: Service | null, today: Service | null, compared: boolean, positioning: boolean): Decision {
  if (!plan) return today && !positioning ? "dropped" : "not flown";
  if (!compared) return "flown";
  if (!today) return "added";
  return plan.fleet === today.fleet ? "kept" : "re-fleeted";
}

function buildFlight(data: PlanData, outlook: Outlook, airports: Airport[], compared: boolean, id: number): Flight {
  const origin = at(airports, at(data.flights.origin, id));
  const destination = at(airports, at(data.flights.destination, id));
  const utcDeparture = at(data.flights.departure, id);
  const block = at(data.flights.block, id);
  const departure = wrap(utcDeparture + origin.offset);
  const plan = service(data, outlook.plan, id);
  const today = compared ? service(data, outlook.today, id) : null;
  const [name, day] = [at(data.flights.name, id), at(data.flights.day, id)];
  const positioning = at(data.flights.positioning, id) === 1;
  const shift = at(data.flights.shift, id);
  const moved = shift !== 0 && plan !== null && today !== null;
  return {
    id,
    name,
    label: datedName(name, day),
    day,
    series: at(data.flights.series, id),
    positioning,
    origin,
    destination,
    utcDeparture,
    block,
    departure,
    arrival: departure + block + destination.offset - origin.offset,
    shift,
    moved,
    status: at(data.flights.status, id),
    decision: moved ? "retimed" : decide(plan, today, compared, positioning),
    plan,
    today,
    estimatedGain: data.estimatedGain[id] ?? null,
    networkValue: networkValueAt(data.networkValue, id),
    was: null,
    became: null,
  };
}

export function buildFlights(data: PlanData, outlook: Outlook, airports: Airport[], compared: boolean): Flight[] {
  const flights = data.flights.name.map((_, id) => buildFlight(data, outlook, airports, compared, id));
  for (const flight of flights) {
    const was = flights[at(data.retimedFrom, flight.id)];
    if (!was) continue;
    [flight.was, was.became] = [was, flight];
    flight.decision = was.decision = "retimed";
  }
  return flights;
}
