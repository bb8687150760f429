// Every request to the program goes through here.

/** As src/workbench/http_server.hpp has it. */
const MAX_UPLOAD_MB = 200;

/** A refusal in a planner's words. A status of 0 means that no answer came. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    readonly lines: string[],
  ) {
    super(lines.join("\n"));
  }

  get cutOff(): boolean {
    return this.status === 0 || this.status === 403;
  }
}

export const linesOf = (error: unknown): string[] => (error instanceof Failure ? error.lines : [String(error)]);

let token = new URLSearchParams(location.search).get("token") ?? "";

// A restarted program has a new token. Its first tab tells the others on that port, which then carry on.
const tabs = new BroadcastChannel("skyloom");
tabs.postMessage(token);
tabs.onmessage = ({ data }: MessageEvent<string>) => {
  token = data;
  history.replaceState(history.state, "", `?${new URLSearchParams({ token })}${location.hash}`);
};

export const addressOf = (route: string, query: Record<string, string> = {}): string =>
  `/${route}?${new URLSearchParams({ ...query, token })}`;

async function post<Reply>(address: string, body: BodyInit, signal: AbortSignal | null): Promise<Reply> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(address, { method: "POST", body, signal });
    text = await response.text();
  } catch {
    throw new Failure(0, ["Skyloom did not answer."]);
  }
  if (response.ok) return JSON.parse(text) as Reply;
  const isJson = response.headers.get("Content-Type") === "application/json";
  throw new Failure(response.status, isJson ? (JSON.parse(text) as { errors: string[] }).errors : [text]);
}

export const ask = <Reply>(route: string, body: object = {}, signal: AbortSignal | null = null): Promise<Reply> =>
  post(addressOf(route), JSON.stringify(body), signal);

export interface Upload {
  id: number;
  name: string;
}

export async function upload(file: File): Promise<Upload> {
  if (file.size > MAX_UPLOAD_MB * 1e6) {
    throw new Failure(413, [`${file.name} is larger than the limit of ${MAX_UPLOAD_MB} MB.`]);
  }
  const reply = await post<{ upload: number }>(addressOf("upload", { name: file.name }), file, null);
  return { id: reply.upload, name: file.name };
}
