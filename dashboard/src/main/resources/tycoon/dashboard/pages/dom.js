// Makes and updates elements. Text only ever becomes text nodes, and the page's policy forbids setting markup.

/**
 * An attribute named --x is a CSS variable, and one that is false is left out.
 * @param {string} tag @param {Record<string, string | boolean>} attributes @param {...Content} children
 */
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("--")) {
      element.style.setProperty(name, String(value));
    } else if (value !== false) {
      element.setAttribute(name, String(value));
    }
  }
  element.append(...children.filter((child) => child !== false));
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function input(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** The value that is chosen in a group of radio buttons. @param {string} id */
export function chosen(id) {
  return /** @type {HTMLInputElement} */ (byId(id).querySelector(":checked")).value;
}

/**
 * Gives an element new children, and keeps the nodes that it can, so that focus, selection and scrolling stay.
 * @param {string} id @param {...Content} children
 */
export function show(id, ...children) {
  morph(byId(id), h("div", {}, ...children));
}

/** @param {Node} old @param {Node} fresh */
function morph(old, fresh) {
  const wanted = [...fresh.childNodes];
  while (old.childNodes.length > wanted.length) {
    old.lastChild?.remove();
  }
  wanted.forEach((child, index) => {
    const present = old.childNodes[index];
    if (!present) {
      old.appendChild(child);
    } else if (present instanceof HTMLElement && child instanceof HTMLElement && present.tagName === child.tagName) {
      copyAttributes(present, child);
      morph(present, child);
    } else if (!present.isEqualNode(child)) {
      present.replaceWith(child);
    }
  });
}

/** @param {HTMLElement} old @param {HTMLElement} fresh */
function copyAttributes(old, fresh) {
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === null) {
      old.removeAttribute(name);
    } else if (name === "style") {
      old.style.cssText = value;
    } else if (old.getAttribute(name) !== value) {
      old.setAttribute(name, value);
    }
  }
}

/** Unlike a disabled button, this one keeps the keyboard's focus. @param {string} id @param {boolean} enabled */
export function enable(id, enabled) {
  byId(id).setAttribute("aria-disabled", String(!enabled));
}

/** @param {string} id */
export function isEnabled(id) {
  return byId(id).getAttribute("aria-disabled") !== "true";
}
