// One host's price history, and its forecast.

import { look, problemOf } from "./api.js";
import { Chart, withGaps } from "./chart.js";
import { byId, chosen, show } from "./dom.js";
import { figure, noun, percent, perHour, seconds, sentence, span } from "./format.js";

const EVERY_MS = 5000;
const chart = new Chart(
  "prices-chart",
  [
    { label: "Price", colour: "accent", filled: true },
    { label: "Forecast", colour: "second", dashed: true },
    { label: "High", colour: "second", edge: true },
    { label: "Low", colour: "second", edge: true },
  ],
  figure,
  { band: [3, 4] },
);

let asked = { question: "", at: 0 };

/** @param {Prices} prices */
function draw({ past, forecast, step_seconds: step, confidence, needs_seconds: needs }) {
  /** @type {Row[]} */
  const history = past.flatMap((run) =>
    run.prices.map((price, slot) => [seconds(run.start) + slot * step, 3600 * Number(price), null, null, null]),
  );
  /** @type {Row[]} */
  const ahead = forecast.map((point) => [
    seconds(point.time),
    null,
    ...[point.expected, point.high, point.low].map((price) => 3600 * Number(price)),
  ]);
  const [last, far, now] = [history.at(-1), forecast.at(-1), Date.now() / 1000];
  if (last && far) {
    last.fill(last[1] ?? null, 2);
  }
  const note = far
    ? `The band is for the mean price from now on. Over the next ${span(seconds(far.time) - now)} that should be ${perHour(far.expected)}, and under ${perHour(far.high)} with ${percent(confidence)} confidence.`
    : `A forecast needs ${span(needs)} of history, and this host has ${span(history.length * step)}.`;
  chart.draw(
    [...withGaps(history, 1.5 * step), ...ahead],
    [Math.min(history[0]?.[0] ?? now, now - needs), ahead.at(-1)?.[0] ?? now],
    `The price over time. ${note}`,
  );
  show("prices-note", `Credits an hour that all tenants pay together. ${note}`);
}

/** A slow host holds up only its own chart. @param {string | undefined} host */
export async function showPrices(host) {
  const query = {
    host,
    resource: /** @type {Resource} */ (chosen("prices-resource")),
    window: chosen("prices-window"),
  };
  const question = JSON.stringify(query);
  byId("prices").hidden = !host;
  if (!host || (question === asked.question && Date.now() - asked.at < EVERY_MS)) {
    return;
  }
  if (question !== asked.question) {
    show("prices-title", `Price of ${noun(query.resource)} on ${host}`);
    show("prices-note", `Asking ${host}…`);
    chart.draw([], [Date.now() / 1000 - 300, Date.now() / 1000], "No prices yet");
  }
  asked = { question, at: Date.now() };
  try {
    const prices = await look("prices", query);
    if (asked.question === question) {
      draw(prices);
    }
  } catch (thrown) {
    if (asked.question === question) {
      show("prices-note", `These prices are not up to date. ${sentence(problemOf(thrown))}`);
    }
  }
}
