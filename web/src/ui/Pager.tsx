import { useState } from "preact/hooks";
import { whole } from "../data/format";

export interface Paging {
  first: number;
  size: number;
  count: number;
  goTo: (first: number) => void;
}

export function usePaging(count: number, size: number): Paging {
  const [first, goTo] = useState(0);
  return { first: first < count ? first : 0, size, count, goTo };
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
