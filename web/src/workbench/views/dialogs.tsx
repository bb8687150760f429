import { clock, dayName, WEEKDAYS } from "../../data/format";
import type { Desk } from "../data/desk";
import { timeIn } from "../data/edits";
import { Choice, Dialog, Field, Form, refusal, type Values } from "../ui/forms";

interface Props {
  desk: Desk;
  onClose: () => void;
}

export function clockIn(text: string | undefined, what: string): string {
  const time = timeIn(text ?? "");
  if (time === null) throw refusal(`“${what}” needs a local time, such as 08:30.`);
  return clock(time);
}

export function TripDialog({ desk, onClose }: Props) {
  const { schedule, session, selected } = desk;
  const airportIn = (text: string | undefined, what: string) => {
    if (!text) throw refusal(`“${what}” needs an airport.`);
    return schedule.airports.find(({ name }) => name === text || name === text.toUpperCase())?.name ?? text;
  };
  const add = async ({ origin, destination, out, back, fleet, days }: Values) => {
    if (schedule.weekly && !days) throw refusal("Choose at least one day.");
    const trip = {
      origin: airportIn(origin, "From"),
      destination: airportIn(destination, "To"),
      departure: clockIn(out, "Leaves"),
      return_departure: clockIn(back, "Returns"),
      ...{ fleet, days },
    };
    await session.edit(() => [{ round_trip: trip }]);
    const added = session.schedule?.flights.slice(schedule.flights.length, schedule.flights.length + 2) ?? [];
    desk.select(added);
    if (added[0]) desk.lookAt({ flight: added[0].id });
    onClose();
  };
  const about = "Times are local. Block times and travellers are worked out for you.";
  return (
    <Dialog title="Add a round trip" about={about} onClose={onClose}>
      <Form label="Round trip" submit="Add" primary onSubmit={add} onCancel={onClose}>
        <Field label="From" name="origin" list="airports" initial={schedule.home.name} />
        <Field label="To" name="destination" list="airports" />
        <Field label="Leaves" name="out" hint="08:30" />
        <Field label="Returns" name="back" hint="11:15" />
        <Choice
          label="Fleet"
          name="fleet"
          among={schedule.fleets.map(({ name }) => name)}
          initial={selected[0]?.fleet?.name}
        />
        {schedule.weekly && (
          <div class="field wide ticks">
            {WEEKDAYS.map((name, index) => (
              <label key={name} class="toggle">
                <input type="checkbox" name="days" value={index + 1} defaultChecked />
                {dayName(index + 1)}
              </label>
            ))}
          </div>
        )}
      </Form>
    </Dialog>
  );
}

export function TypedDialog({ desk: { session, schedule, selected }, onClose }: Props) {
  const apply = async ({ edit }: Values) => {
    await session.edit(() => (edit ? [edit] : []));
    onClose();
  };
  const flight = (selected[0] ?? schedule.flights[0])?.name;
  const examples = [
    `flights = { flight = "${flight}", shift = 20 }`,
    `plan = { airport = "${schedule.home.name}", lock = true }`,
    `fares = { airport = "${schedule.home.name}", scale = 0.9 }`,
  ];
  return (
    <Dialog title="Type an edit" about="Any edit of a scenario file, in the same words. For example:" onClose={onClose}>
      <pre class="examples">{examples.join("\n")}</pre>
      <Form label="Typed edit" submit="Apply" primary onSubmit={apply} onCancel={onClose}>
        <Field label="Edit" name="edit" wide />
      </Form>
    </Dialog>
  );
}

const KEYS: [keys: string[], deed: string][] = [
  [["←", "→", "↑", "↓"], "Choose a flight on the chart. With Shift, add it to the selection"],
  [["/"], "Find flights. On the chart, Enter selects them"],
  [["R"], "Select the whole round trip"],
  [[",", "."], "Move 5 minutes earlier or later"],
  [["<", ">"], "Move 30 minutes"],
  [["T", "F"], "Type the time, or choose the fleet"],
  [["L"], "Lock or unlock"],
  [["Delete"], "Drop"],
  [["N"], "Add a round trip"],
  [["E"], "Type an edit"],
  [["Ctrl Z", "Ctrl Y"], "Undo and redo"],
  [["+", "−"], "Zoom, as does Ctrl with the wheel"],
  [["Esc"], "Cancel a drag, or select nothing"],
];

export function KeysDialog({ onClose }: Props) {
  return (
    <Dialog title="Keys" onClose={onClose}>
      <dl class="statements keys">
        {KEYS.map(([keys, deed]) => (
          <div key={deed}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{deed}</dd>
          </div>
        ))}
      </dl>
      <button type="button" onClick={onClose}>
        Close
      </button>
    </Dialog>
  );
}
