"""Presentation: one document model, what goes into it, and the formats that it is written in."""
