// Light or dark: as the system has it, until the button says otherwise.

import { read, write } from "./storage.js";

const style = document.documentElement.style;
const darkness = matchMedia("(prefers-color-scheme: dark)");

export const theme = () => style.colorScheme || (darkness.matches ? "dark" : "light");

export function switchTheme() {
  style.colorScheme = theme() === "dark" ? "light" : "dark";
  write("setting/theme", { text: style.colorScheme });
  tellExplorer();
}

/** It is in a frame of its own, which inherits no style. */
export function tellExplorer() {
  document.querySelector("iframe")?.contentWindow?.postMessage(theme(), "*");
}

style.colorScheme = read("setting/theme")?.text ?? "";
darkness.addEventListener("change", tellExplorer);
