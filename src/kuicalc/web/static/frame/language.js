// The page's language. The server chooses it, unless the user has used the switch.

import { api, speak } from "../core/api.js";
import { state } from "../core/state.js";
import { load } from "../core/sync.js";

export async function fetchSetup() {
  speak(sessionStorage.getItem("language"));
  state.setup = await api("GET", "setup");
  speak(state.setup.language);
  document.documentElement.lang = state.setup.language;
}

export async function switchLanguage() {
  sessionStorage.setItem("language", state.setup.language === "ja" ? "en" : "ja");
  await fetchSetup();
  await load();
}

/** A project that has just been opened may state another language. */
export async function followProjectLanguage() {
  const stated = state.draft?.data.language;
  if (!stated || stated === state.setup.language || sessionStorage.getItem("language")) return;
  await fetchSetup();
  await load();
}
