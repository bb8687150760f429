// The two strips of the overview: the unit figures, and the review.

import type { Airline } from "../data/airline";
import { whole } from "../data/format";
import { called } from "../data/names";
import { figureKey, type ReviewCounts, todaysKey } from "../data/summary";
import type { ReviewTopicData } from "../data/types";
import { linkToView } from "../ui/address";
import { Card, Strip, Tile } from "../ui/parts";
import { unitMeasures } from "./measures";

export function UnitStrip({ airline: { summary, compared, expected } }: { airline: Airline }) {
  const { ask, rpk, ...shown } = unitMeasures();
  const today = compared ? summary.today?.unit_figures : null;
  const lacking =
    summary.unit_figures.ask === null && "Those by distance need the coordinates of every airport served.";
  if (summary.flights_flown === 0) return null;
  return (
    <Card title={expected ? "Expected unit figures" : "Unit figures"} about={lacking}>
      <Strip>
        {Object.values(shown).map(({ key, label, format }) => {
          const [value, before] = [summary.unit_figures[key], today?.[key] ?? null];
          const figure = figureKey(`unit_figures.${key}`, expected);
          return (
            value !== null && (
              <Tile key={key} label={label} value={format(value)} figure={figure}>
                {before !== null && (
                  <>
                    <span data-figure={todaysKey(figure)}>{format(before)}</span> {called.inToday}
                  </>
                )}
              </Tile>
            )
          );
        })}
      </Strip>
    </Card>
  );
}

/** What it is called when the plan gains an item of a topic, and when it loses one. */
export const reviewWords = (topic: string): [gained: string, lost: string] =>
  (({ stations: ["opened", "closed"], markets: ["new", "lost"] }) as Record<string, [string, string]>)[topic] ?? [
    "new",
    "gone",
  ];

/** A new market and a flaw that goes are welcome. Any other change is one that a manager asks about. */
export const raisesQuestion = (topic: string, state: string): boolean =>
  state !== "gone" && state !== `as ${called.today}` && !(topic === "markets" && state === "new");

function Finding({ topic, counts, compared }: { topic: ReviewTopicData; counts: ReviewCounts; compared: boolean }) {
  const [gained, lost] = reviewWords(topic.key);
  const parts = [
    { count: counts.new, word: gained },
    { count: counts.gone, word: lost },
  ].filter(({ count, word }) => count && raisesQuestion(topic.key, word));
  return (
    <Tile label={topic.label} value={whole(counts.count)} figure={`review.${topic.key}.count`}>
      {compared && counts.today !== null && (
        <>
          <span data-figure={`review.${topic.key}.today`}>{whole(counts.today)}</span> {called.inToday}
          {parts.map(({ count, word }) => (
            <a key={word} class="tag changed" href={linkToView("review")}>
              {whole(count ?? 0)} {word}
            </a>
          ))}
        </>
      )}
    </Tile>
  );
}

export function ReviewStrip({ airline: { summary, data, compared }, title }: { airline: Airline; title?: string }) {
  return (
    <Card {...(title && { title })}>
      <Strip>
        {data.review.map((topic) => {
          const counts = summary.review?.[topic.key];
          return counts && <Finding key={topic.key} {...{ topic, counts, compared }} />;
        })}
      </Strip>
    </Card>
  );
}
