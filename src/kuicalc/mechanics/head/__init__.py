"""The pile's head: push-in, the joint with the cap, and the filled length of pipe."""
