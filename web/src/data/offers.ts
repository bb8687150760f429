// A market's itineraries as they are offered today and in the plan.
import type { Flight } from "./flights";
import { descending } from "./lists";
import { type Itinerary, isOffered, type Market, type Path } from "./passengers";

export interface Offer {
  itinerary: Itinerary;
  /** The same fare on the same flights at today's times. */
  was: Itinerary | undefined;
  decision: string;
}

function decisionOn(path: Path, compared: boolean): string {
  const [plan, today] = [isOffered(path, "plan"), isOffered(path, "today")];
  if (!plan) return today ? "dropped" : "not offered";
  if (!compared) return "offered";
  if (!today) return "added";
  return path.flights.some((flight) => flight.moved) ? "retimed" : "kept";
}

const chain = (flights: Flight[]): string => flights.map(({ id }) => id).join();
const byFare = (path: Path | undefined): Itinerary[] => descending(path?.itineraries ?? [], ({ fare }) => fare);

/** An itinerary that only follows its flights to other times is there once, at the new ones. */
export function offersOf({ paths }: Market, compared: boolean): Offer[] {
  const dropped = new Map(
    paths.filter((path) => decisionOn(path, compared) === "dropped").map((path) => [chain(path.flights), path]),
  );
  const offers = paths.flatMap((path) => {
    const decision = decisionOn(path, compared);
    const former = byFare(
      decision === "added" ? dropped.get(chain(path.flights.map((one) => one.was ?? one))) : undefined,
    );
    return byFare(path).map((itinerary, rank) => ({
      itinerary,
      was: former[rank],
      decision: former[rank] ? "retimed" : decision,
    }));
  });
  const replaced = new Set(offers.map(({ was }) => was));
  return offers.filter(({ itinerary }) => !replaced.has(itinerary));
}
