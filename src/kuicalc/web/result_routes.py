"""Working, reports, calculators and long work."""

from typing import Any, Literal

from fastapi import APIRouter, Response

from kuicalc.api.editing import documents, results
from kuicalc.api.editing.jobs import Job, head_values, started
from kuicalc.api.editing.workspace import Outdated, Workspace
from kuicalc.api.messages import (
    Problem,
    Text,
)
from kuicalc.api.view import View
from kuicalc.web.asking import Spoken, Values

Ending = Literal["pdf", "html", "xlsx"]
Kind = Literal["size", "fem"]
_DOWNLOAD = "application/octet-stream"
_FAILED = Text(
    "計算が途中で止まりました。詳細は kuicalc serve の画面にあります。",
    "The work broke off. The window of kuicalc serve has the details.",
)


def result_routes(workspace: Workspace, jobs: dict[str, Job]) -> APIRouter:
    routes = APIRouter()

    @routes.get("/working/{index}")
    def finding(index: int, revision: int, language: Spoken) -> dict[str, Any]:
        return results.working_of(workspace.holding(index, revision), index, language)

    @routes.get("/figures/{index}")
    def figures(index: int, revision: int, language: Spoken) -> dict[str, str]:
        return {"html": View(results.figures_of(workspace.holding(index, revision), index)).markup(language)}

    @routes.get("/report/{ending}")
    def report(ending: Ending, revision: int, language: Spoken) -> Response:
        return Response(documents.report(workspace, revision, ending, language), media_type=_DOWNLOAD)

    @routes.post("/calc/{name}")
    def calculate(name: str, sent: Values, language: Spoken) -> dict[str, str]:
        return {"html": documents.calculation(name, sent.values).markup(language)}

    @routes.post("/calc/{name}/{ending}")
    def calculation_report(name: str, ending: Ending, sent: Values, language: Spoken) -> Response:
        return Response(
            documents.calculation_report(name, sent.values, ending, language), media_type=_DOWNLOAD
        )

    @routes.get("/head")
    def head(revision: int, pile: str) -> dict[str, Any]:
        return head_values(workspace, revision, pile)

    @routes.post("/jobs/{kind}")
    def begin(kind: Kind, revision: int, sent: Values, pile: str = "") -> None:
        job = started(workspace, revision, kind, pile, sent.values)
        with workspace.lock:
            discard(kind)
            jobs[kind] = job

    @routes.get("/jobs/{kind}")
    def progress(kind: Kind, language: Spoken) -> dict[str, Any]:
        if not (job := jobs.get(kind)):
            return {"state": "none"}
        if job.thread.is_alive():
            return {"state": "running", "share": job.share}
        return {
            "state": "done",
            "is_stale": job.draft != workspace.draft,
            "asked": job.asked,
            "can_accept": bool(job.done and job.done.proposal),
            "html": job.markup(language),
            "problems": results.problem_records(
                job.problems or [Problem(_FAILED)] * (not job.done), workspace, language
            ),
        }

    @routes.delete("/jobs/{kind}")
    def discard(kind: Kind) -> None:
        if job := jobs.pop(kind, None):
            job.cancel()

    @routes.post("/accept")
    def accept() -> None:
        with workspace.lock:
            job = jobs.get("size")
            if not (job and job.done and job.done.proposal and job.draft == workspace.draft):
                raise Outdated
            workspace.change(job.done.proposal)
            discard("size")

    return routes
