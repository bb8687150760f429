// Warnings of one kind, so that thousands take one line.

export interface LikeLines {
  line: string;
  /** Its examples, or the other lines of its kind. */
  more: string[];
  /** Whether `line` already has their count. */
  counted: boolean;
}

/** Codes and figures are what differs between the lines of one kind. */
const wordsOf = (line: string): string[] =>
  line.split(/\s+/).map((word) => (/\d|[A-Z]{2}|["@]/.test(word) ? "*" : word));

function alike(a: string[], b: string[]): boolean {
  const shared = a.filter((word) => b.includes(word)).length;
  return a[0] === b[0] && shared >= 0.6 * Math.max(a.length, b.length);
}

/** Fewer of a kind are listed in full. */
const MANY = 4;

export function likeLines(lines: string[]): LikeLines[] {
  const kinds: { words: string[]; lines: string[] }[] = [];
  const found: LikeLines[] = [];
  for (const note of lines) {
    // The input's warnings come as one note, grouped already, with their examples indented.
    if (note.startsWith("warning: ")) {
      for (const [line = "", ...more] of note.split(/\n(?! )/).map((group) => group.split(/\n +/))) {
        found.push({ line, more, counted: true });
      }
      continue;
    }
    const words = wordsOf(note);
    const kind = kinds.find((other) => alike(other.words, words));
    if (kind) kind.lines.push(note);
    else kinds.push({ words, lines: [note] });
  }
  const own = kinds.flatMap(({ lines: [line = "", ...more] }) =>
    more.length + 1 < MANY
      ? [line, ...more].map((one) => ({ line: one, more: [], counted: false }))
      : [{ line, more, counted: false }],
  );
  return [...own, ...found];
}
