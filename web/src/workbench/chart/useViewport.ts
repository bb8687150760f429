import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LABELS, ROW } from "./geometry";

/** The view is rounded to these, and drawn that much beyond its edges, so most scrolling draws nothing. */
const ROWS_AT_ONCE = 4;
const PIXELS_AT_ONCE = 600;

export interface Viewport {
  scale: number;
  firstRow: number;
  endRow: number;
  from: number;
  to: number;
}

/** What of the chart is in view, when its width shows so many hours. A zoom keeps the middle where it is. */
export function useViewport(scroller: RefObject<HTMLElement>, hours: number): Viewport {
  const [[width, height, column, block], setView] = useState<[number, number, number, number]>([0, 0, 0, 0]);
  const middle = useRef<number | null>(null);
  const scale = Math.max(1, width - LABELS) / (hours * 60);
  const shown = useRef({ scale, hours });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = () => {
      const { clientWidth, clientHeight, scrollLeft, scrollTop } = element;
      middle.current = scrollLeft / shown.current.scale + shown.current.hours * 30;
      const next = [Math.floor(scrollLeft / PIXELS_AT_ONCE), Math.floor(scrollTop / ROW / ROWS_AT_ONCE)] as const;
      setView((view) =>
        `${view}` === `${[clientWidth, clientHeight, ...next]}` ? view : [clientWidth, clientHeight, ...next],
      );
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, []);

  useLayoutEffect(() => {
    shown.current = { scale, hours };
    if (scroller.current && middle.current !== null)
      scroller.current.scrollLeft = (middle.current - hours * 30) * scale;
  }, [scale]);

  return {
    scale,
    firstRow: Math.max(0, (block - 1) * ROWS_AT_ONCE),
    endRow: width === 0 ? 0 : (block + 2) * ROWS_AT_ONCE + Math.ceil(height / ROW),
    from: ((column - 0.5) * PIXELS_AT_ONCE) / scale,
    to: ((column + 1.5) * PIXELS_AT_ONCE + width) / scale,
  };
}
