// The small pieces that every view is made of.
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { units, whole } from "../data/format";
import { type LikeLines, likeLines } from "../data/notices";
import type { Outcome } from "../data/summary";
import type { Facts } from "../data/types";
import { useOverflow } from "./hooks";

interface Children {
  children?: ComponentChildren;
}

export function Masthead({ outcome, facts, children }: { outcome: Outcome | undefined; facts: Facts } & Children) {
  const unit = outcome?.currency ? `Money in ${outcome.currency} a ${units.period}` : `Figures for one ${units.period}`;
  return (
    <header class="masthead">
      <div class="page">
        <p class="brand">Skyloom</p>
        <p class="case-name">{outcome?.case || "Schedule report"}</p>
        <p class="case-facts">{[facts.date, unit].filter(Boolean).join(" · ")}</p>
        {children}
      </div>
    </header>
  );
}

export function Heading({ title, children }: { title: ComponentChildren } & Children) {
  return (
    <div class="heading">
      <h1>{title}</h1>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Card({ title, about, children }: { title?: string; about?: ComponentChildren } & Children) {
  return (
    <section class="card">
      {title && <h2>{title}</h2>}
      {about && <p class="about">{about}</p>}
      {children}
    </section>
  );
}

/** `figure` is the key of summary.json that the value shows, for tests and scripts. */
export function Tile(props: { label: string; value: string; figure?: string } & Children) {
  return (
    <div class="tile">
      <dt>{props.label}</dt>
      <dd class="value" data-figure={props.figure}>
        {props.value}
      </dd>
      {props.children && <dd class="remark">{props.children}</dd>}
    </div>
  );
}

const LINES_SHOWN = 4;

function NoticeLine({ line, more, counted }: LikeLines) {
  if (more.length === 0) return <li>{line}</li>;
  return (
    <li>
      <details>
        <summary>{counted ? line : `${line}, and ${whole(more.length)} more like it`}</summary>
        {more.join("\n")}
      </details>
    </li>
  );
}

export function Notice({ title, lines = [], grave }: { title: string; lines?: string[]; grave?: boolean }) {
  const items = useMemo(() => likeLines(lines), [lines]).map((like) => <NoticeLine key={like.line} {...like} />);
  return (
    <aside class={grave ? "notice grave" : "notice"}>
      <strong>{title}</strong>
      {items.length > 0 && <ul>{items.slice(0, LINES_SHOWN)}</ul>}
      {items.length > LINES_SHOWN && (
        <details>
          <summary>{items.length - LINES_SHOWN} more</summary>
          <ul>{items.slice(LINES_SHOWN)}</ul>
        </details>
      )}
    </aside>
  );
}

export function Picker(props: { label: string; options: string[]; chosen: number; onChoose: (index: number) => void }) {
  return (
    <label class="picker">
      <span>{props.label}</span>
      <select value={props.chosen} onChange={(event) => props.onChoose(event.currentTarget.selectedIndex)}>
        {props.options.map((option, index) => (
          <option key={index} value={index}>
            {option}
          </option>
        ))}
      </select>
    </label>
  );
}

export const classOf = (word: string): string => word.replace(/\W/g, "");

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** A decision in words, with its colour and sign. */
export const Tag = ({ word }: { word: string }) => <span class={`tag ${classOf(word)}`}>{capitalised(word)}</span>;

export function Legend({ entries }: { entries: [swatch: string, label: string][] }) {
  return (
    <ul class="legend">
      {entries.map(([swatch, label]) => (
        <li key={label}>
          <span class={`swatch ${swatch}`} />
          {label}
        </li>
      ))}
    </ul>
  );
}

/** A share as a small bar beside its number. */
export function Meter({ share, children }: { share: number } & Children) {
  return (
    <span class="meter">
      <span class="track">
        <span style={{ width: `${Math.min(1, share) * 100}%` }} />
      </span>
      <span>{children}</span>
    </span>
  );
}

export const Estimate = ({ children }: Children) => (
  <span class="estimate" title="An estimate">
    ≈ {children}
  </span>
);

/** A row of small figures in a card. */
export const Strip = ({ children }: Children) => <dl class="strip">{children}</dl>;

/** Lets a wide table scroll sideways, by keyboard too, and says so. */
export function Scroller({ label, children }: { label: string } & Children) {
  const [box, overflows] = useOverflow();
  return (
    <div class={overflows ? "wide" : undefined}>
      {overflows && <p class="scroll-hint">Scroll sideways for more →</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must take focus for the arrow keys to reach it */}
      <section ref={box} class="scroller" aria-label={label} tabIndex={0}>
        {children}
      </section>
    </div>
  );
}
