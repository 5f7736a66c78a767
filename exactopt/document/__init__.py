"""The format-neutral document: what `notes` writes and `render` sets."""
