// Follows one task's two logs, and keeps the end of each.

import { look, problemOf } from "./api.js";
import { byId, chosen, input, show } from "./dom.js";
import { printable, sentence } from "./format.js";

const KEPT_CHARACTERS = 100_000;
/** Each answer holds up to a mebibyte. */
const ANSWERS_AT_ONCE = 8;

class Tail {
  text = "";
  isCut = false;
  #decoder = new TextDecoder();

  /** @param {string} base64 */
  add(base64) {
    this.text += this.#decoder.decode(
      Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
      { stream: true },
    );
    this.isCut ||= this.text.length > KEPT_CHARACTERS;
    this.text = this.text.slice(-KEPT_CHARACTERS);
  }
}

class Follower {
  stdout = new Tail();
  stderr = new Tail();
  isComplete = false;
  isReading = false;

  /** @param {string} job @param {number} task */
  constructor(job, task) {
    this.job = job;
    /** @type {LogPlace} */
    this.place = { task, stdout_offset: 0, stderr_offset: 0 };
  }

  async read() {
    for (let answers = 0; answers < ANSWERS_AT_ONCE && !this.isComplete; answers++) {
      const chunk = await look("log", { job: this.job, place: this.place });
      if (chunk.next.attempt !== this.place.attempt) {
        [this.stdout, this.stderr] = [new Tail(), new Tail()];
      }
      this.stdout.add(chunk.stdout);
      this.stderr.add(chunk.stderr);
      this.place = chunk.next;
      this.isComplete = chunk.complete;
      if (!chunk.stdout && !chunk.stderr) {
        return;
      }
    }
  }
}

let follower = new Follower("", 0);

/** It scrolls with the log unless the reader has scrolled up. @param {string} note */
function draw(note) {
  const box = byId("log");
  const tail = chosen("log-stream") === "stdout" ? follower.stdout : follower.stderr;
  const atEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 20;
  show("log", printable(tail.text));
  if (atEnd) {
    box.scrollTop = box.scrollHeight;
  }
  show(
    "log-note",
    note,
    tail.text ? "" : " Nothing is written here.",
    tail.isCut ? ` This is only the end; 'tycoon logs ${follower.job}' has it all.` : "",
  );
}

/** @param {JobDetail} detail */
export async function followLog({ status, failed, first_task: first, tasks }) {
  if (follower.job !== status.id) {
    input("log-task").valueAsNumber = failed[0]?.index ?? first;
  }
  const task = input("log-task").valueAsNumber;
  if (follower.job !== status.id || (Number.isInteger(task) && task !== follower.place.task)) {
    follower = new Follower(status.id, task);
    draw("");
  }
  const own = follower;
  if (!own.isReading) {
    own.isReading = true;
    const note = await own.read().then(
      () => `Its tasks are ${tasks}.`,
      (thrown) => sentence(problemOf(thrown)),
    );
    own.isReading = false;
    if (own === follower) {
      draw(note);
    }
  }
}
