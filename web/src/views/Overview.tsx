import type { Airline } from "../data/airline";
import { counted, gapText, listed, money, moneyChange, percent, signed, units, whole } from "../data/format";
import { called } from "../data/names";
import { aircraftUsed, changesMade, figureKey, type Summary } from "../data/summary";
import { MODELS, STOPS } from "../data/words";
import { BeforeAfter } from "../ui/BeforeAfter";
import { Card, Heading, Notice, Tile } from "../ui/parts";
import { GainBridges, PlanAlone } from "./Bridges";
import { Cabins } from "./Cabins";
import { ReviewStrip, UnitStrip } from "./FirstScreen";
import { Trust } from "./Fit";
import { Leaders } from "./Leaders";
import { scheduleMeasures } from "./measures";
import { RiskCard } from "./RiskCard";

function aboutDraws({ summary: { expected }, compared }: Airline): string {
  if (!expected) return "";
  const error = compared ? expected.gain_standard_error : expected.standard_error;
  const precision = error === null ? "too few to tell its error" : `with a standard error of ${money(error)}`;
  return ` The figure is a mean over ${counted(expected.draws, "draw")} of demand, ${precision}.`;
}

/** Those that an import added are not the airline's, so a saving on them may be no real gain. */
function aboutPositioning({ summary: { positioning }, expected }: Airline): string {
  const without = expected ? positioning?.expected_gain_without : positioning?.gain_without;
  if (!positioning || typeof without !== "number") return "";
  const flown = `${whole(positioning.flights)} against ${whole(positioning.today_flights ?? 0)} ${called.inToday}`;
  return ` Without the cost of positioning flights, of which it has ${flown}, the gain is ${moneyChange(without)}.`;
}

function Headline({ airline }: { airline: Airline }) {
  const { summary, compared, data, expected } = airline;
  const { changes, today, gain } = summary;
  const earns = !summary.flyable ? "would earn" : expected ? "is expected to earn" : "earns";
  const basis = !expected && data.expected ? ", at mean demand" : "";
  const retimed = summary.retimed ?? 0;
  const [used, owned] = [aircraftUsed(summary), data.facts.aircraft];
  const aircraft = `${used === owned ? "all" : whole(used)} of its ${whole(owned)} aircraft`;
  if (!compared || !changes || !today || gain === null) {
    const subject = today && !summary.names ? "Today's schedule" : called.ThePlan;
    const kept = today && summary.status !== "evaluated" ? "The search found no better plan. " : "";
    return (
      <Heading
        title={
          <>
            {subject} {earns} <em>{money(summary.contribution)}</em> a {units.period}
            {basis}
          </>
        }
      >
        {kept}It flies {whole(summary.flights_flown)} of {counted(data.facts.flights, "flight")} with {aircraft}.
        {!changes && " The case has no today's schedule to compare it with."}
        {expected && aboutDraws(airline)}
      </Heading>
    );
  }
  const deeds = Object.entries({
    drops: changes.dropped - retimed,
    adds: changes.added - retimed,
    retimes: retimed,
    "re-fleets": changes.refleeted,
  })
    .filter(([, count]) => count > 0)
    .map(([verb, count], index) => `${verb} ${index === 0 ? counted(count, "flight") : whole(count)}`);
  const same = money(Math.abs(gain)) === money(0);
  const amount = <em class={gain < 0 ? "down" : undefined}>{money(Math.abs(gain))}</em>;
  return (
    <Heading
      title={
        <>
          {called.ThePlan} {earns}{" "}
          {same ? (
            "the same as"
          ) : (
            <>
              {amount} a {units.period} {gain < 0 ? "less" : "more"} than
            </>
          )}{" "}
          {called.today}
          {basis}
        </>
      }
    >
      It {listed(deeds) || "flies the same flights with the same fleets"}, and uses {aircraft}.
      {aboutPositioning(airline)}
      {expected && aboutDraws(airline)}
    </Heading>
  );
}

