// Colours for barrec. The editor needs them at once, so this is a lexer of its own.
// `src/testing/words.rs` holds its words to the language's.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const NAME = /^(?!λ)[\p{L}_𝟙](?:(?!λ)[\p{L}\p{M}\d₀-₉_'])*/u;
/** @type {[string, RegExp][]} */
const WORDS = [
  ["keyword", /^(def|private|type|import|assert|let|in|if|then|else|case|of|theorem|formula|have|forall|exists)$/],
  ["number", /^(true|false)$/],
  ["typeName", /^(Nat|Bool|Unit|Seq|Dagger|Partial|ℕ|𝔹|𝟙)$/u],
  ["atom", /^(zero|fst|snd|inl|inr|rec|hat|size|prefix|member|dom|force|BR|sBR|MBR|BBC)$/],
  ["atom", /^(absurd|contradiction|excludedMiddle|induction|descent|choice|dependentChoice)$/],
  ["atom", /^(realiser|clearly|presumably)$/],
];

const lexer = StreamLanguage.define({
  startState: () => ({ comments: 0 }),
  token(stream, state) {
    if (stream.match("{-")) state.comments++;
    else if (state.comments > 0 && stream.match("-}")) state.comments--;
    else if (state.comments > 0) stream.next();
    else if (!stream.match(/^--.*/)) return word(stream);
    return "comment";
  },
  languageData: { commentTokens: { line: "--" }, wordChars: "_'?" },
});

/** @param {import("@codemirror/language").StringStream} stream */
function word(stream) {
  if (stream.eatSpace()) return null;
  const beginsItem =
    stream.pos <= stream.indentation() || /;\s*$/.test(stream.string.slice(Math.max(0, stream.pos - 9), stream.pos));
  if (beginsItem && stream.match(/^:(echo\b[^;]*|[a-z]+)/)) return "meta";
  if (stream.match(/^[\\λ∀∃¬]/)) return "keyword";
  if (stream.match(/^(\d[\d_]*|∅|"[^"]*")/)) return "number";
  if (stream.match(/^\?[\p{L}\d_']*/u)) return "invalid";
  if (stream.match(NAME)) return WORDS.find(([, words]) => words.test(stream.current()))?.[0] ?? null;
  stream.next();
  return null;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.meta, color: "var(--keyword)", fontWeight: "600" },
  { tag: tags.comment, color: "var(--faint)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: [tags.atom, tags.typeName], color: "var(--accent)" },
  { tag: tags.invalid, color: "var(--hole)", fontWeight: "700" },
]);

export const language = [lexer, syntaxHighlighting(colours)];
