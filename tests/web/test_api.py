import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from starlette.testclient import TestClient

import expert
from expert.web import api
from expert.web.access import Access
from expert.web.app import create_app
from expert.web.workers import Pool, _Worker

STUD = {"material": "1045", "outside": [{"length": 20, "diameter": 16}, {"length": 15, "diameter": 24}]}


def as_json(advice):
    return json.loads(json.dumps(advice.to_dict()))


@pytest.mark.parametrize(
    "job",
    [
        {"material": "316", "start_diameter": "2 in", "final_diameter": "45 h7", "length": 60},
        {"material": 4140, "feature": "threading", "thread": "M20x1.5", "length": 25, "machine": "manual-lathe"},
        {"material": "6061", "feature": "drilling", "final_diameter": 10.2, "length": 30},
        {"material": "1045", "start_diameter": 50, "final_diameter": 40, "length": 50, "ra_max": 0.02},
    ],
)
def test_the_advice_equals_pythons(client, job):
    reply = client.post("/api/v1/recommend?top=2&seed=7", json=job)
    assert (reply.status_code, reply.json()) == (200, as_json(expert.recommend(job, top=2, seed=7)))


def test_the_advice_for_a_part_equals_pythons(client):
    assert client.post("/api/v1/part", json=STUD).json() == as_json(expert.plan_part(STUD))


@pytest.mark.parametrize(
    ("route", "body", "key"),
    [
        ("recommend", '{"material": "4140", "start_diameter": 5, "final_diameter": 9, "length": 1}', "final_diameter"),
        ("recommend", '{"material": "4140", "lenght": 1}', "lenght"),
        ("recommend?top=0", "{}", "top"),
        ("recommend", '{"length": NaN}', "body"),
        ("recommend", "[" * 5000, "body"),
        ("recommend", b"\xff\xfe", "body"),
        ("recommend", "", "body"),
        ("part", "[]", "body"),
        ("part", '{"material": "1045", "outside": [{"length": 5}]}', "outside 1, diameter"),
        ("part", '{"material": "1045", "drawing": "pin.dxf"}', "drawing"),
        ("drawing", "not a drawing", "drawing"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_names_its_key(client, route, body, key):
    reply = client.post(f"/api/v1/{route}", content=body)
    [problem] = reply.json()["problems"]
    assert (reply.status_code, problem["key"], sorted(problem)) == (422, key, ["key", "text"])


def test_the_description_has_every_route_and_examples_that_work(client):
    paths = client.get("/openapi.json").json()["paths"]
    assert {"/", "/part", "/sheet", "/observe", "/api/v1/part", "/api/v1/drawing"} <= set(paths)
    example = paths["/api/v1/recommend"]["post"]["requestBody"]["content"]["application/json"]["example"]
    assert client.post("/api/v1/recommend", json=example).json()["status"] == "ok"


def test_a_job_is_answered_while_every_worker_for_parts_is_busy(monkeypatch, shaft):
    busy, release = threading.Semaphore(0), threading.Event()

    def ask(worker, call, seconds):
        if call[0] is api._advise_on_part:
            busy.release()
            assert release.wait(60)
        return api.json_reply({})

    monkeypatch.setattr(_Worker, "ask", ask)
    monkeypatch.setattr(Pool, "start", lambda pool: None)
    with TestClient(create_app(None, Access()), base_url="http://localhost") as client, ThreadPoolExecutor(4) as users:
        parts = [users.submit(client.post, "/api/v1/part", json=STUD) for _ in range(4)]
        assert busy.acquire(timeout=60) and busy.acquire(timeout=60)
        assert client.post("/api/v1/recommend", json=shaft).status_code == 200
        assert not any(part.done() for part in parts)
        release.set()
        assert [part.result().status_code for part in parts] == [200] * 4
