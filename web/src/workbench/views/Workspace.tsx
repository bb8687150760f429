// An open scenario: the views, the side panel, and the keys that work in all of them.
import type { FunctionComponent } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { linkToView, useKept, usePlace } from "../../ui/address";
import { Picker } from "../../ui/parts";
import { STEP } from "../chart/geometry";
import { type Desk, editFlights, type Sight, withRoundTrips } from "../data/desk";
import { type Edit, locking, moving, type Subject } from "../data/edits";
import type { Flight } from "../data/schedule";
import { focus, type Keys, useKeys } from "../ui/useKeys";
import { AssumeView } from "./AssumeView";
import { BanksView } from "./BanksView";
import { CompareView } from "./CompareView";
import { KeysDialog, TripDialog, TypedDialog } from "./dialogs";
import { Faults, History, LastEdit, Standing } from "./Figures";
import { FlightsView } from "./FlightsView";
import { HandOnView } from "./HandOnView";
import { OptimiseView } from "./OptimiseView";
import { ScenariosView } from "./ScenariosView";
import { ScheduleView } from "./ScheduleView";
import { Selection } from "./Selection";

const VIEWS: Record<string, [title: string, View: FunctionComponent<{ desk: Desk }>]> = {
  schedule: ["Schedule", ScheduleView],
  flights: ["Flights", FlightsView],
  banks: ["Banks", BanksView],
  assumptions: ["Assumptions", AssumeView],
  optimise: ["Optimise", OptimiseView],
  scenarios: ["Scenarios", ScenariosView],
  compare: ["Compare", CompareView],
  "hand-on": ["Hand on", HandOnView],
};
const SHOW_FLIGHTS = ["schedule", "flights", "banks"];
const DIALOGS = { trip: TripDialog, typed: TypedDialog, keys: KeysDialog };

function keysOf(desk: Desk, showsFlights: boolean): Keys {
  const { session, selected, schedule } = desk;
  const any = showsFlights && selected.length > 0;
  const edit = (edits: (subject: Subject) => Edit[]) => any && (() => session.report(editFlights(desk, edits)));
  const move = (minutes: number) => edit((subject) => moving(subject, minutes));
  const drop = edit((subject) => moving(subject, 0, ""));
  const redo = () => session.report(session.change("redo"));
  return {
    ",": move(-STEP),
    ".": move(STEP),
    "<": move(-30),
    ">": move(30),
    l: edit(locking),
    delete: drop,
    backspace: drop,
    r: any && (() => desk.select(withRoundTrips(selected, schedule))),
    t: any && (() => focus(".selection [name=time]")),
    f: any && (() => focus(".selection [name=fleet]")),
    escape: any && (() => desk.select([])),
    n: () => desk.openDialog("trip"),
    e: () => desk.openDialog("typed"),
    "?": () => desk.openDialog("keys"),
    "/": () => focus("main [type=search]"),
    "ctrl+z": () => session.report(session.change("undo")),
    "ctrl+y": redo,
    "ctrl+shift+z": redo,
  };
}

export function Workspace(props: Pick<Desk, "session" | "schedule" | "facts" | "reloadFacts">) {
  const { session, schedule } = props;
  const { view: asked } = usePlace();
  const view = Object.hasOwn(VIEWS, asked) ? asked : "schedule";
  const View = VIEWS[view]?.[1] ?? ScheduleView;
  const [clock, setClock] = useKept("clock", "local");
  const [days, setDays] = useKept("edits", "all-days");
  const [keptFlight, keepFlight] = useKept("flight");
  const [ids, setIds] = useState(() => schedule.flights.flatMap(({ key, id }) => (key === keptFlight ? [id] : [])));
  const selected = useMemo(() => ids.flatMap((id) => schedule.flights[id] ?? []), [ids, schedule]);
  const [sight, lookAt] = useState<Sight | null>(null);
  const [dialog, openDialog] = useState<keyof typeof DIALOGS | null>(null);
  const select = (flights: Flight[]) => {
    setIds(flights.map((flight) => flight.id));
    keepFlight(flights.at(-1)?.key ?? "");
    lookAt(null);
  };
  const setAllDays = (all: boolean) => setDays(all ? "all-days" : "one-day");
  const desk: Desk = {
    ...props,
    ...{ selected, select, sight, lookAt, openDialog, setAllDays },
    utc: clock === "utc",
    allDays: days === "all-days",
  };
  const showsFlights = SHOW_FLIGHTS.includes(view);
  useKeys(keysOf(desk, showsFlights), session.pending > 0);
  useLayoutEffect(() => {
    if (view === "schedule" && document.activeElement === document.body) focus(".gantt .scroll");
    if (view === "scenarios" || view === "compare") void session.report(props.reloadFacts());
  }, [view]);
  const Open = dialog && DIALOGS[dialog];
  const { job } = session;
  return (
    <>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([name, [title]]) => (
          <a key={name} href={linkToView(name)} aria-current={name === view ? "page" : undefined}>
            {title}
            {name === "optimise" && job && <i class={job.state === "running" ? "dot busy" : "dot"} />}
          </a>
        ))}
        <span class="end" />
        {showsFlights && (
          <Picker
            label="Times"
            options={["Local", "UTC"]}
            chosen={Number(desk.utc)}
            onChoose={(utc) => setClock(utc ? "utc" : "local")}
          />
        )}
        <button type="button" class="link" onClick={() => openDialog("keys")}>
          Keys
        </button>
      </nav>
      <div class="desk">
        <main key={view} class={view === "schedule" || view === "compare" ? "filled" : "view"}>
          <View desk={desk} />
        </main>
        {view !== "compare" && (
          <aside class="side">
            <Standing desk={desk} />
            {showsFlights && <Selection key={`${ids}`} desk={desk} />}
            <LastEdit desk={desk} />
            <Faults desk={desk} />
            <History desk={desk} />
          </aside>
        )}
      </div>
      <datalist id="airports">
        {useMemo(
          () => schedule.board.airports.map(([name]) => <option key={name} value={name} />),
          [schedule.board.airports],
        )}
      </datalist>
      {Open && <Open desk={desk} onClose={() => openDialog((now) => (now === dialog ? null : now))} />}
    </>
  );
}
