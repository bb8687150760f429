// A case, and the one of its scenarios that the address names.
import { useEffect, useLayoutEffect, useMemo, useReducer, useState } from "preact/hooks";
import { counted } from "../../data/format";
import { useKept } from "../../ui/address";
import { Card, Notice, Picker } from "../../ui/parts";
import { ask, linesOf } from "../data/server";
import { Session } from "../data/session";
import type { CaseFacts } from "../data/wire";
import { Errors, Waiting } from "../ui/forms";
import { START, scenarioLink } from "../ui/places";
import { Masthead } from "./Masthead";
import { Workspace } from "./Workspace";

const RETRY_MS = 2000;
/** A refusal stays until it is dismissed. */
const TOAST_MS = 15_000;

interface Props {
  session: Session;
  facts: CaseFacts;
  reloadFacts: () => Promise<void>;
}

function TopBar({ session, facts }: Omit<Props, "reloadFacts">) {
  const chosen = facts.scenarios.findIndex((scenario) => scenario.id === session.place.scenario);
  const edits = session.schedule?.board.edits ?? [];
  const step = (route: "undo" | "redo", possible: boolean, label: string, title: string) => (
    <button
      type="button"
      aria-disabled={!possible}
      title={title}
      onClick={() => possible && session.report(session.change(route))}
    >
      {label}
    </button>
  );
  const saved = session.revision.endsWith("-new") ? "" : "Saved";
  const state = session.cutOff
    ? "Cut off"
    : session.pending > 0
      ? "Saving…"
      : session.schedule && !session.failure
        ? saved
        : "";
  return (
    <Masthead>
      <p class="case-name" title={facts.name}>
        {facts.name}
      </p>
      <Picker
        label="Scenario"
        options={facts.scenarios.map((scenario) => scenario.name)}
        chosen={chosen}
        onChoose={(index) => location.assign(scenarioLink(facts.scenarios[index]?.id ?? ""))}
      />
      <p class={session.cutOff ? "saved end lost" : "saved end"} role="status">
        {state}
      </p>
      {step("undo", edits.length > 0, "Undo", edits.at(-1) ?? "There is nothing to undo")}
      {step("redo", session.undone > 0, "Redo", `${counted(session.undone, "edit")} undone`)}
    </Masthead>
  );
}

function Banners({ session }: { session: Session }) {
  const { cutOff, skipped, failure } = session;
  return (
    <div class="banners">
      {cutOff && (
        <Notice
          grave
          title="Cut off from Skyloom"
          lines={[
            "Every edit that you see here is saved. This page keeps trying. If the program has stopped, run skyloom open again.",
          ]}
        />
      )}
      {skipped.length > 0 && !failure && (
        <div class="with-button">
          <Notice title="Some edits no longer apply to the case, and are left out of these figures" lines={skipped} />
          <button type="button" onClick={() => session.report(session.change("tidy"))}>
            Remove them, and keep a copy
          </button>
        </div>
      )}
    </div>
  );
}

function Toast({ session }: { session: Session }) {
  useEffect(() => {
    const timer = session.message?.grave === false ? setTimeout(() => session.say([]), TOAST_MS) : 0;
    return () => clearTimeout(timer);
  }, [session.message]);
  if (!session.message) return null;
  const { lines, grave } = session.message;
  return (
    <div class={grave ? "toast grave" : "toast"} role={grave ? "alert" : "status"}>
      <p>{lines.slice(0, 3).join("\n")}</p>
      <button type="button" class="link" onClick={() => session.say([])}>
        Dismiss
      </button>
    </div>
  );
}

function Unopened({ title, lines, advice }: { title: string; lines: string[]; advice: string }) {
  return (
    <main class="page view narrow">
      <Card title={title}>
        <Errors lines={lines} />
        <p class="remark">
          {advice} Or go to <a href={START}>all cases</a>.
        </p>
      </Card>
    </main>
  );
}

function OpenScenario({ session, facts, reloadFacts }: Props) {
  const [, redraw] = useReducer((count: number, _: null) => count + 1, 0);
  const { schedule, failure } = session;
  useLayoutEffect(() => {
    session.onChange = () => redraw(null);
    session.open();
    const warn = (event: Event) => session.pending > 0 && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => {
      session.close();
      removeEventListener("beforeunload", warn);
    };
  }, []);
  useEffect(() => {
    document.title = [schedule?.board.name, facts.name, "Skyloom"].filter(Boolean).join(" · ");
    if (failure) reloadFacts().catch(() => {});
  }, [schedule?.board.name, failure?.status]);
  const advice = failure?.status === 404 ? "Choose another above." : "Mend the file, and this page will follow.";
  return (
    <>
      <TopBar {...{ session, facts }} />
      <Banners session={session} />
      {failure && <Unopened title="This scenario cannot be opened" lines={failure.lines} advice={advice} />}
      {!failure &&
        (schedule ? (
          <Workspace {...{ session, schedule, facts, reloadFacts }} />
        ) : (
          <Waiting>Scoring the schedule…</Waiting>
        ))}
      <Toast session={session} />
    </>
  );
}

export function OpenCase({ id }: { id: string }) {
  const [facts, setFacts] = useState<CaseFacts | null>(null);
  const [errors, setErrors] = useState<string[]>([]);
  const [named, keep] = useKept("scenario");
  const reloadFacts = async () => setFacts(await ask<CaseFacts>("case", { case: id }));
  useLayoutEffect(() => {
    if (facts) return undefined;
    const timer = setTimeout(
      () => reloadFacts().catch((error) => setErrors(linesOf(error))),
      errors.length > 0 ? RETRY_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [errors]);
  const scenario = named || (facts?.scenarios[0]?.id ?? "");
  useLayoutEffect(() => {
    if (scenario && !named) keep(scenario);
  }, [scenario, named]);
  const session = useMemo(() => new Session({ case: id, scenario }), [scenario]);
  if (facts) return <OpenScenario key={scenario} {...{ session, facts, reloadFacts }} />;
  return (
    <>
      <Masthead />
      {errors.length > 0 ? (
        <Unopened
          title="This case cannot be opened"
          lines={errors}
          advice="Mend its tables, and this page will follow."
        />
      ) : (
        <Waiting>Reading the case…</Waiting>
      )}
    </>
  );
}
