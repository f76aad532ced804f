"""What the buttons and dialogs of a page can ask for, by the name in their `data-action`."""

from collections.abc import Callable

from wagonbrake.live.request import Job, Reply, Request

ACTIONS: dict[str, Callable[[Request], Reply | Job]] = {}
