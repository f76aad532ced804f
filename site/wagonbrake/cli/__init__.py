"""The `wagonbrake` command."""
