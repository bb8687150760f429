import { createContext } from "preact";
import type { GeometryCollection, Topology } from "topojson-specification";
import { lazy } from "../data/lists";

/** The JSON that src/report/page.cpp put in the page under this id. */
export function embedded<T>(id: "summary" | "data" | "world"): T {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null") as T;
}

export type Countries = Topology<{ countries: GeometryCollection }>;

/** Gives the map its countries, when one is first drawn. */
export const World = createContext(lazy(() => embedded<Countries | null>("world")));
