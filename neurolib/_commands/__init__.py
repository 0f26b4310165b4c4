"""The commands for a reader's own files. Each has `add_arguments` and `run`."""
