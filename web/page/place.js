// Where a returning student lands.

import { read, savedKeys, write } from "./storage.js";

export const START = "#page=start.md";

/** Notes the address that is shown. Somebody else's link is not a place to come back to. */
export function rememberPlace() {
  const isOwn = /^#(page|exercise|example|script)=/.test(location.hash);
  if (isOwn) write("setting/place", { text: location.hash });
}

/** The addresses to try, the best first. */
export function lastPlaces() {
  const work = [...savedKeys("script/"), ...savedKeys("exercise/")];
  work.sort((one, other) => (read(other)?.time ?? 0) - (read(one)?.time ?? 0));
  const latest = work.map((key) => `#${key.replace("/", "=")}`);
  return [read("setting/place")?.text ?? "", ...latest, START];
}
