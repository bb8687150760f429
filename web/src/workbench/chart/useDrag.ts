// The mouse on the chart: a click selects, a drag of a flight moves the selection, and a drag elsewhere draws a box.
import type { RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { DAY } from "../../data/format";
import { type Desk, editFlights, toggled } from "../data/desk";
import { moving } from "../data/edits";
import type { Flight } from "../data/schedule";
import { AXIS, LABELS, ROW, STEP } from "./geometry";
import type { Row } from "./rows";

/** In pixels: less is a click, and on the way to another fleet, less sideways keeps the time. */
const SLOP = { click: 4, sideways: 14 };

interface Point {
  x: number;
  y: number;
}

export interface Move {
  kind: "move";
  held: Flight;
  flights: Flight[];
  shift: number;
  /** Where it is over another fleet. "" is the flights that are not flown. */
  fleet: string | undefined;
  rows: number;
  at: Point;
  dropped: boolean;
}

export type Drag = Move | { kind: "box"; from: Point; at: Point };

export function flightAt(event: Event, desk: Desk): Flight | undefined {
  const id = (event.target as HTMLElement).closest<HTMLElement>("[data-id]")?.dataset.id;
  return id === undefined ? undefined : desk.schedule.flights[Number(id)];
}

function flightsInBox(rows: Row[], scale: number, a: Point, b: Point): Flight[] {
  const [first, last] = [Math.min(a.y, b.y) / ROW, Math.max(a.y, b.y) / ROW];
  const [from, to] = [(Math.min(a.x, b.x) - LABELS) / scale, (Math.max(a.x, b.x) - LABELS) / scale];
  const legs = rows.slice(Math.max(0, Math.floor(first)), Math.ceil(last)).flatMap((row) => row.legs);
  return legs.filter(({ start, flight }) => start < to && start + flight.block > from).map((leg) => leg.flight);
}

export function useDrag(sheet: RefObject<HTMLElement>, now: { desk: Desk; rows: Row[]; scale: number }) {
  const [drag, setDrag] = useState<Drag | null>(null);
  const latest = useRef(now);
  latest.current = now;

  /** From the top left of the first row. */
  const pointOf = ({ clientX, clientY }: PointerEvent): Point => {
    const { left = 0, top = 0 } = sheet.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top - AXIS };
  };

  const moveOf = (held: Flight, flights: Flight[], from: Point, event: PointerEvent): Move => {
    const at = pointOf(event);
    const under = document.elementFromPoint(event.clientX, event.clientY);
    const over = under?.closest<HTMLElement>("[data-fleet]")?.dataset.fleet;
    const fleet = over === (held.fleet?.name ?? "") ? undefined : over;
    const keepsTime =
      under?.closest(".dock") ||
      (fleet ?? held.fleet?.name ?? "") === "" ||
      (fleet !== undefined && Math.abs(at.x - from.x) < SLOP.sideways);
    const minutes = Math.round((at.x - from.x) / latest.current.scale / STEP) * STEP;
    const shift = keepsTime ? 0 : Math.max(-DAY, Math.min(DAY, minutes));
    const rows = fleet === undefined ? 0 : Math.floor(at.y / ROW) - Math.floor(from.y / ROW);
    return { kind: "move", held, flights, shift, fleet, rows, at, dropped: false };
  };

  const drop = async (move: Move) => {
    const { desk } = latest.current;
    if (move.shift !== 0 || move.fleet !== undefined) {
      setDrag({ ...move, dropped: true });
      await desk.session.report(editFlights(desk, (subject) => moving(subject, move.shift, move.fleet), move.flights));
    }
    setDrag((shown) => (shown?.kind === "move" && shown.at === move.at ? null : shown));
  };

  const onPointerDown = (down: PointerEvent) => {
    if (down.button !== 0) return;
    const { desk } = latest.current;
    const [from, held] = [pointOf(down), flightAt(down, desk)];
    const adds = down.shiftKey || down.ctrlKey || down.metaKey;
    const flights = held && !desk.selected.includes(held) ? [...(adds ? desk.selected : []), held] : desk.selected;
    const listening = new AbortController();
    const { signal } = listening;
    let last: Drag | null = null;
    const follow = (event: PointerEvent) => {
      const at = pointOf(event);
      if (!last && Math.hypot(at.x - from.x, at.y - from.y) < SLOP.click) return;
      if (!last && held) desk.select(flights);
      last = held ? moveOf(held, flights, from, event) : { kind: "box", from, at };
      setDrag(last);
    };
    const cancel = () => {
      listening.abort();
      setDrag(null);
    };
    const release = () => {
      if (last?.kind === "move") {
        listening.abort();
        void drop(last);
        return;
      }
      cancel();
      const kept = adds ? desk.selected : [];
      const boxed = last ? flightsInBox(latest.current.rows, latest.current.scale, from, last.at) : [];
      desk.select(held ? toggled(kept, held) : [...new Set([...kept, ...boxed])]);
    };
    addEventListener("pointermove", follow, { signal });
    addEventListener("pointerup", release, { signal });
    addEventListener("pointercancel", cancel, { signal });
    addEventListener("keydown", (event) => event.key === "Escape" && cancel(), { signal });
  };

  return { drag, onPointerDown };
}
