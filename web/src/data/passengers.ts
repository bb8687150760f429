// Markets, paths and itineraries, with their travellers in the plan and today.
import type { Flight } from "./flights";
import { datedName } from "./format";
import { at, groupBy } from "./lists";
import type { Outlook, PlanData, TrafficData } from "./types";

export interface Travellers {
  demand: number;
  carried: number;
  spilled: number;
  recaptured: number;
  revenue: number;
}

/** `today` is all zeros where there is no today's schedule. */
export interface Sides {
  plan: Travellers;
  today: Travellers;
}

export interface Itinerary extends Sides {
  id: number;
  name: string;
  fare: number;
  path: Path;
}

/** A chain of flights, and the fares that share it. */
export interface Path extends Sides {
  market: Market;
  flights: Flight[];
  itineraries: Itinerary[];
}

export interface Redirection {
  /** Null where the market's spill is pooled. */
  from: Itinerary | null;
  to: Itinerary;
  boarded: number;
}

export interface Market extends Sides {
  id: number;
  name: string;
  /** In a week, with its day, unless it spans the week. */
  label: string;
  day: number;
  share: number | null;
  recapture: "listed" | "pooled" | "none";
  paths: Path[];
  redirections: Redirection[];
}

/** A market on all its days. */
export interface MarketSeries extends Sides {
  days: Market[];
}

export interface Passengers {
  markets: Market[];
  /** By name. */
  series: Map<string, MarketSeries>;
  /** By flight id. */
  pathsOn: Path[][];
}

const nobody = (): Travellers => ({ demand: 0, carried: 0, spilled: 0, recaptured: 0, revenue: 0 });

export function isOffered(path: Path, side: keyof Sides): boolean {
  // A connection that a move makes or breaks has no demand on the side that lacks it.
  const missed = path.flights.length > 1 && path.flights.some((flight) => flight.moved) && path[side].demand === 0;
  return !missed && path.flights.every((flight) => flight[side]);
}

function travellers(traffic: TrafficData | null, id: number, netFare: number): Travellers {
  if (!traffic) return nobody();
  const demand = at(traffic.itineraries.demand, id);
  const spilled = at(traffic.itineraries.spilled, id);
  const recaptured = at(traffic.itineraries.recaptured, id);
  const carried = demand - spilled + recaptured;
  return { demand, carried, spilled, recaptured, revenue: carried * netFare };
}

function addTo(total: Travellers, part: Travellers): void {
  total.demand += part.demand;
  total.carried += part.carried;
  total.spilled += part.spilled;
  total.recaptured += part.recaptured;
  total.revenue += part.revenue;
}

function buildMarket(data: PlanData, id: number): Market {
  const share = at(data.markets.share, id);
  const unlisted = share === null ? "none" : "pooled";
  const recapture = data.markets.listed[id] ? "listed" : unlisted;
  const [name, day] = [at(data.markets.name, id), at(data.markets.day, id)];
  return {
    id,
    name,
    label: datedName(name, day),
    day,
    share,
    recapture,
    paths: [],
    redirections: [],
    plan: nobody(),
    today: nobody(),
  };
}

function addItinerary(data: PlanData, outlook: Outlook, path: Path, id: number): Itinerary {
  const fare = at(data.itineraries.fare, id);
  const netFare = fare * (1 - data.facts.costPerRevenue) - data.facts.costPerPassenger;
  const plan = travellers(outlook.plan, id, netFare);
  const today = travellers(outlook.today, id, netFare);
  const itinerary = { id, name: at(data.itineraries.name, id), fare, path, plan, today };
  path.itineraries.push(itinerary);
  for (const total of [path, path.market]) {
    addTo(total.plan, plan);
    addTo(total.today, today);
  }
  return itinerary;
}

function seriesOfMarket(days: Market[]): MarketSeries {
  const series = { days, plan: nobody(), today: nobody() };
  for (const { plan, today } of days) {
    addTo(series.plan, plan);
    addTo(series.today, today);
  }
  return series;
}

export function buildPassengers(data: PlanData, outlook: Outlook, flights: Flight[]): Passengers {
  const markets = data.markets.name.map((_, id) => buildMarket(data, id));
  const pathsOn = flights.map((): Path[] => []);
  const paths = data.paths.flights.map((legs, id) => {
    const market = at(markets, at(data.paths.market, id));
    const chain = legs.map((leg) => at(flights, leg));
    const path: Path = { market, flights: chain, itineraries: [], plan: nobody(), today: nobody() };
    market.paths.push(path);
    for (const leg of legs) at(pathsOn, leg).push(path);
    return path;
  });
  const itineraries = data.itineraries.path.map((path, id) => addItinerary(data, outlook, at(paths, path), id));
  data.redirections.boarded.forEach((boarded, row) => {
    const to = at(itineraries, at(data.redirections.to, row));
    to.path.market.redirections.push({ from: itineraries[at(data.redirections.from, row)] ?? null, to, boarded });
  });
  const named = [...groupBy(markets, (market) => market.name)];
  return { markets, series: new Map(named.map(([name, days]) => [name, seriesOfMarket(days)])), pathsOn };
}
