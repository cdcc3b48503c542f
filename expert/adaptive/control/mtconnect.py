"""Read what a machine is doing from its MTConnect agent. Nothing is ever sent but GET .../current."""

import math
import threading
import time
from concurrent.futures import Future
from contextlib import closing
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import SplitResult, urlsplit
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

from expert.adaptive.control.loop import MachineState
from expert.adaptive.signals.faults import Fault
from expert.errors import InputError
from expert.files.limits import MEGABYTE

REPLY_BYTES = 5 * MEGABYTE
# Their own states and speeds say nothing of the cut.
_AUXILIARIES = ("BarFeeder", "Loader", "Auxiliaries", "WasteDisposal", "ToolingDelivery", "ToolMagazine", "Coolant")
_SPINDLES = ("RotaryVelocity", "SpindleSpeed")
_PER_REVOLUTION = ("PathFeedratePerRevolution", "PathFeedratePerRev")


class Agent:
    """One machine of one agent. No proxy is used and no redirect is followed."""

    def __init__(
        self, url: str, device: str | None = None, spindle: str | None = None, timeout_s: float = 1, stale_s: float = 25
    ) -> None:
        self._url, self._device, self._spindle = _checked(url), device, spindle
        self._timeout_s, self._stale_s = timeout_s, stale_s
        self._reply: Future[bytes] | None = None
        self._stamp: str | None = None
        self._stamped_at = 0.0

    def read(self) -> MachineState:
        """Read the machine's state. A failure is returned as its fault, not raised."""
        try:
            root = _parsed(self._fetch())
            self._check_fresh(root)
            return _state(root, self._device, self._spindle)
        except InputError as error:
            return MachineState(fault=Fault("machine", f"MTConnect: {error.cause}"))

    def _fetch(self) -> bytes:
        # A socket's time-out covers neither the look-up of a name nor a reply that trickles in; a thread's does.
        if self._reply is None or self._reply.done():
            self._reply = Future()
            threading.Thread(target=self._get, args=(self._reply,), daemon=True).start()
            try:
                return self._reply.result(self._timeout_s)
            except TimeoutError:
                pass
        raise InputError(f"no reply within {self._timeout_s:g} s")

    def _get(self, reply: Future[bytes]) -> None:
        url, deadline = self._url, time.monotonic() + self._timeout_s
        path = url.path.rstrip("/").removesuffix("/current") + "/current" + (f"?{url.query}" if url.query else "")
        connect = HTTPSConnection if url.scheme == "https" else HTTPConnection
        try:
            with closing(connect(url.netloc, timeout=self._timeout_s)) as connection:
                connection.request("GET", path, headers={"Accept": "application/xml"})
                response, body = connection.getresponse(), bytearray()
                if response.status != 200:
                    raise InputError(f"the agent answered with status {response.status}")
                while piece := response.read1(1 << 16):
                    body += piece
                    if len(body) > REPLY_BYTES:
                        raise InputError(f"the reply is above the limit of {REPLY_BYTES // MEGABYTE} MB")
                    if time.monotonic() > deadline:
                        raise TimeoutError
                reply.set_result(bytes(body))
        except (InputError, TimeoutError) as error:
            reply.set_exception(error)
        except (OSError, HTTPException, ValueError) as error:
            reply.set_exception(InputError(f"the agent cannot be read ({str(error)[:80]})"))

    def _check_fresh(self, root: Element) -> None:
        """Detect a frozen reply by its header. A value's own timestamp shows only its last change."""
        header = root.find("{*}Header")
        stamp = None if header is None else header.get("creationTime")
        if stamp is None or stamp != self._stamp:
            self._stamp, self._stamped_at = stamp, time.monotonic()
        elif time.monotonic() - self._stamped_at > self._stale_s:
            raise InputError(f"the reply has not changed since {stamp[:40]}")


def _checked(url: str) -> SplitResult:
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and "@" not in parts.netloc:
            return parts
    except ValueError:
        pass
    raise InputError("expected an address such as http://HOST:5000, with no user name or password", "mtconnect")


