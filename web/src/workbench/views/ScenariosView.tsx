import { useState } from "preact/hooks";
import { whole } from "../../data/format";
import { Card, Heading, Scroller, Tag } from "../../ui/parts";
import type { Desk } from "../data/desk";
import type { ScenarioEntry } from "../data/wire";
import { Dialog, Field, Form, type Values } from "../ui/forms";
import { scenarioLink } from "../ui/places";

type Deed = { verb: "New" } | { verb: "Copy" | "Rename" | "Delete"; of: ScenarioEntry };

function DeedDialog({ desk, deed, onClose }: { desk: Desk; deed: Deed; onClose: () => void }) {
  const { session } = desk;
  const perform = async ({ name = "" }: Values) => {
    const isOpen = deed.verb !== "New" && deed.of.id === session.place.scenario;
    let link = "";
    if (deed.verb === "Delete") {
      await session.ask("delete", { scenario: deed.of.id });
      if (isOpen) link = scenarioLink("");
    } else if (deed.verb === "Rename") {
      const { id } = await session.ask<{ id: string }>("rename", { scenario: deed.of.id, name });
      if (isOpen) link = scenarioLink(id);
    } else {
      const { id } = await session.ask<{ id: string }>("add", {
        name,
        copy: deed.verb === "Copy" ? deed.of.id : undefined,
      });
      link = scenarioLink(id, "schedule");
    }
    await desk.reloadFacts();
    onClose();
    if (link) location.assign(link);
  };
  const title = deed.verb === "New" ? "New scenario" : `${deed.verb} “${deed.of.name}”`;
  const about = {
    New: "It starts as today's schedule.",
    Delete: "Its file is moved to scenarios/kept, beside the case.",
  };
  const initial = deed.verb === "New" ? "" : deed.of.name + (deed.verb === "Copy" ? " copy" : "");
  return (
    <Dialog title={title} about={about[deed.verb as keyof typeof about]} onClose={onClose}>
      <Form
        label={title}
        submit={deed.verb === "New" ? "Create" : deed.verb}
        primary
        onSubmit={perform}
        onCancel={onClose}
      >
        {deed.verb !== "Delete" && <Field label="Name" name="name" initial={initial} wide />}
      </Form>
    </Dialog>
  );
}

export function ScenariosView({ desk }: { desk: Desk }) {
  const { facts, session, schedule } = desk;
  const [deed, setDeed] = useState<Deed | null>(null);
  const row = (scenario: ScenarioEntry) => {
    const isOpen = scenario.id === session.place.scenario;
    const edits = isOpen ? schedule.board.edits.length : scenario.edits;
    return (
      <tr key={scenario.id}>
        <th scope="row" class="wraps">
          <a href={scenarioLink(scenario.id, "schedule")}>{scenario.name}</a> {isOpen && <Tag word="open" />}
        </th>
        <td class="wraps remark">{scenario.id}.toml</td>
        <td class="number">{edits === null ? <span class="down">Faulty</span> : whole(edits)}</td>
        <td class="deeds">
          {(["Copy", "Rename", "Delete"] as const).map((verb) => (
            <button
              key={verb}
              type="button"
              class="link"
              aria-label={`${verb} ${scenario.name}`}
              onClick={() => setDeed({ verb, of: scenario })}
            >
              {verb}
            </button>
          ))}
        </td>
      </tr>
    );
  };
  return (
    <>
      <Heading title="Scenarios">
        Each is a file of edits in {facts.folder}. The case's own tables are never changed.
      </Heading>
      <Card>
        <Scroller label="Scenarios">
          <table aria-label="Scenarios">
            <thead>
              <tr>
                <th scope="col">Scenario</th>
                <th scope="col">File</th>
                <th scope="col" class="number">
                  Edits
                </th>
                <td />
              </tr>
            </thead>
            <tbody>{facts.scenarios.map(row)}</tbody>
          </table>
        </Scroller>
        <div class="buttons">
          <button type="button" onClick={() => setDeed({ verb: "New" })}>
            New scenario
          </button>
        </div>
      </Card>
      {deed && <DeedDialog {...{ desk, deed }} onClose={() => setDeed(null)} />}
    </>
  );
}
