"""A small Aislewire client that knows only the base protocol. run.sh generates `models`."""

import json
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import get_args

from pydantic import BaseModel
from websockets.sync.client import ClientConnection, connect

import models

BUSY = "Still processing previous message"
KNOWN_TYPES = {
    get_args(frame.model_fields["type"].annotation)[0]
    for frame in get_args(models.ServerMessage.model_fields["root"].annotation)
}


def ends_turn(frame: BaseModel, handoff: bool) -> bool:
    match frame:
        case models.DoneFrame() | models.QuestionFrame() | models.InterfaceClarificationFrame():
            return True
        case models.ErrorFrame():
            return frame.error_code != "BUSY" and frame.content != BUSY
        case models.StatusFrame():
            return frame.status == "no_product_type"
        case models.PlatformResolvedFrame():
            return not handoff or frame.platform_id is None
    return False


def asks_for_handoff(request: BaseModel, earlier: bool) -> bool:
    """`select_interfaces` inherits the handoff of the `resolve_platform` before it."""
    inherited = earlier and request.type == "select_interfaces"
    return inherited or getattr(request, "handoff_target", None) is not None


class Client:
    def __init__(self, socket: ClientConnection, website_code: str):
        self._socket = socket
        self._website_code = website_code
        self._handoff = False

    def ask(self, request: BaseModel) -> Iterator[BaseModel]:
        """Sends a request and yields the frames of its turn. Read them all before the next request."""
        self._handoff = asks_for_handoff(request, self._handoff)
        fields = request.model_dump(mode="json", by_alias=True, exclude_none=True)
        self._socket.send(json.dumps({"website_code": self._website_code, **fields}))
        while True:
            received = json.loads(self._socket.recv(timeout=130))
            if received["type"] == "ping":
                self._socket.send('{"type":"ping"}')
            elif received["type"] != "pong" and received["type"] in KNOWN_TYPES:
                frame = models.ServerMessage.model_validate(received).root
                if isinstance(frame, models.ErrorFrame):
                    raise RuntimeError(f"{frame.error_code}: {frame.content}")
                yield frame
                if ends_turn(frame, self._handoff):
                    return


@contextmanager
def open_session(url: str, website_code: str) -> Iterator[Client]:
    with connect(f"{url}/ws/unified/{uuid.uuid4()}") as socket:
        yield Client(socket, website_code)
