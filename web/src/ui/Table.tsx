import type { ComponentChildren } from "preact";
import { whole } from "../data/format";
import { useKept } from "./address";
import { type Column, type Columns, matching, type Order, sorted } from "./columns";
import { Pager, usePaging } from "./Pager";
import { Scroller } from "./parts";

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Columns<Row>;
  /** The hint in the search box. Without it there is no box. */
  search?: string;
  /** The column by which the rows start, greatest first. */
  order?: string;
  /** Columns that a control has put away. An order by one of them stays. */
  hidden?: Columns<Row>;
  pageSize?: number;
  empty?: string;
  /** Controls to set beside the search box. */
  children?: ComponentChildren;
}

const cellClass = <Row,>({ numeric, minor, wraps }: Column<Row>) =>
  [numeric && "number", minor && "minor", wraps && "wraps"].filter(Boolean).join(" ");

function Header<Row>(props: { column: Column<Row>; order: Order | null; onOrder: (order: Order) => void }) {
  const { column, order } = props;
  const active = order?.label === column.label;
  const next = { label: column.label, descending: active ? !order.descending : Boolean(column.numeric) };
  const direction = order?.descending ? "descending" : "ascending";
  return (
    <th scope="col" class={cellClass(column)} aria-sort={active ? direction : undefined}>
      <button type="button" onClick={() => props.onOrder(next)}>
        {column.label}
      </button>
    </th>
  );
}

/** In the address an order is its column, after a minus if the greatest come first. */
const orderText = ({ label, descending }: Order): string => (descending ? "-" : "") + label;

function useOrder(name: string, initial: string | undefined, labels: string[]): [Order | null, (order: Order) => void] {
  const usual = initial ? { label: initial, descending: true } : null;
  const [kept, keep] = useKept(`${name}.sort`, usual ? orderText(usual) : "");
  const orders = labels.flatMap((label) => [true, false].map((descending) => ({ label, descending })));
  return [orders.find((order) => orderText(order) === kept) ?? usual, (order) => keep(orderText(order))];
}

/** A table that sorts, searches and pages. */
export function Table<Row>(props: Props<Row>) {
  const [query, setQuery] = useKept(`${props.label}.search`);
  const columns = props.columns.filter((column) => column !== false);
  const sortable = [...columns, ...(props.hidden ?? []).filter((column) => column !== false)];
  const [order, setOrder] = useOrder(
    props.label,
    props.order,
    sortable.map(({ label }) => label),
  );
  const rows = sorted(matching(props.rows, columns, props.search ? query : ""), sortable, order);
  const paging = usePaging(props.label, rows.length, props.pageSize ?? 25);
  const onOrder = (chosen: Order) => {
    setOrder(chosen);
    paging.goTo(0);
  };
  const onSearch = (text: string) => {
    setQuery(text);
    paging.goTo(0);
  };
  return (
    <div class="table">
      {props.search && (
        <div class="controls">
          <input
            type="search"
            aria-label={`Search ${props.label.toLowerCase()}`}
            placeholder={props.search}
            value={query}
            onInput={(event) => onSearch(event.currentTarget.value)}
          />
          {props.children}
          <output>{whole(rows.length)} found</output>
        </div>
      )}
      {rows.length === 0 ? (
        <p class="empty">{props.empty ?? "Nothing matches."}</p>
      ) : (
        <Scroller label={props.label}>
          <table aria-label={props.label}>
            <thead>
              <tr>
                {columns.map((column) => (
                  <Header key={column.label} column={column} order={order} onOrder={onOrder} />
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.slice(paging.first, paging.first + paging.size).map((row, index) => (
                <tr key={index}>
                  {columns.map((column) => (
                    <td key={column.label} class={cellClass(column)}>
                      {(column.show ?? column.value)(row) ?? <span class="blank">–</span>}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      <Pager {...paging} />
    </div>
  );
}
