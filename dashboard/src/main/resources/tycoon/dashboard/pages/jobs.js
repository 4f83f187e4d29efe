// The Jobs page: the user's newest jobs, and one in full.

import { call, look } from "./api.js";
import { ask } from "./dialog.js";
import { byId, h, show } from "./dom.js";
import { clock, figure, percent, perHour, printable, relative, seconds, span } from "./format.js";
import { followLog } from "./log.js";
import { aside, badge, events, fact, gauge, lesson, table, trouble } from "./parts.js";

/** @param {Job} job */
function title(job) {
  return job.name ? `${job.id} · ${printable(job.name)}` : job.id;
}

/** @param {Job} job */
function finish(job) {
  return (
    job.ended ??
    (job.expected_finish && seconds(job.expected_finish) > Date.now() / 1000 ? job.expected_finish : undefined)
  );
}

/** @param {Job} job */
function verdict(job) {
  const end = finish(job);
  if (!end || (job.ended && job.state !== "done")) {
    return job.ended ? job.state : "not known yet";
  }
  const spare = seconds(job.deadline) - seconds(end);
  return spare >= 0 ? `${span(spare)} to spare` : `${span(-spare)} late`;
}

/** @type {Column<Job>[]} */
const COLUMNS = [
  { title: "Job", cell: (job) => h("a", { href: `#/jobs/${job.id}` }, title(job)) },
  { title: "State", cell: (job) => badge(job.state) },
  {
    title: "Tasks done",
    cell: ({ tasks }) => gauge(tasks.done / tasks.total, `${figure(tasks.done)} / ${figure(tasks.total)}`),
  },
  {
    title: "Spent of budget",
    kind: "extra",
    cell: (job) =>
      job.queue
        ? `${figure(job.spent)} from ${job.queue}`
        : gauge(Number(job.spent) / Number(job.budget), `${figure(job.spent)} / ${figure(job.budget)}`),
  },
  {
    title: "Against deadline",
    kind: "number extra",
    cell: (job) => (verdict(job).endsWith("late") ? badge("late", verdict(job)) : verdict(job)),
  },
];

/** @type {Column<Job["hosts"][number]>[]} */
const HOSTS = [
  { title: "Host", cell: (host) => host.host },
  { title: "Doing", kind: "text", cell: (host) => printable(host.doing) },
  { title: "Share", kind: "number", cell: (host) => percent(host.share) },
  { title: "Bid /h", kind: "number extra", cell: (host) => perHour(host.bid) },
  { title: "Running", kind: "number extra", cell: (host) => figure(host.running) },
  { title: "Finished", kind: "number", cell: (host) => figure(host.finished) },
];

/** @param {JobDetail} detail */
function showJob({ status: job, events: happenings, failed }) {
  const end = finish(job);
  const { tasks } = job;
  const isOpen = !job.ended && job.state !== "refunding";
  byId("job").hidden = false;
  byId("boost").hidden = !isOpen || Boolean(job.queue);
  byId("cancel").hidden = !isOpen;
  byId("boost").onclick = () => boost(job);
  byId("cancel").onclick = () => cancel(job);
  show("job-title", `Job ${title(job)}`);
  show(
    "job-facts",
    h(
      "dl",
      { class: "figures" },
      fact(
        "Done",
        percent(tasks.done / tasks.total),
        job.ended
          ? `${figure(tasks.failed)} failed`
          : `${figure(tasks.running)} running, ${figure(tasks.failed)} failed`,
      ),
      fact(
        "Spent",
        figure(job.spent),
        job.queue ? `from ${job.queue}` : `of ${figure(job.budget)}${job.ended ? "" : `, at ${perHour(job.rate)} /h`}`,
      ),
      fact(job.ended ? "Ended" : "Expected", end ? relative(end) : "–", verdict(job)),
      fact("Deadline", relative(job.deadline), clock(job.deadline)),
    ),
    job.reason
      ? trouble(
          `Why it ${isOpen ? "waits" : "ended"}: ${job.reason}.${job.paused_until ? ` Without more credits, it fails ${relative(job.paused_until)}.` : ""}`,
        )
      : false,
    failed.length > 0 && trouble(failed.map((task) => `Task ${task.index}: ${task.reason ?? "failed"}.`).join(" ")),
    job.hosts.length > 0 && table("The job's hosts", HOSTS, job.hosts),
  );
  show("job-events", events(happenings.toReversed()));
}

/** @param {Job} job */
function boost(job) {
  ask({
    title: `Boost job ${job.id}`,
    text: "All that is unspent is spread over the time to the deadline, so a running job bids more and a paused one goes on.",
    fields: [{ label: "Credits to add", value: job.budget }],
    verb: "Boost",
    action: async (credits) => {
      await call("boost", { job: job.id, credits });
      return `Job ${job.id} has ${credits} more credits.`;
    },
  });
}

/** @param {Job} job */
function cancel(job) {
  ask({
    title: `Cancel job ${job.id}`,
    text: "Its running tasks are killed, and what it has not spent goes back. Finished tasks keep their results.",
    verb: "Cancel the job",
    action: async () => {
      await call("cancel", { job: job.id });
      return `Job ${job.id} is cancelled.`;
    },
  });
}

/** The job that is shown stays when a newer one arrives. @type {string | undefined} */
let shown;

/** @type {Page} */
export async function jobs([id]) {
  const reading = await look("jobs");
  const job = reading.value?.find((one) => one.id === (id ?? shown)) ?? reading.value?.[0];
  shown = job?.id;
  if (!job) {
    byId("job").hidden = true;
    show(
      "jobs-list",
      reading.value
        ? lesson(
            "Submit your first job",
            "Give it a budget and close your laptop. What it does not spend comes back.",
            "tycoon submit --budget 5 -- uname -a",
          )
        : aside("Waiting for the broker…"),
    );
  } else {
    show("jobs-list", table("Your jobs", COLUMNS, reading.value ?? [], { chosen: job }));
    if (!reading.stale) {
      const detail = await look("job", { job: job.id });
      showJob(detail);
      followLog(detail);
    }
  }
  return { "The broker": reading };
}
