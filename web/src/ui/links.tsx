import type { Flight } from "../data/flights";
import { clock } from "../data/format";
import { at } from "../data/lists";
import type { Market, Path } from "../data/passengers";
import { linkTo } from "./hooks";

export const FlightLink = ({ flight }: { flight: Flight }) => <a href={linkTo("flight", flight.id)}>{flight.name}</a>;

export const MarketLink = ({ market }: { market: Market }) => <a href={linkTo("market", market.id)}>{market.name}</a>;

export const legText = (flight: Flight): string => `${flight.origin.name} → ${flight.destination.name}`;

/** When a path leaves and where it stops. */
export function pathText({ flights }: Path): string {
  const stops = flights.slice(1).map((flight) => flight.origin.name);
  return `${clock(at(flights, 0).departure)} ${stops.length > 0 ? `via ${stops.join(", ")}` : "nonstop"}`;
}

export const flightNames = (path: Path): string => path.flights.map((flight) => flight.name).join(" ");

export const FlightLinks = ({ flights }: { flights: Flight[] }) => (
  <span class="links">
    {flights.map((flight) => (
      <FlightLink key={flight.id} flight={flight} />
    ))}
  </span>
);
