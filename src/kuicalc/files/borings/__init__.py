"""Boring logs, their soil tests, and tables of layers."""
