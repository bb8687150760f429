import { createContext, type RefObject } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";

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

export { currentPlace, linkTo, type Place, usePlace } from "./address";

/** Whether a box is too narrow for what it holds. */
export function useOverflow(): [RefObject<HTMLElement>, boolean] {
  const box = useRef<HTMLElement>(null);
  const [overflows, setOverflows] = useState(false);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(() => setOverflows(element.scrollWidth > element.clientWidth + 1));
    for (const part of [element, element.firstElementChild]) if (part) observer.observe(part);
    return () => observer.disconnect();
  }, []);
  return [box, overflows];
}
