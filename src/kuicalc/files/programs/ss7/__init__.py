"""The result CSV of Super Build/SS7."""
