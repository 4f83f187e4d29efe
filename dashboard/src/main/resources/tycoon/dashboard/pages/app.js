// Shows the page that the address names, keeps it fresh, and says when it is not.

import { look, problemOf, signIn } from "./api.js";
import { copy } from "./dialog.js";
import { byId, show } from "./dom.js";
import { counted, sentence, span } from "./format.js";
import { jobs } from "./jobs.js";
import { market } from "./market.js";
import { mine } from "./mine.js";
import { operator } from "./operator.js";
import { trouble } from "./parts.js";

const EVERY_MS = 1000;
const MOST_TROUBLES = 3;
const THEME = "tycoon-theme";
/** @type {Map<string, Page>} */
const PAGES = new Map(Object.entries({ mine, market, jobs, operator }));

/** @type {Answers["me"] | undefined} */
let me;
/** Ends the pause between two rounds. */
let wake = () => {};
let isWanted = false;

function route() {
  const [, name = "", ...rest] = location.hash.split("/");
  return { name: PAGES.has(name) ? name : "mine", rest };
}

function turnToPage() {
  const { name } = route();
  for (const page of PAGES.keys()) {
    byId(page).hidden = page !== name || !me;
  }
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.getAttribute("href") === `#/${name}` ? "page" : null;
  }
  document.title = `${byId(name).querySelector("h1")?.textContent} · Tycoon`;
}

/** @param {"Live" | "Stale" | "Offline"} state @param {string[]} troubles */
function report(state, troubles) {
  const more = troubles.length - MOST_TROUBLES;
  show("pulse", state);
  byId("pulse").className = `badge ${{ Live: "good", Stale: "warn", Offline: "bad" }[state]}`;
  document.body.classList.toggle("stale", state === "Offline");
  show(
    "troubles",
    ...troubles.slice(0, MOST_TROUBLES).map(trouble),
    more > 0 && trouble(`And ${counted(more, "other")}.`),
  );
}

/** @param {[string, Reading<unknown>]} source */
function staleness([name, { problem, value, age_seconds: age }]) {
  return `${name} ${problem ? "is not available" : "is slow to answer"}${value ? `, so its figures are ${span(age)} old` : ""}. ${problem ? sentence(problem) : ""}`;
}

async function round() {
  try {
    const refused = await signIn().then(
      () => undefined,
      (thrown) => thrown,
    );
    if (!me) {
      me = await look("me").catch((thrown) => {
        throw refused ?? thrown;
      });
      show("me", me.name);
      byId("operator-link").hidden = me.role !== "admin";
    }
    turnToPage();
    const { name, rest } = route();
    const troubles = Object.entries((await PAGES.get(name)?.(rest)) ?? {})
      .filter(([, reading]) => reading.stale)
      .map(staleness);
    report(troubles.length > 0 ? "Stale" : "Live", troubles);
  } catch (thrown) {
    const problem = problemOf(thrown);
    report(["offline", "bad_signature"].includes(problem.code) ? "Offline" : "Stale", [sentence(problem)]);
  }
}

function refresh() {
  isWanted = true;
  wake();
}

/** @param {string | null} theme */
function paint(theme) {
  document.documentElement.dataset.theme = theme ?? "";
  dispatchEvent(new Event("theme"));
}

const dark = matchMedia("(prefers-color-scheme: dark)");
dark.onchange = () => paint(localStorage.getItem(THEME));
byId("theme").onclick = () => {
  const isDark = (localStorage.getItem(THEME) ?? (dark.matches ? "dark" : "light")) === "dark";
  localStorage.setItem(THEME, isDark ? "light" : "dark");
  paint(localStorage.getItem(THEME));
};
addEventListener("hashchange", () => {
  turnToPage();
  byId(route().name).querySelector("#prices")?.scrollIntoView({ block: "nearest" });
  refresh();
});
addEventListener(
  "click",
  ({ target }) => target instanceof HTMLElement && target.dataset.copy && copy(target.dataset.copy),
);
for (const cause of ["refresh", "change", "visibilitychange"]) {
  addEventListener(cause, refresh);
}

paint(localStorage.getItem(THEME));
while (true) {
  isWanted = false;
  await round();
  if (!isWanted) {
    await new Promise((resolve) => {
      wake = () => resolve(true);
      // A tab that nobody sees asks for nothing.
      setTimeout(() => document.hidden || resolve(true), EVERY_MS);
    });
  }
}
