import { scaleLinear } from "d3-scale";
import type { Flight } from "../data/flights";
import { clock, DAY, dayName, units, WEEKDAYS, wholePercent } from "../data/format";
import type { AircraftDay, Check, Leg } from "../data/rotations";
import { linkTo, useWidth } from "../ui/hooks";
import { legText, timesText } from "../ui/links";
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
  if (flight.positioning) return "positioning";
  if (flight.decision !== "flown") return classOf(flight.decision);
  return LOADS.find(([, , from]) => (flight.plan?.load ?? 0) >= from)?.[0] ?? "";
}

const shortened = (name: string, letters: number) => (name.length > letters ? `${name.slice(0, letters - 1)}…` : name);

function Bar({ leg: { flight, start }, x }: { leg: Leg; x: Scale }) {
  const [left, width] = [x(start), x(start + flight.block) - x(start)];
  const load = flight.positioning ? "positioning" : `${wholePercent(flight.plan?.load ?? 0)} full`;
  const about = `${flight.label}, ${legText(flight)}, ${timesText(flight)}, ${flight.decision}, ${load}`;
  const letters = Math.floor((width - 3) / LETTER);
  return (
    <a href={linkTo("flight", flight.id)} class={`leg ${shadeOf(flight)}`} aria-label={about}>
      <title>{about}</title>
      <rect x={left} y={4} width={Math.max(2, width)} height={ROW - 8} rx={width < 20 ? 1.5 : 3} />
      {letters >= 3 && (
        <text x={left + width / 2} y={ROW / 2} dy="0.35em" text-anchor="middle">
          {shortened(flight.destination.name, letters)}
        </text>
      )}
    </a>
  );
}

function CheckBar({ check: { base, opens, closes, when }, x }: { check: Check; x: Scale }) {
  const [left, width] = [x(opens), x(closes) - x(opens)];
  const letters = Math.floor(width / LETTER) - 1; // Clear of the outline.
  return (
    <g class="check">
      <title>{`Maintenance check at ${base.name}, ${when}`}</title>
      <rect x={left + 0.5} y={4.5} width={Math.max(2, width - 1)} height={ROW - 9} rx={width < 20 ? 1.5 : 3} />
      {letters >= 3 && (
        <text x={left + width / 2} y={ROW / 2} dy="0.35em" text-anchor="middle">
          {shortened(base.name, letters)}
        </text>
      )}
    </g>
  );
}

export interface Span {
  /** The time on the axis at which a day begins. */
  start: number;
  /** The days drawn, from 0. */
  first: number;
  count: number;
  /** Whether the period ends with them. */
  last: boolean;
}

function TimeAxis({ span, x, height, roomy }: { span: Span; x: Scale; height: number; roomy: boolean }) {
  const byDay = span.count > 1;
  const from = span.first * DAY;
  const ticks = byDay ? Array.from({ length: span.count + 1 }, (_, day) => day * DAY) : hourTicks(from, roomy ? 2 : 6);
  const label = (minute: number) => {
    if (!byDay) return clock(span.start + minute);
    return roomy ? WEEKDAYS[minute / DAY] : dayName(minute / DAY + 1);
  };
  return ticks.map((minute) => (
    <g key={minute}>
      <line x1={x(minute)} x2={x(minute)} y1={byDay ? 0 : TOP - 6} y2={height} />
      <text x={x(minute + (byDay ? DAY / 2 : 0))} y={12} text-anchor="middle">
        {label(minute)}
      </text>
    </g>
  ));
}

/** Where an aircraft is when it next leaves, or is still in the air from. */
function placeAt({ legs, startsAt }: AircraftDay, minute: number): string {
  const landed = legs.filter((leg) => leg.start + leg.flight.block <= minute).at(-1);
  return (landed?.flight.destination ?? (minute > 0 ? legs[0]?.flight.origin : null) ?? startsAt).name;
}

/** In a week the bars are too short for names, so the long stays have them. */
function Stays({ day: { legs, checks }, x }: { day: AircraftDay; x: Scale }) {
  return legs.map(({ flight, start }, index) => {
    const lands = start + flight.block;
    const checked = checks.filter(({ closes }) => closes > lands).map(({ opens }) => opens);
    const leaves = Math.min(legs[index + 1]?.start ?? 7 * DAY, ...checked);
    const letters = Math.floor((x(leaves) - x(lands)) / LETTER);
    if (letters < 3) return null;
    return (
      <text key={start} class="stay" x={(x(lands) + x(leaves)) / 2} y={ROW / 2} dy="0.35em" text-anchor="middle">
        {shortened(flight.destination.name, letters)}
      </text>
    );
  });
}

/** A row for each aircraft, or with `rowNames` for each day of one. */
export function RotationChart({ days, span, rowNames }: { days: AircraftDay[]; span: Span; rowNames?: string[] }) {
  const [from, to] = [span.first * DAY, (span.first + span.count) * DAY];
  const [box, width] = useWidth();
  const roomy = width >= 640;
  const x = scaleLinear([from, to], roomy ? [96, width - 64] : [30, width - 16]).clamp(true);
  const height = TOP + days.length * ROW;
  const middle = { y: ROW / 2, dy: "0.35em" };
  return (
    <div ref={box}>
      <svg class={rowNames ? "chart" : "chart tails"} viewBox={`0 0 ${width} ${height}`}>
        <title>{`Each aircraft's ${units.period}`}</title>
        <g class="axis">
          {roomy && (
            <>
              <text y={12}>{!rowNames && "Aircraft"}</text>
              <text x={width} y={12} text-anchor="end">
                {span.last && "Then"}
              </text>
            </>
          )}
          <TimeAxis {...{ span, x, height, roomy }} />
        </g>
        {days.map((day, row) => (
          <g key={row} class="aircraft" transform={`translate(0,${TOP + row * ROW})`}>
            <line x1={x(from)} x2={x(to)} y1={ROW / 2} y2={ROW / 2} />
            <text class="name" {...middle}>
              {rowNames?.[row] ?? day.number}
            </text>
            {roomy && (
              <>
                <text x={x(from) - 8} {...middle} text-anchor="end">
                  {shortened(placeAt(day, from), 7)}
                </text>
                <text x={width} {...middle} text-anchor="end">
                  {span.last && (day.tomorrow === null ? "ends" : `→ ${day.tomorrow}`)}
                </text>
              </>
            )}
            {span.count > 1 && <Stays day={day} x={x} />}
            {day.checks
              .filter((check) => check.opens < to && check.closes > from)
              .map((check) => (
                <CheckBar key={check.opens} check={check} x={x} />
              ))}
            {day.legs
              .filter((leg) => leg.start < to && leg.start + leg.flight.block > from)
              .map((leg) => (
                <Bar key={leg.start} leg={leg} x={x} />
              ))}
          </g>
        ))}
        {!rowNames &&
          days.map(({ number }, row) => (
            <a key={number} class="tail" href={linkTo("aircraft", number)} aria-label={`Aircraft ${number}`}>
              <rect y={TOP + row * ROW} width={28} height={ROW} />
            </a>
          ))}
      </svg>
    </div>
  );
}
