import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Card, Heading, Notice } from "../../ui/parts";
import type { Desk } from "../data/desk";
import { addressOf, type Upload } from "../data/server";
import { Errors, Field, FileButton, Form, useAction, type Values, Waiting } from "../ui/forms";

interface Props {
  desk: Desk;
  kind: "report" | "workbook" | "scenario" | "ssim";
  title: string;
  about: string;
  onto?: number | undefined;
  children?: ComponentChildren;
}

function Download({ desk: { session }, kind, title, about, onto, children }: Props) {
  const [state, setState] = useState({ busy: false, warnings: [] as string[] });
  const download = async (values: Values) => {
    setState({ busy: true, warnings: [] });
    let warnings: string[] = [];
    try {
      const made = await session.ask<{ file: number; name: string; warnings: string[] }>("download", {
        ...values,
        kind,
        onto,
      });
      warnings = made.warnings;
      Object.assign(document.createElement("a"), {
        href: addressOf("file", { id: `${made.file}` }),
        download: made.name,
      }).click();
    } finally {
      setState({ busy: false, warnings });
    }
  };
  return (
    <Card title={title} about={about}>
      <Form label={title} submit={`Download the ${kind === "ssim" ? "SSIM" : kind}`} onSubmit={download}>
        {children}
      </Form>
      {state.busy && <Waiting>Making it…</Waiting>}
      {state.warnings.length > 0 && <Notice title="It was made, with warnings" lines={state.warnings} />}
    </Card>
  );
}

export function HandOnView({ desk }: { desk: Desk }) {
  const { facts, faults, name } = desk.schedule.board;
  const [own, setOwn] = useState<Upload | null>(null);
  const choosing = useAction();
  const source = own?.name ?? (desk.facts.hasOwnSsim ? "the file that this case came from" : "");
  const aboutSsim = source
    ? `The changes are made to ${source}, on these dates. All else in it stays as it is.`
    : "A new file with the whole schedule. To have just the changes made to your own file, choose it first.";
  return (
    <>
      <Heading title="Hand on">Each file is of “{name}” as it stands now.</Heading>
      {faults.length > 0 && <Notice grave title="This scenario cannot be flown as it stands" />}
      <div class="pair three">
        <Download
          desk={desk}
          kind="report"
          title="Report"
          about="One page with every view, which opens in any browser."
        />
        <Download
          desk={desk}
          kind="workbook"
          title="Workbook"
          about="The plan, its changes and its figures, for Excel."
        />
        <Download
          desk={desk}
          kind="scenario"
          title="Scenario"
          about="The edits, for a colleague or the command line."
        />
      </div>
      <Download desk={desk} kind="ssim" title="SSIM" about={aboutSsim} onto={own?.id}>
        <Field label="First date" name="from" type="date" initial={facts.date} />
        <Field label="Last date" name="to" type="date" />
        <Field label="Airline code" name="airline" initial={facts.airline} />
        <FileButton label="Choose your own file" action={choosing} onUpload={setOwn} />
        <Errors lines={choosing.errors} />
      </Download>
    </>
  );
}
