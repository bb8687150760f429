// Where the airports go: on a map if the case has coordinates, else in a diagram.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import {
  type GeoPermissibleObjects,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoEqualEarth,
  geoPath,
} from "d3-geo";
import { scaleLinear } from "d3-scale";
import { feature } from "topojson-client";
import type { Airport } from "../data/flights";
import { greatest, least } from "../data/lists";
import type { Route } from "../data/routes";
import type { Countries } from "../ui/embedded";

export type Point = [x: number, y: number];

export interface Layout {
  places: Map<Airport, Point>;
  /** SVG paths. */
  land: string;
  lines: Map<Route, string>;
}

const MARGIN = 30;

/** A few airports with no coordinates are left off the map. Many would make it a false picture. */
export const canMap = (airports: Airport[]): boolean =>
  airports.filter((airport) => airport.position).length >= Math.max(1, 0.8 * airports.length);

const outlines = new WeakMap<Countries, GeoPermissibleObjects>();

function outlineOf(world: Countries): GeoPermissibleObjects {
  const outline = outlines.get(world) ?? feature(world, world.objects.countries);
  outlines.set(world, outline);
  return outline;
}

function projectionFor(coordinates: Point[], width: number, height: number) {
  const points = { type: "MultiPoint" as const, coordinates };
  const [longitude, latitude] = geoCentroid(points).map((angle) => angle || 0) as Point;
  const reach = greatest(coordinates, (point) => geoDistance(point, [longitude, latitude]));
  const projection =
    reach > 1.3
      ? geoEqualEarth().rotate([-longitude, 0])
      : geoAzimuthalEqualArea().rotate([-longitude, -latitude]).clipAngle(150);
  // A small network gets more of its surroundings, by which to recognise it.
  const margin = reach < 0.4 ? height / 7 : MARGIN;
  projection.fitExtent(
    [
      [MARGIN, margin],
      [width - MARGIN, height - margin],
    ],
    points,
  );
  // Airports that all but coincide have no extent to fit.
  if (!(projection.scale() < 20_000)) projection.scale(20_000).translate([width / 2, height / 2]);
  return projection.clipExtent([
    [-2, -2],
    [width + 2, height + 2],
  ]);
}

export function mapLayout(
  airports: Airport[],
  routes: Route[],
  width: number,
  height: number,
  world: Countries | null,
): Layout {
  const projection = projectionFor(
    airports.flatMap(({ position }) => (position ? [position] : [])),
    width,
    height,
  );
  const draw = geoPath(projection).digits(1);
  const layout: Layout = { places: new Map(), land: (world && draw(outlineOf(world))) ?? "", lines: new Map() };
  for (const airport of airports) {
    const place = airport.position && projection(airport.position);
    if (place) layout.places.set(airport, place);
  }
  for (const route of routes) {
    const [from, to] = route.ends.map((end) => end.position);
    if (from && to) layout.lines.set(route, draw({ type: "LineString", coordinates: [from, to] }) ?? "");
  }
  return layout;
}

export function diagramLayout(airports: Airport[], routes: Route[], width: number, height: number): Layout {
  const nodes = airports.map((airport) => ({ airport, x: Number.NaN, y: Number.NaN }));
  const indexOf = new Map(airports.map((airport, index) => [airport, index]));
  const links = routes.map(({ ends }) => ({ source: indexOf.get(ends[0]) ?? 0, target: indexOf.get(ends[1]) ?? 0 }));
  forceSimulation(nodes)
    .force("routes", forceLink(links).distance(120).strength(0.08))
    .force("apart", forceManyBody().strength(-260))
    .force("clear", forceCollide(20))
    .force("x", forceX().strength(0.04))
    .force("y", forceY().strength(0.04))
    .alphaDecay(0.04)
    .stop()
    .tick(150);
  const fit = (axis: "x" | "y", size: number) =>
    scaleLinear([least(nodes, (node) => node[axis]), greatest(nodes, (node) => node[axis])], [MARGIN, size - MARGIN]);
  const [x, y] = [fit("x", width), fit("y", height)];
  const places = new Map(nodes.map((node): [Airport, Point] => [node.airport, [x(node.x), y(node.y)]]));
  const lines = new Map(routes.map((route) => [route, `M${places.get(route.ends[0])}L${places.get(route.ends[1])}`]));
  return { places, land: "", lines };
}
