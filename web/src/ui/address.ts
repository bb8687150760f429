// Where the reader is, and what they have chosen. It lives in the address, as in `#flights/flight/12?flights.day=Monday`,
// so reload, Back and a link that is sent on all show the same figures.
import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";

/** False in a page that has its own use for the address. Choices then last only while their view is shown. */
export const Addressed = createContext(true);

/** True in the panel at the side, whose choices end with it. */
export const InPanel = createContext(false);
const PANEL = "panel.";

export interface Place {
  view: string;
  kind: string;
  id: number;
}

const path = (): string => location.hash.slice(1).replace(/\?.*/, "");
const choices = () => new URLSearchParams(location.hash.replace(/^[^?]*/, ""));
const address = (to: string, chosen: URLSearchParams): string => (`${chosen}` ? `#${to}?${chosen}` : `#${to}`);

export function currentPlace(): Place {
  const [view, kind = "", id] = path().split("/");
  return { view: view || "overview", kind, id: Number(id) };
}

/** Draws the component again whenever the address changes. */
function useAddress(): void {
  const [, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
}

export function usePlace(): Place {
  useAddress();
  return currentPlace();
}

/** A link to a view, which keeps the reader's choices. */
export function linkToView(view: string): string {
  const kept = new URLSearchParams();
  choices().forEach((value, key) => {
    if (!key.startsWith(PANEL)) kept.set(key, value);
  });
  return address(view, kept);
}

export const linkTo = (kind: "flight" | "market" | "route" | "proposal" | "aircraft", id: number): string =>
  linkToView(`${currentPlace().view}/${kind}/${id}`);

/** As `useState`, in the address. A choice is no step for Back to take. */
export function useKept(name: string, initial = ""): [string, (value: string) => void] {
  const own = useState(initial);
  const key = (useContext(InPanel) ? PANEL : "") + name.toLowerCase().replace(/[^\w.]+/g, "-");
  useAddress();
  const keep = (value: string) => {
    const chosen = choices();
    if (value === initial) chosen.delete(key);
    else chosen.set(key, value);
    history.replaceState(history.state, "", address(path(), chosen));
    dispatchEvent(new Event("hashchange"));
  };
  return useContext(Addressed) ? [choices().get(key) ?? initial, keep] : own;
}

/** A position in `options`, kept by its name. An address that names none of them gives `initial`. */
export function useChoice(name: string, options: readonly string[], initial = 0): [number, (index: number) => void] {
  const [chosen, keep] = useKept(name, options[initial]);
  const index = options.indexOf(chosen);
  return [index < 0 ? initial : index, (next) => keep(options[next] ?? options[initial] ?? "")];
}
