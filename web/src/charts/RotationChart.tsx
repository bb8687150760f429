import { scaleLinear } from "d3-scale";
import type { Flight } from "../data/flights";
import { clock, clockWithDay, DAY, wholePercent } from "../data/format";
import type { AircraftDay, Leg } from "../data/rotations";
import { linkTo, useWidth } from "../ui/hooks";
import { legText } from "../ui/links";
import { classOf } from "../ui/parts";
import { hourTicks, type Scale } from "./axes";

const ROW = 26;
const TOP = 26;
const LETTER = 7.2;

/** With no today's schedule to compare with, a bar's shade is its load. */
export const LOADS: [swatch: string, label: string, from: number][] = [
  ["load-high", "90% full or more", 0.9],
  ["load-middle", "70% to 90%", 0.7],
  ["load-low", "Under 70%", 0],
];

function shadeOf(flight: Flight): string {
  if (flight.decision !== "flown") return classOf(flight.decision);
  return LOADS.find(([, , from]) => (flight.plan?.load ?? 0) >= from)?.[0] ?? "";
}

const shortened = (name: string, letters: number) => (name.length > letters ? `${name.slice(0, letters - 1)}…` : name);

function Bar({ leg: { flight, start }, x }: { leg: Leg; x: Scale }) {
  const [left, width] = [x(start), x(start + flight.block) - x(start)];
  const times = `${clock(flight.departure)}–${clockWithDay(flight.arrival)}`;
  const about = `${flight.name}, ${legText(flight)}, ${times}, ${flight.decision}, ${wholePercent(flight.plan?.load ?? 0)} full`;
  const letters = Math.floor(width / LETTER);
  return (
    <a href={linkTo("flight", flight.id)} class={`leg ${shadeOf(flight)}`} aria-label={about}>
      <title>{about}</title>
      <rect x={left} y={4} width={Math.max(2, width)} height={ROW - 8} rx={3} />
      {letters >= 3 && (
        <text x={left + width / 2} y={ROW / 2} dy="0.35em" text-anchor="middle">
          {shortened(flight.destination.name, letters)}
        </text>
      )}
    </a>
  );
}

/** A row for each aircraft's day. `start` is the time on the axis at which the day begins. */
export function RotationChart({ days, start }: { days: AircraftDay[]; start: number }) {
  const [box, width] = useWidth();
  const roomy = width >= 640;
  const x = scaleLinear([0, DAY], roomy ? [96, width - 64] : [30, width - 16]).clamp(true);
  const height = TOP + days.length * ROW;
  const middle = { y: ROW / 2, dy: "0.35em" };
  return (
    <div ref={box}>
      <svg class="chart" viewBox={`0 0 ${width} ${height}`}>
        <title>Each aircraft's day</title>
        <g class="axis">
          {roomy && (
            <>
              <text y={12}>Aircraft</text>
              <text x={width} y={12} text-anchor="end">
                Then
              </text>
            </>
          )}
          {hourTicks(0, roomy ? 2 : 6).map((minute) => (
            <g key={minute} transform={`translate(${x(minute)},0)`}>
              <line y1={TOP - 6} y2={height} />
              <text y={12} text-anchor="middle">
                {clock(start + minute)}
              </text>
            </g>
          ))}
        </g>
        {days.map((day, row) => (
          <g key={day.number} class="aircraft" transform={`translate(0,${TOP + row * ROW})`}>
            <line x1={x(0)} x2={x(DAY)} y1={ROW / 2} y2={ROW / 2} />
            <text class="name" {...middle}>
              {day.number}
            </text>
            {roomy && (
              <>
                <text x={x(0) - 8} {...middle} text-anchor="end">
                  {shortened(day.startsAt.name, 7)}
                </text>
                <text x={width} {...middle} text-anchor="end">
                  → {day.tomorrow}
                </text>
              </>
            )}
            {day.legs.map((leg) => (
              <Bar key={leg.start} leg={leg} x={x} />
            ))}
          </g>
        ))}
      </svg>
    </div>
  );
}
