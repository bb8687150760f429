import type { Airline } from "../data/airline";
import type { Flight } from "../data/flights";
import { clock, counted, money, moneyChange, whole, wholePercent } from "../data/format";
import { at } from "../data/lists";
import { changesMade, type StepFigures } from "../data/summary";
import { useChoice } from "../ui/address";
import { figure, minor } from "../ui/columns";
import { linkTo } from "../ui/hooks";
import { legText, timesText } from "../ui/links";
import { Card, Heading, Meter, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

interface Change {
  flight: Flight;
  fleet: string | null;
  /** The flight that it retimes. */
  was: Flight | undefined;
}

/** The whole plan is the last row, and has no `step`. */
type Row = Omit<StepFigures, "step"> & { step: number | null; index: number };

function decisionOf({ flight, fleet, was }: Change): string {
  if (was) return "retimed";
  if (!fleet) return "dropped";
  return flight.today ? "re-fleeted" : "added";
}

/** What a step is the first to change. A retiming is one change. */
function changesOf({ data, flights }: Airline, index: number): Change[] {
  const all = at(data.stepChanges, index);
  const retimed = new Set(all.map(({ was }) => was));
  return all
    .filter(({ flight }) => !retimed.has(flight))
    .map(
      ({ flight, fleet, was }): Change => ({
        flight: at(flights, flight),
        fleet: data.fleets[fleet]?.name ?? null,
        was: flights[was],
      }),
    );
}

function NewChanges({ airline, index }: { airline: Airline; index: number }) {
  const changes = changesOf(airline, index);
  return (
    <Table<Change>
      label="Changes of the step"
      rows={changes}
      pageSize={12}
      empty="This step makes no further change."
      columns={[
        {
          label: "Flight",
          value: ({ flight }) => flight.label,
          show: ({ flight }) => <a href={linkTo("flight", flight.id)}>{flight.label}</a>,
        },
        { label: "Route", value: ({ flight }) => legText(flight) },
        {
          label: "Times",
          value: ({ flight, was }) => timesText(flight) + (was ? `, was ${clock(was.departure)}` : ""),
          minor: true,
        },
        { label: "Change", value: decisionOf, show: (change) => <Tag word={decisionOf(change)} /> },
        { label: "Fleet today", value: ({ flight, was }) => (was ?? flight).today?.fleet.name ?? null, minor: true },
        { label: "In this step", value: ({ fleet }) => fleet },
        { label: "In the plan", value: ({ flight }) => flight.plan?.fleet.name ?? null, minor: true },
      ]}
    />
  );
}

export function Steps({ airline }: { airline: Airline }) {
  const { summary, expected } = airline;
  const { steps, contribution, gain, penalties, today } = summary;
  const penalised = [summary, today, ...steps].some((plan) => (plan?.penalties ?? 0) > 0);
  const [chosen, choose] = useChoice(
    "steps.step",
    steps.map(({ step }) => `${step}`),
    Math.max(
      0,
      steps.findIndex((step) => step.changes !== null),
    ),
  );
  const rows: Row[] = steps.map((step, index) => {
    if (step.changes === null) return { ...step, index };
    const made = steps.slice(0, index + 1).flatMap((_, earlier) => changesOf(airline, earlier));
    const kept = made.filter(({ flight, fleet }) => (flight.plan?.fleet.name ?? null) === fleet);
    return { ...step, index, changes: made.length, also_in_plan: step.also_in_plan === null ? null : kept.length };
  });
  const searched = (summary.expected?.gain ?? gain ?? 0) - penalties + (today?.penalties ?? 0);
  rows.push({
    step: null,
    index: rows.length,
    changes: changesMade(summary),
    contribution,
    gain,
    expected_gain: gain,
    penalties,
    share_of_gain: searched > 0 ? 1 : null,
    also_in_plan: null,
  });
  const nameOf = (row: Row) => {
    if (row.step === null) return "The whole plan";
    if (row.changes === null) return `Up to ${whole(row.step)}: no plan`;
    return (
      <button type="button" class="chooser" aria-pressed={row.index === chosen} onClick={() => choose(row.index)}>
        Up to {counted(row.step, "change")}
      </button>
    );
  };
  return (
    <>
      <Heading title="Steps">
        What to do first. Each step can be flown, and keeps all the changes of the one before. The whole plan is free to
        choose otherwise.
        {(summary.expected || penalised) &&
          ` Each share is of the ${summary.expected ? "expected " : ""}gain${penalised ? " less penalties" : ""}, which the search maximises.`}
        {summary.today?.flyable === false &&
          " Today's schedule cannot be flown, so a step must first mend it, and may earn less."}
      </Heading>
      <Card>
        <Table<Row>
          label="Steps"
          rows={rows}
          columns={[
            { label: "Step", value: (row) => row.index, show: nameOf },
            figure("Changes", (row) => row.changes, whole),
            minor(figure("Also in the plan", (row) => row.also_in_plan, whole)),
            expected
              ? figure("Expected gain on today", (row) => row.expected_gain, moneyChange)
              : figure("Gain on today", (row) => row.gain, moneyChange),
            ...(penalised ? [figure<Row>("Penalties", (row) => row.penalties, money)] : []),
            minor(
              figure(
                "Share of the plan's gain",
                (row) => row.share_of_gain,
                (part) => <Meter share={part}>{wholePercent(part)}</Meter>,
              ),
            ),
          ]}
        />
      </Card>
      <Card title={`What is new in the step of ${counted(at(steps, chosen).step, "change")}`}>
        <NewChanges key={chosen} airline={airline} index={chosen} />
      </Card>
    </>
  );
}
