import re
import socket

import pytest

from expert.web import limits
from expert.web.access import Access

MARKUP = '"><b id=theirs>'


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:8000", 200), ("[::1]:80", 200), ("other.example", 400), ("localhost.example", 400), ("", 400)],
)
def test_the_server_answers_only_to_its_own_names(client, host, status):
    assert client.get("/openapi.json", headers={"host": host}).status_code == status


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"origin": "http://127.0.0.1:8000"}, 200),
        ({"origin": "http://127.0.0.1:8001"}, 403),
        ({"origin": "null"}, 403),
        ({"sec-fetch-site": "cross-site", "sec-fetch-dest": "document"}, 403),
    ],
)
def test_another_site_cannot_post(client, shaft, headers, status):
    assert client.post("/api/v1/recommend", json=shaft, headers=headers).status_code == status


def test_another_site_may_link_to_a_job_but_not_load_it(client):
    replies = (
        client.get("/", headers={"sec-fetch-site": "cross-site", "sec-fetch-dest": to}) for to in ("document", "image")
    )
    assert [reply.status_code for reply in replies] == [200, 403]


def test_any_other_host_gets_a_new_token():
    assert [Access.for_host(host).token for host in ("127.0.0.1", "LocalHost", "[::1]")] == [None] * 3
    assert len({Access.for_host(host).token for host in ("0.0.0.0", "0.0.0.0", "::", "127.0.0.2")} - {None}) == 4


def test_the_token_is_needed_once_and_leaves_the_address(client_of, shaft):
    access = Access.for_host("127.0.0.2")
    client = client_of(access=access, address="http://127.0.0.2:8000")
    for path in ("/", "/sheet", "/part", "/openapi.json", "/api/v1/materials", "/?token=wrong", "/?token=\u00e9"):
        assert client.get(path).status_code == 401
    assert 'name="material" value="4140"' in client.get("/", params=shaft).text
    assert client.post("/api/v1/recommend", json=shaft).json()["problems"][0]["key"] == "token"
    bearer = {"authorization": f"Bearer {access.token}"}
    assert client.post("/api/v1/recommend", json=shaft, headers=bearer).status_code == 200
    opened = client.get(access.address(8000) + "&material=316")
    assert (opened.status_code, str(opened.url)) == (200, "http://127.0.0.2:8000/?material=316")
    assert "HttpOnly" in opened.history[0].headers["set-cookie"] and access.token not in opened.text
    assert client.get("/part").status_code == 200
    assert client.get("/", headers={"host": "other.example"}).status_code == 400


def test_every_reply_has_a_strict_policy(client, shaft):
    for path in ("/", "/part", "/sheet", "/program", "/nowhere", "/static/job.js", "/api/v1/materials"):
        policy = client.get(path, params=shaft).headers["content-security-policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy


def test_users_text_stays_text(client_of, shaft, tmp_path):
    client = client_of(tmp_path)
    jobs = [{key: MARKUP} for key in ("name", "material", "machine", "inserts", "why_not", "symptom", MARKUP)]
    replies = [client.get(path, params=shaft | job) for job in jobs for path in ("/", "/sheet")]
    replies.append(client.post("/observe", data=shaft | {"cut-symptom": "chatter", "cut-note": MARKUP}))
    replies.append(client.post("/part", data={"name": MARKUP, "outside-1-length": MARKUP}))
    replies.append(client.post("/part", data={"contour": MARKUP, "drawing_notes": MARKUP}))
    assert not any("<b id=theirs" in reply.text for reply in replies)
    assert all("&lt;b id=theirs" in reply.text for reply in (*replies[:2], *replies[-3:]))
    saved_as = client.get("/program", params=shaft | {"name": '../a"\r\nb'}).headers["content-disposition"]
    assert saved_as == 'attachment; filename="a-b.nc"'


def test_no_request_names_a_file_or_a_shop(client, shaft, tmp_path):
    assert client.post("/api/v1/recommend", json=shaft | {"shop": str(tmp_path)}).status_code == 422
    assert client.get("/", params=shaft | {"shop": str(tmp_path)}).status_code == 422
    assert client.get("/static/%2e%2e/app.py").status_code == 404


def test_a_fault_in_the_shop_is_named_without_its_path(client_of, shaft, tmp_path):
    (tmp_path / "knowledge/rules").mkdir(parents=True)
    (tmp_path / "knowledge/rules/ours.yaml").write_text("rules: [")
    client = client_of(tmp_path)
    for reply in (client.get("/", params=shaft), client.post("/api/v1/recommend", json=shaft)):
        assert reply.status_code == 422 and "ours.yaml" in reply.text and str(tmp_path) not in reply.text


def test_input_past_a_limit_is_refused(client):
    in_chunks = (b" " * 100_000 for _ in range(11))
    assert client.post("/api/v1/recommend", content=in_chunks).status_code == 413
    assert client.post("/observe", content=b"a" * (limits.BODY_BYTES + 1)).status_code == 413
    assert client.post("/api/v1/drawing", headers={"content-length": str(limits.UPLOAD_BYTES + 1)}).status_code == 413
    assert client.get("/", params={"name": "a" * limits.ADDRESS_BYTES}).status_code == 414
    assert "limit" in client.post("/part", content=b"a=1&" * (limits.FORM_FIELDS + 1)).text
    assert "limit" in client.post("/part", data={f"outside-{row}-length": "1" for row in range(201)}).text


def test_a_port_in_use_is_a_plain_error(cli):
    with socket.create_server(("127.0.0.1", 0)) as ours:
        outcome = cli("serve", "--port", ours.getsockname()[1])
    assert outcome.status == 2 and "try another --port" in outcome.err


def test_the_manual_states_the_limits(root):
    stated = re.findall(r"\d[\d,]* (?:MB|s|bytes)\b", (root / "docs/page.md").read_text(encoding="utf-8"))
    sizes = [f"{size // limits.MEGABYTE} MB" for size in (limits.BODY_BYTES, limits.UPLOAD_BYTES)]
    times = [f"{seconds} s" for seconds in (limits.JOB_SECONDS, limits.PART_SECONDS, limits.BODY_SECONDS)]
    assert set(stated) == {*sizes, *times, f"{limits.ADDRESS_BYTES:,} bytes"}
