import { clock, DAY, dayName, wrap } from "../../data/format";
import type { Look } from "./ChartRow";
import { LABELS } from "./geometry";

const TICKS = [15, 30, 60, 120, 180, 360, 720, DAY];
const LEAST_APART = 72;

/** The times along the top, each with a rule down the chart. */
export function TimeAxis({ look: { schedule, scale, from, to, utc }, height }: { look: Look; height: number }) {
  const step = TICKS.find((minutes) => minutes * scale >= LEAST_APART) ?? DAY;
  const begins = schedule.board.facts.start + (utc ? 0 : schedule.home.offset);
  const ticks: number[] = [];
  const last = Math.min(to, schedule.period - 1);
  for (let minute = Math.ceil((Math.max(0, from) + begins) / step) * step; minute - begins <= last; minute += step) {
    ticks.push(minute);
  }
  const left = (minute: number) => LABELS + (minute - begins) * scale;
  const dayOf = (minute: number) =>
    schedule.weekly ? dayName(Math.floor(wrap(minute, schedule.period) / DAY) + 1) : "";
  return (
    <>
      <div class="times">
        <b title={utc ? undefined : `The chart is on the clock of ${schedule.home.name}`}>
          {utc ? "UTC" : schedule.home.name}
        </b>
        {ticks.map((minute) => (
          <span key={minute} class={wrap(minute) === 0 ? "midnight" : undefined} style={{ left: left(minute) }}>
            {dayOf(minute)} {clock(minute)}
          </span>
        ))}
      </div>
      {ticks.map((minute) => (
        <i key={minute} class={wrap(minute) === 0 ? "rule midnight" : "rule"} style={{ left: left(minute), height }} />
      ))}
    </>
  );
}
