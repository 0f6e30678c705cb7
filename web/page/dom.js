// Builds the page's elements. A string that is given here is always text, and never markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Partial<HTMLButtonElement>} properties
 */
export const button = (label, onclick, properties = {}) => element("button", { onclick, ...properties }, label);

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** A comment, with what stands between backticks as code. */
export const prose = (/** @type {string} */ text) =>
  text.split("`").map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));

/**
 * Shows a message until it is dismissed. The same one is not shown twice at once.
 * @param {string} text
 * @param {Node[]} extras
 */
export function notify(text, ...extras) {
  const notices = byId("notices");
  [...notices.children].find((notice) => notice.firstChild?.textContent === text)?.remove();
  const notice = element("p", {}, element("span", {}, text), ...extras);
  notice.append(button("Dismiss", () => notice.remove()));
  notices.append(notice);
  return notice;
}

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
