// Restores the columns that src/report/packed_column.cpp packs.

/** Whole steps of 1 / `scale`, in base64 VLQ. If `running`, each is the difference from the one before. */
interface Numbers {
  packed: "numbers";
  scale: number;
  running: boolean;
  digits: string;
}

type Packed =
  | Numbers
  | { packed: "optionals"; present: Numbers; values: Numbers | number[] }
  | { packed: "texts"; texts: string[]; positions: Numbers }
  | { packed: "lists"; lengths: Numbers; items: Numbers };

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const WORTH = Uint8Array.from({ length: 128 }, (_, code) => Math.max(0, DIGITS.indexOf(String.fromCharCode(code))));

/** Figures too large to pack come as they are. The steps may pass 32 bits, so nothing here shifts. */
function numbers(column: Numbers | number[]): number[] {
  if (Array.isArray(column)) return column;
  const { scale, running, digits } = column;
  const values: number[] = [];
  let [steps, read, place] = [0, 0, 1];
  for (let index = 0; index < digits.length; index++) {
    const digit = WORTH[digits.charCodeAt(index)] ?? 0;
    read += (digit % 32) * place;
    place *= 32;
    if (digit >= 32) continue;
    steps = (running ? steps : 0) + (read % 2 === 0 ? read / 2 : (1 - read) / 2);
    values.push(steps / scale);
    read = 0;
    place = 1;
  }
  return values;
}

function column(packed: Packed): unknown[] {
  let next = 0;
  switch (packed.packed) {
    case "numbers":
      return numbers(packed);
    case "optionals": {
      const values = numbers(packed.values);
      return numbers(packed.present).map((present) => (present ? values[next++] : null));
    }
    case "texts":
      return numbers(packed.positions).map((position) => packed.texts[position]);
    case "lists": {
      const items = numbers(packed.items);
      return numbers(packed.lengths).map((length) => {
        next += length;
        return items.slice(next - length, next);
      });
    }
  }
}

/** The same data, with an array in the place of each packed column. */
export function unpacked(data: unknown): unknown {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(unpacked);
  if ("packed" in data) return column(data as Packed);
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, unpacked(value)]));
}
