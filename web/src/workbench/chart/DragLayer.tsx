import { clock, counted, signed, whole } from "../../data/format";
import { departureOf, type Fleet } from "../data/schedule";
import type { Look } from "./ChartRow";
import { LABELS, ROW } from "./geometry";
import type { Row } from "./rows";
import type { Drag, Move } from "./useDrag";

function aboutMove({ held, flights, shift, fleet }: Move, utc: boolean): string {
  const what = flights.length > 1 ? counted(flights.length, "flight") : held.name;
  if (fleet === "") return `Drop ${what}`;
  const time = clock(departureOf(held, utc) + shift) + (shift === 0 ? "" : ` (${signed(whole)(shift)} min)`);
  return [what, time, fleet && `onto ${fleet}`].filter(Boolean).join(" · ");
}

/** Outlines of where the dragged flights would land, or the box that selects. */
export function DragLayer({ drag, rows, look }: { drag: Drag; rows: Row[]; look: Look }) {
  if (drag.kind === "box") {
    const { from, at } = drag;
    const [width, height] = [Math.abs(at.x - from.x), Math.abs(at.y - from.y)];
    return <div class="box" style={{ left: Math.min(from.x, at.x), top: Math.min(from.y, at.y), width, height }} />;
  }
  const ids = new Set(drag.flights.map((flight) => flight.id));
  const ghostsIn = (row: Row, index: number) =>
    row.legs
      .filter(({ flight }) => ids.has(flight.id))
      .map(({ flight, start }) => (
        <div
          key={`${flight.id} ${start}`}
          class="ghost"
          style={{
            left: LABELS + (start + drag.shift) * look.scale,
            top: (index + drag.rows) * ROW,
            width: flight.block * look.scale,
          }}
        />
      ));
  return (
    <>
      {rows.flatMap(ghostsIn)}
      <div class="tip" style={{ left: drag.at.x, top: drag.at.y }}>
        {drag.dropped ? "Saving…" : aboutMove(drag, look.utc)}
      </div>
    </>
  );
}

/** Most fleets are out of view, so during a drag each has a place to drop on. */
export function Dock({ fleets, move }: { fleets: Fleet[]; move: Move }) {
  return (
    <div class="dock">
      <span>Drop on a fleet</span>
      {[...fleets.map((fleet) => fleet.name), ""].map((name) => (
        <span key={name} data-fleet={name} class={move.fleet === name ? "over" : undefined}>
          {name || "Not flown"}
        </span>
      ))}
    </div>
  );
}
