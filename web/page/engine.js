// The page's two workers: one runs programs, and one answers the editors meanwhile.
// A worker cannot be interrupted, so it is replaced. Each request carries all that it depends on, so nothing is lost.

import { byId } from "./dom.js";
import { contents } from "./contents.js";

/**
 * @typedef {{ task: string, name?: string, text?: string, context?: string[], [field: string]: unknown }} Request
 * @typedef {{ kind: "output" | "problem" | "warning" | "remark", line?: number | null, text: string }} Text
 * @typedef {{ kind: "picture", line: number, title: string, index: number, formats: string[],
 *   view: { format: string, text: string }, worker?: Worker }} Picture
 * @typedef {{ kind: "progress", calls: number, depth: number, tests: number }} Progress
 * @typedef {Text | Picture | Progress | { kind: "file", name: string, text: string }} Event
 * @typedef {{ request: Request, receive: (event: Event) => void, resolve: (result: any) => void }} Job
 */

const TOO_DEEP = `Error: this is nested too deeply
Hint: A browser has less room for that than the command has. Give some of its parts a \`def\` of their own.`;
const NO_MEMORY = "Error: this needs more memory than the browser allows";

/** Compiles the interpreter that the page carries. */
async function compile() {
  const text = atob(byId("wasm").textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

const compiled = compile();
const source = URL.createObjectURL(new Blob([contents.worker], { type: "text/javascript" }));

class Engine {
  /** @type {Job[]} The first is under way. */
  jobs = [];
  /** @type {Worker | undefined} */
  worker;

  /**
   * Gives the result, or nothing if the request was stopped.
   * @param {Request} request
   * @param {(event: Event) => void} receive
   * @returns {Promise<any>}
   */
  async ask(request, receive = () => {}) {
    const module = await compiled;
    return new Promise((resolve) => {
      if (this.jobs.push({ request, receive, resolve }) === 1) this.#next(module);
    });
  }

  /** Ends the request under way with this error, and drops those that wait. */
  stop(text = "Error: interrupted") {
    if (this.jobs.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.jobs[0].receive({ kind: "problem", text });
    for (const job of this.jobs.splice(0)) job.resolve(undefined);
  }

  /** @param {WebAssembly.Module} module */
  #next(module) {
    if (this.jobs.length === 0) return;
    if (!this.worker) {
      const worker = (this.worker = new Worker(source));
      worker.postMessage(module);
      worker.onerror = () => this.stop("Error: this browser could not start the interpreter");
      worker.onmessage = ({ data }) => {
        if (worker !== this.worker) return;
        if (data.kind === "crash") return this.stop(data.isTooDeep ? TOO_DEEP : NO_MEMORY);
        if (data.kind !== "done") return this.jobs[0].receive(data.kind === "picture" ? { ...data, worker } : data);
        this.jobs.shift()?.resolve(data.result);
        this.#next(module);
      };
    }
    this.worker.postMessage(this.jobs[0].request);
  }
}

export const runner = new Engine();
export const analyst = new Engine();
