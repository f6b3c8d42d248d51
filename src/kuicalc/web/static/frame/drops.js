// A file may be dropped anywhere, and goes where its kind belongs. The browser must never leave the page to show it.

import { currentView, go } from "../core/navigation.js";
import { state } from "../core/state.js";
import { takeBorings } from "../views/ground.js";
import { isOfBuilding, takeAsNew, takeBuilding } from "../views/intake.js";
import { takeProject } from "../views/start.js";

/** @param {File[]} files @param {DropZone | null} zone */
async function route(files, zone) {
  /** @param {RegExp} pattern */
  const named = (pattern) => files.filter((file) => pattern.test(file.name)).length;
  if (named(/\.toml$/i)) return takeProject(files);
  const isNew = !state.draft || currentView() === "start"; // what is dropped there never revises the open job
  if ((await Promise.all(files.map(isOfBuilding))).includes(true)) return (isNew ? takeAsNew : takeBuilding)(files);
  if (zone) return zone.take(files);
  if (isNew) return (named(/\.xlsx$/i) ? takeProject : takeAsNew)(files);
  const own = document.querySelector("main button.drop");
  if (own) return own.take(files);
  if (named(/\.(xml|zip)$/i) < files.length) return takeBuilding(files);
  go("ground");
  return takeBorings(files);
}

export function listenToDrops() {
  for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("is-dropping", kind === "dragover");
      if (kind === "drop" && !document.querySelector("dialog"))
        route(
          [...event.dataTransfer.files],
          event.target instanceof Element ? event.target.closest("button.drop") : null,
        );
    });
  }
}
