// A link holds a script in its fragment, which no server is sent.
//
// Version 1: `#v1=`, then the script's UTF-8 in base64url. A later version must go on reading these.

/** @param {string} text */
export function linkTo(text) {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  const coded = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.href.split("#")[0]}#v1=${coded}`;
}

/**
 * Gives nothing if the link is damaged.
 * @param {string} coded
 */
export function linkedText(coded) {
  try {
    const bytes = Uint8Array.from(atob(coded.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
