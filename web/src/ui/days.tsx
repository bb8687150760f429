// The parts that set the days of a week side by side.
import type { Flight } from "../data/flights";
import { dayName, WEEKDAYS } from "../data/format";
import type { Series } from "../data/series";
import { linkTo, useChoice } from "./address";
import { classOf, Legend, Picker } from "./parts";

export const DAYS = WEEKDAYS.map((_, index) => index + 1);

function aboutDay({ label, decision, plan }: Flight): string {
  return [label, decision, plan?.fleet.name].filter(Boolean).join(", ");
}

/** A flight's days, as a timetable prints them. Each has the colour of its decision, and opens that day. */
export const DayMarks = ({ series }: { series: Series }) => (
  <span class="days">
    {DAYS.map((day) => {
      const flight = series.find((other) => other.day === day);
      if (!flight) return <span key={day}>·</span>;
      const about = aboutDay(flight);
      return (
        <a
          key={day}
          class={classOf(flight.decision)}
          href={linkTo("flight", flight.id)}
          title={about}
          aria-label={about}
        >
          {dayName(day).charAt(0)}
        </a>
      );
    })}
  </span>
);

export const DayLegend = ({ decisions }: { decisions: [word: string, label: string][] }) => (
  <Legend entries={decisions.map(([word, label]) => [`day ${classOf(word)}`, label])} />
);

export const useDay = (view: string, initial = 0) => useChoice(`${view}.day`, ["week", ...WEEKDAYS], initial);

/** 0 stands for the whole week. */
export const DayPicker = ({ day, onChoose }: { day: number; onChoose: (day: number) => void }) => (
  <Picker label="Day" options={["The whole week", ...WEEKDAYS]} chosen={day} onChoose={onChoose} />
);

/** In the panel of a dated flight or market, the links to its other days. */
export function OtherDays(props: { kind: "flight" | "market"; days: { id: number; day: number }[]; chosen: number }) {
  if (props.days.length < 2) return null;
  return (
    <p class="segments">
      {[...props.days]
        .sort((a, b) => a.day - b.day)
        .map(({ id, day }) => (
          <a key={id} href={linkTo(props.kind, id)} aria-current={id === props.chosen ? "true" : undefined}>
            {dayName(day)}
          </a>
        ))}
    </p>
  );
}
