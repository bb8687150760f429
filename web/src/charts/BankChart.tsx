import { scaleLinear } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { clock, DAY, whole, wrap } from "../data/format";
import { at, greatest } from "../data/lists";
import { called } from "../data/names";
import { useWidth } from "../ui/hooks";
import { Legend } from "../ui/parts";
import { BottomAxis, hourTicks, LeftAxis, wholeTicks } from "./axes";

const HEIGHT = 340;
const START = 3 * 60;

/** What the chart needs of a flight. `plan` and `today` are null where that schedule does not fly it. */
export interface Movement extends Record<"day" | "departure" | "arrival" | "shift", number> {
  plan: object | null;
  today: object | null;
}

interface Airport {
  name: string;
  departures: Movement[];
  arrivals: Movement[];
}

function countsBy(minutes: number, times: number[]): number[] {
  const counts = new Array<number>(DAY / minutes).fill(0);
  for (const slot of times.map((time) => Math.floor(wrap(time - START) / minutes))) counts[slot] = at(counts, slot) + 1;
  return counts;
}

/** The day of the chart, which runs from night to night, on which a flight leaves or lands. */
const chartDay = (flight: Movement, time: number) => wrap(flight.day - 1 + Math.floor((time - START) / DAY), 7) + 1;

/** Departures above the line and arrivals below it, in local time, with today's as an outline. `day` 0 is every day. */
export function BankChart({ airport, compared, day }: { airport: Airport; compared: boolean; day: number }) {
  const [box, width] = useWidth();
  const minutes = width < 600 ? 30 : 15;
  const movements = (["departure", "arrival"] as const).map((kind) => {
    const times = (side: "plan" | "today") =>
      airport[`${kind}s`].flatMap((flight) => {
        const time = flight[kind] - (side === "today" ? flight.shift : 0);
        return flight[side] && (day === 0 || chartDay(flight, time) === day) ? [time] : [];
      });
    const sign = kind === "departure" ? 1 : -1;
    return { kind, sign, plan: countsBy(minutes, times("plan")), today: countsBy(minutes, times("today")) };
  });
  const peak = greatest(
    movements.flatMap(({ plan, today }) => [...plan, ...today]),
    (count) => count,
    2,
  );
  const x = scaleLinear([START, START + DAY], [30, width - 20]);
  const y = scaleLinear([-peak, peak], [HEIGHT - 24, 8]).nice(6);
  const slotX = (slot: number) => x(START + slot * minutes);
  const outline = line<number>((_, slot) => slotX(slot), y).curve(curveStepAfter);
  const entries: [string, string][] = [
    ["departure", `Departures in ${minutes} minutes, above`],
    ["arrival", "Arrivals, below"],
  ];
  if (compared) entries.push(["line today", called.Today]);
  return (
    <div ref={box}>
      <Legend entries={entries} />
      <svg class="chart" viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label={`Banks at ${airport.name}`}>
        <LeftAxis x={x} y={y} ticks={wholeTicks(y, 6)} format={(count) => whole(Math.abs(count))} />
        <BottomAxis x={x} y={y} ticks={hourTicks(START, width < 600 ? 6 : 2)} format={clock} />
        {movements.map(({ kind, sign, plan, today }) => (
          <g key={kind}>
            {plan.map((count, slot) => (
              <rect
                key={slot}
                class={kind}
                x={slotX(slot) + 0.75}
                y={y(Math.max(0, sign * count))}
                width={slotX(1) - slotX(0) - 1.5}
                height={y(0) - y(count)}
              >
                <title>{`${kind}s from ${clock(START + slot * minutes)}: ${count}`}</title>
              </rect>
            ))}
            {compared && <path class="trace today" d={outline([...today, 0].map((count) => sign * count)) ?? ""} />}
          </g>
        ))}
      </svg>
    </div>
  );
}
