// The slider that previews and changes a bid, and funding and refunding.

import { call } from "./api.js";
import { act, ask } from "./dialog.js";
import { byId, enable, input, show } from "./dom.js";
import { duration, figure, noun, percent, perHour, span } from "./format.js";
import { fact } from "./parts.js";

// The slider sets the time that the balance is spent over, on a logarithmic scale between these.
const SLOWEST_SECONDS = 1e8;
const FASTEST_SECONDS = 60;
const slider = input("bid-slider");
const STEP = Math.log(FASTEST_SECONDS / SLOWEST_SECONDS) / Number(slider.max);

/** @type {{account: Account, resource: Resource, name: string}} */
let subject;
let moved = false;

function target() {
  return { host: subject.account.host, account: subject.account.account };
}

function chosenInterval() {
  return Math.round(SLOWEST_SECONDS * Math.exp(STEP * slider.valueAsNumber));
}

function preview() {
  const now = subject.account[subject.resource];
  const interval = moved ? chosenInterval() : now.interval_seconds;
  const bid = moved ? Number(now.balance) / interval : Number(now.bid);
  const share = moved && now.contest ? (now.contest.open * bid) / (bid + Number(now.contest.others)) : now.share;
  slider.disabled = Number(now.balance) === 0 || !now.contest;
  if (!moved) {
    slider.valueAsNumber = Math.round(Math.log(Math.max(1, interval) / SLOWEST_SECONDS) / STEP);
  }
  slider.ariaValueText = `A share of ${percent(share)}, for at most ${perHour(bid)} credits an hour`;
  byId("bid-preview").classList.toggle("changed", moved);
  show(
    "bid-preview",
    fact("Share", percent(share), moved ? `now ${percent(now.share)}` : `of the ${noun(subject.resource)}`),
    fact("At most /h", perHour(bid), moved ? `now ${perHour(now.bid)}` : `paying ${perHour(now.spending)}`),
    fact(`${figure(now.balance)} credits`, duration(interval), now.steady ? "at a steady rate" : "slowing as spent"),
  );
  enable("bid-apply", moved);
  enable("bid-reset", moved);
}

/** @param {Account} account @param {Resource} resource @param {string} name */
export function showBid(account, resource, name) {
  moved &&= subject.name === name && subject.resource === resource && Number(account[resource].balance) > 0;
  subject = { account, resource, name };
  show("bid-title", `Bid for ${noun(resource)}`);
  preview();
}

/** @param {Account} account @param {Resource} resource */
function outcome(account, resource) {
  moved = false;
  return `You bid ${perHour(account[resource].bid)} an hour on ${account.host}, for ${percent(account[resource].share)} of the ${noun(resource)}.`;
}

slider.oninput = () => {
  moved = true;
  preview();
};
byId("bid-reset").onclick = () => {
  moved = false;
  preview();
};
byId("bid").onsubmit = async (event) => {
  event.preventDefault();
  const { resource } = subject;
  await act("bid-apply", async () =>
    outcome(await call("bid", { vm: target(), resource, interval_seconds: chosenInterval() }), resource),
  );
  enable("bid-apply", moved);
};
byId("fund").onclick = () => {
  const [vm, { resource, account, name }] = [target(), subject];
  ask({
    title: `Fund ${noun(resource)} on ${name}`,
    text: "The credits move from the bank to this bid. A shorter time is a higher bid.",
    fields: [
      { label: "Credits to add", value: "10" },
      {
        label: "Time to spend the whole balance over, such as 90m or 2d",
        value: span(Math.max(60, account[resource].interval_seconds)),
      },
    ],
    verb: "Fund",
    action: async (credits, interval) => outcome(await call("fund", { vm, resource, credits, interval }), resource),
  });
};
byId("refund").onclick = () => {
  const vm = target();
  ask({
    title: `Refund ${subject.name}`,
    text: "All its unspent credits go back. The VM is frozen and keeps its files for a time, and funding thaws it.",
    verb: "Refund",
    action: async () => {
      const { returned, settled } = await call("refund", vm);
      return `${figure(returned)} credits ${settled ? "have gone back" : "go back when the host next reaches the bank"}.`;
    },
  });
};
