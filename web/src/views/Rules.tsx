import { useMemo } from "preact/hooks";
import type { Airline } from "../data/airline";
import { clock, counted, dayName, loose, money, whole } from "../data/format";
import { at, groupBy } from "../data/lists";
import { called } from "../data/names";
import type { RuleOutcome } from "../data/summary";
import { useChoice } from "../ui/address";
import { figure, minor } from "../ui/columns";
import { Card, capitalised, Heading, Picker, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

const COUNTED: Record<string, string> = {
  on_ground: "Aircraft on the ground",
};

function scopeOf({ airports, data, flights, weekly }: Airline, counts: string, id: number): string {
  const named = (word: string, ids: number[], nameOf: (id: number) => string) => {
    const names = ids.slice(0, 6).map(nameOf);
    return ids.length > 0 && `${word} ${names.join(", ")}${ids.length > 6 ? ` and ${ids.length - 6} more` : ""}`;
  };
  const airport = (own: number) => at(airports, own).name;
  const { rules } = data;
  const days = at(rules.days, id);
  const [from, to] = [at(rules.origins, id), at(rules.destinations, id)];
  const isPair = from.length === 2 && from.join() === to.join();
  return [
    COUNTED[counts] ?? capitalised(counts.replace("_", " ")),
    at(rules.minutes, id) > 0 && `under ${at(rules.minutes, id)} minutes apart`,
    named("at", at(rules.airports, id), airport),
    ...(isPair
      ? [`between ${from.map(airport).join(" and ")}`]
      : [named("from", from, airport), named("to", to, airport)]),
    named("of fleet", at(rules.fleets, id), (fleet) => at(data.fleets, fleet).name),
    named("among", at(rules.flights, id), (flight) => at(flights, flight).label),
    at(rules.window, id).map(clock).join("–"),
    weekly && (days.length < 7 ? named("on", days, dayName) : "in the week"),
  ]
    .filter(Boolean)
    .join(" ");
}

function boundsOf({ min, max }: RuleOutcome): string | null {
  if (min === null) return max === null ? null : `at most ${loose(max)}`;
  if (max === null) return `at least ${loose(min)}`;
  return min === max ? `exactly ${loose(min)}` : `${loose(min)} to ${loose(max)}`;
}

function stateOf({ breach, count, min, max }: RuleOutcome): string {
  if (breach > 0) return "breached";
  return count === min || count === max ? "at its limit" : "met";
}

const STATES = ["breached", "at its limit", "met"];

export function Rules({ airline }: { airline: Airline }) {
  const { summary, compared } = airline;
  const [choice, choose] = useChoice("rules.state", ["all", ...STATES]);
  const rows = useMemo(
    () =>
      summary.rules.map((rule, id) => ({
        ...rule,
        scope: scopeOf(airline, rule.counts, id),
        today: summary.today?.rules[id]?.count,
      })),
    [airline, summary],
  );
  const byState = groupBy(rows, stateOf);
  const choices = [["all", rows] as const, ...STATES.map((state) => [state, byState.get(state) ?? []] as const)];
  const breached = byState.get("breached")?.length ?? 0;
  return (
    <>
      <Heading title="Rules">
        {called.ThePlan} meets {whole(rows.length - breached)} of {counted(rows.length, "rule")}. A hard rule must be
        met. A soft one may be breached for a penalty, which steers the search and is no part of the contribution.
      </Heading>
      <Card>
        <Table<(typeof rows)[number]>
          label="Rules"
          search="Rule, airport or fleet"
          rows={at(choices, choice)[1]}
          order="Breach"
          columns={[
            { label: "Rule", value: (rule) => rule.rule, wraps: true },
            { label: "Counts", value: (rule) => rule.scope, wraps: true, minor: true },
            { label: "Kind", value: (rule) => (rule.hard ? "Hard" : "Soft"), minor: true },
            { label: "State", value: stateOf, show: (rule) => <Tag word={stateOf(rule)} /> },
            { label: "Bounds", value: boundsOf },
            compared && minor(figure(called.Today, (rule) => rule.today, loose)),
            figure(called.Plan, (rule) => rule.count, loose),
            minor(figure("Breach", (rule) => rule.breach || null, loose)),
            minor(figure("Penalty", (rule) => rule.penalty || null, money)),
          ]}
        >
          <Picker
            label="State"
            options={choices.map(([state, own]) => `${capitalised(state)} (${whole(own.length)})`)}
            chosen={choice}
            onChoose={choose}
          />
        </Table>
      </Card>
    </>
  );
}
