import type { Outcome } from "../data/summary";
import type { Facts } from "../data/types";
import { MODELS, STOPS } from "../data/words";
import { BeforeAfter } from "../ui/BeforeAfter";
import { Card, Heading, Masthead, Notice } from "../ui/parts";
import { Trust } from "./Fit";
import { scheduleMeasures } from "./measures";

export function Unsolved({ outcome, facts }: { outcome: Outcome; facts: Facts }) {
  const { today, notes, model } = outcome;
  const proven = outcome.status === "infeasible";
  return (
    <>
      <Masthead outcome={outcome} facts={facts} />
      <main class="page view">
        <Heading title={proven ? "No plan can be flown" : "No plan was found"}>
          {proven
            ? `It is proven that no plan meets the case's requirements in the ${MODELS[model].title} model.`
            : `${STOPS[outcome.stop]} before it had a plan. That does not prove that there is none.`}
        </Heading>
        <Trust outcome={outcome} />
        {notes.length > 0 && (
          <Card title={proven ? "Why, and what would mend it" : "Notes from the run"}>
            <ul class="notes">
              {notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          </Card>
        )}
        {today?.flyable === false && <Notice title="Today's schedule cannot be flown" lines={today.faults} />}
        {today && (
          <Card title="Today's schedule">
            <BeforeAfter label="Figures" measures={scheduleMeasures([today])} today={today} plan={null} />
          </Card>
        )}
      </main>
    </>
  );
}
