// How well today's schedule reproduces what was really carried.

import { FitChart } from "../charts/FitChart";
import { type FitCells, type FitError, type FitFigures, type FitRow, fitRow, type Tested } from "../data/fit";
import { counted, datedName, dayName, hundredths, percent, signed, tenths, whole } from "../data/format";
import type { Outcome } from "../data/summary";
import type { CalibrationData } from "../data/types";
import { type Columns, figure, minor } from "../ui/columns";
import { Card, Heading, Masthead, Notice, Strip, Tile } from "../ui/parts";
import { Table } from "../ui/Table";

const reproduces = ({ by_row, by_route }: FitError): string =>
  `Today's schedule reproduces the traffic within ${percent(by_row)} by row and ${percent(by_route)} by route`;

const UNTESTED = "The demand has not been tested against what was carried";

/** For a first screen. `linked` says that the page has the Fit view. */
export function Trust({ outcome: { fit, guesses }, linked }: { outcome: Tested; linked?: boolean }) {
  const guessed = Object.values(guesses);
  return (
    <>
      <p class="trust">
        {fit?.error ? reproduces(fit.error) : UNTESTED}. {fit && linked && <a href="#fit">See the fit.</a>}
      </p>
      {guessed.length > 0 && <Notice title="These figures are guesses" lines={guessed} />}
    </>
  );
}

function ErrorTile({ label, error, name }: { label: string; error: FitError | null; name: string }) {
  return (
    error && (
      <Tile label={label} value={percent(error.by_row)} figure={`fit.${name}.by_row`}>
        {percent(error.by_route)} by route, {signed(percent)(error.bias)} in all
      </Tile>
    )
  );
}

function FitStrip({ fit }: { fit: FitFigures }) {
  const days = fit.day_factors?.map((factor, index) => `${dayName(index + 1)} ${hundredths(factor)}`).join(", ");
  return (
    <Card about={days && `Day factors: ${days}.`}>
      <Strip>
        <ErrorTile label="Error before" error={fit.before} name="before" />
        <ErrorTile label={fit.calibrated ? "Error after" : "Error"} error={fit.error} name="error" />
        <ErrorTile label={`On ${counted(fit.held_out_dates, "date")} held out`} error={fit.held_out} name="held_out" />
        {fit.spread !== null && (
          <Tile label="Spread" value={hundredths(fit.spread)}>
            {fit.correlation !== null && `Correlation ${hundredths(fit.correlation)}`}
          </Tile>
        )}
        <Tile label="Rows often full" value={whole(fit.full)} figure="fit.full">
          Of {whole(fit.rows)}, with {whole(fit.unused)} left out
        </Tile>
      </Strip>
    </Card>
  );
}

const subjectColumns = (rows: FitRow[]): Columns<FitRow> => [
  { label: "Flight", value: (row) => datedName(row.name, row.day) },
  { label: "Route", value: (row) => row.route },
  rows.some((row) => row.cabin) && { label: "Cabin", value: (row) => row.cabin },
  rows.some((row) => row.dates > 0) && minor(figure("Dates", (row) => row.dates || null, whole)),
  minor(figure("Seats", (row) => row.seats, whole)),
  figure("Carried", (row) => row.carried, tenths),
];

export function Fit({ fit, cells }: { fit: FitFigures; cells: FitCells[] }) {
  const rows = cells.map(fitRow);
  const used = rows.filter((row) => row.miss !== null);
  const full = rows.filter((row) => row.full);
  const unused = rows.filter((row) => row.modelled === null);
  return (
    <>
      <Heading title={fit.error ? reproduces(fit.error) : UNTESTED}>
        An error is the sum of the misses, over the passengers carried. Dated rows count as their mean for each flight
        of the schedule. A close fit does not show where passengers connect, or what they would do on another schedule.
      </Heading>
      <FitStrip fit={fit} />
      {used.length > 0 && (
        <Card title="Modelled against carried" about="Passengers carried run across, and those modelled run up.">
          <FitChart rows={used} />
        </Card>
      )}
      <Card title="The worst misses">
        <Table<FitRow>
          label="Misses"
          search="Flight or route"
          rows={used}
          order="Miss"
          pageSize={10}
          columns={[
            ...subjectColumns(used),
            fit.before !== null && minor(figure("Before", (row) => row.before, tenths)),
            figure("Modelled", (row) => row.modelled, tenths),
            figure("Miss", (row) => Math.abs(row.miss ?? 0), tenths),
            used.some((row) => row.note) && { label: "Note", value: (row) => row.note, wraps: true, minor: true },
          ]}
        />
      </Card>
      {full.length > 0 && (
        <Card title="Demand that is a guess" about="These were so often full that their loads hide their demand.">
          <Table<FitRow>
            label="Full flights"
            rows={full}
            order="Demand"
            pageSize={10}
            columns={[...subjectColumns(full), figure("Demand", (row) => row.demand, tenths)]}
          />
        </Card>
      )}
      {unused.length > 0 && (
        <Card title="Rows that were left out">
          <Table<FitRow>
            label="Rows left out"
            rows={unused}
            pageSize={10}
            columns={[...subjectColumns(unused), { label: "Why", value: (row) => row.note, wraps: true }]}
          />
        </Card>
      )}
    </>
  );
}

/** The page of `calibrate`, which has no plan. */
export function CalibrationReport({ outcome, data }: { outcome: Outcome; data: CalibrationData }) {
  const guesses = Object.values(outcome.guesses);
  return (
    <>
      <Masthead outcome={outcome} facts={data.facts} />
      <main class="page view">
        {outcome.fit && <Fit fit={outcome.fit} cells={data.fit} />}
        {guesses.length > 0 && <Notice title="These figures are guesses" lines={guesses} />}
      </main>
    </>
  );
}
