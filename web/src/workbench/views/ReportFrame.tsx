import { addressOf } from "../data/server";
import type { Session } from "../data/session";
import { Errors, useAnswer, Waiting } from "../ui/forms";

/** The report itself, as it would be downloaded, so there is one set of views. */
export const Framed = ({ file }: { file: number }) => (
  <iframe key={file} class="report" title="Report" src={addressOf("file", { id: `${file}` })} />
);

export function ReportFrame({ session, wanted }: { session: Session; wanted: object }) {
  const { value, errors, busy } = useAnswer(
    () => session.ask<{ file: number }>("compare", wanted),
    [JSON.stringify(wanted), session.revision],
  );
  if (busy) return <Waiting>Making the report. A large week takes some seconds…</Waiting>;
  return value ? <Framed file={value.file} /> : <Errors lines={errors} />;
}
