import { useState } from "preact/hooks";
import { clock, counted, datedName, money, signed, whole } from "../../data/format";
import { sum } from "../../data/lists";
import { Pager, usePaging } from "../../ui/Pager";
import { Card, capitalised, Heading, Notice, Tag } from "../../ui/parts";
import { type Desk, toggled } from "../data/desk";
import type { Job, OfferedChange, OfferedGroup } from "../data/wire";
import { Change } from "../ui/Change";
import {
  Choice,
  Errors,
  Field,
  Form,
  numberIn,
  refusal,
  useAction,
  useAnswer,
  type Values,
  Waiting,
} from "../ui/forms";
import { goToView } from "../ui/places";
import { ReportFrame } from "./ReportFrame";

const RETIMINGS: [string, string][] = [
  ["", "Keep the times"],
  ["10", "By 10 min"],
  ["15", "By 15 min"],
  ["15 30", "By 15 or 30 min"],
  ["30 60", "By 30 or 60 min"],
];

function countIn(text: string | undefined, what: string): number | undefined {
  if (!text) return undefined;
  const count = numberIn(text, what);
  if (!Number.isInteger(count) || count < 0 || count > 1e6) throw refusal(`${what} must be a whole number, from 0.`);
  return count;
}

function Options({ desk: { session, schedule } }: { desk: Desk }) {
  const locked = schedule.flights.filter((flight) => flight.locked).length;
  const start = async ({ seconds, maxChanges, minGain, retime, propose }: Values) =>
    session.solve({
      seconds: numberIn(seconds, "The time"),
      maxChanges: countIn(maxChanges, "The most changes"),
      minGain: minGain && numberIn(minGain, "The least gain"),
      retime: retime?.split(" ").map(Number),
      propose: countIn(propose, "The number of new flights"),
    });
  const about =
    locked > 0
      ? `It keeps the ${counted(locked, "locked flight")}, and may change any other.`
      : "No flight is locked, so it may change the fleet of any, your own edits too. Lock those that must stay.";
  return (
    <Card title="What it may do" about={about}>
      <Form
        label="Optimise"
        submit="Optimise"
        primary={!session.job}
        onSubmit={start}
        disabled={session.job?.state === "running"}
      >
        <Field label="Seconds" name="seconds" initial="30" />
        <Field label="Most changes from today" name="maxChanges" hint="Any number" />
        <Field label="Least gain a change" name="minGain" hint="Any" />
        <Choice label="Retime" name="retime" among={RETIMINGS} />
        <Field label="Propose new flights" name="propose" hint="None" />
      </Form>
    </Card>
  );
}

function Progress({ desk: { session, schedule }, job }: { desk: Desk; job: Job }) {
  const { contribution, penalties } = schedule.board.figures;
  return (
    <Card title={job.repair ? "Looking for the least repair" : "Optimising"}>
      <progress max={job.limit} value={job.seconds} aria-label="Time used" />
      <div class="controls">
        <p role="status">
          {job.stopping ? "Stopping" : capitalised(job.stage)} · {whole(job.seconds)} s
          {job.objective !== null && !job.repair && (
            <>
              {" "}
              · best so far about {money(job.objective)}, <Change value={job.objective - (contribution - penalties)} />
            </>
          )}
        </p>
        <button
          type="button"
          class="end"
          aria-disabled={job.stopping}
          onClick={() => session.report(session.ask("stop"))}
        >
          Stop, and show the best so far
        </button>
      </div>
      <p class="remark">You can go on editing meanwhile. Nothing changes until you take its plan.</p>
    </Card>
  );
}

function changeRow(change: OfferedChange) {
  const { flight, day, origin, destination, departure, from, to, shift } = change;
  const word = !to ? "dropped" : !from ? "added" : shift !== 0 ? "retimed" : "re-fleeted";
  return (
    <li key={`${flight} ${day}`}>
      <b>{datedName(flight, day)}</b>
      <span>
        {origin} → {destination} {clock(departure)}
      </span>
      <Tag word={word} />
      <span>
        {from && to && from !== to ? `${from} → ${to}` : to || from}
        {shift !== 0 && `, ${signed(whole)(shift)} min`}
      </span>
    </li>
  );
}

function Group({ group, chosen, onToggle }: { group: OfferedGroup; chosen: boolean; onToggle: () => void }) {
  const [open, setOpen] = useState(false);
  const names = [...new Set(group.changes.map((change) => change.flight))];
  const title = names.slice(0, 4).join(", ") + (names.length > 4 ? "…" : "");
  return (
    <li>
      <input type="checkbox" checked={chosen} onChange={onToggle} aria-label={`Take ${title}`} />
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>
          <b>{counted(group.changes.length, "change")}</b>
          <span class="names">{title}</span>
          {group.gain === null ? <small>Not priced alone</small> : <Change value={group.gain} />}
        </summary>
        {open && <ul class="changes">{group.changes.map(changeRow)}</ul>}
      </details>
    </li>
  );
}

