// From a timetable to a case: what to take, which column is what, the drafted fleets, and the fit.
import { useState } from "preact/hooks";
import { counted } from "../../data/format";
import { Card, Heading, Notice, Scroller } from "../../ui/parts";
import { ask, type Upload } from "../data/server";
import {
  Errors,
  Field,
  FileButton,
  Form,
  numberIn,
  type Option,
  options,
  useAction,
  useAnswer,
  type Values,
  Waiting,
} from "../ui/forms";
import { caseLink } from "../ui/places";
import { Framed } from "./ReportFrame";

interface Outline {
  ssim: boolean;
  columns: [header: string, column: string][];
  knownColumns: string[];
  carriers: Record<string, number>;
  firstDate: string;
  lastDate: string;
}

interface Draft {
  text: string;
  warnings: string[];
  flights: number;
  hasLoads: boolean;
  fleets: (Record<string, string> & { fleet: string })[];
  /** The fleets whose seats are the sum of their cabins. */
  withCabins: string[];
}

interface Made {
  case: string;
  /** The report, if demand was fitted to loads. */
  file: number | null;
}

const FLEET_COLUMNS = {
  aircraft: "Aircraft",
  seats: "Seats",
  turn_minutes: "Turn, min",
  cost_per_hour: "Cost an hour",
  cost_per_departure: "Cost a departure",
};
const DAY_MS = 86_400_000;

/** The importer's advice names the command's flags, for which this page has controls. */
const inPageWords = (line: string): string =>
  line
    .replaceAll("give --utc", "choose UTC under “Its times are”")
    .replace(/give --date-order .*/g, "choose the order under “Its dates are”")
    .replace(/give --column (\w+)=HEADER/g, "choose $1 under that column’s header");

/** The Monday of a week in the middle of the file, where it is most likely to be whole. */
function usualDate({ firstDate, lastDate }: Outline): string {
  const [first, last] = [Date.parse(firstDate), Date.parse(lastDate)];
  const middle = new Date(Number.isNaN(first + last) ? Date.now() : Math.min((first + last) / 2, first + 90 * DAY_MS));
  const monday = middle.getTime() - ((middle.getUTCDay() + 6) % 7) * DAY_MS;
  return new Date(Math.max(monday, first || monday)).toISOString().slice(0, 10);
}

const Select = (props: { label: string; value: string; among: Option[]; onChoose: (value: string) => void }) => (
  <label class="field">
    <span>{props.label}</span>
    <select value={props.value} onChange={(event) => props.onChoose(event.currentTarget.value)}>
      {options(props.among)}
    </select>
  </label>
);

