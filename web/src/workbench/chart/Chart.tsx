import { useEffect, useMemo, useRef } from "preact/hooks";
import { type Desk, type Sight, withRoundTrips } from "../data/desk";
import { aboutFlight, ChartRow, type Look, RowLabel } from "./ChartRow";
import { Dock, DragLayer } from "./DragLayer";
import { AXIS, LABELS, ROW } from "./geometry";
import { neighbour, type Row, rowIndexOf } from "./rows";
import { TimeAxis } from "./TimeAxis";
import { flightAt, useDrag } from "./useDrag";
import { useViewport } from "./useViewport";

const ARROWS: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Props extends Pick<Look, "colouring" | "found"> {
  desk: Desk;
  rows: Row[];
  hours: number;
  onZoom: (steps: number) => void;
}

/** Scrolls only as far as it must, except to a bare time, which goes to the left edge. */
function bringIntoView(element: HTMLElement, sight: Sight, rows: Row[], { schedule, scale }: Look): void {
  const flight = schedule.flights[sight.flight ?? -1];
  const index = flight
    ? rowIndexOf(rows, flight.id)
    : rows.findIndex((row) => row.fleet && row.fleet.id === sight.fleet);
  const { scrollTop, scrollLeft, clientHeight, clientWidth } = element;
  const top = index * ROW;
  if (index >= 0 && (top < scrollTop || top + ROW + AXIS > scrollTop + clientHeight)) {
    element.scrollTop = flight ? top - clientHeight / 2 : top;
  }
  const left = (flight?.start ?? sight.minute ?? Number.NaN) * scale;
  if (!flight && sight.fleet === undefined) element.scrollLeft = left;
  else if (left < scrollLeft || left + LABELS + 40 > scrollLeft + clientWidth)
    element.scrollLeft = left - clientWidth / 3;
}

/** Every aircraft's line. Only what is in view is drawn. */
export function Chart({ desk, rows, hours, colouring, found, onZoom }: Props) {
  const { schedule, selected, utc, sight } = desk;
  const scroller = useRef<HTMLDivElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  const wheeled = useRef(0);
  const { scale, firstRow, endRow, from, to } = useViewport(scroller, hours);
  const { drag, onPointerDown } = useDrag(sheet, { desk, rows, scale });
  const look = useMemo((): Look => {
    const faulty = new Set(schedule.board.faults.map((fault) => fault.flight));
    return {
      schedule,
      scale,
      from,
      to,
      utc,
      colouring,
      found,
      faulty,
      selected: new Set(selected.map(({ id }) => id)),
    };
  }, [schedule, scale, from, to, utc, colouring, found, selected]);
  const current = selected.at(-1);

  useEffect(() => {
    const place = sight ?? (current && { flight: current.id });
    if (scroller.current && place && endRow > 0) bringIntoView(scroller.current, place, rows, look);
  }, [sight, endRow > 0]);

  const onKeyDown = (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const next = neighbour(rows, current, ...arrow);
    if (!next) return;
    desk.select([...(event.shiftKey ? selected.filter((flight) => flight !== next) : []), next]);
    desk.lookAt({ flight: next.id });
  };
  const onWheel = (event: WheelEvent) => {
    const NOTCH = 60;
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    wheeled.current += event.deltaY;
    if (Math.abs(wheeled.current) < NOTCH) return;
    onZoom(Math.sign(wheeled.current));
    wheeled.current = 0;
  };
  const onDblClick = (event: MouseEvent) => {
    const flight = flightAt(event, desk);
    if (flight) desk.select(withRoundTrips([flight], schedule));
  };

  const height = rows.length * ROW;
  return (
    <div class="gantt" style={`--row:${ROW}px;--axis:${AXIS}px;--labels:${LABELS}px`}>
      <div
        ref={scroller}
        class="scroll"
        role="application"
        aria-label="Schedule chart. The arrow keys choose a flight, and ? lists the other keys."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart takes the arrow keys
        tabIndex={0}
        {...{ onKeyDown, onWheel, onDblClick }}
      >
        <div ref={sheet} class="sheet" style={{ width: LABELS + schedule.period * scale, height: AXIS + height + 56 }}>
          <TimeAxis look={look} height={height} />
          <div class="rows" style={{ height }} onPointerDown={onPointerDown}>
            {rows.slice(firstRow, endRow).map((row, index) => (
              <ChartRow key={firstRow + index} row={row} index={firstRow + index} look={look} />
            ))}
            <div class="labels">
              {rows.slice(firstRow, endRow).map((row, index) => (
                <RowLabel key={firstRow + index} row={row} index={firstRow + index} />
              ))}
            </div>
            {drag && <DragLayer {...{ drag, rows, look }} />}
          </div>
        </div>
      </div>
      {rows.length === 0 && (
        <p class="nothing">No flight matches. Try a flight, an airport, or a route such as AAA-BBB.</p>
      )}
      {drag?.kind === "move" && !drag.dropped && <Dock fleets={schedule.fleets} move={drag} />}
      <p class="unseen" aria-live="polite">
        {current && aboutFlight(current, utc)}
      </p>
    </div>
  );
}
