import { scaleSqrt } from "d3-scale";
import type { ZoomTransform } from "d3-zoom";
import { type Airport, flown } from "../data/flights";
import { counted } from "../data/format";
import { greatest } from "../data/lists";
import type { Point } from "./layouts";

interface Props {
  /** Busiest first. */
  places: Map<Airport, Point>;
  view: ZoomTransform;
  width: number;
  onChoose: (airport: Airport) => void;
}

interface Box {
  left: number;
  top: number;
  width: number;
}

const LINE = 13;

const overlap = (a: Box, b: Box) =>
  a.left < b.left + b.width && b.left < a.left + a.width && Math.abs(a.top - b.top) < LINE;

/** Dots that grow with departures. The busiest are named first, and a name that would cover another is left out. */
export function AirportMarks({ places, view, width, onChoose }: Props) {
  const marks = [...places].map(([airport, place]) => {
    const [x, y] = view.apply(place);
    return { airport, x, y, departures: flown(airport.departures).length };
  });
  const radius = scaleSqrt([0, greatest(marks, (mark) => mark.departures, 1)], [2, width < 600 ? 6 : 9]);
  const taken: Box[] = [];
  const labels = marks.flatMap(({ airport, x, y, departures }) => {
    const size = airport.name.length * 7.4 + 4;
    const box = [x + radius(departures) + 2, x - radius(departures) - size]
      .map((left) => ({ left, top: y, width: size }))
      .find((side) => side.left > 0 && side.left + size < width && !taken.some((other) => overlap(side, other)));
    taken.push({ left: x - radius(departures), top: y, width: 2 * radius(departures) });
    if (box) taken.push(box);
    return box ? [{ airport, box }] : [];
  });
  return (
    <g class="airports">
      {marks.map(({ airport, x, y, departures }) => (
        // biome-ignore lint/a11y/noStaticElementInteractions: the list above the map does the same by keyboard
        <circle key={airport.id} cx={x} cy={y} r={radius(departures)} onClick={() => onChoose(airport)}>
          <title>{`${airport.name}: ${counted(departures, "departure")}`}</title>
        </circle>
      ))}
      {labels.map(({ airport, box }) => (
        <text key={airport.id} x={box.left + 1} y={box.top} dy="0.35em">
          {airport.name}
        </text>
      ))}
    </g>
  );
}
