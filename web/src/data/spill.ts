// Who is on a flight, who is turned away, and where they go.
import { descending, groupBy, sum } from "./lists";
import type { Market, Path, Sides } from "./passengers";

/** Less than this would be shown as 0.0 travellers. */
export const FEW = 0.05;

/** One market's travellers on one flight. */
export interface MarketOnFlight {
  market: Market;
  connecting: boolean;
  carried: number;
  spilled: number;
  meanFare: number;
}

export function marketsOn(paths: Path[], side: keyof Sides, who: "carried" | "spilled"): MarketOnFlight[] {
  const rows = [...groupBy(paths, (path) => path.market)].map(([market, own]) => {
    const itineraries = own.flatMap((path) => path.itineraries);
    const fares = sum(itineraries, (itinerary) => itinerary.fare * itinerary[side][who]);
    return {
      market,
      connecting: own.every((path) => path.flights.length > 1),
      carried: sum(own, (path) => path[side].carried),
      spilled: sum(own, (path) => path[side].spilled),
      meanFare: fares / sum(own, (path) => path[side][who]),
    };
  });
  return descending(
    rows.filter((row) => row[who] >= FEW),
    (row) => row[who],
  );
}

export interface Destination {
  path: Path;
  boarded: number;
  /** True where it is this flight's share of a pool, and not a figure of the model. */
  estimated: boolean;
}

/** A pool's recaptures have no one source, so they are shared out in proportion to spill. */
export function destinationsOfSpill(paths: Path[]): Destination[] {
  const found = new Map<Path, Destination>();
  for (const [market, own] of groupBy(paths, (path) => path.market)) {
    const poolShare = market.plan.spilled > 0 ? sum(own, (path) => path.plan.spilled) / market.plan.spilled : 0;
    for (const { from, to, boarded } of market.redirections) {
      const share = from ? Number(own.includes(from.path)) : poolShare;
      const destination = found.get(to.path) ?? { path: to.path, boarded: 0, estimated: from === null };
      destination.boarded += share * boarded;
      found.set(to.path, destination);
    }
  }
  return descending(
    [...found.values()].filter((destination) => destination.boarded > 0),
    (destination) => destination.boarded,
  );
}
