"""Speed, size and memory: `python3 build.py bench`. docs/performance.md explains the method."""