function Offered({ desk, job, groups }: { desk: Desk; job: Job; groups: OfferedGroup[] }) {
  const { session } = desk;
  const all = groups.map((group) => group.id);
  const [chosen, choose] = useState(all);
  const [reported, setReported] = useState(false);
  const { busy, errors, run } = useAction();
  const paging = usePaging("groups", groups.length, 15);
  const wanted = { job: job.id, groups: chosen };
  const price = useAnswer(
    () => (chosen.length > 0 ? session.ask<{ change: number; faults: number }>("price", wanted) : null),
    [chosen, session.revision],
  );
  const changes = sum(groups, (group) => (chosen.includes(group.id) ? group.changes.length : 0));
  const take = async () => {
    await session.change("take", () => wanted);
    goToView("schedule");
  };
  return (
    <>
      <div class="controls verdict">
        <p class={price.busy ? "stale" : undefined}>
          {price.value ? (
            <>
              <Change value={price.value.change} figure="offer" /> from {counted(changes, "change")}
            </>
          ) : chosen.length > 0 ? (
            counted(changes, "change")
          ) : (
            "No group is chosen"
          )}
        </p>
        <div class="buttons end">
          <button
            type="button"
            class="primary"
            aria-disabled={busy || changes === 0}
            onClick={() => !busy && changes > 0 && run(take)}
          >
            {chosen.length === all.length ? "Take it all" : `Take ${counted(chosen.length, "group")}`}
          </button>
          <button
            type="button"
            aria-disabled={changes === 0}
            aria-pressed={reported}
            onClick={() => setReported(!reported)}
          >
            {reported ? "Back to the changes" : "See it as a report"}
          </button>
          <Dismiss desk={desk} label="Discard" />
        </div>
      </div>
      <Errors lines={[...errors, ...price.errors]} />
      {price.value && price.value.faults > 0 && <Notice grave title="With just these changes, it could not be flown" />}
      {job.revision.split("-")[1] !== session.revision.split("-")[1] && (
        <Notice
          title="The scenario has changed since this began"
          lines={["The total is for the scenario as it is now, and each group's gain as it was."]}
        />
      )}
      {reported && changes > 0 ? (
        <ReportFrame session={session} wanted={wanted} />
      ) : (
        <>
          {groups.length > 1 && (
            <label class="toggle">
              <input
                type="checkbox"
                checked={chosen.length === all.length}
                onChange={() => choose(chosen.length === all.length ? [] : all)}
              />
              All {whole(groups.length)} groups. Each can be flown without the others, and shows what it gains alone.
            </label>
          )}
          <ul class="groups">
            {groups.slice(paging.first, paging.first + paging.size).map((group) => (
              <Group
                key={group.id}
                group={group}
                chosen={chosen.includes(group.id)}
                onToggle={() => choose(toggled(chosen, group.id))}
              />
            ))}
          </ul>
          <Pager {...paging} />
        </>
      )}
    </>
  );
}

function Dismiss({ desk: { session }, label }: { desk: Desk; label: string }) {
  return (
    <button type="button" onClick={() => session.report(session.ask("dismiss").then(() => session.poll()))}>
      {label}
    </button>
  );
}

const ENDINGS: Record<Job["state"], string> = {
  running: "",
  done: "It found nothing to change",
  none: "No flyable plan was found in the time",
  infeasible: "No plan can be flown with these locks, aircraft and rules",
  failed: "It could not start",
};

function Outcome({ desk, job }: { desk: Desk; job: Job }) {
  const offer = useAnswer(
    () => (job.state === "done" ? desk.session.ask<{ groups: OfferedGroup[] }>("offer", { job: job.id }) : null),
    [job.id],
  );
  const groups = offer.value?.groups ?? [];
  const notes = job.notes.map((note) => <li key={note}>{note}</li>);
  if (offer.busy) return <Waiting>Fetching the changes…</Waiting>;
  if (groups.length === 0) {
    return (
      <Card title={ENDINGS[job.state]}>
        <Errors lines={job.state === "failed" ? job.notes : offer.errors} />
        {job.state !== "failed" && <ul class="notes">{notes}</ul>}
        <div class="buttons">
          <Dismiss desk={desk} label="Close" />
        </div>
      </Card>
    );
  }
  return (
    <Card title={job.repair ? "The least repair that was found" : "The plan that it found"}>
      <Offered {...{ desk, job, groups }} />
      {notes.length > 0 && <ul class="notes remark">{notes}</ul>}
    </Card>
  );
}

export function OptimiseView({ desk }: { desk: Desk }) {
  const { job } = desk.session;
  return (
    <>
      <Heading title="Optimise">
        It looks for the best plan around this scenario, and offers it as changes. Take them all, some or none.
      </Heading>
      <Options desk={desk} />
      {job && (job.state === "running" ? <Progress {...{ desk, job }} /> : <Outcome key={job.id} {...{ desk, job }} />)}
    </>
  );
}
