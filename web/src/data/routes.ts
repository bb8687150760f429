import { type Airport, type Flight, flown, type NetworkValue, networkValueAt } from "./flights";
import { at } from "./lists";
import type { Outlook, PlanData, RouteFigure } from "./types";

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
  id: number;
  name: string;
  ends: [Airport, Airport];
  flights: Flight[];
  plan: number;
  today: number;
  change: RouteChange;
  networkValue: NetworkValue | null;
  /** A column of routes.csv. */
  figure: (key: RouteFigure, side?: "plan" | "today") => number | null;
}

function changeOf(flights: Flight[], plan: number, today: number, compared: boolean): RouteChange {
  if (plan === 0) return today > 0 ? "dropped" : "not flown";
  if (!compared) return "flown";
  if (today === 0) return "added";
  if (plan !== today) return plan > today ? "more flights" : "fewer flights";
  return flights.every((flight) => flight.plan?.fleet === flight.today?.fleet && !flight.moved)
    ? "unchanged"
    : "changed";
}

/** The change in prorated contribution or, with no today's schedule, the contribution. */
export const routeGain = ({ figure }: Route): number =>
  (figure("onboard_contribution") ?? 0) - (figure("onboard_contribution", "today") ?? 0);

export function buildRoutes(
  data: PlanData,
  outlook: Outlook,
  airports: Airport[],
  flights: Flight[],
  compared: boolean,
): Route[] {
  const sides = { plan: outlook.plan, today: compared ? outlook.today : null };
  return data.routes.flights.map((ids, id) => {
    const own = ids.map((flight) => at(flights, flight)).filter((flight) => !flight.positioning);
    const [plan, today] = [flown(own).length, flown(own, "today").length];
    const ends: Route["ends"] = [at(airports, at(data.routes.first, id)), at(airports, at(data.routes.second, id))];
    return {
      id,
      name: ends.map((end) => end.name).join(" – "),
      ends,
      flights: own,
      plan,
      today,
      change: changeOf(own, plan, today, compared),
      networkValue: networkValueAt(data.routes.networkValue, id),
      figure: (key, side = "plan") => sides[side]?.routes[key][id] ?? null,
    };
  });
}
