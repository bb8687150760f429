// What a planner does, as the edits of docs/reference/edits.md.
import { clock, DAY, wrap } from "../../data/format";
import { departureOf, type Flight, partnerOf, type Schedule } from "./schedule";

export type Edit = object | string;

/** The flights that an edit is for. With `allDays`, each brings the other days on which it is flown, or is not. */
export interface Subject {
  schedule: Schedule;
  flights: Flight[];
  allDays: boolean;
}

function namesOf({ schedule, flights, allDays }: Subject): string[] {
  const names = flights.flatMap((flight) => {
    const days = schedule.series.get(flight.name) ?? [];
    const alike = allDays ? days.filter((other) => !other.fleet === !flight.fleet) : [flight];
    return alike.length === days.length ? [flight.name] : alike.map((other) => other.key);
  });
  return [...new Set(names)];
}

/** A fleet of "" drops them, and none leaves their fleets as they are. */
export function moving(subject: Subject, shift: number, fleet?: string): Edit[] {
  const flight = namesOf(subject);
  const edits: Edit[] = [];
  if (fleet !== undefined) edits.push({ plan: { flight, fleet } });
  if (shift === 0 || fleet === "") return edits;
  // A flight that the case locks moves only if the edit says what becomes of its lock.
  for (const locked of [false, true]) {
    const flights = subject.flights.filter((each) => each.locked === locked);
    if (flights.length === 0) continue;
    edits.push({ flights: { flight: namesOf({ ...subject, flights }), shift, ...(locked && { lock: true }) } });
  }
  return edits;
}

export const locking = (subject: Subject): Edit[] => [
  { plan: { flight: namesOf(subject), lock: !subject.flights.every((flight) => flight.locked) } },
];

/** The minutes from a flight's departure to the nearest time at which the clock shows `time`. */
export const shiftTo = (flight: Flight, time: number, utc: boolean): number =>
  wrap(time - departureOf(flight, utc) + DAY / 2) - DAY / 2;

/** `8:30`, `08.30` or `0830`. */
export function timeIn(text: string): number | null {
  const [, hours, minutes] = text.trim().match(/^([01]?\d|2[0-3])[:.]?([0-5]\d)$/) ?? [];
  return hours === undefined ? null : Number(hours) * 60 + Number(minutes);
}

/** The flights that leave so many days after these, under the same names. */
function laterBy(days: number, flights: Flight[], schedule: Schedule): Flight[] {
  const onDay = ({ name, day }: Flight) =>
    schedule.series.get(name)?.find((other) => other.day === wrap(day - 1 + days, 7) + 1) ?? [];
  return flights.flatMap(onDay);
}

/** Starts or stops flying these on the day that the first then leaves. A day that the timetable lacks is a new trip. */
export function togglingDay({ schedule, flights }: Subject, day: number): Edit[] {
  const [first] = flights;
  if (!first) return [];
  const fleet = (first.fleet ?? first.today ?? schedule.series.get(first.name)?.find((each) => each.fleet)?.fleet)
    ?.name;
  const [same] = laterBy(day - first.day, [first], schedule);
  if (same) {
    const flight = laterBy(day - first.day, flights, schedule).map((each) => each.key);
    return [{ plan: { flight, fleet: same.fleet ? "" : (same.today?.name ?? fleet ?? schedule.fleets[0]?.name) } }];
  }
  const partner = partnerOf(first, schedule);
  if (!partner) return [];
  const leads = wrap(partner.utc - first.utc, schedule.period) <= schedule.period / 2;
  const [out, back] = leads ? [first, partner] : [partner, first];
  const trip = {
    origin: out.origin.name,
    destination: out.destination.name,
    departure: clock(departureOf(out, false)),
    return_departure: clock(departureOf(back, false)),
    fleet: fleet ?? schedule.fleets[0]?.name,
    days: `${wrap(out.day - 1 + day - first.day, 7) + 1}`,
  };
  return [{ round_trip: trip }];
}
