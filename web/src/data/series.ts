// A flight on its days of the week.
import type { Flight, Service } from "./flights";
import { at, descending, groupBy, sum } from "./lists";
import type { FleetData } from "./types";

/** Some days of one flight, of which there is at least one. */
export type Series = Flight[];

export const seriesOf = (flights: Flight[]): Series[] => [...groupBy(flights, (flight) => flight.series).values()];

export function commonest<T>(values: T[]): T | undefined {
  return descending([...groupBy(values, (value) => value).values()], (same) => same.length)[0]?.[0];
}

export const servicesOf = (flights: Flight[]): Service[] => flights.flatMap((flight) => flight.plan ?? []);

export const usualFleet = (series: Series): FleetData | undefined =>
  commonest(servicesOf(series).map((service) => service.fleet));

/** The days on which the plan flies it with another fleet than its commonest. */
export function exceptionsOf(series: Series): Flight[] {
  const usual = usualFleet(series);
  return series.filter((flight) => flight.plan && flight.plan.fleet !== usual);
}

/** The day that a link to the flight opens. */
export const firstFlown = (series: Series): Flight => series.find((flight) => flight.plan) ?? at(series, 0);

export function loadOf(services: Service[]): number | null {
  const seats = sum(services, (service) => service.seats);
  return seats > 0 ? sum(services, (service) => service.passengers) / seats : null;
}

/** Null if none is flown. */
export function totalOf(flights: Flight[], of: (service: Service) => number): number | null {
  const services = servicesOf(flights);
  return services.length > 0 ? sum(services, of) : null;
}
