import type { Flight } from "../data/flights";
import { clock, clockWithDay, datedTerms, dayName } from "../data/format";
import { at } from "../data/lists";
import type { Market, Path } from "../data/passengers";
import type { Route } from "../data/routes";
import { linkTo } from "./hooks";

export const FlightLink = ({ flight }: { flight: Flight }) => <a href={linkTo("flight", flight.id)}>{flight.label}</a>;

export const MarketLink = ({ market }: { market: Market }) => <a href={linkTo("market", market.id)}>{market.label}</a>;

export const RouteLink = ({ route }: { route: Route }) => <a href={linkTo("route", route.id)}>{route.name}</a>;

export const legText = (flight: Flight): string => `${flight.origin.name} → ${flight.destination.name}`;

/** For a search: a flight's names, and those of the one that it retimes. */
export const flightTerms = (flight: Flight): string =>
  [flight, flight.was].flatMap((one) => (one ? datedTerms(one.name, one.day) : [])).join(" ");

/** For a search: a pair of airports, either way. */
export const pairTerms = (ends: { name: string }[]): string =>
  [ends, [...ends].reverse()].map((pair) => pair.map(({ name }) => name).join("-")).join(" ");

export const timesText = (flight: Flight): string => `${clock(flight.departure)}–${clockWithDay(flight.arrival)}`;

/** When a path leaves and where it stops. */
export function pathText({ flights }: Path): string {
  const stops = flights.slice(1).map((flight) => flight.origin.name);
  const { day, departure } = at(flights, 0);
  return `${dayName(day)} ${clock(departure)} ${stops.length > 0 ? `via ${stops.join(", ")}` : "nonstop"}`.trim();
}

export const flightNames = (path: Path): string => path.flights.map((flight) => flight.name).join(" ");

export const FlightLinks = ({ flights }: { flights: Flight[] }) => (
  <span class="links">
    {flights.map((flight) => (
      <FlightLink key={flight.id} flight={flight} />
    ))}
  </span>
);
