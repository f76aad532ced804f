"""What runs in the browser's worker: the Panel page and the answers to the shell's requests."""
