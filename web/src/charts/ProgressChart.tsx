import { scaleLinear } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { loose, shortMoney } from "../data/format";
import { greatest, least } from "../data/lists";
import type { Run } from "../data/types";
import { useWidth } from "../ui/hooks";
import { Legend } from "../ui/parts";
import { BottomAxis, LeftAxis } from "./axes";

type Point = [seconds: number, value: number];

const HEIGHT = 260;

const series = ({ progress }: Run, key: "objective" | "bound"): Point[] =>
  progress.flatMap((point): Point[] => (point[key] === null ? [] : [[point.seconds, point[key]]]));

export const hasProgress = (run: Run): boolean => series(run, "objective").length > 0;

/** The first values can be so far off that they would flatten the rest, so they may run off the chart. */
function valuesInView(points: Point[], end: number): number[] {
  const settled = points.filter(([seconds], index) => seconds >= end / 20 || index === points.length - 1);
  return (points.length > 8 ? settled : points).map(([, value]) => value);
}

interface Props {
  run: Run;
  seconds: number;
  /** Today's objective, where it is measured as the search's is. */
  today?: number | null;
  paperShare?: number;
}

export function ProgressChart({ run, seconds, today = null, paperShare }: Props) {
  const [box, width] = useWidth(paperShare);
  const [objective, bound] = [series(run, "objective"), series(run, "bound")];
  const end = greatest(run.progress, (point) => point.seconds, Math.max(seconds, 0.01));
  const values = [...valuesInView(objective, end), ...valuesInView(bound, end), ...(today === null ? [] : [today])];
  const [low, high] = [least(values, (value) => value, Infinity), greatest(values, (value) => value, -Infinity)];
  const margin = Math.max((high - low) / 10, Math.abs(high) / 300) || 1;
  const x = scaleLinear([0, end], [66, width - 18]);
  const y = scaleLinear([low - margin, high + margin], [HEIGHT - 24, 8])
    .nice(5)
    .clamp(true);
  const steps = line<Point>(
    ([time]) => x(time),
    ([, value]) => y(value),
  ).curve(curveStepAfter);
  const toEnd = (points: Point[]) =>
    steps([...points, ...points.slice(-1).map(([, value]): Point => [end, value])]) ?? "";
  const entries: [string, string][] = [["line best", "Best plan so far (the search's estimate)"]];
  if (bound.length > 0)
    entries.push(["line bound", run.iterations.length > 1 ? "Bound on each round's model" : "Proven bound"]);
  if (today !== null) entries.push(["line today", "Today"]);
  return (
    <div ref={box}>
      <Legend entries={entries} />
      <svg
        class="chart"
        viewBox={`0 0 ${width} ${HEIGHT}`}
        role="img"
        aria-label="The objective and its bound over time"
      >
        <LeftAxis x={x} y={y} ticks={y.ticks(5)} format={shortMoney} />
        <BottomAxis x={x} y={y} ticks={x.ticks(width / 110)} format={(time) => `${loose(time)} s`} />
        {today !== null && <path class="trace today" d={toEnd([[0, today]])} />}
        <path class="trace bound" d={toEnd(bound)} />
        <path class="trace best" d={toEnd(objective)} />
        {Object.entries({ bound, best: objective }).map(([kind, points]) =>
          points
            .slice(-1)
            .map(([, value]) => <circle key={kind} class={`end ${kind}`} cx={x(end)} cy={y(value)} r={3.5} />),
        )}
      </svg>
    </div>
  );
}