function Fleets({ draft }: { draft: Draft }) {
  return (
    <Scroller label="Drafted fleets">
      <table aria-label="Drafted fleets" class="cells">
        <thead>
          <tr>
            <th scope="col">Fleet</th>
            {Object.values(FLEET_COLUMNS).map((header) => (
              <th key={header} scope="col" class="number">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {draft.fleets.map((fleet, row) => (
            <tr key={fleet.fleet}>
              <th scope="row">{fleet.fleet}</th>
              {Object.entries(FLEET_COLUMNS).map(([column, label]) => (
                <td key={`${column} ${fleet[column]}`} class="number">
                  <input
                    class="cell"
                    name={`${row} ${column}`}
                    aria-label={`${label} of ${fleet.fleet}`}
                    defaultValue={fleet[column]}
                    readOnly={column === "seats" && draft.withCabins.includes(fleet.fleet)}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

function Finish(props: {
  draft: Draft;
  wanted: object;
  name: string;
  folder: string;
  stale: boolean;
  onMade: (made: Made) => void;
}) {
  const { draft } = props;
  const [markets, setMarkets] = useState<Upload | null>(null);
  const [busy, setBusy] = useState(false);
  const choosing = useAction();
  const create = async (values: Values) => {
    const typed = (row: number) =>
      Object.keys(FLEET_COLUMNS).map((column) => [column, values[`${row} ${column}`] ?? ""]);
    const fleets = Object.fromEntries(draft.fleets.map(({ fleet }, row) => [fleet, Object.fromEntries(typed(row))]));
    const load = draft.hasLoads || markets ? undefined : numberIn(values.load, "The load") / 100;
    setBusy(true);
    const made = ask<Made>("create", { ...props.wanted, name: values.name ?? "", fleets, markets: markets?.id, load });
    props.onMade(await made.finally(() => setBusy(false)));
  };
  const demand = draft.hasLoads
    ? "The file has loads, so demand will be fitted to them."
    : markets
      ? `Demand will be forecast from the market sizes in ${markets.name}.`
      : "The file has no loads. Choose a table of market sizes, or assume that every flight is this full.";
  return (
    <Card title="The fleets" about="These are drafted from the timetable. Type over what you know better.">
      <Form label="New case" submit="Make the case" primary onSubmit={create} disabled={props.stale}>
        <Fleets draft={draft} />
        <p class="wide">
          {demand} The case is made in {props.folder}.
        </p>
        {!draft.hasLoads && <FileButton label="Choose market sizes" action={choosing} onUpload={setMarkets} />}
        {!draft.hasLoads && !markets && <Field label="Assumed load, %" name="load" initial="80" />}
        <Field label="Name of the case" name="name" initial={props.name} />
        <Errors lines={choosing.errors} />
      </Form>
      {busy && <Waiting>Making the case and its demand. A large week can take a minute…</Waiting>}
    </Card>
  );
}

function Fitted({ made, file }: { made: Made; file: number }) {
  return (
    <main class="filled">
      <div class="compare">
        <div class="controls">
          <p>
            <b>The case is made.</b> This is how well today's schedule reproduces what was carried.
          </p>
          <button type="button" class="primary end" onClick={() => location.assign(caseLink(made.case))}>
            Open the schedule
          </button>
        </div>
        <Framed file={file} />
      </div>
    </main>
  );
}

export function Import({ timetable, folder, onCancel }: { timetable: Upload; folder: string; onCancel: () => void }) {
  const [chosen, setChosen] = useState<Values>({});
  const [named, setNamed] = useState<Values>({});
  const [airports, setAirports] = useState<Upload | null>(null);
  const [made, setMade] = useState<Made | null>(null);
  const choosing = useAction();
  const choose = (key: string) => (value: string) => setChosen({ ...chosen, [key]: value });
  const reading = {
    upload: timetable.id,
    columns: Object.entries(named).map(([header, column]) => `${column || "ignore"}=${header}`),
    dateOrder: chosen.order ?? "",
    utc: chosen.times === "utc",
    airports: airports?.id,
    oneClock: chosen.times === "one",
  };
  const outlined = useAnswer(() => ask<Outline>("outline", reading), [JSON.stringify(reading)]);
  const outline = outlined.value;
  const carriers = Object.entries(outline?.carriers ?? {}).sort(([, a], [, b]) => b - a);
  const airline = chosen.airline ?? carriers[0]?.[0] ?? "";
  const date = chosen.date || (outline ? usualDate(outline) : "");
  const wanted = { ...reading, airline, [chosen.period ?? "week"]: date };
  const draft = useAnswer(
    () => (outline ? ask<Draft>("draft", wanted) : null),
    [JSON.stringify(wanted), Boolean(outline)],
  );
  const name = (header: string, column: string) => {
    const others = Object.entries(named).filter(([, taken]) => !column || taken !== column);
    setNamed({ ...Object.fromEntries(others), [header]: column });
  };
  const onMade = (done: Made) => (done.file === null ? location.assign(caseLink(done.case)) : setMade(done));
  if (made?.file) return <Fitted made={made} file={made.file} />;
  return (
    <main class="page view narrow">
      <Heading title={timetable.name}>
        {outline?.firstDate && `It runs from ${outline.firstDate} to ${outline.lastDate}. `}
        <button type="button" class="link" onClick={onCancel}>
          Choose another file
        </button>
      </Heading>
      <Errors lines={outlined.errors} />
      {!outline && outlined.busy && <Waiting>Reading it…</Waiting>}
      {outline && (
        <Card title="What to take">
          <div class="form">
            {carriers.length > 1 && (
              <Select
                label="Your airline"
                value={airline}
                among={carriers.map(([code, rows]) => [code, `${code} (${counted(rows, "row")})`])}
                onChoose={choose("airline")}
              />
            )}
            <Select
              label="Period"
              value={chosen.period ?? "week"}
              among={[
                ["week", "The week of"],
                ["date", "The day"],
              ]}
              onChoose={choose("period")}
            />
            <label class="field">
              <span>Date</span>
              <input
                type="date"
                value={date}
                onChange={(event) => event.currentTarget.value && choose("date")(event.currentTarget.value)}
              />
            </label>
            {!outline.ssim && (
              <>
                <Select
                  label="Its times are"
                  value={chosen.times ?? ""}
                  among={[
                    ["", "Local"],
                    ["utc", "UTC"],
                    ["one", "On one clock"],
                  ]}
                  onChoose={choose("times")}
                />
                <Select
                  label="Its dates are"
                  value={chosen.order ?? ""}
                  among={[
                    ["", "As they seem"],
                    ["dmy", "Day first"],
                    ["mdy", "Month first"],
                  ]}
                  onChoose={choose("order")}
                />
              </>
            )}
            <FileButton
              label={airports ? `Airports: ${airports.name}` : "Use my own airports"}
              action={choosing}
              onUpload={setAirports}
            />
          </div>
          <Errors lines={choosing.errors} />
          {outline.columns.length > 0 && (
            <>
              <h2 class="later">Which column became what</h2>
              <div class="form columns">
                {outline.columns.map(([header, column]) => (
                  <Select
                    key={header}
                    label={header}
                    value={column}
                    among={[["", "Not read"], ...new Set([...outline.knownColumns, column].filter(Boolean))]}
                    onChoose={(value) => name(header, value)}
                  />
                ))}
              </div>
            </>
          )}
          <Errors lines={draft.errors.map(inPageWords)} />
          {draft.busy && <Waiting>Drafting the case…</Waiting>}
          {draft.value && !draft.busy && (
            <details class="later">
              <summary>
                {counted(draft.value.flights, "flight")} taken
                {draft.value.warnings.length > 0 && `, with ${counted(draft.value.warnings.length, "warning")}`}
              </summary>
              <pre class="examples">{draft.value.text}</pre>
            </details>
          )}
          {draft.value && !draft.busy && draft.value.warnings.length > 0 && (
            <Notice title="Check these before you go on" lines={draft.value.warnings.map(inPageWords)} />
          )}
        </Card>
      )}
      {draft.value && (
        <Finish
          {...{ wanted, folder, onMade }}
          draft={draft.value}
          stale={draft.busy}
          name={timetable.name.replace(/\.\w+$/, "")}
        />
      )}
    </main>
  );
}
