// What src/report/page_data.cpp embeds. An id is a position in its table, and -1 is none.

export interface Facts {
  date: string;
  costPerPassenger: number;
  costPerRevenue: number;
  flights: number;
  itineraries: number;
  aircraft: number;
  listedCosts: number;
}

export interface AirportData {
  name: string;
  offset: number;
  position: [longitude: number, latitude: number] | null;
}

export interface FleetData {
  name: string;
  aircraft: number;
  seats: number;
  turn: number;
  costPerHour: number | null;
  costPerDeparture: number;
  costPerAircraft: number;
}

export interface RuleFilters {
  origins: number[];
  destinations: number[];
  airports: number[];
  fleets: number[];
  flights: number[];
  window: [from: number, to: number] | null;
}

/** A schedule and its judged traffic, by flight and by itinerary. */
export interface TrafficData {
  fleet: number[];
  passengers: number[];
  spill: number[];
  revenue: number[];
  cost: number[];
  seatPrice: number[];
  itineraries: { demand: number[]; spilled: number[]; recaptured: number[] };
}

export interface RotationData {
  fleet: number;
  flights: number[];
  startsAt: number;
  tomorrow: number;
}

export interface Iteration {
  modelObjective: number;
  contribution: number;
  flightsFlown: number;
  flightsChanged: number;
  itinerariesRevised: number;
  seconds: number;
}

export interface Run {
  progress: { seconds: number; objective: number | null; bound: number | null }[];
  iterations: Iteration[];
}

export interface PlanData {
  kind: "plan";
  facts: Facts;
  airports: AirportData[];
  fleets: FleetData[];
  rules: RuleFilters[];
  flights: {
    name: string[];
    origin: number[];
    destination: number[];
    /** Minutes after 00:00 UTC. */
    departure: number[];
    block: number[];
    status: string[];
  };
  markets: { name: string[]; share: (number | null)[]; listed: number[]; corrected: number[] };
  paths: { market: number[]; flights: number[][] };
  itineraries: { name: string[]; fare: number[]; path: number[] };
  plan: TrafficData;
  today: TrafficData | null;
  /** `from` is -1 where the market's spill is pooled. */
  redirections: { from: number[]; to: number[]; boarded: number[] };
  /** When the rotations' day begins, in minutes after 00:00 UTC, and the airport on whose clock that is night. */
  workingDay: { clock: number; start: number };
  rotations: RotationData[];
  bridge: { dropped: number; added: number; refleeted: number; kept: number } | null;
  estimatedGain: (number | null)[];
  changeGroups: { flights: number[][]; gain: (number | null)[] };
  /** The plan on each random demand. */
  draws: { gain: number[]; contribution: number[] };
  run: Run;
}

export interface UnsolvedData {
  kind: "unsolved";
  facts: Facts;
}

export interface ComparisonData {
  kind: "comparison";
  facts: Facts;
  runs: Run[];
}

export type PageData = PlanData | UnsolvedData | ComparisonData;
