import type { ScaleLinear } from "d3-scale";
import { at } from "../data/lists";

export type Scale = ScaleLinear<number, number>;

interface Props {
  x: Scale;
  y: Scale;
  ticks: number[];
  format: (value: number) => string;
}

/** Level rules across the plot, labelled at the left. */
export function LeftAxis({ x, y, ticks, format }: Props) {
  const [left, right] = [at(x.range(), 0), at(x.range(), 1)];
  return (
    <g class="axis">
      {ticks.map((tick) => (
        <g key={tick} transform={`translate(0,${y(tick)})`}>
          <line x1={left} x2={right} />
          <text x={left - 8} dy="0.32em" text-anchor="end">
            {format(tick)}
          </text>
        </g>
      ))}
    </g>
  );
}

export function BottomAxis({ x, y, ticks, format }: Props) {
  return (
    <g class="axis" transform={`translate(0,${at(y.range(), 0)})`}>
      {ticks.map((tick) => (
        <g key={tick} transform={`translate(${x(tick)},0)`}>
          <line y2={5} />
          <text y={19} text-anchor="middle">
            {format(tick)}
          </text>
        </g>
      ))}
    </g>
  );
}

export const wholeTicks = (scale: Scale, count: number): number[] => scale.ticks(count).filter(Number.isInteger);

/** Every `hours` hours of a day that begins at `start`, in minutes. */
export const hourTicks = (start: number, hours: number): number[] =>
  Array.from({ length: 24 / hours + 1 }, (_, index) => start + index * hours * 60);
