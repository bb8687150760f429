import type { Edit, Subject } from "./edits";
import { type Flight, partnerOf, type Schedule } from "./schedule";
import type { Session } from "./session";
import type { CaseFacts } from "./wire";

/** A place for the chart to scroll to. Each is a new object, so the same place can be asked for twice. */
export interface Sight {
  flight?: number;
  fleet?: number;
  /** Minutes after the chart begins. */
  minute?: number;
}

/** All that a view of an open scenario works with. */
export interface Desk {
  session: Session;
  schedule: Schedule;
  facts: CaseFacts;
  /** The last is the one that the arrow keys go on from. */
  selected: Flight[];
  select: (flights: Flight[]) => void;
  utc: boolean;
  allDays: boolean;
  setAllDays: (allDays: boolean) => void;
  sight: Sight | null;
  lookAt: (sight: Sight) => void;
  openDialog: (dialog: "trip" | "typed" | "keys") => void;
  reloadFacts: () => Promise<void>;
}

/** A flight keeps its id when it moves, so an edit that waits its turn still finds it. */
export function editFlights(desk: Desk, edits: (subject: Subject) => Edit[], chosen = desk.selected): Promise<void> {
  return desk.session.edit((schedule) => {
    const flights = chosen.flatMap(({ id }) => schedule.flights[id] ?? []);
    return edits({ schedule, flights, allDays: desk.allDays });
  });
}

export function withRoundTrips(flights: Flight[], schedule: Schedule): Flight[] {
  return [...new Set([...flights, ...flights.flatMap((flight) => partnerOf(flight, schedule) ?? [])])];
}

export const toggled = <Item>(items: Item[], item: Item): Item[] =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
