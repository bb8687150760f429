import { createContext, type RefObject } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

export const Printing = createContext(false);

/** The width of the text on A4 or Letter paper, in pixels. */
const PAPER_WIDTH = 700;

/** The width for a chart, so that its labels keep their size. On paper it is `paperShare` of the text's width. */
export function useWidth(paperShare = 1): [RefObject<HTMLDivElement>, number] {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(PAPER_WIDTH);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const measure = () => setWidth(element.clientWidth || PAPER_WIDTH);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [box, useContext(Printing) ? PAPER_WIDTH * paperShare : width];
}

/** Where the reader is. It lives in the address, as `#view` or `#view/flight/12`, so Back and bookmarks work. */
export interface Place {
  view: string;
  kind: string;
  id: number;
}

export function currentPlace(): Place {
  const [view, kind = "", id] = location.hash.slice(1).split("/");
  return { view: view || "overview", kind, id: Number(id) };
}

export function usePlace(): Place {
  const [place, setPlace] = useState(currentPlace);
  useEffect(() => {
    const follow = () => setPlace(currentPlace());
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  return place;
}

export const linkTo = (kind: "flight" | "market" | "route" | "proposal", id: number): string =>
  `#${currentPlace().view}/${kind}/${id}`;
