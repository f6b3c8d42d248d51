// Values inside the project by their paths, and between a field's text and its value.

/**
 * A value that cannot be missing where this is called.
 * @template T @param {T | null | undefined} value @returns {T}
 */
export function must(value) {
  if (value == null) throw new TypeError("A value that the page relies on is missing.");
  return value;
}

/** @param {Value} value @returns {value is Table} */
export const isTable = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
/** @param {Value} value @returns {Table[]} */
export const tablesIn = (value) => (Array.isArray(value) && value.every(isTable) ? value : []);

/**
 * As the server names the place of a problem.
 * @param {Path} path
 */
export const placeOf = (path) =>
  path.map((part, at) => (typeof part === "number" ? `[${part + 1}]` : at ? `.${part}` : part)).join("");

/** @param {Value} root @param {Path} path @returns {Value} */
export function valueAt(root, [part, ...rest]) {
  if (part === undefined) return root;
  return valueAt(Array.isArray(root) ? root[Number(part)] : isTable(root) ? root[part] : undefined, rest);
}

/**
 * `undefined` removes the key, and with it any table from `optionalFrom` on that is left empty.
 * @param {Table} root @param {Path} path @param {Value} value @param {number} [optionalFrom]
 */
export function setAt(root, path, value, optionalFrom = Infinity) {
  const [key, ...rest] = path;
  if (rest.length) {
    if (typeof root[key] !== "object") root[key] = {};
    const inner = /** @type {Table} */ (root[key]); // or a list, whose indices serve as keys
    setAt(inner, rest, value, optionalFrom - 1);
    if (optionalFrom <= 0 && !Object.keys(inner).length) delete root[key];
  } else if (value === undefined) delete root[key];
  else root[key] = value;
}

/** @param {Value} value @returns {string} */
export function textOf(value) {
  if (!Array.isArray(value)) return isTable(value) ? JSON.stringify(value) : String(value ?? "");
  return value.some(Array.isArray) ? value.map((row) => [row].flat().join(":")).join("; ") : value.join(", ");
}

/** @param {string} text */
const halfWidth = (text) => text.replace(/[！-～]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0xfee0));

/**
 * A number, or its spelling as the server reads one (１２, 1,200, ▲150). Otherwise null.
 * @param {Value} value @returns {number | null}
 */
export function readNumber(value) {
  if (typeof value !== "string") return typeof value === "number" && Number.isFinite(value) ? value : null;
  const spelling = halfWidth(value)
    .trim()
    .replace(/[▲△−‐‑–]/g, "-")
    .replace(/^-\s+/, "-");
  const isNumber = /^[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(spelling);
  return isNumber ? readNumber(Number(spelling.replaceAll(",", ""))) : null;
}

/**
 * The sum of a column's numbers.
 * @param {Table[]} rows @param {string} key
 */
export const totalOf = (rows, key) => rows.reduce((total, row) => total + (readNumber(row[key]) ?? 0), 0);

/**
 * A name as the server compares it, whatever the width of its letters.
 * @param {Value} name
 */
export const plainName = (name) =>
  String(name ?? "")
    .normalize("NFKC")
    .trim();

/**
 * What is not plainly a number goes as typed, for the server to read or to refuse.
 * @param {Kind} field @param {string} typed
 */
export function typedValue(field, typed) {
  const text = typed.trim();
  if (!text) return undefined;
  if (field.type === "boolean" && ["true", "false"].includes(text)) return text === "true";
  if (field.type === "words")
    return halfWidth(text)
      .split(/[\s,、]+/)
      .filter(Boolean);
  if (field.type === "choice") return field.choices?.find(([, label]) => label === text)?.[0] ?? text;
  // On a Japanese keyboard the minus key gives a long vowel mark, and the point a full stop.
  const number = field.type === "number" ? readNumber(text.replace(/^ー/, "-").replace("。", ".")) : null;
  return number !== null && Math.abs(number) < 1e15 ? number : text;
}

/** @param {number} number @param {number} [decimals] */
export const withCommas = (number, decimals = 1) =>
  number.toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });

/** Orders names as people do, with F2 before F10. */
export const byName = new Intl.Collator("ja", { numeric: true }).compare;

/**
 * Whether each word that was typed is in one of some texts, whatever its case and width.
 * @param {string} typed @returns {(texts: Value[]) => boolean}
 */
export function matcher(typed) {
  /** @param {Value} text */
  const plain = (text) =>
    String(text ?? "")
      .normalize("NFKC")
      .toLowerCase();
  const words = plain(typed).split(/\s+/).filter(Boolean);
  return (texts) => words.every((word) => texts.some((text) => plain(text).includes(word)));
}

/** @param {Value[]} taken @param {string} stem @param {boolean} [isNumbered] */
export function freeName(taken, stem, isNumbered = true) {
  const plain = new Set(["__proto__", ...taken.map(plainName)]);
  if (!isNumbered && !plain.has(plainName(stem))) return stem;
  for (let number = isNumbered ? 1 : 2; ; number += 1) {
    const name = `${stem}${isNumbered ? "" : "-"}${number}`;
    if (!plain.has(plainName(name))) return name;
  }
}
