import { useMemo, useRef } from "preact/hooks";
import { LOADS } from "../../charts/RotationChart";
import { DAY, dayName, WEEKDAYS } from "../../data/format";
import { at } from "../../data/lists";
import { linkToView, useChoice, useKept } from "../../ui/address";
import { capitalised, Legend, Picker } from "../../ui/parts";
import { Chart } from "../chart/Chart";
import type { Colouring } from "../chart/ChartRow";
import { ZOOMS } from "../chart/geometry";
import { type Row, rowsOf, rowsWith } from "../chart/rows";
import type { Desk } from "../data/desk";
import { type Flight, matches } from "../data/schedule";
import { focus, useKeys } from "../ui/useKeys";

const LEGENDS: Record<Colouring, [string, string][]> = {
  changes: [
    ["kept", "Unchanged"],
    ["refleeted", "Re-fleeted"],
    ["retimed", "Retimed"],
    ["added", "Added"],
    ["line load", "Load"],
  ],
  load: LOADS.map(([swatch, label]) => [swatch, label]),
  contribution: [
    ["kept", "Covers its cost"],
    ["loss", "Loses money on board"],
  ],
};
const COLOURINGS = Object.keys(LEGENDS) as Colouring[];

const zoomName = (hours: number) => (hours === 168 ? "1 week" : hours > 24 ? `${hours / 24} days` : `${hours} hours`);

export function ScheduleView({ desk }: { desk: Desk }) {
  const { schedule } = desk;
  const [query, setQuery] = useKept("find");
  const [colour, setColour] = useChoice("colour", COLOURINGS);
  const fleetNames = ["All", ...schedule.fleets.map((each) => each.name), "Not flown"];
  const [fleet, setFleet] = useChoice("fleet", fleetNames);
  const zooms = ZOOMS.filter((hours) => hours * 60 <= schedule.period);
  const [zoom, setZoom] = useChoice("hours", zooms.map(String), zooms.indexOf(24));
  const onZoom = (steps: number) => zooms[zoom + steps] && setZoom(zoom + steps);

  const former = useRef<Row[]>([]);
  const all = useMemo(() => rowsOf(schedule, former.current, desk.selected.at(-1)?.id ?? -1), [schedule]);
  former.current = all;
  const found = useMemo(() => {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    return words.length > 0 ? (flight: Flight) => matches(flight, words) : null;
  }, [query]);
  const rows = useMemo(() => {
    const own = fleet === 0 ? all : all.filter((row) => row.fleet === (schedule.fleets[fleet - 1] ?? null));
    return found ? rowsWith(own, found) : own;
  }, [all, fleet, found]);

  const selectFound = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || !found) return;
    const shown = rows.flatMap((row) => row.legs.filter((leg) => leg.start >= 0 && found(leg.flight)));
    const flights = shown.map((leg) => leg.flight).sort((a, b) => b.start - a.start);
    const exact = flights.filter((flight) => flight.name.toLowerCase() === query.trim().toLowerCase());
    const chosen = exact.length > 0 ? exact.slice(-1) : flights;
    desk.select(chosen);
    if (chosen.length > 0) desk.lookAt({ flight: at(chosen, chosen.length - 1).id });
    focus(".gantt .scroll");
  };
  useKeys({ "+": () => onZoom(-1), "=": () => onZoom(-1), "-": () => onZoom(1) });

  return (
    <div class="schedule">
      {schedule.board.figures.gain === null && schedule.flights.every((flight) => !flight.fleet) && (
        <p class="notice">
          This case has no schedule for today, so nothing is flown yet. <a href={linkToView("optimise")}>Optimise</a> to
          get a first plan, or drag flights onto a fleet.
        </p>
      )}
      <div class="controls">
        <input
          type="search"
          aria-label="Find flights"
          placeholder="Find a flight or airport"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
          onKeyDown={selectFound}
        />
        <Picker label="Fleet" options={fleetNames} chosen={fleet} onChoose={setFleet} />
        <Picker label="Zoom" options={zooms.map(zoomName)} chosen={zoom} onChoose={setZoom} />
        <Picker label="Colour" options={COLOURINGS.map(capitalised)} chosen={colour} onChoose={setColour} />
        <button type="button" class="end" onClick={() => desk.openDialog("trip")}>
          Add a round trip
        </button>
      </div>
      <Chart {...{ desk, rows, found, onZoom }} hours={at(zooms, zoom)} colouring={at(COLOURINGS, colour)} />
      <div class="controls foot">
        {schedule.weekly && (
          <p class="segments">
            {WEEKDAYS.map((name, day) => (
              <button
                key={name}
                type="button"
                title={`Go to ${name}`}
                onClick={() => desk.lookAt({ minute: day * DAY })}
              >
                {dayName(day + 1)}
              </button>
            ))}
          </p>
        )}
        <Legend entries={LEGENDS[at(COLOURINGS, colour)]} />
      </div>
    </div>
  );
}