function Warnings({ airline: { summary, compared } }: { airline: Airline }) {
  const cutShort = summary.stop === "interrupted" || summary.stop === "evaluator_failed";
  return (
    <>
      {!summary.flyable && <Notice grave title={`${called.ThisPlan} cannot be flown`} lines={summary.faults} />}
      {summary.today?.flyable === false && compared && (
        <Notice
          title={`${called.Schedule} cannot be flown as it is given, so the comparison is rough`}
          lines={summary.today.faults}
        />
      )}
      {cutShort && <Notice title={`The run was cut short. ${STOPS[summary.stop]}.`} />}
      {summary.notes.length > 0 && <Notice title="Notes from the run" lines={summary.notes} />}
    </>
  );
}

/** A gap of one of the paper's models is in that model's terms, and says nothing of the judged optimum. */
function GapTile({ summary: { gap, bound, model, status, penalties, expected } }: { summary: Summary }) {
  if (gap === null || bound === null) {
    const why =
      status === "evaluated" ? `${called.ThePlan} was scored, not searched for` : "No gap was proven in this run";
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
      {expected && " at mean demand"}
    </Tile>
  );
}

/** No bound comes near an expected figure, so in the place of the gap this says what mean demand would claim. */
function MeanDemandTile({ airline: { atMean, compared } }: { airline: Airline }) {
  const { gain, contribution } = atMean().summary;
  const both = compared && gain !== null;
  return (
    <Tile
      label={both ? "Gain at mean demand" : "At mean demand"}
      value={both ? moneyChange(gain) : money(contribution)}
      figure={both ? "gain" : "contribution"}
    >
      If demand never varied
    </Tile>
  );
}

function Tiles({ airline }: { airline: Airline }) {
  const { summary, compared, data, expected } = airline;
  const { today, gain, retimed } = summary;
  const both = compared && today && gain !== null;
  return (
    <dl class="tiles">
      {both ? (
        <Tile
          label={expected ? `Expected gain on ${called.today}` : `Gain on ${called.today}`}
          value={moneyChange(gain)}
          figure={figureKey("gain", expected)}
        >
          {today.contribution > 0 ? `${signed(percent)(gain / today.contribution)} on` : "From"} a contribution of{" "}
          {money(today.contribution)}
        </Tile>
      ) : (
        <Tile
          label={expected ? "Expected contribution" : "Contribution"}
          value={money(summary.contribution)}
          figure={figureKey("contribution", expected)}
        >
          From revenue of {money(summary.revenue)}
        </Tile>
      )}
      {both ? (
        <Tile label="Changes" value={whole(changesMade(summary))} figure={retimed ? undefined : "changes"}>
          {counted(summary.flights_flown, "flight")} flown, {whole(today.flights_flown)} {called.inToday}
        </Tile>
      ) : (
        <Tile label="Flights" value={whole(summary.flights_flown)} figure="flights_flown">
          {percent(summary.load_factor)} of their seats filled
        </Tile>
      )}
      <Tile label="Aircraft used" value={whole(aircraftUsed(summary))} figure="aircraft">
        Of {whole(data.facts.aircraft)} in the fleet{both && `, ${whole(aircraftUsed(today))} used ${called.inToday}`}
      </Tile>
      {expected ? <MeanDemandTile airline={airline} /> : <GapTile summary={summary} />}
    </dl>
  );
}

export function Overview({ airline }: { airline: Airline }) {
  const { summary, compared, expected } = airline;
  const today = compared ? summary.today : null;
  const figures = (
    <Card
      title={
        (today ? `${called.ThePlan} beside ${called.today}` : `${called.ThePlan} in figures`) +
        (expected ? ", as expected" : "")
      }
    >
      <BeforeAfter
        label="Figures"
        measures={scheduleMeasures([summary, today], expected)}
        today={today}
        plan={summary}
      />
    </Card>
  );
  return (
    <>
      <Headline airline={airline} />
      <Trust outcome={summary} linked />
      <Warnings airline={airline} />
      <Tiles airline={airline} />
      <UnitStrip airline={airline} />
      <ReviewStrip airline={airline} title="Review" />
      {today ? <GainBridges airline={airline} today={today} /> : <PlanAlone airline={airline} />}
      {summary.risk && <RiskCard airline={airline} risk={summary.risk} />}
      <div class="pair">
        {figures}
        <Leaders airline={airline} />
      </div>
      <Cabins airline={airline} />
    </>
  );
}
