"""The wing at the tip of a screw pile."""
