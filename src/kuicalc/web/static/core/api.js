// Requests to the server, with this run's token.

/** Keep the token that the address hands over, and take it out of the address. */
export function takeToken() {
  const handed = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!handed) return;
  localStorage.setItem("token", handed);
  sessionStorage.clear();
  history.replaceState(null, "", "/");
}

const MOST_UPLOAD_BYTES = 50 * 2 ** 20;

/** `details` is the server's answer. With none, the server did not answer. */
export class Refusal extends Error {
  /** @param {RefusalDetails | null} details */
  constructor(details) {
    super(details?.error ?? "");
    this.details = details;
  }
}

/**
 * The server's answer, if an error is a refusal that has one.
 * @param {unknown} error
 */
export const detailsOf = (error) => (error instanceof Refusal ? error.details : null);

/** @type {string | null} */
let language = null;

/**
 * With null, the server chooses the language.
 * @param {string | null} wanted
 */
export function speak(wanted) {
  language = wanted;
}

/** @param {Method} method @param {string} path @param {object} [body] @param {AbortSignal} [signal] */
async function request(method, path, body, signal) {
  /** @type {Record<string, string>} */
  const headers = { "content-type": "application/json", "x-kuicalc-token": localStorage.getItem("token") ?? "" };
  if (language) headers["x-kuicalc-language"] = language;
  const response = await fetch(`/api/${path}`, { method, headers, signal, body: body && JSON.stringify(body) }).catch(
    () => {
      throw new Refusal(null);
    },
  );
  if (!response.ok) throw new Refusal({ status: response.status, ...(await response.json().catch(() => ({}))) });
  return response;
}

/**
 * @template {Method} M @template {string} P @param {M} method @param {P} path @param {object} [body]
 * @param {AbortSignal} [signal] @returns {Promise<Answer<`${M} ${P}`>>}
 */
export const api = async (method, path, body, signal) => (await request(method, path, body, signal)).json();

/** @param {string} name @param {Method} method @param {string} path @param {object} [body] */
export async function download(name, method, path, body) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(method, path, body)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {File} file @returns {Promise<[string, string]>} */
const encoded = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, String(reader.result).split(",")[1] ?? ""]);
    reader.onerror = () => reject(new Refusal({ word: "unreadable", error: file.name }));
    reader.readAsDataURL(file);
  });

/** @template {string} P @param {P} path @param {File[]} files */
export async function upload(path, files) {
  if (files.reduce((total, file) => total + file.size, 0) > MOST_UPLOAD_BYTES) throw new Refusal({ word: "too_large" });
  return api("POST", `upload/${path}`, { files: Object.fromEntries(await Promise.all(files.map(encoded))) });
}
