"""Working, reports, calculators and long work."""

from typing import Any, Literal

from fastapi import APIRouter, Response

from kuicalc.api.calculators import find_calculator
from kuicalc.api.editing import results
from kuicalc.api.editing.draft import plain
from kuicalc.api.editing.workspace import Outdated, Workspace
from kuicalc.core.errors import Problem
from kuicalc.core.text import Text
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Heading, Table
from kuicalc.document.formats import document_bytes
from kuicalc.document.working import working
from kuicalc.reports.calculation import results_table
from kuicalc.reports.calculation_report import calculation_document, curve_figures
from kuicalc.reports.project import project_document
from kuicalc.web.asking import Spoken, Values
from kuicalc.web.jobs import Job, head_job, head_values, sizing_job

Ending = Literal["pdf", "html", "xlsx"]
Kind = Literal["size", "fem"]
_DOWNLOAD = "application/octet-stream"
_FAILED = Text(
    "計算が途中で止まりました。詳細は kuicalc serve の画面にあります。",
    "The work broke off. The window of kuicalc serve has the details.",
)


def result_routes(workspace: Workspace, jobs: dict[str, Job]) -> APIRouter:
    routes = APIRouter()

    def holding(index: int, revision: int) -> Outcome:
        if not 0 <= index < len((outcome := workspace.outcome(revision)).findings):
            raise Outdated
        return outcome

    @routes.get("/working/{index}")
    def finding(index: int, revision: int, language: Spoken) -> dict[str, Any]:
        return results.working_of(holding(index, revision), index, language)

    @routes.get("/figures/{index}")
    def figures(index: int, revision: int, language: Spoken) -> dict[str, str]:
        return {"html": results.markup(results.figures_of(holding(index, revision), index), language)}

    @routes.get("/report/{ending}")
    def report(ending: Ending, revision: int, language: Spoken) -> Response:
        content = document_bytes(project_document(workspace.signed_outcome(revision)), f".{ending}", language)
        workspace.require(revision)
        return Response(content, media_type=_DOWNLOAD)

    @routes.post("/calc/{name}")
    def calculate(name: str, sent: Values, language: Spoken) -> dict[str, str]:
        answer = find_calculator(name).run(plain(sent.values))
        blocks = [
            Table((), [(name, value, unit) for name, _, value, unit in results_table(answer).rows]),
            *curve_figures(answer),
            Heading(2, Text("計算過程", "Working")),
            *working(answer.sheet.steps, 3),
        ]
        return {"html": results.markup(blocks, language)}

    @routes.post("/calc/{name}/{ending}")
    def calculation_report(name: str, ending: Ending, sent: Values, language: Spoken) -> Response:
        calculator = find_calculator(name)
        document = calculation_document(calculator, calculator.run(plain(sent.values)))
        return Response(document_bytes(document, f".{ending}", language), media_type=_DOWNLOAD)

    @routes.get("/head")
    def head(revision: int, pile: str) -> dict[str, Any]:
        return head_values(workspace.outcome(revision).project, pile)

    @routes.post("/jobs/{kind}")
    def begin(kind: Kind, revision: int, sent: Values, pile: str = "") -> None:
        project = workspace.outcome(revision).project
        with workspace.lock:
            workspace.require(revision)
            draft = workspace.draft
            job = (
                sizing_job(draft, project)
                if kind == "size"
                else head_job(draft, project, pile, plain(sent.values))
            )
            job.asked = {"pile": pile, "values": plain(sent.values)}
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
