"""What only earlier releases need: how they judged, so that their seeds and keys still hold.

Nothing here is a verdict on a wagon, and no verdict reads it. Its limits and its lists of checks
are its own, so a new or corrected check changes nothing here. The physics is today's.
"""
