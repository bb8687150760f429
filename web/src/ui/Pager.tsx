import { whole } from "../data/format";
import { useKept } from "./address";

export interface Paging {
  first: number;
  size: number;
  count: number;
  goTo: (first: number) => void;
}

/** A page is kept with the count of its rows, so that other rows start at their top. */
export function usePaging(name: string, count: number, size: number): Paging {
  const [kept, keep] = useKept(`${name}.from`);
  const [row = 0, of] = kept.split("-of-").map((digits) => Number.parseInt(digits, 10));
  const goTo = (first: number) => keep(first > 0 ? `${first + 1}-of-${count}` : "");
  return { first: of === count && row > 0 && row <= count ? row - 1 : 0, size, count, goTo };
}

export function Pager({ first, size, count, goTo }: Paging) {
  if (count <= size) return null;
  const end = Math.min(count, first + size);
  return (
    <div class="pager">
      <span>
        {whole(first + 1)}–{whole(end)} of {whole(count)}
      </span>
      <button type="button" aria-disabled={first === 0} onClick={() => goTo(Math.max(0, first - size))}>
        Previous
      </button>
      <button type="button" aria-disabled={end === count} onClick={() => goTo(end < count ? end : first)}>
        Next
      </button>
    </div>
  );
}
