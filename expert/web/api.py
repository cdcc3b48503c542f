"""The routes for programs. Bodies and replies are the JSON of the commands."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, ConfigDict

from expert.advice.recommend import LARGEST_SEED, MOST_PLANS, Options, run_pipeline
from expert.errors import InputError
from expert.files.records import parse_json
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.schema import job_schema
from expert.parts.planning import run_part
from expert.parts.reading import KEYS_OF_ONE_CUT, STOCK_KEYS, parse_part, read_drawing
from expert.parts.shape.outline import MOST_POINTS, MOST_SEGMENTS
from expert.parts.shape.segments import SEGMENT_KEYS, SURFACE_KEYS
from expert.web import limits
from expert.web.guard import read_body
from expert.web.replies import json_reply
from expert.web.suggestions import suggest_materials
from expert.web.workers import Pool

Seed = Annotated[int, Query(ge=0, le=LARGEST_SEED, description="The same seed gives the same answer.")]
_EXAMPLE_JOB = {"material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 100}
_EXAMPLE_PART = {"material": "1045", "outside": [{"length": 20, "diameter": 16}, {"length": 15, "diameter": 24}]}


class ProblemJson(BaseModel):
    """What is wrong, and the key that it concerns."""

    key: str
    text: str


class RefusalJson(BaseModel):
    problems: list[ProblemJson]


class AdviceJson(BaseModel):
    """Always metric. docs/python.md describes every key."""

    model_config = ConfigDict(extra="allow")
    format: int
    status: Literal["ok", "infeasible"]
    job: dict[str, Any]
    material: dict[str, Any]
    plans: list[dict[str, Any]]
    problems: list[ProblemJson]
    notes: list[str]


class PartAdviceJson(BaseModel):
    """Always metric. docs/parts.md describes every key."""

    model_config = ConfigDict(extra="allow")
    format: int
    kind: Literal["part"]
    status: Literal["ok", "infeasible"]
    problems: list[ProblemJson]
    outline: list[tuple[float, float]]
    tools: list[dict[str, Any]]
    setups: list[dict[str, Any]]
    cycle_time_min: float | None
    cost: float | None


class DrawingJson(BaseModel):
    """`contour` is the closed half-section, as [z, diameter]."""

    contour: list[tuple[float, float]]
    notes: list[str]


class MaterialJson(BaseModel):
    name: str
    iso_group: str
    description: str


REFUSALS = {
    400: "The Host header is not a name of this server",
    401: "The token is missing or wrong",
    403: "The request comes from another site",
    408: "The body came too slowly",
    413: "The body is too large",
    414: "The address is too long",
    422: "Bad input, or more work than one request may take",
    429: "Too many requests are waiting",
}


def api_routes(jobs: Pool, parts: Pool) -> APIRouter:
    refusals: dict[int | str, Any] = {
        code: {"model": RefusalJson, "description": why} for code, why in REFUSALS.items()
    }
    router = APIRouter(prefix="/api/v1", tags=["API"], responses=refusals)
    dxf = body_of({"type": "string", "format": "binary"}, None, "application/octet-stream")

    @router.post("/recommend", response_model=AdviceJson, openapi_extra=body_of(job_schema(), _EXAMPLE_JOB))
    async def recommend(
        request: Request, top: Annotated[int, Query(ge=1, le=MOST_PLANS)] = 3, seed: Seed = 0
    ) -> Response:
        """The advice for a job, as `expert recommend --json` gives it."""
        return await jobs.run(_advise, await read_body(request), Options(top, seed=seed))

    @router.post("/part", response_model=PartAdviceJson, openapi_extra=body_of(_part_schema(), _EXAMPLE_PART))
    async def part(request: Request, seed: Seed = 0) -> Response:
        """The advice for a part, as `expert part --json` gives it."""
        return await parts.run(_advise_on_part, await read_body(request), seed)

    @router.post("/drawing", response_model=DrawingJson, openapi_extra=dxf)
    async def drawing(request: Request, units: Literal["metric", "inch"] = "metric") -> Response:
        """The outline in a DXF file, which a part takes as `contour`. `units` are those of the part."""
        return await parts.run(_read_drawing, await read_body(request, limits.UPLOAD_BYTES), units)

    @router.get("/materials", response_model=list[MaterialJson])
    async def materials(name: Annotated[str, Query(max_length=100)] = "") -> Response:
        """Materials whose names are like this one."""
        return json_reply(await jobs.run(suggest_materials, name))

    return router


def body_of(schema: dict[str, Any], example: object = None, media_type: str = "application/json") -> dict[str, Any]:
    """Describe a body that the route reads itself."""
    schema = {key: value for key, value in schema.items() if key != "$schema"}
    content = {"schema": schema} | ({"example": example} if example else {})
    return {"requestBody": {"required": True, "content": {media_type: content}}}


def _part_schema() -> dict[str, Any]:
    def mapping(keys: tuple[str, ...]) -> dict[str, Any]:
        sizes = {key: {"type": ["number", "string"]} for key in keys}
        return {"type": "object", "properties": sizes, "additionalProperties": False}

    def list_of(item: dict[str, Any], most: int = MOST_SEGMENTS) -> dict[str, Any]:
        return {"type": "array", "items": item, "maxItems": most}

    shared = {key: schema for key, schema in job_schema()["properties"].items() if key not in KEYS_OF_ONE_CUT}
    own = {
        "stock": mapping(STOCK_KEYS),
        "outside": list_of(mapping(SEGMENT_KEYS)),
        "inside": list_of(mapping(SEGMENT_KEYS)),
        "contour": list_of(list_of({"type": ["number", "string"]}, 2), MOST_POINTS),
        "surfaces": list_of(mapping(SURFACE_KEYS)),
        "stations": {"type": "integer", "minimum": 1},
    }
    return {"type": "object", "properties": own | shared, "required": ["material"], "additionalProperties": False}


def _advise(shop: Shop, body: bytes, options: Options) -> Response:
    return json_reply(run_pipeline(parse_job(_json(body)), shop, options).advice.to_dict())


def _advise_on_part(shop: Shop, body: bytes, seed: int) -> Response:
    return json_reply(run_part(parse_part(_json(body)), shop, seed).advice.to_dict())


def _read_drawing(_: Shop, body: bytes, units: str) -> Response:
    return json_reply(read_drawing(body, units))


def _json(body: bytes) -> Any:
    try:
        return parse_json(body.decode("utf-8-sig"), "body")
    except UnicodeDecodeError:
        raise InputError("expected JSON in UTF-8", "body") from None
    except InputError as error:
        raise InputError(error.cause, error.key or "body") from None
