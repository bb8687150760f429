import type { Airport, Flight } from "./flights";
import { clock, DAY, dayName, wrap } from "./format";
import { at } from "./lists";
import type { FleetData, PlanData, RotationData } from "./types";

export interface Leg {
  flight: Flight;
  /** Minutes after the period begins: below zero for an earlier period's flight that is still in the air. */
  start: number;
}

export interface Check {
  base: Airport;
  opens: number;
  closes: number;
  /** On the clock of its base, such as `Mon 22:00–06:00`. */
  when: string;
}

/** What one aircraft flies in the day, or in the week. */
export interface AircraftDay {
  /** As in rotations.csv. */
  number: number;
  fleet: FleetData;
  startsAt: Airport;
  legs: Leg[];
  checks: Check[];
  /** Null where the line breaks, because the plan does not balance. */
  tomorrow: number | null;
  /** Whether the line begins here, with an aircraft that no flight brings. */
  missing: boolean;
}

export function buildRotations(data: PlanData, flights: Flight[], airports: Airport[]): AircraftDay[] {
  const period = data.facts.days * DAY;
  const legOf = (flight: Flight): Leg => ({ flight, start: wrap(flight.utcDeparture - data.workingDay.start, period) });
  const followed = new Set(data.rotations.map((rotation) => rotation.tomorrow));
  const checkOf = ({ base, opens, closes }: RotationData["checks"][number]): Check => {
    const local = wrap(data.workingDay.start + opens + at(airports, base).offset, period);
    const day = period > DAY ? dayName(Math.floor(local / DAY) + 1) : "";
    return {
      base: at(airports, base),
      opens,
      closes,
      when: `${day} ${clock(local)}–${clock(local + closes - opens)}`.trim(),
    };
  };
  const days = data.rotations.map((rotation, index) => ({
    number: index + 1,
    fleet: at(data.fleets, rotation.fleet),
    startsAt: at(airports, rotation.startsAt),
    legs: rotation.flights.map((id) => legOf(at(flights, id))),
    checks: rotation.checks.map(checkOf),
    tomorrow: rotation.tomorrow < 0 ? null : rotation.tomorrow + 1,
    missing: !followed.has(index),
  }));
  for (const { last, tomorrow } of days.map((day) => ({ last: day.legs.at(-1), tomorrow: day.tomorrow }))) {
    if (!last) continue;
    let next = tomorrow;
    for (let start = last.start - period; next !== null && start + last.flight.block > 0; start -= period) {
      const day: AircraftDay = at(days, next - 1);
      day.legs.unshift({ flight: last.flight, start });
      next = day.tomorrow;
    }
  }
  return days;
}

export const aircraftOf = (rotations: AircraftDay[], flight: Flight): AircraftDay | undefined =>
  rotations.find(({ legs }) => legs.some((leg) => leg.flight === flight && leg.start >= 0));
