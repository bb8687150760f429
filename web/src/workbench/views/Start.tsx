import { useEffect, useState } from "preact/hooks";
import { counted } from "../../data/format";
import { Card, Heading } from "../../ui/parts";
import { ask, type Upload, upload } from "../data/server";
import type { Library } from "../data/wire";
import { Errors, FileButton, useAction, useAnswer, Waiting } from "../ui/forms";
import { caseLink } from "../ui/places";
import { Import } from "./Import";
import { Masthead } from "./Masthead";

function Cases({ library }: { library: Library }) {
  if (library.cases.length === 0) {
    return (
      <p class="empty">
        There are none yet. To open a case of your own, run <code>skyloom open</code> with its folder.
      </p>
    );
  }
  return (
    <ul class="cases">
      {library.cases.map(({ id, name, path, scenarios }) => (
        <li key={id}>
          <a href={caseLink(id)}>
            <b>{name}</b>
            <small>{path}</small>
            <span>{scenarios > 0 && counted(scenarios, "scenario")}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}

export function Start() {
  const library = useAnswer(() => ask<Library>("cases"), []);
  const [timetable, setTimetable] = useState<Upload | null>(null);
  const [over, setOver] = useState(false);
  const [sending, example] = [useAction(), useAction()];
  useEffect(() => {
    document.title = "Skyloom";
  }, []);
  const openExample = async () => location.assign(caseLink((await ask<{ case: string }>("example")).case));
  const onDrop = (event: DragEvent) => {
    event.preventDefault();
    setOver(false);
    const file = event.dataTransfer?.files[0];
    if (file) void sending.run(async () => setTimetable(await upload(file)));
  };
  const onDragOver = (event: DragEvent) => {
    event.preventDefault();
    setOver(true);
  };
  if (timetable) {
    return (
      <>
        <Masthead />
        <Import timetable={timetable} folder={library.value?.folder ?? ""} onCancel={() => setTimetable(null)} />
      </>
    );
  }
  return (
    <>
      <Masthead />
      <main class="page view narrow" {...{ onDrop, onDragOver }} onDragLeave={() => setOver(false)}>
        <Heading title="Plan a schedule">Move a flight, and see at once what it earns on the whole network.</Heading>
        <section class={over ? "dropzone over" : "dropzone"} aria-label="Start from a timetable">
          <h2>Drop a timetable here</h2>
          <p>
            SSIM, a table or a workbook. If it has the seats sold, demand is fitted to them. It stays on this computer.
          </p>
          <FileButton label="Choose a file" action={sending} onUpload={setTimetable} />
          {sending.busy && <Waiting>Reading it…</Waiting>}
          <Errors lines={sending.errors} />
        </section>
        <Card title="Your cases">
          {library.value && <Cases library={library.value} />}
          <Errors lines={library.errors} />
        </Card>
        <Card title="The example" about="A synthetic airline's day: 200 flights from a hub, with two cabins.">
          <button type="button" aria-disabled={example.busy} onClick={() => example.run(openExample)}>
            Open the example
          </button>
          <Errors lines={example.errors} />
        </Card>
      </main>
    </>
  );
}
