// Call the server. Every failure becomes a `Problem`, with a cause and a remedy in words.

export class Problem extends Error {
  constructor({ cause, remedy = "", ...members }) {
    super(cause);
    Object.assign(this, { remedy }, members);
  }
}

const NO_ANSWER = {
  cause: "The service does not answer.",
  remedy: "Check that it is running, and that you are connected.",
};

/** `query` holds values or lists of them; `json` or `file` is the body. `read` takes the reply. */
export async function request(method, path, options = {}) {
  const { query = {}, json, file, key, signal, read = readJson } = options;
  const headers = { "Content-Type": file ? "application/octet-stream" : "application/json" };
  if (key) headers.Authorization = `Bearer ${key}`;
  const body = file ?? JSON.stringify(json);
  try {
    const reply = await fetch(path + search(query), {
      method,
      headers,
      body,
      signal,
      cache: "no-store",
    });
    if (!reply.ok) throw await problemIn(reply);
    return await read(reply);
  } catch (error) {
    throw error instanceof Problem ? error : new Problem(NO_ANSWER);
  }
}

function search(query) {
  const pairs = Object.entries(query)
    .flatMap(([name, values]) => [values].flat().map((value) => [name, value]))
    .filter(([, value]) => (value ?? "") !== "");
  return pairs.length ? `?${new URLSearchParams(pairs)}` : "";
}

function readJson(reply) {
  return reply.status === 204 ? null : reply.json();
}

async function problemIn(reply) {
  if (reply.headers.get("Content-Type") === "application/problem+json") {
    return new Problem(await reply.json());
  }
  return new Problem({
    cause: `Something in front of the service answered with status ${reply.status}.`,
    remedy: "Try again, or check the proxy.",
    status: reply.status,
  });
}

/**
 * Returns `run(load, show, fail, waitMs)`, of which only the latest call is heard: replies can
 * overtake each other, and a slow old one must not replace a new one. A call that is replaced
 * within `waitMs`, as while someone types, loads nothing.
 */
export function latestOnly() {
  let latest = 0;
  return async (load, show, fail, waitMs = 0) => {
    const turn = ++latest;
    if (waitMs) await new Promise((resume) => setTimeout(resume, waitMs));
    if (turn !== latest) return;
    try {
      const result = await load();
      if (turn === latest) show(result);
    } catch (error) {
      if (turn === latest) fail(error);
      if (!(error instanceof Problem)) reportError(error);
    }
  };
}