def _parsed(reply: bytes) -> Element:
    try:
        root: Element = fromstring(reply, forbid_dtd=True)
    except (ParseError, ValueError, LookupError):
        raise InputError("the reply is not complete XML, or has a DTD") from None
    if _tag(root) != "MTConnectStreams":
        error = root.find(".//{*}Error")
        raise InputError(f"the reply is {_tag(root)[:40]}" + ("" if error is None else f": {_text(error)[:80]}"))
    return root


def _state(root: Element, device: str | None, spindle: str | None) -> MachineState:
    machine = _machine(root, device)
    own = [part for part in machine if part.get("component", "Device") == "Device"]
    if any(_text(item) != "AVAILABLE" for part in own for item in _items(part, "Availability")):
        raise InputError("the machine is unavailable")
    spindles = _items(machine, *_SPINDLES, kind="ACTUAL")
    if spindle:
        spindles = [item for item in spindles if spindle in (item.get("dataItemId"), item.get("name"))]
    rpm, feed_mm_s = _first(spindles, moving=True), _first(_items(machine, "PathFeedrate", kind="ACTUAL"), moving=True)
    fn_mm_rev = _first(_items(machine, *_PER_REVOLUTION, kind="ACTUAL"), moving=True)
    if not fn_mm_rev and feed_mm_s is not None and rpm:
        fn_mm_rev = 60 * feed_mm_s / rpm
    overrides = _items(machine, "PathFeedrateOverride")
    feed_overrides = [item for item in overrides if item.get("subType") not in ("RAPID", "JOG")]
    feed_override = _first([*feed_overrides, *_items(machine, "PathFeedrate", kind="OVERRIDE")])
    speed_override = _first([*_items(machine, "RotaryVelocityOverride"), *_items(machine, *_SPINDLES, kind="OVERRIDE")])
    states = [_text(item) for item in _items(machine, "Execution") if _text(item) != "UNAVAILABLE"]
    if states and "ACTIVE" not in states:
        fault: Fault | None = Fault("not_cutting", f"the machine is {states[0][:40]}")
    elif rpm == 0 or fn_mm_rev == 0:
        fault = Fault("not_cutting", f"the {'spindle' if rpm == 0 else 'feed'} has stopped")
    elif rpm is None or fn_mm_rev is None:
        fault = Fault("machine", f"MTConnect gives no actual {'spindle speed' if rpm is None else 'feed'}")
    else:
        fault = None
    return MachineState(rpm, None if fault else fn_mm_rev, feed_override, speed_override, fault)


def _machine(root: Element, device: str | None) -> Element:
    machines = [stream for stream in root.iterfind(".//{*}DeviceStream") if stream.get("name") != "Agent"]
    found = [stream for stream in machines if device in (None, stream.get("name"), stream.get("uuid"))]
    if len(found) != 1:
        names = ", ".join(stream.get("name", "")[:40] for stream in machines[:10]) or "none"
        raise InputError(f"choose one machine with --device; the agent has {names}")
    return found[0]


def _items(machine: Element, *tags: str, kind: str | None = None) -> list[Element]:
    """The last value of each data item with one of these tags. An item with no subtype is an actual value."""
    parts = (part for part in machine if part.get("component") not in _AUXILIARIES)
    tagged = (item for part in parts for item in part.iter() if _tag(item) in tags)
    found = (item for item in tagged if kind in (None, item.get("subType", "ACTUAL")))
    return list({item.get("dataItemId", id(item)): item for item in found}.values())


def _first(items: list[Element], moving: bool = False) -> float | None:
    """The first value. With `moving`, one above 0 comes first, because a lathe also lists its idle spindles."""
    values = [value for value in map(_value, items) if value is not None]
    return next((value for value in values if value or not moving), values[0] if values else None)


def _value(item: Element) -> float | None:
    """The absolute value, because a spindle in reverse may read below 0."""
    try:
        value = round(abs(float(_text(item))), 9)
    except ValueError:
        return None
    return value if math.isfinite(value) and value < 1e9 else None


def _tag(item: Element) -> str:
    return item.tag.rpartition("}")[2]


def _text(item: Element) -> str:
    return (item.text or "").strip()
