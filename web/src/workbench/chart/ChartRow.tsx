import { useMemo } from "preact/hooks";
import { LOADS } from "../../charts/RotationChart";
import { counted, money, whole, wholePercent, wrap } from "../../data/format";
import { classOf } from "../../ui/parts";
import { type Flight, legOf, type Schedule, timesOf } from "../data/schedule";
import { LABELS, ROW } from "./geometry";
import type { Leg, Row } from "./rows";

const LETTER = 7.2;

export type Colouring = "changes" | "load" | "contribution";

/** How every row is drawn. It changes only when they all must be drawn again. */
export interface Look {
  schedule: Schedule;
  /** Pixels for a minute. */
  scale: number;
  /** The minutes that are in view, or nearly. */
  from: number;
  to: number;
  utc: boolean;
  colouring: Colouring;
  selected: Set<number>;
  faulty: Set<number>;
  found: ((flight: Flight) => boolean) | null;
}

function shadeOf(flight: Flight, colouring: Colouring): string {
  if (!flight.fleet) return `unflown ${classOf(flight.decision)}`;
  if (flight.positioning) return "positioning";
  if (colouring === "contribution") return flight.contribution < 0 ? "loss" : "kept";
  if (colouring === "load") return LOADS.find(([, , from]) => flight.load >= from)?.[0] ?? "";
  return classOf(flight.decision);
}

export function aboutFlight(flight: Flight, utc: boolean): string {
  const use = flight.positioning ? "positioning" : `${wholePercent(flight.load)} full, ${money(flight.contribution)}`;
  const state = flight.fleet ? `${flight.fleet.name}, ${use}` : flight.decision;
  return `${flight.label}, ${legOf(flight)}, ${timesOf(flight, utc)}, ${state}${flight.locked ? ", locked" : ""}`;
}

function bar({ flight, start }: Leg, look: Look) {
  const width = Math.max(3, flight.block * look.scale);
  const letters = (width - (flight.locked ? 14 : 4)) / LETTER;
  const route = `${flight.origin.name}–${flight.destination.name}`;
  const detail = flight.fleet && !flight.positioning ? wholePercent(flight.load) : route;
  // As much as fits of a name such as XX101-AMS: all of it, XX101, or 101.
  const name = [flight.name, ...(flight.name.match(/^\D*(\d+)/) ?? [])].find((text) => text.length <= letters);
  const classes = [
    "bar",
    shadeOf(flight, look.colouring),
    look.selected.has(flight.id) && "selected",
    look.faulty.has(flight.id) && "faulty",
    look.found && !look.found(flight) && "dimmed",
    flight.locked && "locked",
    !name && "cut",
  ];
  return (
    <div
      key={start < 0 ? "carried" : flight.id}
      class={classes.filter(Boolean).join(" ")}
      data-id={flight.id}
      data-flight={flight.key}
      title={aboutFlight(flight, look.utc)}
      style={`left:${LABELS + start * look.scale}px;width:${width}px;--load:${Math.round(flight.load * 100)}%`}
    >
      {name ?? (letters >= 6 && flight.name)}
      {letters >= flight.name.length + detail.length + 2 && <small>{detail}</small>}
    </div>
  );
}

const duration = (minutes: number) =>
  minutes < 100 ? `${minutes}′` : `${Math.floor(minutes / 60)}h${`${minutes % 60}`.padStart(2, "0")}`;

/** Where the aircraft stands between two flights, and for how long. */
function stays({ legs, startsAt, checks }: Row, { scale, from, to, schedule }: Look) {
  return [null, ...legs].map((leg, index) => {
    const next = legs[index];
    const lands = leg ? leg.start + leg.flight.block : 0;
    const leaves = next?.start ?? schedule.period;
    const place = leg?.flight.destination.name ?? startsAt;
    const letters = ((leaves - lands) * scale) / LETTER;
    const checked = checks.some(([, opens, closes]) => opens < leaves && closes > lands);
    if (leaves < from || lands > to || letters < place.length - 0.2 || checked) return null;
    const turn = leg && next ? duration(leaves - lands) : "";
    // Its middle may be out of view, so both its ends are named.
    const long = turn && letters > 50;
    return (
      <div
        key={`stay ${index}`}
        class={long ? "stay long" : next ? (leg ? "stay" : "stay before") : "stay after"}
        style={`left:${LABELS + lands * scale}px;width:${(leaves - lands) * scale}px`}
      >
        <span>{turn && letters >= place.length + turn.length + 1 ? `${place} ${turn}` : place}</span>
        {long && place}
      </div>
    );
  });
}

function heading({ fleet }: Row, { schedule, scale }: Look) {
  const faults = schedule.board.faults.filter((fault) => fault.fleet === fleet?.id);
  const spare = fleet ? fleet.aircraft - fleet.used : 0;
  return (
    <>
      <p>
        <strong>{fleet?.name ?? "Not flown"}</strong>
        {fleet ? (
          <span class={spare < 0 ? "down" : undefined}>
            {spare < 0
              ? `Needs ${whole(fleet.used)} aircraft and has ${whole(fleet.aircraft)}`
              : `${whole(fleet.used)} of ${whole(fleet.aircraft)} aircraft · ${counted(fleet.seats, "seat")}`}
          </span>
        ) : (
          <span>Drag a flight here to drop it, or from here onto a fleet to fly it</span>
        )}
      </p>
      {faults.map(({ time, message }) => {
        if (time === null) return null;
        const left = LABELS + wrap(time - schedule.board.facts.start, schedule.period) * scale;
        return <i key={message} class="break" title={message} style={{ left }} />;
      })}
    </>
  );
}

function aircraft(row: Row, look: Look) {
  const inView = (start: number, end: number) => end >= look.from && start <= look.to;
  return (
    <>
      {row.startsAt && stays(row, look)}
      {row.checks.map(([base, opens, closes]) => {
        const [name, width] = [look.schedule.airports[base]?.name, (closes - opens) * look.scale];
        return (
          <div
            key={`check ${opens}`}
            class="hangar"
            title={`Maintenance check at ${name}`}
            style={{ left: LABELS + opens * look.scale, width }}
          >
            {width > 80 ? `Check ${name}` : width > 30 && name}
          </div>
        );
      })}
      {row.legs.filter(({ start, flight }) => inView(start, start + flight.block)).map((leg) => bar(leg, look))}
    </>
  );
}

/** A row that stays in view while the chart scrolls is not drawn again. */
export function ChartRow({ row, index, look }: { row: Row; index: number; look: Look }) {
  return useMemo(
    () => (
      <div
        class={row.number === 0 ? "row fleet" : "row"}
        style={{ top: index * ROW }}
        data-fleet={row.fleet?.name ?? ""}
      >
        {row.number === 0 ? heading(row, look) : aircraft(row, look)}
      </div>
    ),
    [row, index, look],
  );
}

/** The labels stand in one column of their own, since each sticky element costs the browser a layer. */
export function RowLabel({ row, index }: { row: Row; index: number }) {
  if (row.number === 0) return null;
  const lacking = row.fleet && row.number > row.fleet.aircraft;
  return (
    <b
      style={{ top: index * ROW }}
      class={lacking ? "down" : undefined}
      title={lacking ? "The fleet does not have this aircraft" : undefined}
    >
      <small>{row.fleet?.name}</small>
      {row.fleet && row.number}
      {row.open && <span title="This aircraft ends where no line begins"> ⊣</span>}
    </b>
  );
}
