import { ModelChart } from "../charts/ModelChart";
import { hasProgress, ProgressChart } from "../charts/ProgressChart";
import { money, units } from "../data/format";
import { descending } from "../data/lists";
import { asExpected, hasPlan, type Outcome } from "../data/summary";
import type { Facts, Run } from "../data/types";
import { MODELS, STATUSES } from "../data/words";
import { Card, Heading, Masthead, Notice } from "../ui/parts";
import { ComparisonTable } from "./ComparisonTable";
import { Trust } from "./Fit";

const beside = (gain: number): string =>
  money(gain) === money(0) ? "the same as" : `${money(Math.abs(gain))} ${gain < 0 ? "less" : "more"} than`;

function Verdict({ outcomes }: { outcomes: Outcome[] }) {
  const ranked = descending(outcomes.filter(hasPlan).map(asExpected), (outcome) => outcome.contribution);
  const [best] = ranked;
  if (!best) return <Heading title="No model gave a plan" />;
  const tied = ranked.filter((outcome) => money(outcome.contribution) === money(best.contribution));
  const [one, many] = best.expected ? ["is expected to earn", "are expected to earn"] : ["earns", "earn"];
  const who = tied.length > 1 ? `${tied.length} models ${many}` : `${MODELS[best.model].title} ${one}`;
  const { gain } = best;
  return (
    <Heading
      title={
        <>
          {who} the most: <em>{money(best.contribution)}</em> a {units.period}
        </>
      }
    >
      {gain !== null && `That is ${beside(gain)} today's schedule. `}
      Every plan is judged in the same way, whatever its own model made of it.
      {best.expected && " Figures that are not called expected are at mean demand."}
    </Heading>
  );
}

export function Comparison({ outcomes, facts, runs }: { outcomes: Outcome[]; facts: Facts; runs: Run[] }) {
  const today = outcomes.find((outcome) => outcome.today)?.today ?? null;
  return (
    <>
      <Masthead outcome={outcomes[0]} facts={facts} />
      <main class="page view">
        <Verdict outcomes={outcomes} />
        {outcomes[0] && <Trust outcome={outcomes[0]} />}
        {today?.flyable === false && (
          <Notice title="Today's schedule cannot be flown as it is given" lines={today.faults} />
        )}
        {outcomes.some(hasPlan) && (
          <Card title="Claimed and judged" about="The distance between a model's two marks is its revenue discrepancy.">
            <ModelChart outcomes={outcomes} today={today} />
          </Card>
        )}
        <Card title="The models side by side" about="A model's name opens its own report, where the folder is at hand.">
          <ComparisonTable outcomes={outcomes} today={today} />
        </Card>
        <div class="pair">
          {outcomes.map((outcome, index) => {
            const { title, about } = MODELS[outcome.model];
            const run = runs[index];
            const notice = hasPlan(outcome) ? "Notes from the run" : STATUSES[outcome.status];
            return (
              <Card key={outcome.model} title={title} about={`It ${about}.`}>
                {(outcome.notes.length > 0 || !hasPlan(outcome)) && <Notice title={notice} lines={outcome.notes} />}
                {run && hasProgress(run) && <ProgressChart run={run} seconds={outcome.seconds} paperShare={0.5} />}
              </Card>
            );
          })}
        </div>
      </main>
    </>
  );
}
