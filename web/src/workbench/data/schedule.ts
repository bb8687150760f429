// A board's rows as linked objects.
import { clock, clockWithDay, DAY, datedName, wrap } from "../../data/format";
import { at, groupBy } from "../../data/lists";
import type { Board, FleetRow, FlightRow } from "./wire";

export interface Airport {
  name: string;
  offset: number;
  departures: number;
}

export interface Fleet extends FleetRow {
  id: number;
}

export type Decision = "kept" | "re-fleeted" | "retimed" | "added" | "dropped" | "not flown";

export interface Flight {
  id: number;
  name: string;
  day: number;
  /** As an edit names it: `XX101@3`. */
  key: string;
  label: string;
  origin: Airport;
  destination: Airport;
  utc: number;
  /** Minutes after the chart begins. */
  start: number;
  block: number;
  fleet: Fleet | null;
  today: Fleet | null;
  shift: number;
  decision: Decision;
  locked: boolean;
  positioning: boolean;
  seats: number;
  passengers: number;
  load: number;
  spill: number;
  contribution: number;
  cabins: number[];
}

export interface Schedule {
  board: Board;
  weekly: boolean;
  period: number;
  airports: Airport[];
  /** The busiest airport. The chart is on its clock. */
  home: Airport;
  fleets: Fleet[];
  flights: Flight[];
  /** Each flight's days, by its name. */
  series: Map<string, Flight[]>;
}

function decide(fleet: Fleet | null, today: Fleet | null, shift: number, hasToday: boolean): Decision {
  if (!fleet) return today ? "dropped" : "not flown";
  if (!today && hasToday) return "added";
  if (shift !== 0) return "retimed";
  return fleet === today || !hasToday ? "kept" : "re-fleeted";
}

export function scheduleOf(board: Board): Schedule {
  const period = board.facts.days * DAY;
  const airports = board.airports.map(([name, offset]) => ({ name, offset, departures: 0 }));
  const fleets = board.fleets.map((fleet, id) => ({ ...fleet, id }));
  const flightOf = (row: FlightRow, id: number): Flight => {
    const [name, day, from, to, utc, block, flownBy, todayBy, shift, locked, positioning, ...traffic] = row;
    const [seats, passengers, spill, contribution, cabins] = traffic;
    const [fleet, today] = [fleets[flownBy] ?? null, fleets[todayBy] ?? null];
    at(airports, from).departures++;
    return {
      id,
      name,
      day,
      key: day > 0 ? `${name}@${day}` : name,
      label: datedName(name, day),
      origin: at(airports, from),
      destination: at(airports, to),
      utc,
      start: wrap(utc - board.facts.start, period),
      block,
      fleet,
      today,
      shift,
      decision: decide(fleet, today, shift, board.figures.gain !== null),
      locked: locked === 1,
      positioning: positioning === 1,
      seats,
      passengers,
      load: seats > 0 ? passengers / seats : 0,
      spill,
      contribution,
      cabins,
    };
  };
  const flights = board.flights.map(flightOf);
  const home = airports[board.facts.clock] ?? { name: "UTC", offset: 0, departures: 0 };
  const series = groupBy(flights, (flight) => flight.name);
  return { board, weekly: period > DAY, period, airports, home, fleets, flights, series };
}

export const departureOf = (flight: Flight, utc: boolean): number =>
  wrap(flight.utc + (utc ? 0 : flight.origin.offset));

export const arrivalOf = (flight: Flight, utc: boolean): number =>
  departureOf(flight, utc) + flight.block + (utc ? 0 : flight.destination.offset - flight.origin.offset);

export const timesOf = (flight: Flight, utc: boolean): string =>
  `${clock(departureOf(flight, utc))}–${clockWithDay(arrivalOf(flight, utc))}${utc ? " UTC" : ""}`;

export const legOf = ({ origin, destination }: Flight): string => `${origin.name} → ${destination.name}`;

/** The other half of its round trip from the busier airport: the nearest flight the other way, of its fleet if any is. */
export function partnerOf(flight: Flight, { flights, period }: Schedule): Flight | undefined {
  const [here, there] = [flight.origin, flight.destination];
  const outbound = here.departures === there.departures ? here.name < there.name : here.departures > there.departures;
  const turn = flight.fleet?.turn ?? 0;
  const wait = (first: Flight, second: Flight) => wrap(second.utc - first.utc - first.block - turn, period);
  const distance = (other: Flight) =>
    (outbound ? wait(flight, other) : wait(other, flight)) + (other.fleet === flight.fleet ? 0 : period);
  return flights
    .filter((other) => other.origin === there && other.destination === here)
    .sort((a, b) => distance(a) - distance(b))[0];
}

export function matches(flight: Flight, words: string[]): boolean {
  const { label, key, origin, destination, fleet, decision } = flight;
  const text = `${label} ${key} ${origin.name}-${destination.name} ${fleet?.name ?? ""} ${decision}`.toLowerCase();
  return words.every((word) => text.includes(word));
}
