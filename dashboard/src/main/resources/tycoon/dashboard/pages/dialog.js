// Asks before credits move, and says what came of an action.

import { problemOf } from "./api.js";
import { byId, enable, h, input, isEnabled, show } from "./dom.js";
import { sentence } from "./format.js";
import { trouble } from "./parts.js";

const TOAST_MS = 6000;
const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
let toastTimer = 0;

/** @param {string} text */
export function tell(text) {
  show("toast", text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => show("toast"), TOAST_MS);
}

/**
 * Carries out a button's action once, however often it is pressed meanwhile.
 * @param {string} button @param {() => Promise<string>} action gives what to say @param {(text: string) => void} [refuse]
 */
export async function act(button, action, refuse = tell) {
  if (isEnabled(button) && !byId(button).ariaBusy) {
    enable(button, false);
    byId(button).ariaBusy = "true";
    try {
      tell(await action());
    } catch (thrown) {
      refuse(sentence(problemOf(thrown)));
    }
    byId(button).ariaBusy = null;
    enable(button, true);
    dispatchEvent(new Event("refresh"));
  }
}

/** A refusal leaves the dialog open, with what was typed. @param {Question} question */
export function ask({ title, text, fields = [], verb, action }) {
  show("dialog-title", title);
  show("dialog-text", text);
  show("dialog-go", verb);
  show("dialog-problem");
  byId("dialog-fields").replaceChildren(
    ...fields.map((field, index) =>
      h(
        "label",
        {},
        field.label,
        h("input", { id: `field-${index}`, value: field.value, required: true, autocomplete: "off" }),
      ),
    ),
  );
  byId("dialog-form").onsubmit = (event) => {
    event.preventDefault();
    act(
      "dialog-go",
      async () => {
        const outcome = await action(...fields.map((_, index) => input(`field-${index}`).value.trim()));
        dialog.close();
        return outcome;
      },
      (refusal) => (dialog.open ? show("dialog-problem", trouble(refusal)) : tell(refusal)),
    );
  };
  dialog.showModal();
}

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    tell("Copied.");
  } catch {
    tell("The browser would not copy it. Select the command, and copy it by hand.");
  }
}

byId("dialog-close").onclick = () => dialog.close();
