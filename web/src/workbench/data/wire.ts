// What src/workbench sends. An id is a position in its list, and -1 is none. Times are minutes after 00:00 UTC.

export type FlightRow = [
  name: string,
  day: number,
  origin: number,
  destination: number,
  departure: number,
  block: number,
  fleet: number,
  today: number,
  shift: number,
  locked: number,
  positioning: number,
  seats: number,
  passengers: number,
  spill: number,
  contribution: number,
  /** Each cabin's passengers and then its seats. */
  cabins: number[],
];

export type CheckRow = [base: number, opens: number, closes: number];
export type LineRow = [fleet: number, startsAt: number, tomorrow: number, flights: number[], checks: CheckRow[]];
export type RuleRow = [
  name: string,
  day: number,
  count: number,
  min: number | null,
  max: number | null,
  penalty: number | null,
  breach: number,
];
export type RivalRow = [airline: string, origin: number, destination: number, flights: number];

export interface FleetRow {
  name: string;
  aircraft: number;
  used: number;
  seats: number;
  hasCabins: boolean;
  turn: number;
  costPerHour: number | null;
  burnsFuel: boolean;
}

export interface Fault {
  message: string;
  fleet: number;
  airport: number;
  flight: number;
  time: number | null;
}

export interface Board {
  name: string;
  facts: {
    currency: string;
    date: string;
    airline: string;
    days: number;
    cabins: string[];
    fuelPrice: number;
    hasSpread: boolean;
    guesses: string[];
    /** The busiest airport, on whose clock the chart begins in the night, at `start`. */
    clock: number;
    start: number;
  };
  figures: Record<
    "contribution" | "revenue" | "cost" | "penalties" | "passengers" | "spilled" | "loadFactor",
    number
  > & {
    gain: number | null;
  };
  airports: [name: string, offset: number][];
  fleets: FleetRow[];
  flights: FlightRow[];
  lines: LineRow[];
  rules: RuleRow[];
  ruleNames: string[];
  rivals: RivalRow[];
  faults: Fault[];
  edits: string[];
}

export interface Patch {
  parts: Partial<Board>;
  lists: Record<string, { length: number; rows: [index: number, row: unknown][] }>;
}

export function patched(board: Board, { parts, lists }: Patch): Board {
  const next: Record<string, unknown> = { ...board, ...parts };
  for (const [key, { length, rows }] of Object.entries(lists)) {
    const list = (next[key] as unknown[]).slice(0, length);
    for (const [index, row] of rows) list[index] = row;
    next[key] = list;
  }
  return next as unknown as Board;
}

export interface MarketChange {
  market: string;
  passengers: number;
  revenue: number;
}

export interface Connections {
  count: number;
  revenue: number;
  largest: (MarketChange & { flights: string[] })[];
}

export interface Effect extends Record<"change" | "revenue" | "cost" | "passengers" | "spilled", number> {
  won: Connections;
  lost: Connections;
  markets: MarketChange[];
  warnings: string[];
}

export interface State {
  revision: string;
  undone: number;
  skipped: string[];
  board: Board;
}

export interface Changed {
  revision: string;
  undone: number;
  patch: Patch;
  effect: Effect | null;
  /** Where a copy of the file as it was has been put, if it had more than its edits. */
  kept: string;
}

export interface Expected {
  contribution: number;
  gain: number | null;
  gainError: number | null;
}

export interface Job {
  id: number;
  revision: string;
  repair: boolean;
  state: "running" | "done" | "none" | "infeasible" | "failed";
  stage: string;
  stopping: boolean;
  seconds: number;
  limit: number;
  objective: number | null;
  bound: number | null;
  notes: string[];
}

export interface OfferedChange extends Record<"flight" | "origin" | "destination" | "from" | "to", string> {
  day: number;
  /** Local. */
  departure: number;
  shift: number;
}

export interface OfferedGroup {
  id: number;
  gain: number | null;
  changes: OfferedChange[];
}

export interface ScenarioEntry {
  id: string;
  name: string;
  /** Null if its file cannot be read. */
  edits: number | null;
}

export interface CaseFacts {
  name: string;
  folder: string;
  hasOwnSsim: boolean;
  warnings: string[];
  scenarios: ScenarioEntry[];
}

export interface Library {
  cases: { id: string; name: string; path: string; scenarios: number }[];
  /** The case that the command named. */
  first: string;
  folder: string;
}
