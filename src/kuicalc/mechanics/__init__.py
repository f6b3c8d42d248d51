"""The engineering of ground and pile. It reads no file, prints nothing and draws nothing."""
