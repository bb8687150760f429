import type { Airline } from "./airline";
import { type Airport, type Flight, flown } from "./flights";
import { at, groupBy } from "./lists";

/** From the most striking to the least. */
export const ROUTE_CHANGES = [
  "added",
  "dropped",
  "more flights",
  "fewer flights",
  "changed",
  "unchanged",
  "flown",
  "not flown",
] as const;

export type RouteChange = (typeof ROUTE_CHANGES)[number];

/** The flights between two airports, both ways. */
export interface Route {
  key: string;
  ends: [Airport, Airport];
  flights: Flight[];
  plan: number;
  today: number;
  change: RouteChange;
}

function changeOf(flights: Flight[], plan: number, today: number, compared: boolean): RouteChange {
  if (plan === 0) return today > 0 ? "dropped" : "not flown";
  if (!compared) return "flown";
  if (today === 0) return "added";
  if (plan !== today) return plan > today ? "more flights" : "fewer flights";
  return flights.every((flight) => flight.plan?.fleet === flight.today?.fleet) ? "unchanged" : "changed";
}

export function buildRoutes({ flights, compared }: Airline): Route[] {
  const keyOf = ({ origin, destination }: Flight) => [origin.id, destination.id].sort().join("-");
  return [...groupBy(flights, keyOf)].map(([key, own]) => {
    const { origin, destination } = at(own, 0);
    const hubFirst = origin.departures.length >= destination.departures.length;
    const plan = flown(own).length;
    const today = flown(own, "today").length;
    const ends: Route["ends"] = hubFirst ? [origin, destination] : [destination, origin];
    return { key, ends, flights: own, plan, today, change: changeOf(own, plan, today, compared) };
  });
}
