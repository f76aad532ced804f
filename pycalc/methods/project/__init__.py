"""The course project: limits, the chosen brake, its parts, and the region where all passes."""
