// An editor, which shows each result under the item that gave it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, keymap } from "@codemirror/view";
import { assistance } from "./assistance.js";
import { element } from "./dom.js";
import { language } from "./language.js";

/** AltGr arrives as Ctrl+Alt, and many keyboards need it for `\`. */
const editingKeys = defaultKeymap.filter(({ key }) => !/^(Mod|Ctrl)-Alt-.$/.test(key ?? ""));

class Results extends WidgetType {
  /** @param {HTMLElement} box */
  constructor(box) {
    super();
    this.box = box;
  }

  toDOM() {
    return this.box;
  }
}

/** @type {import("@codemirror/state").StateEffectType<{ at: number, box: HTMLElement } | null>} Null clears them. */
const shown = StateEffect.define();

const results = StateField.define({
  create: () => Decoration.none,
  update(decorations, { changes, effects }) {
    let updated = decorations.map(changes);
    for (const effect of effects) {
      if (!effect.is(shown)) continue;
      const { value } = effect;
      const widget =
        value && Decoration.widget({ widget: new Results(value.box), block: true, side: 1 }).range(value.at);
      updated = widget ? updated.update({ add: [widget] }) : Decoration.none;
    }
    return updated;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  /** @type {Map<number, HTMLElement>} By the line that they follow. */
  #boxes = new Map();
  #lastLine = 0;

  /**
   * @param {object} options
   * @param {string} options.text
   * @param {string} options.label
   * @param {AbortSignal} options.signal Ends the editor.
   * @param {() => unknown} options.run
   * @param {(text: string) => void} [options.changed]
   * @param {() => string[]} [options.context]
   * @param {boolean} [options.isChecked]
   * @param {import("@codemirror/state").Extension} [options.extras]
   */
  constructor({ text, label, signal, run, changed, context = () => [], isChecked = true, extras = [] }) {
    this.view = new EditorView({
      doc: text,
      extensions: [
        extras,
        keymap.of(["Mod-Enter", "Ctrl-Enter"].map((key) => ({ key, run: () => (run(), true) }))),
        assistance(context, isChecked),
        [language, results, history(), bracketMatching(), EditorView.lineWrapping],
        keymap.of([...editingKeys, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return;
          for (const box of this.#boxes.values()) box.classList.add("stale");
          changed?.(this.text);
        }),
      ],
    });
    signal.addEventListener("abort", () => this.view.destroy());
  }

  get text() {
    return this.view.state.doc.toString();
  }

  set text(insert) {
    const { length } = this.view.state.doc;
    this.view.dispatch({ changes: { from: 0, to: length, insert } });
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length } });
    this.clearResults();
  }

  clearResults() {
    this.#boxes.clear();
    this.#lastLine = 0;
    this.view.dispatch({ effects: shown.of(null) });
  }

  /**
   * @param {HTMLElement} result
   * @param {number | null} [line] Without one, it goes after the last result, or at the end.
   */
  addResult(result, line) {
    const { doc } = this.view.state;
    this.#lastLine = Math.min(line || this.#lastLine || this.text.trimEnd().split("\n").length, doc.lines);
    let box = this.#boxes.get(this.#lastLine);
    if (!box) {
      this.#boxes.set(this.#lastLine, (box = element("div", { className: "results" })));
      this.view.dispatch({ effects: shown.of({ at: doc.line(this.#lastLine).to, box }) });
    }
    box.append(result);
    this.view.requestMeasure();
  }

  /** Scrolls to the latest result. */
  reveal() {
    const { doc } = this.view.state;
    this.view.dispatch({ effects: EditorView.scrollIntoView(doc.line(this.#lastLine || 1).to, { y: "center" }) });
  }
}
