// What src/report/page_data.cpp embeds, once it is unpacked. An id is a position in its table, and -1 is none.

import type { FitCells } from "./fit";
import type { UnitFigures } from "./summary";

export interface Facts {
  date: string;
  /** In the period: 1 or 7. */
  days: number;
  /** The main one first. Empty if there is no other. */
  cabins: string[];
  fuelPrice: number;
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
  cabinSeats: number[];
  turn: number;
  fuelPerHour: number;
  costPerHour: number | null;
  costPerDeparture: number;
  /** For one day. */
  costPerAircraft: number;
}

/** A list for each rule. A `window` is empty, or has its two ends. */
export type RuleFilters = Record<
  "origins" | "destinations" | "airports" | "fleets" | "flights" | "window" | "days",
  number[][]
> & { minutes: number[] };

/** A schedule and its judged traffic, by flight and by itinerary. */
export interface TrafficData {
  fleet: number[];
  passengers: number[];
  spill: number[];
  revenue: number[];
  cost: number[];
  seatPrice: number[];
  /** A row for each cabin of each flight, flight by flight. Only with cabins. */
  cabins?: { passengers: number[]; spill: number[]; revenue: number[]; seatPrice: number[] };
  itineraries: { demand: number[]; spilled: number[]; recaptured: number[] };
  /** By route, under the names of routes.csv. */
  routes: Record<RouteFigure, (number | null)[]>;
}

export type RouteFigure =
  | Exclude<keyof UnitFigures, "revenue" | "contribution" | "utilisation">
  | "onboard_revenue"
  | "onboard_contribution"
  | "beyond_revenue";

/** Both schedules, either at mean demand or as means over draws of it. */
export interface Outlook {
  plan: TrafficData;
  today: TrafficData | null;
  bridge: Record<"dropped" | "added" | "retimed" | "refleeted" | "kept" | "positioning", number> | null;
}

/** Both are empty if the run had the airline's own evaluator. */
export interface NetworkValues {
  value: (number | null)[];
  exact: number[];
}

export interface ReviewTopicData {
  key: string;
  label: string;
  isFlaw: boolean;
  name: string[];
  detail: string[];
  inPlan: number[];
  today: number[];
}

/** A row of proposals.csv, at mean demand. */
export interface ProposalData {
  name: string;
  kind: "more frequency" | "new route" | "new station";
  /** Its first flight each way. */
  out: number;
  back: number;
  days: string;
  flown: "yes" | "partly" | "no";
  fleet: number;
  aircraftHours: number;
  localPassengers: number;
  connectingPassengers: number;
  localRevenue: number;
  connectingRevenue: number;
  taken: number;
  cost: number;
  gain: number;
  sources: { market: string; passengers: number; connecting: boolean }[];
  why: string;
}

export interface RotationData {
  fleet: number;
  flights: number[];
  startsAt: number;
  /** Below zero at the end of an open line. */
  tomorrow: number;
  /** In minutes after the period begins. One that spans its end is in two rotations. */
  checks: { base: number; opens: number; closes: number }[];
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
  rules: RuleFilters;
  flights: {
    /** Without its day. */
    name: string[];
    /** From 1 for Monday, and 0 in a daily case. */
    day: number[];
    series: number[];
    positioning: number[];
    origin: number[];
    destination: number[];
    /** Minutes after the period begins, at 00:00 UTC. */
    departure: number[];
    /** How much later that is than in today's schedule. */
    shift: number[];
    block: number[];
    status: string[];
  };
  markets: {
    name: string[];
    day: number[];
    cabin: number[];
    share: (number | null)[];
    listed: number[];
    corrected: number[];
  };
  paths: { market: number[]; flights: number[][] };
  itineraries: { name: string[]; day: number[]; fare: number[]; path: number[] };
  routes: { first: number[]; second: number[]; flights: number[][]; networkValue: NetworkValues };
  mean: Outlook;
  expected: Outlook | null;
  /** At mean demand. `from` is -1 where the market's spill is pooled. */
  redirections: { from: number[]; to: number[]; boarded: number[] };
  /** When the rotations' day begins, in minutes after 00:00 UTC, and the airport on whose clock that is night. */
  workingDay: { clock: number; start: number };
  rotations: RotationData[];
  /** The flight of today's schedule that each replaces at another time. */
  retimedFrom: number[];
  networkValue: NetworkValues;
  review: ReviewTopicData[];
  /** What each step is the first to change. The fleet is -1 for a flight that is dropped. `was` is the one that it retimes. */
  stepChanges: { flight: number; fleet: number; was: number }[][];
  proposals: ProposalData[];
  estimatedGain: (number | null)[];
  changeGroups: { flights: number[][]; gain: (number | null)[] };
  /** The plan on each random demand. */
  draws: { gain: number[]; contribution: number[] };
  run: Run;
  fit: FitCells[] | null;
}

export interface CalibrationData {
  kind: "calibration";
  facts: Facts;
  fit: FitCells[];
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

export type PageData = PlanData | UnsolvedData | ComparisonData | CalibrationData;
