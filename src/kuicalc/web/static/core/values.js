// Values inside the project by their paths, and between a field's text and its value.

export const isTable = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
export const tablesIn = (value) => (Array.isArray(value) && value.every(isTable) ? value : []);

/** As the server names the place of a problem. */
export const placeOf = (path) =>
  path.map((part, at) => (typeof part === "number" ? `[${part + 1}]` : at ? `.${part}` : part)).join("");

export const valueAt = (root, path) => path.reduce((value, part) => value?.[part], root);

/** `undefined` removes the key, and with it any table from `optionalFrom` on that is left empty. */
export function setAt(root, path, value, optionalFrom = Infinity) {
  const [key, ...rest] = path;
  if (rest.length) {
    if (typeof root[key] !== "object") root[key] = {};
    setAt(root[key], rest, value, optionalFrom - 1);
    if (optionalFrom <= 0 && !Object.keys(root[key]).length) delete root[key];
  } else if (value === undefined) delete root[key];
  else root[key] = value;
}

export function textOf(value) {
  if (!Array.isArray(value)) return isTable(value) ? JSON.stringify(value) : String(value ?? "");
  return value.some(Array.isArray) ? value.map((row) => [row].flat().join(":")).join("; ") : value.join(", ");
}

const halfWidth = (text) => text.replace(/[！-～]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0xfee0));

/** What is not plainly a number goes as typed, for the server to read or to refuse. */
export function typedValue(field, typed) {
  const text = typed.trim();
  if (!text) return undefined;
  if (field.type === "boolean" && ["true", "false"].includes(text)) return text === "true";
  if (field.type === "words")
    return halfWidth(text)
      .split(/[\s,、]+/)
      .filter(Boolean);
  if (field.type === "choice") return field.choices.find(([, label]) => label === text)?.[0] ?? text;
  // On a Japanese keyboard the minus key gives a long vowel mark, and the point a full stop.
  const number = halfWidth(text)
    .replace(/^[ー−]/, "-")
    .replace("。", ".");
  return field.type === "number" && /^[+-]?(\d{1,15}\.?\d*|\.\d+)$/.test(number) ? Number(number) : text;
}

export const withCommas = (number, decimals = 1) =>
  number.toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });

/** Orders names as people do, with F2 before F10. */
export const byName = new Intl.Collator("ja", { numeric: true }).compare;

/** Whether each word that was typed is in one of some texts, whatever its case and width. */
export function matcher(typed) {
  const plain = (text) =>
    String(text ?? "")
      .normalize("NFKC")
      .toLowerCase();
  const words = plain(typed).split(/\s+/).filter(Boolean);
  return (texts) => words.every((word) => texts.some((text) => plain(text).includes(word)));
}

export function freeName(taken, stem, isNumbered = true) {
  if (!isNumbered && !taken.includes(stem) && stem !== "__proto__") return stem;
  for (let number = isNumbered ? 1 : 2; ; number += 1) {
    const name = `${stem}${isNumbered ? "" : "-"}${number}`;
    if (!taken.includes(name)) return name;
  }
}
