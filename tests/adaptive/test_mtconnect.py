import json
import threading
import time
from contextlib import nullcontext, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from hypothesis import example as with_example
from hypothesis import given
from hypothesis import strategies as st

from expert.adaptive.control.mtconnect import REPLY_BYTES, Agent, _parsed, _state
from expert.errors import InputError


def reply(rpm="497", feed_mm_s="0.31", execution="ACTIVE", availability="AVAILABLE"):
    return f"""<MTConnectStreams xmlns="urn:mtconnect.org:MTConnectStreams:2.0">
      <Header creationTime="2026-01-01T00:00:00Z"/><Streams><DeviceStream name="Lathe"><ComponentStream>
      <Availability dataItemId="a">{availability}</Availability><Execution dataItemId="e">{execution} </Execution>
      <RotaryVelocity dataItemId="asked" subType="PROGRAMMED">900</RotaryVelocity>
      <RotaryVelocity dataItemId="idle" subType="ACTUAL">0</RotaryVelocity>
      <RotaryVelocity dataItemId="main" subType="ACTUAL">{rpm}
      </RotaryVelocity><PathFeedrate dataItemId="f" subType="ACTUAL">{feed_mm_s}</PathFeedrate>
      <PathFeedrateOverride dataItemId="r" subType="RAPID">25</PathFeedrateOverride>
      <PathFeedrateOverride dataItemId="o" subType="PROGRAMMED">80</PathFeedrateOverride>
      <RotaryVelocityOverride dataItemId="s">110</RotaryVelocityOverride>
      </ComponentStream></DeviceStream></Streams></MTConnectStreams>""".encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append(self.path)
        with suppress(OSError):
            self.send_response(server.status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()
            while server.trickling and not server.closing.wait(0.02):
                self.wfile.write(b" ")
            self.wfile.write(server.body)

    def log_message(self, *_):
        pass


@pytest.fixture
def agent():
    """A stand-in for an agent, on a free loopback port."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.status, server.body, server.trickling, server.requests = 200, reply(), False, []
    server.url, server.closing = f"http://127.0.0.1:{server.server_port}", threading.Event()
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.closing.set()
    server.shutdown()
    server.server_close()


def read(agent, **options):
    return Agent(agent.url, timeout_s=20, **options).read()


def test_speed_feed_and_overrides(agent):
    agent.body = reply(rpm="-600", feed_mm_s="2")
    actual = read(agent)
    assert (actual.rpm, actual.fn_mm_rev, actual.feed_override_pct, actual.speed_override_pct) == (600, 0.2, 80, 110)
    assert actual.fault is None
    assert read(agent, spindle="idle").fault.kind == "not_cutting"


def test_an_unavailable_bar_feeder_does_not_make_the_lathe_unavailable(agent):
    feeder = b'<ComponentStream component="BarFeeder"><Availability>UNAVAILABLE</Availability></ComponentStream>'
    agent.body = reply().replace(b"</DeviceStream>", feeder + b"</DeviceStream>")
    assert read(agent).rpm == 497


def test_only_current_is_asked_for(agent):
    for path in ("/", "/current", "/Lathe"):
        Agent(agent.url + path, timeout_s=20).read()
    assert agent.requests == ["/current", "/current", "/Lathe/current"]


BAD_REPLIES = [
    (500, b"", "status 500"),
    (302, b"", "status 302"),
    (200, reply()[:300], "not complete XML"),
    (200, b'<!DOCTYPE a [<!ENTITY rpm "497">]>' + reply(rpm="&rpm;"), "not complete XML"),
    (200, b" " * (REPLY_BYTES + 1), "above the limit"),
    (200, b"<MTConnectError><Errors><Error>No such device</Error></Errors></MTConnectError>", "No such device"),
    (200, reply(availability="UNAVAILABLE"), "unavailable"),
    (200, reply(feed_mm_s="UNAVAILABLE"), "no actual feed"),
    (200, reply(feed_mm_s="nan"), "no actual feed"),
    (200, reply(execution="FEED_HOLD"), "FEED_HOLD"),
]


@pytest.mark.parametrize(("status", "body", "message"), BAD_REPLIES, ids=range(len(BAD_REPLIES)))
def test_a_bad_reply_is_a_fault(agent, status, body, message):
    agent.status, agent.body = status, body
    assert message in read(agent).fault.text
    assert agent.requests == ["/current"]


def test_a_reply_that_never_ends_times_out(agent):
    agent.trickling = True
    assert "no reply within 0.1 s" in Agent(agent.url, timeout_s=0.1).read().fault.text


def test_a_frozen_agent_is_a_fault_until_it_moves_again(agent):
    reader = Agent(agent.url, timeout_s=20, stale_s=0.01)
    assert reader.read().fault is None
    time.sleep(0.03)
    assert "has not changed" in reader.read().fault.text
    agent.body = reply().replace(b"00:00Z", b"00:01Z")
    assert reader.read().fault is None


def test_an_address_that_is_not_plain_http_is_refused_before_any_request(agent):
    for url in (agent.url.replace("http", "ftp"), agent.url.removeprefix("http://"), agent.url.replace("//", "//a:b@")):
        with pytest.raises(InputError, match="expected an address"):
            Agent(url)
    assert agent.requests == []


@pytest.mark.parametrize(
    ("body", "fault", "feed_mm_rev", "time_s"),
    [
        (reply(), None, 0.31 * 60 / 497 * 1.15, 10),
        (reply(rpm="700"), "machine", 0.31 * 60 / 700, 10),
        (reply(feed_mm_s="300"), "machine", 0.0375, 10),
        (reply(execution="READY"), "not_cutting", 0.0375, 0),
        (b"", "machine", 0.0375, 10),
    ],
    ids=["cutting", "overspeed", "rapid", "idle", "empty"],
)
def test_the_command_follows_the_machine(cli, agent, example, tmp_path, body, fault, feed_mm_rev, time_s):
    agent.body = body
    (tmp_path / "w.jsonl").write_text('{"wear_mm": 0}\n{"wear_mm": 0.05}\n')
    options = ["--mtconnect", agent.url, "--timeout", 20, "--ra-max", 0.8]
    made = json.loads(cli("adapt", "run", example, tmp_path / "w.jsonl", *options).out.splitlines()[1])
    assert (made["fault"], made["fn_mm_rev"], made["time_s"]) == (fault, pytest.approx(feed_mm_rev, abs=1e-6), time_s)
    assert made["machine"]["feed_override_pct"] == (80 if body else None)


@with_example(0, b"", 0)
@given(st.integers(0, len(reply())), st.binary(max_size=3), st.integers(0, 30))
def test_a_damaged_reply_is_read_or_refused(position, added, removed):
    with suppress(InputError) if added or removed else nullcontext():
        actual = _state(_parsed(reply()[:position] + added + reply()[position + removed :]), None, None)
        assert actual.fault or (actual.rpm > 0 and actual.fn_mm_rev > 0)


def test_the_replies_of_real_agents(agent, shared):
    def served(name, **options):
        agent.body = (shared / "data" / "formats" / f"mtconnect_{name}.xml").read_bytes()
        return read(agent, **options)

    assert "the agent has OKUMA, Mazak" in served("current").fault.text
    mazak = served("current", device="Mazak")
    assert (mazak.rpm, mazak.fn_mm_rev, mazak.feed_override_pct) == (7500, pytest.approx(126.97375 / 125), 100)
    assert served("current", device="OKUMA", spindle="S1speed").fault.text == "the spindle has stopped"
    assert served("current_idle").fault.text == "the machine is READY"
    # The program asks for 0.25 mm/rev.
    assert served("sample", device="OKUMA").fn_mm_rev == pytest.approx(0.25, rel=0.001)
    assert "MTConnectDevices" in served("devices").fault.text
