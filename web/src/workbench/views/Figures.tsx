// The side panel's account of where the scenario stands.
import { clock, counted, DAY, dayName, money, percent, signed, units, whole, wrap } from "../../data/format";
import type { Desk } from "../data/desk";
import type { Connections, Fault } from "../data/wire";
import { Change } from "../ui/Change";
import { goToView } from "../ui/places";

const REPAIR_SECONDS = 10;
const FAULTS_SHOWN = 3;

/** `XX101@3` is `XX101 Wed`. */
const spoken = (text: string) => text.replace(/@([1-7])\b/g, (_, day) => ` ${dayName(Number(day))}`);

function ExpectedLine({ desk: { session } }: { desk: Desk }) {
  const { expected } = session;
  if (!expected) return <p class="remark">Expected under random demand: working it out…</p>;
  return (
    <p class="remark">
      Expected <b data-figure="expected">{money(expected.contribution)}</b>
      {expected.gain !== null && (
        <>
          , <Change value={expected.gain} figure="expected_gain" />
          {expected.gainError ? ` ± ${money(expected.gainError)}` : ""}
        </>
      )}
    </p>
  );
}

export function Standing({ desk }: { desk: Desk }) {
  const { figures, facts, faults } = desk.schedule.board;
  return (
    <section class="standing" aria-label="Figures">
      <h2>
        Contribution a {units.period}
        {facts.hasSpread && ", at mean demand"}
      </h2>
      <p class="value" data-figure="contribution">
        {money(figures.contribution)}
      </p>
      {faults.length > 0 && <span class="tag breached">Cannot be flown</span>}
      {figures.gain !== null && (
        <p class="from-today">
          <Change value={figures.gain} figure="gain" /> from today
        </p>
      )}
      {facts.hasSpread && <ExpectedLine desk={desk} />}
      <p class="remark">
        <span data-figure="passengers">{whole(figures.passengers)}</span> passengers · {percent(figures.loadFactor)}{" "}
        full
      </p>
      {figures.penalties > 0 && <p class="remark">Soft rules charge {money(figures.penalties)} besides</p>}
    </section>
  );
}

function FaultItem({ desk, fault }: { desk: Desk; fault: Fault }) {
  const { schedule, utc } = desk;
  const airport = schedule.airports[fault.airport];
  const time = fault.time === null ? null : wrap(fault.time + (utc ? 0 : (airport?.offset ?? 0)), schedule.period);
  const day = time !== null && schedule.weekly ? dayName(Math.floor(time / DAY) + 1) : "";
  const place = [airport?.name, day, time !== null && clock(time), time !== null && utc && "UTC"].filter(Boolean);
  const show = () => {
    const minute =
      fault.time === null ? {} : { minute: wrap(fault.time - schedule.board.facts.start, schedule.period) };
    desk.lookAt({ flight: fault.flight, fleet: fault.fleet, ...minute });
    goToView("schedule");
  };
  return (
    <li>
      {spoken(fault.message)}{" "}
      {(fault.fleet >= 0 || fault.flight >= 0) && (
        <button type="button" class="link" onClick={show}>
          Show {place.join(" ")}
        </button>
      )}
    </li>
  );
}

export function Faults({ desk }: { desk: Desk }) {
  const { session, schedule } = desk;
  const { faults } = schedule.board;
  if (faults.length === 0) return null;
  const items = (some: Fault[]) => some.map((fault) => <FaultItem key={fault.message} {...{ desk, fault }} />);
  const repair = async () => {
    await session.solve({ repair: true, seconds: REPAIR_SECONDS });
    goToView("optimise");
  };
  return (
    <section class="faults" aria-label="Faults">
      <h2>
        <span>This cannot be flown</span>
        <button type="button" onClick={() => session.report(repair())}>
          Find the least repair
        </button>
      </h2>
      <ul>{items(faults.slice(0, FAULTS_SHOWN))}</ul>
      {faults.length > FAULTS_SHOWN && (
        <details>
          <summary>{faults.length - FAULTS_SHOWN} more</summary>
          <ul>{items(faults.slice(FAULTS_SHOWN, 200))}</ul>
        </details>
      )}
    </section>
  );
}

function Lines({ rows }: { rows: [label: string, revenue: number][] }) {
  return (
    <dl class="account">
      {rows.map(([label, revenue]) => (
        <div key={label}>
          <dt title={label}>{label}</dt>
          <dd>
            <Change value={revenue} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function ConnectionList({ word, connections }: { word: string; connections: Connections }) {
  if (connections.count === 0) return null;
  return (
    <details>
      <summary>
        {counted(connections.count, "connection")} {word} <Change value={connections.revenue} />
      </summary>
      <Lines
        rows={connections.largest.map((each) => [`${each.market} ${spoken(each.flights.join(" "))}`, each.revenue])}
      />
    </details>
  );
}

export function LastEdit({ desk: { session } }: { desk: Desk }) {
  if (!session.last) return null;
  const { words, effect } = session.last;
  const elsewhere = effect.revenue - effect.won.revenue - effect.lost.revenue;
  const connects = effect.won.count + effect.lost.count > 0;
  return (
    <section class="last" aria-label="Last edit" aria-live="polite">
      <h2>
        <span>{words}</span> <Change value={effect.change} figure="change" />
      </h2>
      <ConnectionList word="won" connections={effect.won} />
      <ConnectionList word="lost" connections={effect.lost} />
      <Lines
        rows={[
          [connects ? "Other revenue" : "Revenue", elsewhere],
          [effect.cost < 0 ? "Cost saved" : "Cost", -effect.cost],
        ]}
      />
      <p class="remark">
        Passengers {signed(whole)(effect.passengers)} · spilled {signed(whole)(effect.spilled)}
      </p>
      {effect.markets.length > 0 && (
        <details>
          <summary>Markets that moved most</summary>
          <Lines rows={effect.markets.map((each) => [spoken(each.market), each.revenue])} />
        </details>
      )}
      {effect.warnings.map((warning) => (
        <p key={warning} class="caution">
          {warning}
        </p>
      ))}
    </section>
  );
}

export function History({ desk }: { desk: Desk }) {
  const MOST = 100;
  const { edits } = desk.schedule.board;
  return (
    <section class="history" aria-label="Edits">
      <h2>
        <span>{edits.length > 0 ? counted(edits.length, "edit") : "No edits yet"}</span>
        <button type="button" class="link" onClick={() => desk.openDialog("typed")}>
          Type an edit
        </button>
      </h2>
      {edits.length === 0 && <p class="remark">Each edit is priced and saved as you make it.</p>}
      <ol reversed start={edits.length}>
        {edits
          .slice(-MOST)
          .reverse()
          .map((words, index) => (
            <li key={edits.length - index}>{words}</li>
          ))}
      </ol>
    </section>
  );
}
