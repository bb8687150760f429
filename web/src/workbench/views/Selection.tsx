import { clock, counted, dayName, money, signed, WEEKDAYS, whole, wholePercent } from "../../data/format";
import { sum } from "../../data/lists";
import { Tag } from "../../ui/parts";
import { type Desk, editFlights, withRoundTrips } from "../data/desk";
import { type Edit, locking, moving, type Subject, shiftTo, timeIn, togglingDay } from "../data/edits";
import { departureOf, type Flight, legOf, timesOf } from "../data/schedule";
import { Choice, Errors, Field, Form, numberIn, type Option, refusal, useAction, type Values } from "../ui/forms";
import { focus } from "../ui/useKeys";

/** They stand for no fleet, and for leaving each flight its own. A fleet's name never starts with an invisible blank. */
const [UNFLOWN, MIXED] = ["\u200bnone", "\u200bmixed"];

function shiftIn(text: string | undefined, flights: Flight[], utc: boolean): number {
  const [only, another] = flights;
  if (!text || !only) return 0;
  if (another || /^[-+−]/.test(text)) return numberIn(text, "The minutes");
  const time = timeIn(text);
  if (time === null) throw refusal(`“${text}” is not a time. Type one such as 08:30, or minutes such as +15.`);
  return shiftTo(only, time, utc);
}

function MoveForm({ desk, first }: { desk: Desk; first: Flight }) {
  const { selected, schedule, utc } = desk;
  const shared = selected.every((flight) => flight.fleet === first.fleet) ? (first.fleet?.name ?? UNFLOWN) : MIXED;
  const among: Option[] = [...schedule.fleets.map((fleet) => fleet.name), [UNFLOWN, "Not flown"]];
  if (shared === MIXED) among.unshift([MIXED, "As they are"]);
  const apply = async ({ time, fleet }: Values) => {
    const shift = shiftIn(time, selected, utc);
    const chosen = fleet === shared ? undefined : fleet === UNFLOWN ? "" : fleet;
    await editFlights(desk, (subject) => moving(subject, shift, chosen));
    desk.lookAt({ flight: first.id });
    focus(".gantt .scroll");
  };
  return (
    <Form label="Change the selection" submit="Apply" onSubmit={apply}>
      {selected.length === 1 ? (
        <Field label={utc ? "Leaves, UTC" : "Leaves"} name="time" initial={clock(departureOf(first, utc))} />
      ) : (
        <Field label="Move, min" name="time" hint="+15" />
      )}
      <Choice label="Fleet" name="fleet" among={among} initial={shared} />
    </Form>
  );
}

function Days({
  desk,
  first,
  edit,
}: {
  desk: Desk;
  first: Flight;
  edit: (edits: (subject: Subject) => Edit[]) => void;
}) {
  const series = desk.schedule.series.get(first.name) ?? [];
  return (
    <>
      <p class="segments days-flown">
        {WEEKDAYS.map((name, index) => {
          const same = series.find((flight) => flight.day === index + 1);
          const deed = same ? (same.fleet ? "Drop on" : "Fly on") : "Add its round trip on";
          return (
            <button
              key={name}
              type="button"
              aria-pressed={Boolean(same?.fleet)}
              title={`${deed} ${name}`}
              onClick={() => edit((subject) => togglingDay(subject, index + 1))}
            >
              {dayName(index + 1)}
            </button>
          );
        })}
      </p>
      <label class="toggle">
        <input type="checkbox" checked={desk.allDays} onChange={() => desk.setAllDays(!desk.allDays)} />
        Edits hold on all of a flight's days
      </label>
    </>
  );
}

function aboutTraffic(flights: Flight[], cabins: string[]): string {
  const total = (of: (flight: Flight) => number) => sum(flights, of);
  const [passengers, seats] = [total((flight) => flight.passengers), total((flight) => flight.seats)];
  if (seats === 0) return flights.some((flight) => flight.fleet) ? "Positioning, with no seats on sale" : "";
  const inCabin = (index: number) => whole(total((flight) => flight.cabins[index] ?? 0));
  const loads =
    cabins.length > 1
      ? cabins.map((cabin, index) => `${cabin} ${inCabin(2 * index)}/${inCabin(2 * index + 1)}`)
      : [`${whole(passengers)}/${whole(seats)} seats`];
  const rest = [
    `spill ${whole(total((flight) => flight.spill))}`,
    `earns ${money(total((flight) => flight.contribution))}`,
  ];
  return [`${wholePercent(passengers / seats)} full`, ...loads, ...rest].join(" · ");
}

function aboutToday({ today, fleet, shift }: Flight): string {
  const parts = [today && today !== fleet && `${today.name} today`, shift !== 0 && `moved ${signed(whole)(shift)} min`];
  return parts.map((part) => (part ? ` · ${part}` : "")).join("");
}

export function Selection({ desk }: { desk: Desk }) {
  const { selected, schedule, utc } = desk;
  const { errors, run } = useAction();
  const [first] = selected;
  if (!first) {
    return (
      <section aria-label="Selection">
        <p class="remark">
          Choose a flight to change it. On the chart, drag it to another time or fleet, or double-click for its round
          trip.
        </p>
      </section>
    );
  }
  const edit = (edits: (subject: Subject) => Edit[]) => run(() => editFlights(desk, edits));
  const single = selected.length === 1;
  const labels = selected.slice(0, 6).map((flight) => flight.label);
  return (
    <section class="selection" aria-label="Selection">
      <h2>
        <span>{single ? first.label : counted(selected.length, "flight")}</span>
        {single && first.decision !== "kept" && <Tag word={first.decision} />}
      </h2>
      <p>
        {single
          ? `${legOf(first)} · ${timesOf(first, utc)}${aboutToday(first)}`
          : labels.join(", ") + (selected.length > labels.length ? "…" : "")}
      </p>
      <p class="remark">{aboutTraffic(selected, schedule.board.facts.cabins)}</p>
      <MoveForm key={`${desk.session.revision} ${utc}`} {...{ desk, first }} />
      <div class="buttons">
        <button type="button" onClick={() => desk.select(withRoundTrips(selected, schedule))}>
          Select round trip
        </button>
        <button type="button" onClick={() => edit(locking)}>
          {selected.every((flight) => flight.locked) ? "Unlock" : "Lock"}
        </button>
        {selected.some((flight) => flight.fleet) && (
          <button type="button" onClick={() => edit((subject) => moving(subject, 0, ""))}>
            Drop
          </button>
        )}
      </div>
      {schedule.weekly && <Days {...{ desk, first, edit }} />}
      <Errors lines={errors} />
    </section>
  );
}
