// Runs the interpreter. The first message is its compiled module, and each later one a request.

/** @type {{ memory: WebAssembly.Memory, barrec_inbox(length: number): number, barrec_answer(): void }} */
let interpreter;

const imports = {
  worker: {
    milliseconds: () => performance.now(),
    emit(/** @type {number} */ start, /** @type {number} */ length) {
      const bytes = new Uint8Array(interpreter.memory.buffer, start >>> 0, length >>> 0);
      postMessage(JSON.parse(new TextDecoder().decode(bytes)));
    },
  },
};

/** Half of a surrogate pair has no UTF-8, so it becomes U+FFFD, which has the same length. */
const wellFormed = (/** @type {string} */ _, /** @type {unknown} */ value) =>
  typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;

addEventListener("message", ({ data }) => {
  try {
    if (data instanceof WebAssembly.Module) {
      interpreter = /** @type {typeof interpreter} */ (new WebAssembly.Instance(data, imports).exports);
      return;
    }
    const bytes = new TextEncoder().encode(JSON.stringify(data, wellFormed));
    const start = interpreter.barrec_inbox(bytes.length) >>> 0;
    new Uint8Array(interpreter.memory.buffer, start, bytes.length).set(bytes);
    interpreter.barrec_answer();
  } catch (error) {
    postMessage({ kind: "crash", isTooDeep: /stack|recursion|out of bounds/i.test(String(error)) });
  }
});
