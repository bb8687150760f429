import { setCurrency, setUnits } from "../../data/format";
import type { Edit } from "./edits";
import { type Schedule, scheduleOf } from "./schedule";
import { ask, Failure, linesOf } from "./server";
import { type Changed, type Effect, type Expected, type Job, patched, type State } from "./wire";

const POLL_MS = { idle: 1500, solving: 400, patience: 10_000 };
/** Edits often come in runs, and the draws would only be thrown away. */
const EXPECTED_DELAY_MS = 300;

export interface Message {
  lines: string[];
  grave: boolean;
}

/** One scenario as the program last confirmed it. Nothing here changes before the answer to an edit has come. */
export class Session {
  schedule: Schedule | null = null;
  revision = "";
  undone = 0;
  skipped: string[] = [];
  /** Of the last edit or undo in this tab. */
  last: { words: string; effect: Effect } | null = null;
  expected: Expected | null = null;
  job: Job | null = null;
  /** Why it cannot be opened. */
  failure: Failure | null = null;
  message: Message | null = null;
  cutOff = false;
  pending = 0;
  onChange = (): void => {};

  private queue: Promise<unknown> = Promise.resolve();
  /** Counts the times that the page had to catch up. An edit that was waiting meanwhile is not sent. */
  private epoch = 0;
  /** Whether an edit was sent, and no answer came. */
  private unanswered = false;
  private closed = false;
  private timers = { poll: 0, expected: 0 };

  constructor(readonly place: { case: string; scenario: string }) {}

  open(): void {
    void this.poll();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timers.poll);
    clearTimeout(this.timers.expected);
  }

  ask<Reply>(route: string, body: object = {}, signal: AbortSignal | null = null): Promise<Reply> {
    return ask<Reply>(route, { ...this.place, revision: this.revision, ...body }, signal);
  }

  say(lines: string[], grave = false): void {
    this.message = lines.length > 0 ? { lines, grave } : null;
    this.onChange();
  }

  /** The edits are made when their turn comes, from the schedule as it then stands. Rejects with a `Failure`. */
  edit(edits: (schedule: Schedule) => Edit[]): Promise<void> {
    const text = (edit: Edit) => (typeof edit === "string" ? edit : JSON.stringify(edit));
    return this.change("edit", () => ({ edits: this.schedule ? edits(this.schedule).map(text) : [] }));
  }

  change(route: "edit" | "undo" | "redo" | "tidy" | "take", body: () => object = () => ({})): Promise<void> {
    const { epoch } = this;
    this.pending++;
    this.say([]);
    return this.inTurn(async () => {
      try {
        if (epoch !== this.epoch) throw new Failure(409, ["Not done: the edit before it did not go through."]);
        await this.send(route, body());
      } finally {
        this.pending--;
        this.onChange();
      }
    });
  }

  /** For an edit that has no form in which to show its refusal. */
  report(done: Promise<unknown>): Promise<unknown> {
    return done.catch((error) => this.say(linesOf(error), true));
  }

  async solve(options: object): Promise<void> {
    this.job = await this.inTurn(() => this.ask<Job>("solve", options));
    await this.poll();
  }

  async poll(): Promise<void> {
    try {
      const known = { revision: this.revision, job: this.job };
      const status = await this.ask<typeof known>("status", {}, AbortSignal.timeout(POLL_MS.patience));
      // An answer that an edit or a new solve has overtaken says nothing.
      const overtaken = known.revision !== this.revision || known.job !== this.job;
      const { revision, job } = overtaken ? this : status;
      const same = JSON.stringify([job?.id, job?.state]) === JSON.stringify([this.job?.id, this.job?.state]);
      const quiet = same && job?.state !== "running" && !this.cutOff;
      [this.job, this.cutOff] = [job, false];
      if (this.pending === 0 && (revision !== this.revision || this.unanswered || this.failure?.status === 404)) {
        await this.inTurn(() => this.catchUp(revision));
      } else if (!quiet) {
        this.onChange();
      }
    } catch (error) {
      this.fail(error);
    }
    clearTimeout(this.timers.poll);
    const wait = this.job?.state === "running" && !this.cutOff ? POLL_MS.solving : POLL_MS.idle;
    if (!this.closed) this.timers.poll = setTimeout(() => this.poll(), wait);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }

  private fail(error: unknown): void {
    if (!(error instanceof Failure)) throw error;
    if (error.cutOff) this.cutOff = true;
    else this.failure = error;
    this.onChange();
  }

  private async send(route: string, body: object): Promise<void> {
    try {
      const reply = await this.ask<Changed>(route, body);
      const before = this.schedule?.board;
      if (!before) return;
      const board = patched(before, reply.patch);
      const words = route === "undo" ? `Undone: ${before.edits.at(-1)}` : (board.edits.at(-1) ?? "");
      this.last = reply.effect && { words, effect: reply.effect };
      if (reply.kept) this.message = { lines: [`The file as it was is kept in ${reply.kept}.`], grave: false };
      if (route === "take") this.job = null;
      this.show({ ...reply, board, skipped: [] });
    } catch (error) {
      if (!(error instanceof Failure) || !(error.cutOff || error.status === 409)) throw error;
      this.epoch++;
      if (error.status === 409) await this.load().catch((failure) => this.fail(failure));
      if (!error.cutOff) throw error;
      this.cutOff = this.unanswered = true;
      throw new Failure(0, ["Skyloom did not confirm this edit, so it is not shown."]);
    }
  }

  private async catchUp(onDisk: string): Promise<void> {
    const [before, wasShown, wasUnanswered] = [this.revision, this.schedule && !this.failure, this.unanswered];
    try {
      await this.load();
    } catch (error) {
      // A faulty file is read again only when it changes.
      if (error instanceof Failure && !error.cutOff) this.revision = onDisk;
      throw error;
    }
    this.unanswered = false;
    if (wasUnanswered) {
      this.say([
        `Connected again. ${before === this.revision ? "The last edit was not made." : "This is what was saved."}`,
      ]);
    } else if (wasShown && before !== this.revision) {
      const tables = before.split("-")[0] !== this.revision.split("-")[0];
      const what = tables ? "The case's tables have changed" : "This scenario was changed in another tab or program";
      this.say([`${what}. This is how it stands now.`]);
    }
    this.onChange();
  }

  private async load(): Promise<void> {
    const state = await this.ask<State>("state");
    if (state.revision === this.revision && this.schedule && !this.failure) return;
    const { facts, figures } = state.board;
    setCurrency(facts.currency, Math.max(figures.revenue, figures.cost), 0);
    setUnits(facts.days > 1 ? "week" : "day", "km");
    this.epoch++;
    this.last = this.failure = null;
    this.show(state);
  }

  private show({ board, revision, undone, skipped }: State): void {
    Object.assign(this, { schedule: scheduleOf(board), revision, undone, skipped, expected: null, cutOff: false });
    clearTimeout(this.timers.expected);
    if (board.facts.hasSpread) this.timers.expected = setTimeout(() => this.findExpected(), EXPECTED_DELAY_MS);
  }

  private async findExpected(): Promise<void> {
    const { revision } = this;
    const reply = await this.ask<{ expected: Expected | null }>("expected").catch(() => null);
    if (this.closed || revision !== this.revision) return;
    // An edit that was then refused stops the draws too.
    if (!reply?.expected) this.timers.expected = setTimeout(() => this.findExpected(), POLL_MS.idle);
    this.expected = reply?.expected ?? null;
    this.onChange();
  }
}
