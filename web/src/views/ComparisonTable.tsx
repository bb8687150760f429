import { gapText, money, moneyChange, tenths, whole } from "../data/format";
import { changesMade, type Figures, hasPlan, type Outcome } from "../data/summary";
import { MODELS, STATUSES } from "../data/words";
import { Scroller } from "../ui/parts";
import { scheduleMeasures } from "./measures";

interface Row {
  label: string;
  figure?: string | undefined;
  strong?: boolean | undefined;
  today?: string | null;
  of: (outcome: Outcome) => string | null;
}

const row = (
  label: string,
  value: (outcome: Outcome) => number | null | undefined,
  format: (value: number) => string,
): Row => ({
  label,
  of: (outcome) => {
    const number = value(outcome);
    return number === null || number === undefined ? null : format(number);
  },
});

function rowsFor(outcomes: Outcome[], today: Figures | null): Row[] {
  const judged = scheduleMeasures([today, ...outcomes.filter(hasPlan)]).map(
    ({ label, of, format, figure, strong }) => ({
      ...row(label, (outcome) => (hasPlan(outcome) ? of(outcome) : null), format),
      figure,
      strong,
      today: today && format(of(today) ?? 0),
    }),
  );
  const expectedToday = outcomes.find((outcome) => outcome.expected?.today)?.expected?.today;
  const rows: Row[] = [
    { label: "Outcome", of: (outcome) => STATUSES[outcome.status] },
    {
      ...row("Expected contribution", (outcome) => outcome.expected?.contribution, money),
      figure: "expected.contribution",
      strong: true,
      today: expectedToday ? money(expectedToday.contribution) : null,
    },
    { ...row("Expected gain on today", (outcome) => outcome.expected?.gain, moneyChange), figure: "expected.gain" },
    ...judged.slice(0, 1),
    { ...row("Gain on today", (outcome) => outcome.gain, moneyChange), figure: "gain" },
    { ...row("The model's objective", (outcome) => outcome.model_objective, money), figure: "model_objective" },
    row("Revenue discrepancy", (outcome) => outcome.revenue_discrepancy, moneyChange),
    row("Proven bound on the objective", (outcome) => outcome.bound, money),
    row("Gap, at most", (outcome) => outcome.gap, gapText),
    ...judged.slice(1),
    row("Changes from today", (outcome) => outcome.changes && changesMade(outcome), whole),
    row("Rows generated", (outcome) => outcome.generation?.rows, whole),
    row("Columns generated", (outcome) => outcome.generation?.columns, whole),
    row("Seconds", (outcome) => outcome.seconds, tenths),
  ];
  return rows.filter(({ of }) => outcomes.some((outcome) => of(outcome) !== null));
}

const blank = <span class="blank">–</span>;

export function ComparisonTable({ outcomes, today }: { outcomes: Outcome[]; today: Figures | null }) {
  return (
    <Scroller label="Models">
      <table class="models" aria-label="Models">
        <thead>
          <tr>
            <td />
            {today && (
              <th scope="col" class="number">
                Today
              </th>
            )}
            {outcomes.map(({ model }) => (
              <th key={model} scope="col" class="number">
                <a href={`${model}/report.html`}>{MODELS[model].title}</a>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rowsFor(outcomes, today).map(({ label, figure, strong, of, today: todays }) => (
            <tr key={label} class={strong ? "strong" : undefined}>
              <th scope="row">{label}</th>
              {today && <td class="number">{todays ?? blank}</td>}
              {outcomes.map((outcome, index) => (
                <td
                  key={outcome.model}
                  class="number"
                  data-figure={figure && of(outcome) ? `models.${index}.${figure}` : undefined}
                >
                  {of(outcome) ?? blank}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
