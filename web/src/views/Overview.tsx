import type { Airline } from "../data/airline";
import { counted, gapText, listed, money, moneyChange, percent, signed, whole } from "../data/format";
import { aircraftUsed, changeCount, type Summary } from "../data/summary";
import { MODELS, STOPS } from "../data/words";
import { BeforeAfter } from "../ui/BeforeAfter";
import { Card, Heading, Notice, Tile } from "../ui/parts";
import { GainBridges, PlanAlone } from "./Bridges";
import { Leaders } from "./Leaders";
import { scheduleMeasures } from "./measures";
import { RiskCard } from "./RiskCard";

function Headline({ airline: { summary, compared, data } }: { airline: Airline }) {
  const { changes, today, gain } = summary;
  const earns = summary.flyable ? "earns" : "would earn";
  const [used, owned] = [aircraftUsed(summary), data.facts.aircraft];
  const aircraft = `${used === owned ? "all" : whole(used)} of its ${whole(owned)} aircraft`;
  if (!compared || !changes || !today || gain === null) {
    const subject = today ? "Today's schedule" : "The plan";
    const kept = today && summary.status !== "evaluated" ? "The search found no better plan. " : "";
    return (
      <Heading
        title={
          <>
            {subject} {earns} <em>{money(summary.contribution)}</em> a day
          </>
        }
      >
        {kept}It flies {whole(summary.flights_flown)} of {counted(data.facts.flights, "flight")} with {aircraft}.
        {!changes && " The case has no today's schedule to compare it with."}
      </Heading>
    );
  }
  const deeds = Object.entries({ drops: changes.dropped, adds: changes.added, "re-fleets": changes.refleeted })
    .filter(([, count]) => count > 0)
    .map(([verb, count], index) => `${verb} ${index === 0 ? counted(count, "flight") : whole(count)}`);
  const amount = <em class={gain < 0 ? "down" : undefined}>{money(Math.abs(gain))}</em>;
  return (
    <Heading
      title={
        <>
          The plan {earns} {amount} a day {gain < 0 ? "less" : "more"} than today
        </>
      }
    >
      It {listed(deeds)}, and uses {aircraft}.
    </Heading>
  );
}

function Warnings({ summary }: { summary: Summary }) {
  const cutShort = summary.stop === "interrupted" || summary.stop === "evaluator_failed";
  return (
    <>
      {!summary.flyable && <Notice grave title="This plan cannot be flown" lines={summary.faults} />}
      {summary.today?.flyable === false && changeCount(summary) > 0 && (
        <Notice
          title="Today's schedule cannot be flown as it is given, so the comparison is rough"
          lines={summary.today.faults}
        />
      )}
      {cutShort && <Notice title={`The run was cut short. ${STOPS[summary.stop]}.`} />}
      {summary.notes.length > 0 && <Notice title="Notes from the run" lines={summary.notes} />}
    </>
  );
}

/** A gap of one of the paper's models is in that model's terms, and says nothing of the judged optimum. */
function GapTile({ summary: { gap, bound, model, status, penalties } }: { summary: Summary }) {
  if (gap === null || bound === null) {
    const why = status === "evaluated" ? "The plan was scored, not searched for" : "No gap was proven in this run";
    return (
      <Tile label="Gap to the optimum" value="Not known">
        {why}
      </Tile>
    );
  }
  const label = model === "direct" ? "Gap to the optimum" : `Gap to ${MODELS[model].title}'s optimum`;
  return (
    <Tile label={label} value={gapText(gap) === gapText(0) ? "0%" : `≤ ${gapText(gap)}`} figure="gap">
      Proven: no plan {model === "direct" ? "earns" : "is worth, in that model,"} over{" "}
      <span data-figure="bound">{money(bound)}</span>
      {penalties > 0 && " after penalties"}
    </Tile>
  );
}

function Tiles({ airline: { summary, compared, data } }: { airline: Airline }) {
  const { today, gain } = summary;
  const both = compared && today && gain !== null;
  return (
    <dl class="tiles">
      {both ? (
        <Tile label="Gain on today" value={moneyChange(gain)} figure="gain">
          {today.contribution > 0 ? `${signed(percent)(gain / today.contribution)} on` : "From"} a contribution of{" "}
          {money(today.contribution)}
        </Tile>
      ) : (
        <Tile label="Contribution" value={money(summary.contribution)} figure="contribution">
          From revenue of {money(summary.revenue)}
        </Tile>
      )}
      {both ? (
        <Tile label="Changes" value={whole(changeCount(summary))} figure="changes">
          {counted(summary.flights_flown, "flight")} flown, {whole(today.flights_flown)} today
        </Tile>
      ) : (
        <Tile label="Flights" value={whole(summary.flights_flown)} figure="flights_flown">
          {percent(summary.load_factor)} of their seats filled
        </Tile>
      )}
      <Tile label="Aircraft used" value={whole(aircraftUsed(summary))} figure="aircraft">
        Of {whole(data.facts.aircraft)} in the fleet{both && `, ${whole(aircraftUsed(today))} used today`}
      </Tile>
      <GapTile summary={summary} />
    </dl>
  );
}

export function Overview({ airline }: { airline: Airline }) {
  const { summary, compared } = airline;
  const today = compared ? summary.today : null;
  const figures = (
    <Card title={today ? "The plan beside today" : "The plan in figures"}>
      <BeforeAfter label="Figures" measures={scheduleMeasures([summary, today])} today={today} plan={summary} />
    </Card>
  );
  return (
    <>
      <Headline airline={airline} />
      <Warnings summary={summary} />
      <Tiles airline={airline} />
      {today ? <GainBridges airline={airline} today={today} /> : <PlanAlone airline={airline} />}
      {summary.risk && <RiskCard airline={airline} risk={summary.risk} />}
      <div class="pair">
        {figures}
        <Leaders airline={airline} />
      </div>
    </>
  );
}
