/**
 * A hash of 32 bits. Links and saved work hold it, so it must never change.
 * @param {string} text
 */
export const fingerprint = (text) => [...text].reduce((hash, next) => (31 * hash + next.charCodeAt(0)) >>> 0, 0);
