import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { useContext, useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Airport } from "../data/flights";
import { greatest } from "../data/lists";
import { ROUTE_CHANGES, type Route } from "../data/routes";
import { World } from "../ui/embedded";
import { Printing, useWidth } from "../ui/hooks";
import { classOf } from "../ui/parts";
import { AirportMarks } from "./AirportMarks";
import { canMap, diagramLayout, type Layout, mapLayout } from "./layouts";

interface Props {
  airports: Airport[];
  routes: Route[];
  shown: Route[];
  onChoose: (airport: Airport) => void;
}

const LAYERS = [...ROUTE_CHANGES].reverse();

/** A plain wheel or one finger scrolls the page, unless the map is already enlarged. */
function isMapGesture(this: SVGSVGElement, event: Event): boolean {
  if (event instanceof WheelEvent) return event.ctrlKey || event.metaKey;
  return !("touches" in event) || (event as TouchEvent).touches.length > 1 || zoomTransform(this).k > 1;
}

function useZoom(width: number, height: number) {
  const svg = useRef<SVGSVGElement>(null);
  const [view, setView] = useState(zoomIdentity);
  const behaviour = useMemo(() => zoom<SVGSVGElement, unknown>().scaleExtent([1, 16]).filter(isMapGesture), []);
  useEffect(() => {
    behaviour.translateExtent([
      [0, 0],
      [width, height],
    ]);
    behaviour.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => setView(event.transform));
    if (svg.current) select(svg.current).call(behaviour);
  }, [behaviour, width, height]);
  const enlarge = (factor: number) => svg.current && behaviour.scaleBy(select(svg.current), factor);
  return { svg, enlarge, view: useContext(Printing) ? zoomIdentity : view };
}

function Lines({ layout, shown, thickest }: { layout: Layout; shown: Route[]; thickest: number }) {
  const most = greatest(shown, (route) => Math.max(route.plan, route.today), 1);
  return LAYERS.map((change) => (
    <g key={change} class={`routes ${classOf(change)}`}>
      {shown
        .filter((route) => route.change === change)
        .map((route) => (
          <path
            key={route.id}
            d={layout.lines.get(route)}
            stroke-width={
              (change === "added" || change === "dropped" ? 1.6 : 0.7) +
              (thickest * Math.max(route.plan, route.today)) / most
            }
          >
            <title>{`${route.name}: ${route.change}, ${route.plan} flown`}</title>
          </path>
        ))}
    </g>
  ));
}

export function RouteMap({ airports, routes, shown, onChoose }: Props) {
  const [box, width] = useWidth();
  const height = Math.round(width < 600 ? width * 0.95 : Math.min(640, width * 0.62));
  const world = useContext(World);
  const mapped = canMap(airports);
  const layout = useMemo(
    () =>
      mapped ? mapLayout(airports, routes, width, height, world()) : diagramLayout(airports, routes, width, height),
    [mapped, world, airports, routes, width, height],
  );
  const { svg, view, enlarge } = useZoom(width, height);
  const lines = useMemo(() => <Lines layout={layout} shown={shown} thickest={width / 500} />, [layout, shown, width]);
  return (
    <div ref={box} class={mapped ? "map" : "map diagram"}>
      <svg
        ref={svg}
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={mapped ? "Route map" : "Network diagram"}
      >
        <g transform={view.toString()}>
          <path class="land" d={layout.land} />
          {lines}
        </g>
        <AirportMarks places={layout.places} view={view} width={width} onChoose={onChoose} />
      </svg>
      <div class="zoom">
        <button type="button" aria-label="Zoom in" onClick={() => enlarge(1.6)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => enlarge(1 / 1.6)}>
          −
        </button>
      </div>
    </div>
  );
}
