// Hand the clipboard's events to the sheet that they are meant for.

/** @param {Element} target */
const sheetAt = (target) => target.closest(".sheet");

export function listenToClipboard() {
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const target = document.activeElement ?? document.body;
    if (!text.trim() || document.querySelector("dialog")) return;
    const sheet =
      sheetAt(target) ?? (target.matches("input") ? null : document.querySelector("[data-takes-paste] .sheet"));
    if (!sheet || (sheet.isTakingText(target) && !(sheet.isOnCell(target) && /[\t\n]/.test(text.trim())))) return;
    event.preventDefault();
    sheet.paste(text, sheet.isOnCell(target));
  });
  for (const kind of /** @type {const} */ (["copy", "cut"])) {
    document.addEventListener(kind, (event) => {
      const target = document.activeElement ?? document.body;
      const sheet = sheetAt(target);
      if (!sheet?.isOnCell(target) || sheet.isTakingText(target)) return;
      event.preventDefault();
      event.clipboardData?.setData("text/plain", sheet.copy());
      if (kind === "cut") sheet.clear();
    });
  }
}
