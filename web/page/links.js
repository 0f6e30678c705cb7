// A link holds a script in its fragment, which no server is sent. A later version must go on reading these.
//
// Version 1: `#v1=`, then the script's UTF-8 in base64url.
// Version 2: `#v2=`, the fingerprint of that code, a `.`, and then the code. So a link that was cut short is known.

import { fingerprint } from "./fingerprint.js";

/** @param {string} text */
export function linkTo(text) {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  const coded = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.href.split("#")[0]}#v2=${fingerprint(coded)}.${coded}`;
}

/**
 * Gives nothing if the link is damaged, or of an unknown version.
 * @param {string} version
 * @param {string} rest
 */
export function linkedText(version, rest) {
  if (version === "v1") return decoded(rest);
  const [check, coded = ""] = rest.split(".");
  return version === "v2" && check === String(fingerprint(coded)) ? decoded(coded) : undefined;
}

/** @param {string} coded */
function decoded(coded) {
  try {
    const bytes = Uint8Array.from(atob(coded.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
