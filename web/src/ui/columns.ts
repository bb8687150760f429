import type { ComponentChildren } from "preact";

export interface Column<Row> {
  label: string;
  /** What is sorted and, if it is text, searched. Null is blank, and sorts last. */
  value: (row: Row) => string | number | null;
  show?: (row: Row) => ComponentChildren;
  /** What is searched in the place of `value`: every name by which the page or a result's tables know it. */
  terms?: (row: Row) => string;
  numeric?: boolean;
  /** Left out on a phone. */
  minor?: boolean;
  /** Long text, which may take several lines. */
  wraps?: boolean;
}

/** False stands for a column that does not apply, as in `compared && column`. */
export type Columns<Row> = (Column<Row> | false)[];

export function figure<Row>(
  label: string,
  value: (row: Row) => number | null | undefined,
  format: (value: number) => ComponentChildren,
): Column<Row> {
  const known = (row: Row) => value(row) ?? null;
  const show = (row: Row) => {
    const number = known(row);
    return number === null ? null : format(number);
  };
  return { label, value: known, show, numeric: true };
}

export const minor = <Row>(column: Column<Row>): Column<Row> => ({ ...column, minor: true });

export interface Order {
  label: string;
  descending: boolean;
}

const natural = new Intl.Collator("en", { numeric: true });

export function sorted<Row>(rows: Row[], columns: Column<Row>[], order: Order | null): Row[] {
  const column = columns.find(({ label }) => label === order?.label);
  if (!column) return rows;
  const direction = order?.descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: column.value(row) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return direction * (typeof a === "number" && typeof b === "number" ? a - b : natural.compare(`${a}`, `${b}`));
    })
    .map(({ row }) => row);
}

/** The page writes `AAA → BBB` and `AAA – BBB` where the tables have `AAA-BBB`. */
const plain = (text: string): string =>
  text
    .normalize()
    .toLowerCase()
    .replace(/\s*(→|–|->)\s*| - /g, "-");

/** The rows whose text holds every word of the query. */
export function matching<Row>(rows: Row[], columns: Column<Row>[], query: string): Row[] {
  const words = plain(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  const searched = columns.filter((column) => !column.numeric);
  return rows.filter((row) => {
    const text = plain(searched.map((column) => (column.terms ?? column.value)(row) ?? "").join(" "));
    return words.every((word) => text.includes(word));
  });
}
