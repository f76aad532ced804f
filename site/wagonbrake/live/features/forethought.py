"""Loads what a topic needs of SciPy, ahead of its first solution."""

from pycalc.core.topic import load_topic
from wagonbrake.live.request import Reply, Request


def forethought(request: Request) -> Reply:
    if prepare := load_topic(request.topic).listing.prepare:
        prepare()
    return {}


ACTIONS = {"forethought": forethought}
