import { scaleLinear } from "d3-scale";
import { money, shortMoney } from "../data/format";
import { greatest, least } from "../data/lists";
import { type Figures, hasPlan, type Outcome } from "../data/summary";
import { MODELS, STATUSES } from "../data/words";
import { useWidth } from "../ui/hooks";
import { Legend } from "../ui/parts";
import { BottomAxis } from "./axes";

const ROW = 38;

/** Dots, not bars, because the axis does not start at zero. */
export function ModelChart({ outcomes, today }: { outcomes: Outcome[]; today: Figures | null }) {
  const [box, width] = useWidth();
  const values = [
    today?.contribution ?? null,
    ...outcomes.flatMap((one) => [one.contribution, one.model_objective]),
  ].filter((value) => value !== null);
  const [low, high] = [least(values, (value) => value, Infinity), greatest(values, (value) => value, -Infinity)];
  const margin = Math.max((high - low) / 12, Math.abs(high) / 500) || 1;
  const bottom = outcomes.length * ROW + 4;
  const x = scaleLinear([low - margin, high + margin], [76, width - 24]);
  const y = scaleLinear([0, 1], [bottom, 0]);
  const entries: [string, string][] = [
    ["dot judged", "Judged contribution"],
    ["dot expected", "The model's own objective"],
  ];
  if (today) entries.push(["line bound", "Today"]);
  return (
    <div ref={box}>
      <Legend entries={entries} />
      <svg
        class="chart"
        viewBox={`0 0 ${width} ${bottom + 26}`}
        role="img"
        aria-label="Each model's objective and judged contribution"
      >
        <BottomAxis x={x} y={y} ticks={x.ticks(width / 130)} format={shortMoney} />
        {today && <path class="trace bound" d={`M${x(today.contribution)},0V${bottom}`} />}
        {outcomes.map((outcome, index) => (
          <g key={outcome.model} class="model" transform={`translate(0,${(index + 0.5) * ROW})`}>
            <text dy="0.35em">{MODELS[outcome.model].title}</text>
            {hasPlan(outcome) ? (
              <>
                <title>{money(outcome.contribution)}</title>
                <line class="rail" x1={76} x2={width - 24} />
                <line x1={x(outcome.contribution)} x2={x(outcome.model_objective ?? outcome.contribution)} />
                {outcome.model_objective !== null && <circle class="expected" cx={x(outcome.model_objective)} r={8} />}
                <circle class="judged" cx={x(outcome.contribution)} r={5.5} />
              </>
            ) : (
              <text class="absent" x={76} dy="0.35em">
                {STATUSES[outcome.status]}
              </text>
            )}
          </g>
        ))}
      </svg>
    </div>
  );
}
