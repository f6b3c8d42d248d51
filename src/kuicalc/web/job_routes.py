"""Start, watch and stop long work, and take the design that it has found."""

from typing import Any, Literal

from fastapi import APIRouter

from kuicalc.api.messages import Problem
from kuicalc.web.asking import Spoken, Values
from kuicalc.web.editing.jobs import Found, Job, Kind, solid_values, started
from kuicalc.web.editing.places import problem_records
from kuicalc.web.editing.workspace import Outdated, Workspace
from kuicalc.web.words import WORDS


def job_routes(workspace: Workspace, jobs: dict[str, Job]) -> APIRouter:
    routes = APIRouter()

    def found(kind: Kind, number: int) -> Found:
        if not ((job := jobs.get(kind)) and 0 < number <= len(job.found)):
            raise Outdated
        return job.found[number - 1]

    @routes.get("/solid/{part}")
    def solid(part: Literal["head", "wing"], revision: int, pile: str) -> dict[str, Any]:
        return solid_values(workspace, revision, part, pile)

    @routes.post("/jobs/{kind}")
    def begin(kind: Kind, revision: int, sent: Values, pile: str = "") -> None:
        job = started(workspace, revision, kind, pile, sent.values)
        with workspace.lock:
            discard(kind)
            jobs[kind] = job

    @routes.get("/jobs/{kind}")
    def progress(kind: Kind, language: Spoken) -> dict[str, Any]:
        if not (job := jobs.get(kind)):
            return {"state": "none", "found": 0}
        state, count = "running" if job.thread.is_alive() else job.ending, len(job.found)
        problems = job.problems or [Problem(WORDS["broken"])] * (state == "broken")
        return {
            "state": state,
            "share": job.share,
            "seconds_left": job.seconds_left,
            "is_stale": job.draft != workspace.draft,
            "asked": job.asked,
            "found": count,
            "problems": problem_records(problems, workspace, language),
        }

    @routes.get("/jobs/{kind}/{number}")
    def shown(kind: Kind, number: int, language: Spoken) -> dict[str, Any]:
        one = found(kind, number)
        return {"number": number, "html": one.markup(language), "can_accept": one.proposal is not None}

    @routes.post("/jobs/{kind}/stop")
    def stop(kind: Kind) -> None:
        if job := jobs.get(kind):
            job.cancel()

    @routes.delete("/jobs/{kind}")
    def discard(kind: Kind) -> None:
        if job := jobs.pop(kind, None):
            job.cancel()

    @routes.post("/accept/{number}")
    def accept(number: int) -> None:
        with workspace.lock:
            if (proposal := found("size", number).proposal) is None or jobs["size"].draft != workspace.draft:
                raise Outdated
            workspace.change(proposal)
            discard("size")

    return routes
