"""Verdicts, working, charts, downloads and calculators."""

from typing import Any, Literal

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse

from kuicalc.api.detail import Detail
from kuicalc.api.view import View
from kuicalc.web.asking import Spoken, Values
from kuicalc.web.editing import documents, finding, verdicts
from kuicalc.web.editing.chart_queue import ChartQueue
from kuicalc.web.editing.ground_charts import Chart, chart_markup
from kuicalc.web.editing.places import problem_records
from kuicalc.web.editing.workspace import Workspace

Ending = Literal["pdf", "html", "xlsx"]
_DOWNLOAD = "application/octet-stream"


def result_routes(workspace: Workspace) -> APIRouter:
    routes, queue = APIRouter(), ChartQueue(workspace)

    @routes.get("/check")
    def check(revision: int, language: Spoken) -> Response:
        checked = workspace.checked(revision)
        return JSONResponse(
            {
                "problems": problem_records(checked.problems, workspace, language),
                "result": checked.outcome and verdicts.verdicts(checked.outcome, language),
            }
        )

    @routes.get("/remarks")
    def remarks(revision: int, language: Spoken) -> dict[str, Any]:
        return verdicts.remarks(workspace.outcome(revision), workspace.checked(revision).draft, language)

    @routes.get("/working/{index}")
    def working(index: int, revision: int, language: Spoken) -> dict[str, Any]:
        outcome = workspace.holding(index, revision)
        return finding.working_of(outcome, workspace.checked(revision).draft, index, language)

    @routes.get("/figures/{index}")
    def figures(index: int, revision: int, language: Spoken) -> dict[str, str]:
        outcome = workspace.holding(index, revision)
        with queue.turn(revision):
            return {"html": View(finding.figures_of(outcome, index)).markup(language)}

    @routes.get("/charts/{chart}")
    def charts(chart: Chart, revision: int, language: Spoken) -> dict[str, str]:
        return {"html": chart_markup(workspace.outcome(revision), chart, language)}

    @routes.get("/report/{ending}")
    def report(ending: Ending, revision: int, language: Spoken, detail: Detail = "standard") -> Response:
        return Response(documents.report(workspace, revision, ending, detail, language), media_type=_DOWNLOAD)

    @routes.get("/drawings/{ending}")
    def drawings(ending: Literal["dxf", "pdf", "svg", "xlsx"], revision: int, language: Spoken) -> Response:
        return Response(documents.drawings(workspace, revision, ending, language), media_type=_DOWNLOAD)

    @routes.post("/calc/{name}")
    def calculate(name: str, sent: Values, language: Spoken) -> dict[str, str]:
        return {"html": documents.calculation(name, sent.values).markup(language)}

    @routes.post("/calc/{name}/{ending}")
    def calculation_report(name: str, ending: Ending, sent: Values, language: Spoken) -> Response:
        return Response(
            documents.calculation_report(name, sent.values, ending, language), media_type=_DOWNLOAD
        )

    return routes
