"""Tells a slider whether one of its values passes, so that it can colour its track."""

from pycalc import InputError
from pycalc.core.topic import load_topic
from wagonbrake.live.request import Reply, Request


def status(request: Request) -> Reply:
    try:
        return {
            "status": load_topic(request.topic).status(request.inputs, request.content.vocabulary)
        }
    except InputError:
        return {"status": "refused"}


ACTIONS = {"status": status}
