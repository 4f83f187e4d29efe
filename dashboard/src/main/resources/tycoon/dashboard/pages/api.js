// Calls to the process that serves this page. Its secret is kept for this port alone.

const SECRET = "tycoon-session";
const LONGEST_LOOK_MS = 12_000;

/** A refusal, or no answer. */
export class Failure extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.cause);
    this.problem = problem;
  }
}

/** @param {unknown} thrown @returns {Problem} */
export function problemOf(thrown) {
  return thrown instanceof Failure
    ? thrown.problem
    : { code: "internal", cause: `unexpected ${thrown}`, remedy: "Reload the page." };
}

/**
 * For what changes something, and so is waited for however long it takes.
 * @template {keyof Answers} K
 * @param {K} name @param {object} [question] @param {AbortSignal | null} [signal]
 * @returns {Promise<Answers[K]>}
 */
export async function call(name, question = {}, signal = null) {
  let response;
  let answer;
  try {
    response = await fetch(`/api/${name}`, {
      method: "POST",
      headers: { Authorization: `Bearer ${localStorage.getItem(SECRET)}`, "Content-Type": "application/json" },
      body: JSON.stringify(question),
      signal,
    });
    answer = await response.json();
  } catch {
    throw new Failure({
      code: "offline",
      cause: "'tycoon ui' does not answer",
      remedy: "If it has stopped, start it again and open its new link.",
    });
  }
  if (!response.ok) {
    throw new Failure(answer);
  }
  return answer;
}

/**
 * For what only reads, and is given up on after a while.
 * @template {keyof Answers} K
 * @param {K} name @param {object} [question]
 */
export function look(name, question = {}) {
  return call(name, question, AbortSignal.timeout(LONGEST_LOOK_MS));
}

/** Trades a link's token for the secret, and takes the token out of the address bar. */
export async function signIn() {
  const token = /^#token=(\w+)$/.exec(location.hash)?.[1];
  if (token) {
    history.replaceState(null, "", "#/mine");
    localStorage.setItem(SECRET, (await call("session", { secret: token })).secret);
  }
}
