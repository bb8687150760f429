// The chart's rows: each fleet's heading and aircraft, and then the flights that are not flown.
import { at, groupBy } from "../../data/lists";
import type { Fleet, Flight, Schedule } from "../data/schedule";
import type { CheckRow, LineRow } from "../data/wire";

export interface Leg {
  flight: Flight;
  /** Below zero for the last period's flight that is still in the air. */
  start: number;
}

export interface Row {
  /** Null among the flights that are not flown. */
  fleet: Fleet | null;
  /** From 1 within its fleet, and 0 for the heading. */
  number: number;
  legs: Leg[];
  checks: CheckRow[];
  startsAt: string;
  /** Its aircraft has no line to fly next. */
  open: boolean;
}

const heading = (fleet: Fleet | null): Row => ({ fleet, number: 0, legs: [], checks: [], startsAt: "", open: false });

function aircraftRows({ board, fleets, flights, airports, period }: Schedule): Row[] {
  const rowOf = ([fleet, startsAt, tomorrow, ids, checks]: LineRow): Row => ({
    fleet: at(fleets, fleet),
    number: 0,
    legs: ids.map((id) => ({ flight: at(flights, id), start: at(flights, id).start })),
    checks,
    startsAt: at(airports, startsAt).name,
    open: tomorrow < 0,
  });
  const rows = board.lines.map(rowOf);
  for (const [, , tomorrow, ids] of board.lines) {
    const last = flights[ids.at(-1) ?? -1];
    if (last && last.start + last.block > period) {
      rows[tomorrow]?.legs.unshift({ flight: last, start: last.start - period });
    }
  }
  return rows;
}

/**
 * Rotations are found afresh after each edit. Each takes the place of the old one that it most resembles, but the flight
 * that the planner has in hand keeps its row.
 */
function inFormerOrder(rows: Row[], former: Map<number, Row>, inHand: number): Row[] {
  const claims = rows.flatMap((row) => {
    const places = row.legs.flatMap(({ flight }) => former.get(flight.id) ?? []);
    const own = places.filter((place) => place.fleet?.name === row.fleet?.name);
    return [...groupBy(own, (place) => place.number)].map(([number, shared]) => ({
      row,
      number,
      votes:
        row.legs.some(({ flight }) => flight.id === inHand) && shared.includes(former.get(inHand) as Row)
          ? Number.MAX_SAFE_INTEGER
          : shared.length,
    }));
  });
  const taken = new Set<number>();
  for (const { row, number } of claims.sort((a, b) => b.votes - a.votes)) {
    if (row.number > 0 || taken.has(number) || number > rows.length) continue;
    row.number = number;
    taken.add(number);
  }
  let free = 0;
  const firstDeparture = (row: Row) => row.legs[0]?.start ?? Number.MAX_SAFE_INTEGER;
  for (const row of rows.sort((a, b) => firstDeparture(a) - firstDeparture(b))) {
    while (row.number === 0) row.number = taken.has(++free) ? 0 : free;
  }
  return rows.sort((a, b) => a.number - b.number);
}

/** As few rows as hold the flights without overlap. */
function packed(flights: Flight[], fleet: Fleet | null, numberedFrom: number): Row[] {
  const ROOM = 20;
  const rows: Row[] = [];
  const ends: number[] = [];
  for (const flight of flights.sort((a, b) => a.start - b.start)) {
    let lane = ends.findIndex((end) => end + ROOM <= flight.start);
    if (lane < 0) lane = rows.push({ ...heading(fleet), number: numberedFrom + rows.length + 1 }) - 1;
    at(rows, lane).legs.push({ flight, start: flight.start });
    ends[lane] = flight.start + flight.block;
  }
  return rows;
}

export function rowsOf(schedule: Schedule, formerRows: Row[], inHand: number): Row[] {
  const former = new Map(
    formerRows.flatMap((row) =>
      row.legs.filter(({ start }) => start >= 0).map(({ flight }) => [flight.id, row] as const),
    ),
  );
  const aircraft = groupBy(aircraftRows(schedule), (row) => row.fleet);
  const inLines = new Set(schedule.board.lines.flatMap(([, , , ids]) => ids));
  const loose = groupBy(
    schedule.flights.filter((flight) => !inLines.has(flight.id)),
    (flight) => flight.fleet,
  );
  return [...schedule.fleets, null].flatMap((fleet) => {
    const lines = inFormerOrder(aircraft.get(fleet) ?? [], former, inHand);
    return [heading(fleet), ...lines, ...packed(loose.get(fleet) ?? [], fleet, lines.length)];
  });
}

/** The rows that have such a flight, under their headings. */
export function rowsWith(rows: Row[], wanted: (flight: Flight) => boolean): Row[] {
  const found = rows.filter((row) => row.number === 0 || row.legs.some(({ flight }) => wanted(flight)));
  return found.filter((row, index) => row.number > 0 || (found[index + 1]?.number ?? 0) > 0);
}

export const rowIndexOf = (rows: Row[], id: number): number =>
  rows.findIndex((row) => row.legs.some((leg) => leg.flight.id === id && leg.start >= 0));

/** Where an arrow key leads: along the aircraft's line, or to the nearest flight in the next row that has one. */
export function neighbour(rows: Row[], from: Flight | undefined, across: number, down: number): Flight | undefined {
  const flightsIn = (index: number) => rows[index]?.legs.filter((leg) => leg.start >= 0).map((leg) => leg.flight) ?? [];
  const index = from ? rowIndexOf(rows, from.id) : -1;
  if (from && index >= 0 && across !== 0) return flightsIn(index)[flightsIn(index).indexOf(from) + across];
  const step = index < 0 ? 1 : down;
  const distance = (flight: Flight) => Math.abs(flight.start - (from?.start ?? 0));
  for (let next = index + step; next >= 0 && next < rows.length; next += step) {
    const [nearest] = flightsIn(next).sort((a, b) => distance(a) - distance(b));
    if (nearest) return nearest;
  }
  return undefined;
}
