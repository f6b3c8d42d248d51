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
  constructor(details) {
    super(details?.error ?? "");
    this.details = details;
  }
}

let language = null;

/** With null, the server chooses the language. */
export function speak(wanted) {
  language = wanted;
}

async function request(method, path, body, signal) {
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

export const api = async (method, path, body, signal) => (await request(method, path, body, signal)).json();

export async function download(name, method, path, body) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(method, path, body)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const encoded = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, reader.result.split(",")[1] ?? ""]);
    reader.onerror = () => reject(new Refusal({ word: "unreadable", error: file.name }));
    reader.readAsDataURL(file);
  });

export async function upload(path, files) {
  if (files.reduce((total, file) => total + file.size, 0) > MOST_UPLOAD_BYTES) throw new Refusal({ word: "too_large" });
  return api("POST", `upload/${path}`, { files: Object.fromEntries(await Promise.all(files.map(encoded))) });
}
