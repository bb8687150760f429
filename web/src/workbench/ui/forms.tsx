// Forms whose refusals stand beside them.
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Failure, linesOf, type Upload, upload } from "../data/server";

export interface Action {
  busy: boolean;
  errors: string[];
  run: (work: () => Promise<unknown>) => Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState({ busy: false, errors: [] as string[] });
  const run = async (work: () => Promise<unknown>) => {
    setState({ busy: true, errors: [] });
    try {
      await work();
      setState({ busy: false, errors: [] });
    } catch (error) {
      setState({ busy: false, errors: linesOf(error) });
    }
  };
  return { ...state, run };
}

/** The answer to the latest question. `load` gives null where there is nothing to ask. */
export function useAnswer<Value>(load: () => Promise<Value> | null, inputs: unknown[]) {
  const [state, setState] = useState<{ value?: Value; errors: string[]; busy: boolean }>({ errors: [], busy: true });
  useEffect(() => {
    let wanted = true;
    const asked = load();
    setState((last) => (asked ? { ...last, errors: [], busy: true } : { errors: [], busy: false }));
    asked?.then(
      (value) => wanted && setState({ value, errors: [], busy: false }),
      (error) => wanted && setState({ errors: linesOf(error), busy: false }),
    );
    return () => {
      wanted = false;
    };
  }, inputs);
  return state;
}

export function Errors({ lines }: { lines: string[] }) {
  const MOST = 8;
  if (lines.length === 0) return null;
  return (
    <div class="errors" role="alert">
      {lines.slice(0, MOST).map((line) => (
        <p key={line}>{line}</p>
      ))}
      {lines.length > MOST && <p>There are {lines.length - MOST} more.</p>}
    </div>
  );
}

export const Waiting = ({ children }: { children: ComponentChildren }) => (
  <p class="waiting" role="status">
    {children}
  </p>
);

export const refusal = (why: string): Failure => new Failure(422, [why]);

/** What was typed in a form, by each field's name. Blank fields are left out. */
export type Values = Record<string, string>;

export function numberIn(text: string | undefined, what: string): number {
  const number = Number(
    text
      ?.replace("−", "-")
      .replace(/%$/, "")
      .replace(/,(?=\d{3}\b)/g, "") || Number.NaN,
  );
  if (!Number.isFinite(number)) throw refusal(`${what} must be a number.`);
  return number;
}

interface FormProps {
  label: string;
  submit: string;
  onSubmit: (values: Values) => Promise<unknown>;
  children: ComponentChildren;
  primary?: boolean;
  disabled?: boolean;
  /** Empties the fields once it is done, so that a second Enter does not do it again. */
  clears?: boolean;
  onCancel?: () => void;
}

export function Form({ label, submit, onSubmit, children, primary, disabled, clears, onCancel }: FormProps) {
  const { busy, errors, run } = useAction();
  const send = (event: SubmitEvent) => {
    event.preventDefault();
    if (busy || disabled) return;
    const form = event.currentTarget as HTMLFormElement;
    const data = new FormData(form);
    const values = [...data.keys()].map((name) => [name, data.getAll(name).join("").trim()]);
    void run(async () => {
      await onSubmit(Object.fromEntries(values.filter(([, value]) => value)));
      if (clears) form.reset();
    });
  };
  return (
    <form class="form" aria-label={label} onSubmit={send} autocomplete="off">
      {children}
      <div class="buttons">
        <button type="submit" class={primary ? "primary" : undefined} aria-disabled={busy || disabled}>
          {submit}
        </button>
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
      </div>
      <Errors lines={errors} />
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  initial?: string;
  hint?: string;
  /** The id of a `datalist`. */
  list?: string;
  type?: "text" | "date";
  wide?: boolean;
}

export const Field = ({ label, name, initial = "", hint, list, type = "text", wide }: FieldProps) => (
  <label class={wide ? "field wide" : "field"}>
    <span>{label}</span>
    <input {...{ name, list }} type={type as "text"} defaultValue={initial} placeholder={hint} spellcheck={false} />
  </label>
);

export type Option = string | [value: string, label: string];

export const options = (list: Option[], chosen?: string) =>
  list.map((option) => {
    const [value, label] = typeof option === "string" ? [option, option] : option;
    return (
      <option key={value} value={value} {...(value === chosen && { defaultSelected: true })}>
        {label}
      </option>
    );
  });

export const Choice = (props: { label: string; name: string; among: Option[]; initial?: string | undefined }) => (
  <label class="field">
    <span>{props.label}</span>
    <select name={props.name}>{options(props.among, props.initial)}</select>
  </label>
);

/** A button that chooses a file and sends it. */
export function FileButton(props: { label: string; action: Action; onUpload: (file: Upload) => unknown }) {
  const input = useRef<HTMLInputElement>(null);
  const send = () => {
    const file = input.current?.files?.[0];
    if (file) void props.action.run(async () => props.onUpload(await upload(file)));
    if (input.current) input.current.value = "";
  };
  return (
    <>
      <button type="button" aria-disabled={props.action.busy} onClick={() => input.current?.click()}>
        {props.label}
      </button>
      <input ref={input} type="file" hidden aria-label={props.label} onChange={send} />
    </>
  );
}

/** The browser's dialog holds the focus, gives it back, and closes on Escape. */
export function Dialog(props: { title: string; about?: string; onClose: () => void; children: ComponentChildren }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector("input")?.select();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      class="sheet-dialog card"
      aria-label={props.title}
      onCancel={props.onClose}
      onClose={props.onClose}
    >
      <h2>{props.title}</h2>
      {props.about && <p class="about">{props.about}</p>}
      {props.children}
    </dialog>
  );
}
