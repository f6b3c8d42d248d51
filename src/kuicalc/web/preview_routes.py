"""Parts of a draft, shown or worked out while the rest is unfinished. None of these changes the project."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from kuicalc.web.asking import Spoken, Values
from kuicalc.web.editing import new_piles, pasted_lists, pasted_loads, plan, previews, references
from kuicalc.web.editing.workspace import Workspace


class _PastedLoads(BaseModel):
    text: str
    choices: pasted_loads.Choices | None = None


class _PastedList(BaseModel):
    text: str
    path: Annotated[list[str], Field(min_length=1)]
    shown: list[int]


class _Pile(BaseModel):
    name: str
    pile: dict[str, Any]
    boring: dict[str, Any] = {}


def preview_routes(workspace: Workspace) -> APIRouter:
    routes = APIRouter()

    @routes.post("/paste/loads")
    def paste_loads(sent: _PastedLoads, language: Spoken) -> Response:
        return JSONResponse(pasted_loads.preview(workspace.draft, sent.text, sent.choices, language))

    @routes.post("/paste/list")
    def paste_list(sent: _PastedList, revision: int, language: Spoken) -> Response:
        with workspace.lock:
            workspace.require(revision)  # the rows that are shown go by their numbers
            draft = workspace.draft
        return JSONResponse(pasted_lists.pasted_list(draft, sent.path, sent.text, sent.shown, language))

    @routes.get("/referred")
    def referred() -> Response:
        return JSONResponse(references.referred_names(workspace))

    @routes.post("/boring")
    def boring(sent: Values, language: Spoken) -> dict[str, Any]:
        return previews.boring(workspace, sent.values, language)

    @routes.post("/pile/column")
    def column(sent: _Pile, language: Spoken) -> dict[str, Any]:
        return previews.pile_in_ground(workspace, sent.name, sent.pile, sent.boring, language)

    @routes.post("/pile/details")
    def details(sent: _Pile, language: Spoken) -> dict[str, str]:
        return {"html": previews.pile_details(workspace, sent.pile).markup(language)}

    @routes.post("/pile/tip")
    def tip(sent: _Pile) -> dict[str, float | None]:
        return {"tip_m": previews.tip_in_bearing_layer(workspace, sent.name, sent.pile)}

    @routes.post("/pile/typical")
    def typical(sent: _Pile, method: str) -> dict[str, Any]:
        return new_piles.completed(sent.pile, method)

    @routes.get("/plan")
    def geometry() -> Response:
        return JSONResponse(plan.plan_of(workspace))

    @routes.get("/table/{key}")
    def table(key: Literal["beams", "grid", "moments", "offsets"]) -> Response:
        return JSONResponse(plan.table_rows(workspace, workspace.draft, key))

    return routes
