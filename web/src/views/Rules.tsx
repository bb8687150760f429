import type { Airline } from "../data/airline";
import { clock, counted, loose, money } from "../data/format";
import { at } from "../data/lists";
import type { RuleOutcome } from "../data/summary";
import type { RuleFilters } from "../data/types";
import { figure, minor } from "../ui/columns";
import { Card, capitalised, Heading, Tag } from "../ui/parts";
import { Table } from "../ui/Table";

function scopeOf({ airports, data, flights }: Airline, counts: string, filters: RuleFilters): string {
  const named = (word: string, ids: number[], table: { name: string }[]) => {
    const names = ids.slice(0, 6).map((id) => at(table, id).name);
    return ids.length > 0 && `${word} ${names.join(", ")}${ids.length > 6 ? ` and ${ids.length - 6} more` : ""}`;
  };
  return [
    counts === "on_ground" ? "Aircraft on the ground" : capitalised(counts.replace("_", " ")),
    named("at", filters.airports, airports),
    named("from", filters.origins, airports),
    named("to", filters.destinations, airports),
    named("of fleet", filters.fleets, data.fleets),
    named("among", filters.flights, flights),
    filters.window?.map(clock).join("–"),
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

export function Rules({ airline }: { airline: Airline }) {
  const { summary, data, compared } = airline;
  const rows = summary.rules.map((rule, id) => ({
    ...rule,
    scope: scopeOf(airline, rule.counts, at(data.rules, id)),
    today: summary.today?.rules[id]?.count,
  }));
  const breached = rows.filter((rule) => rule.breach > 0).length;
  return (
    <>
      <Heading title="Rules">
        The plan meets {rows.length - breached} of {counted(rows.length, "rule")}. A hard rule must be met. A soft one
        may be breached for a penalty, which steers the search and is no part of the contribution.
      </Heading>
      <Card>
        <Table<(typeof rows)[number]>
          label="Rules"
          search="Rule, airport or fleet"
          rows={rows}
          order="Breach"
          columns={[
            { label: "Rule", value: (rule) => rule.rule, wraps: true },
            { label: "Counts", value: (rule) => rule.scope, wraps: true, minor: true },
            { label: "Kind", value: (rule) => (rule.hard ? "Hard" : "Soft"), minor: true },
            { label: "State", value: stateOf, show: (rule) => <Tag word={stateOf(rule)} /> },
            { label: "Bounds", value: boundsOf },
            compared && minor(figure("Today", (rule) => rule.today, loose)),
            figure("Plan", (rule) => rule.count, loose),
            minor(figure("Breach", (rule) => rule.breach || null, loose)),
            minor(figure("Penalty", (rule) => rule.penalty || null, money)),
          ]}
        />
      </Card>
    </>
  );
}
