// The page's own keys, as this keyboard names them.

const isApple = /Mac|iPhone|iPad/.test(navigator.platform);

export const RUN_KEY = isApple ? "⌘Return" : "Ctrl+Enter";
export const STOP_KEY = isApple ? "⌘." : "Ctrl+.";
