// Edits of the world, which hold for today's schedule too.
import { datedName, loose, price, whole } from "../../data/format";
import { figure } from "../../ui/columns";
import { Card, Heading, Notice, Scroller, Tag } from "../../ui/parts";
import { Table } from "../../ui/Table";
import type { Desk } from "../data/desk";
import type { Edit } from "../data/edits";
import type { Fleet } from "../data/schedule";
import type { RivalRow, RuleRow } from "../data/wire";
import { Choice, Errors, Field, Form, numberIn, type Option, refusal, useAction, type Values } from "../ui/forms";
import { clockIn } from "./dialogs";

const COUNTS = ["departures", "arrivals", "seats", "block_hours", "on_ground", "changes", "fleet_types", "imbalance"];

const editing = (desk: Desk, edit: (values: Values) => Edit) => async (values: Values) => {
  const made = edit(values);
  await desk.session.edit(() => [made]);
};

const factorIn = (percent: string | undefined) => Number((1 + numberIn(percent, "The change") / 100).toPrecision(12));

const anyFleet = (desk: Desk): Option[] => [["", "All"], ...desk.schedule.fleets.map((fleet) => fleet.name)];

function FleetCard({ desk }: { desk: Desk }) {
  const { errors, run } = useAction();
  const cell = (fleet: Fleet, label: string, column: string, value: number | null) => {
    const set = (input: HTMLInputElement) =>
      run(async () => {
        try {
          const number = numberIn(input.value, `${label} of ${fleet.name}`);
          await desk.session.edit(() => [{ fleets: { fleet: fleet.name, set: { [column]: number } } }]);
        } catch (error) {
          input.value = input.defaultValue;
          throw error;
        }
      });
    return (
      <td class="number">
        <input
          key={value}
          class="cell"
          inputMode="decimal"
          aria-label={`${label} of ${fleet.name}`}
          defaultValue={value === null ? "" : `${value}`}
          onChange={(event) => set(event.currentTarget)}
        />
      </td>
    );
  };
  return (
    <Card title="Fleet" about="Type over a figure and press Enter.">
      <Scroller label="Fleet">
        <table aria-label="Fleet" class="cells">
          <thead>
            <tr>
              <th scope="col">Fleet</th>
              {["In use", "Aircraft", "Seats", "Turn, min", "Cost an hour"].map((header) => (
                <th key={header} scope="col" class="number">
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {desk.schedule.fleets.map((fleet) => (
              <tr key={fleet.name}>
                <th scope="row">{fleet.name}</th>
                <td class={fleet.used > fleet.aircraft ? "number down" : "number"}>{whole(fleet.used)}</td>
                {cell(fleet, "Aircraft", "aircraft", fleet.aircraft)}
                {fleet.hasCabins ? (
                  <td class="number fixed" title="The sum of its cabins">
                    {whole(fleet.seats)}
                  </td>
                ) : (
                  cell(fleet, "Seats", "seats", fleet.seats)
                )}
                {cell(fleet, "Turn", "turn_minutes", fleet.turn)}
                {cell(fleet, "Cost an hour", "cost_per_hour", fleet.costPerHour)}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <Errors lines={errors} />
      {desk.schedule.fleets.some((fleet) => fleet.hasCabins) && (
        <details>
          <summary>Change a cabin</summary>
          <Form
            label="Cabin"
            submit="Set"
            clears
            onSubmit={editing(desk, ({ seats, ...which }) => ({
              cabins: { ...which, set: { seats: numberIn(seats, "Seats") } },
            }))}
          >
            <Choice
              label="Fleet"
              name="fleet"
              among={desk.schedule.fleets.filter((each) => each.hasCabins).map((each) => each.name)}
            />
            <Choice label="Cabin" name="cabin" among={desk.schedule.board.facts.cabins} />
            <Field label="Seats" name="seats" />
          </Form>
        </details>
      )}
      <details>
        <summary>Add a fleet</summary>
        <Form label="New fleet" submit="Add" clears onSubmit={editing(desk, (row) => ({ fleets: { add: row } }))}>
          <Field label="Name" name="fleet" />
          <Field label="Aircraft" name="aircraft" />
          <Field label="Seats" name="seats" />
          <Field label="Turn, min" name="turn_minutes" />
          <Field label="Cost an hour" name="cost_per_hour" />
        </Form>
      </details>
    </Card>
  );
}

function MoneyCards({ desk }: { desk: Desk }) {
  const { facts } = desk.schedule.board;
  const scaling = (kind: string) =>
    editing(desk, ({ percent, airport, ...filters }) => ({
      [kind]: { ...filters, airport: airport && airportName(desk, airport), scale: factorIn(percent) },
    }));
  const burns = desk.schedule.fleets.some((fleet) => fleet.burnsFuel);
  return (
    <div class="pair">
      {["demand", "fares"].map((kind) => (
        <Card key={kind} title={kind === "demand" ? "Demand" : "Fares"} about="Everywhere, or to and from one airport.">
          <Form label={kind} submit="Apply" clears onSubmit={scaling(kind)}>
            <Field label="Change, %" name="percent" hint="−10" />
            <Field label="Airport" name="airport" list="airports" hint="All" />
            {facts.cabins.length > 1 && <Choice label="Cabin" name="cabin" among={[["", "All"], ...facts.cabins]} />}
          </Form>
        </Card>
      ))}
      <Card title="Fuel" about={burns ? `The price is ${price(facts.fuelPrice)}.` : undefined}>
        {burns ? (
          <Form
            label="fuel"
            submit="Apply"
            clears
            onSubmit={editing(desk, (values) => ({ fuel: { set: numberIn(values.price, "The price") } }))}
          >
            <Field label="New price" name="price" />
          </Form>
        ) : (
          <p class="empty">
            This case does not count fuel apart, since no fleet has a fuel burn. Change its costs instead.
          </p>
        )}
      </Card>
      <Card title="Costs" about="Of flying, apart from fuel.">
        <Form label="costs" submit="Apply" clears onSubmit={scaling("costs")}>
          <Field label="Change, %" name="percent" hint="+5" />
          <Choice label="Fleet" name="fleet" among={anyFleet(desk)} />
        </Form>
      </Card>
    </div>
  );
}

const airportName = ({ schedule }: Desk, typed: string): string =>
  schedule.airports.find(({ name }) => name === typed || name === typed.toUpperCase())?.name ?? typed;

function RulesCard({ desk }: { desk: Desk }) {
  const { rules, ruleNames } = desk.schedule.board;
  const { errors, run } = useAction();
  const remover = ([name]: RuleRow) => {
    const rule = ruleNames.includes(name) ? name : name.replace(/\[.*/, "");
    const remove = () => run(() => desk.session.edit(() => [{ rules: { rule, remove: true } }]));
    return (
      <button type="button" class="link" aria-label={`Remove ${rule}`} onClick={remove}>
        Remove
      </button>
    );
  };
  const add = editing(desk, (row) => {
    if (!row.rule) throw refusal("Give the rule a name.");
    return { rules: { add: { ...row, airport: row.airport && airportName(desk, row.airport) } } };
  });
  return (
    <Card title="Rules">
      <Table<RuleRow>
        label="Rules"
        rows={rules}
        pageSize={10}
        empty="There are no rules. Add one for slots, a curfew or a least service."
        columns={[
          { label: "Rule", value: ([name, day]) => datedName(name, day), wraps: true },
          figure("Count", (row) => row[2], loose),
          figure("Least", (row) => row[3], loose),
          figure("Most", (row) => row[4], loose),
          figure("Penalty", (row) => row[5], price),
          { label: "State", value: (row) => -row[6], show: (row) => <Tag word={row[6] > 0 ? "breached" : "met"} /> },
          { label: "Edit", value: () => null, show: remover },
        ]}
      />
      <Errors lines={errors} />
      <details>
        <summary>Add a rule</summary>
        <Form label="New rule" submit="Add" clears onSubmit={add}>
          <Field label="Name" name="rule" />
          <Choice label="Counts" name="count" among={COUNTS.map((count) => [count, count.replace("_", " ")])} />
          <Field label="Airport" name="airport" list="airports" hint="All" />
          <Choice label="Fleet" name="fleet" among={anyFleet(desk)} />
          <Field label="From" name="from" hint="00:00" />
          <Field label="Until" name="to" hint="24:00" />
          <Field label="Least" name="min" />
          <Field label="Most" name="max" />
          <Field label="Penalty" name="penalty" hint="Hard rule" />
        </Form>
      </details>
    </Card>
  );
}

function RivalsCard({ desk }: { desk: Desk }) {
  const { errors, run } = useAction();
  const nameOf = (airport: number) => desk.schedule.airports[airport]?.name ?? "";
  const remover = ([airline, from, to]: RivalRow) => {
    const competitors = { airline, origin: nameOf(from), destination: nameOf(to), remove: true };
    return (
      <button type="button" class="link" onClick={() => run(() => desk.session.edit(() => [{ competitors }]))}>
        Remove
      </button>
    );
  };
  const add = editing(desk, ({ origin = "", destination = "", ...row }) => {
    const ends = { origin: airportName(desk, origin), destination: airportName(desk, destination) };
    const times = { departure: clockIn(row.departure, "Leaves"), arrival: clockIn(row.arrival, "Lands") };
    return { competitors: { add: { ...row, ...ends, ...times } } };
  });
  const { rivals } = desk.schedule.board;
  return (
    <Card title="Rivals">
      <Table<RivalRow>
        label="Rivals"
        rows={rivals}
        pageSize={10}
        {...(rivals.length > 10
          ? { search: "Airline or airport" }
          : { empty: "No rival's flights are listed. Add one to see what it takes." })}
        columns={[
          { label: "Airline", value: (row) => row[0] },
          { label: "From", value: (row) => nameOf(row[1]) },
          { label: "To", value: (row) => nameOf(row[2]) },
          figure("Flights", (row) => row[3], whole),
          { label: "Edit", value: () => null, show: remover },
        ]}
      />
      <Errors lines={errors} />
      <details>
        <summary>Add a rival's flight</summary>
        <Form label="New rival" submit="Add" clears onSubmit={add}>
          <Field label="Airline" name="airline" />
          <Field label="From" name="origin" list="airports" />
          <Field label="To" name="destination" list="airports" />
          <Field label="Leaves" name="departure" hint="14:00" />
          <Field label="Lands" name="arrival" hint="15:30" />
          {desk.schedule.weekly && <Field label="Days" name="days" hint="1234567" />}
        </Form>
      </details>
    </Card>
  );
}

export function AssumeView({ desk }: { desk: Desk }) {
  const { guesses } = desk.schedule.board.facts;
  return (
    <>
      <Heading title="Assumptions">
        Each change here is an edit of this scenario, and can be undone. It holds for today's schedule too.
      </Heading>
      {guesses.length > 0 && <Notice title="These figures are still guesses" lines={guesses} />}
      {desk.facts.warnings.length > 0 && (
        <Notice title="Warnings about the case's tables" lines={desk.facts.warnings} />
      )}
      <FleetCard desk={desk} />
      <MoneyCards desk={desk} />
      <RulesCard desk={desk} />
      <RivalsCard desk={desk} />
    </>
  );
}
