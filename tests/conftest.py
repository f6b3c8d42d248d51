import copy
import csv
import json
import shutil
import threading
import tomllib
from pathlib import Path

import pytest
import tomlkit
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

import kuicalc
from kuicalc.cli.app import build_app
from kuicalc.cli.language import language_for_help
from kuicalc.web.editing.workspace import Workspace
from kuicalc.web.server import Server

settings.register_profile(
    "quick",
    max_examples=25,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests/cases"
REAL_DATA = ROOT.parent / "shared"


@pytest.fixture
def real_data():
    """Real boring logs are not ours to ship. They are looked for beside the checkout."""
    if not (REAL_DATA / "borings").is_dir():
        pytest.skip("the real boring logs are not beside this checkout")
    return REAL_DATA


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")

    def run(*arguments):
        arguments = [str(argument) for argument in arguments]
        result = CliRunner().invoke(
            build_app(language_for_help(arguments)), arguments, catch_exceptions=False
        )
        result.json = lambda: json.loads(result.stdout)
        return result

    return run


class Draft:
    """A small project to alter in a test: one driven pipe in uniform sand, too silty to liquefy."""

    def __init__(self, folder):
        self.folder = folder
        self.reset()

    def load(self, case):
        """Become one of the projects in `cases`, which have one boring B1 and a pile P1."""
        shutil.copytree(CASES / case, self.folder, dirs_exist_ok=True)
        self.data = tomllib.loads((self.folder / "project.toml").read_text("utf-8"))
        self.cases, self.boring, self.pile = (
            self.data["cases"],
            self.data["borings"]["B1"],
            self.data["piles"]["P1"],
        )
        self.head, self.segment = self.pile["head"], self.pile["segments"][0]
        self.rows = list(csv.reader((self.folder / "loads.csv").read_text("utf-8").splitlines()))[1:]
        return self

    def loads(self, **forces):
        """Set the first support's forces, by case. A new case must have been added to `cases` last."""
        for case, force in forces.items():
            at = len(self.columns) + list(self.cases).index(case)
            self.rows[0][at : at + 1] = [force]

    def reset(self):
        segment = {"kind": "steel", "length_m": 20, "diameter_mm": 600, "wall_mm": 12, "grade": "SKK490"}
        head = {
            "connection": "anchored",
            "embedment_mm": 100,
            "cap_width_mm": 1500,
            "cap_height_mm": 1200,
            "fc_mpa": 27,
        }
        head |= {"inner_rings": 2, "ring_thickness_mm": 9, "weld_leg_mm": 7, "weld_strength_mpa": 235}
        head |= {"infill_length_mm": 600, "bars": "12-D25", "bar_circle_mm": 625, "bar_grade": "SD345"}
        self.pile = {"method": "driven", "plug_ratio": 1, "head_depth_m": 1, "spacing_mm": 1800}
        self.pile |= {"segments": [segment], "head": head}
        self.head, self.segment = head, segment
        self.boring = {
            "water_depth_m": 1,
            "layers": [
                {"bottom_m": 40, "soil": "sand", "n": 15, "unit_weight_kn_m3": 18, "fines_percent": 40}
            ],
        }
        self.cases = {"L": {"term": "long"}, "E": {"term": "short", "shear_kn": 150}}
        self.data = {"format": 1, "loads": "loads.csv", "aspect_ratio": 1, "cases": self.cases}
        self.data |= {"borings": {"B1": self.boring}, "piles": {"P1": self.pile}}
        self.columns = ["support", "boring", "pile", "count"]
        self.rows = [["F1", "B1", "P1", 1, 800, 1000]]
        return self

    def place(self, places, forces=(800, 1000), count=1, cap=None, angle_deg=0):
        """Put like supports F1, F2… on a plan."""
        self.columns = ["support", "boring", "pile", "count", "x_m", "y_m", "angle_deg", *["cap"] * bool(cap)]
        self.rows = [
            [f"F{number}", "B1", "P1", count, x, y, angle_deg, *["C1"] * bool(cap), *forces]
            for number, (x, y) in enumerate(places, 1)
        ]
        if cap:
            self.data["caps"] = {"C1": cap}
        return self

    def join(self, *pairs, **section):
        """Join supports, by their numbers, with beams."""
        size = {"width_mm": 500, "depth_mm": 1600} | section
        self.data.setdefault("beams", []).extend({"from": f"F{a}", "to": f"F{b}"} | size for a, b in pairs)
        return self

    def add_pile(self, name):
        self.data["piles"][name] = copy.deepcopy(self.pile)
        return self.data["piles"][name]

    def make_screw(self, **wing):
        del self.pile["plug_ratio"]
        self.pile["method"] = "screw"
        self.pile["certificate"] = {
            "alpha": 150,
            "beta": 1,
            "gamma": 0.2,
            "kappa": 60,
            "lambda": 0.8,
            "mu": 0.1,
        }
        self.pile["wing"] = {
            "attachment": "end-plate",
            "diameter_mm": 1200,
            "thickness_mm": 40,
            "grade": "SM490",
        } | wing

    def make_nodular(self):
        del self.pile["plug_ratio"]
        self.pile |= {"method": "nodular", "enlarged_diameter_mm": 1275, "enlarged_length_m": 6}
        self.segment["length_m"] = 10
        self.pile["segments"].append(
            {"kind": "phc", "length_m": 10, "diameter_mm": 600, "node_diameter_mm": 800, "grade": "A"}
        )

    def make_cast_in_place(self):
        """The pile of 1.2 m whose bearing and section have worked examples: 8 m of clay over 10 m of sand."""
        self.segment = {"kind": "rc", "length_m": 18, "diameter_mm": 1200, "fc_mpa": 27, "bars": "24-D25"}
        self.segment |= {
            "bar_circle_mm": 940,
            "bar_grade": "SD345",
            "hoops": "D13@100",
            "hoop_grade": "SD295",
        }
        self.head = {
            "connection": "anchored",
            "embedment_mm": 100,
            "cap_width_mm": 1800,
            "cap_height_mm": 1500,
            "fc_mpa": 27,
        }
        self.pile.clear()
        self.pile |= {"method": "cast-in-place", "head_depth_m": 0, "spacing_mm": 2400}
        self.pile |= {"segments": [self.segment], "head": self.head}
        self.boring["water_depth_m"] = 0
        self.boring["layers"] = [
            {"bottom_m": 8, "soil": "clay", "n": 8, "qu_kpa": 120},
            {"bottom_m": 16, "soil": "sand", "n": 20, "fines_percent": 40},
            {"bottom_m": 40, "soil": "sand", "n": 50, "fines_percent": 40},
        ]
        self.loads(L=3000, E=3500)
        return self

    def write(self):
        with (self.folder / "loads.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([[*self.columns, *self.cases], *self.rows])
        path = self.folder / "project.toml"
        path.write_text(tomlkit.dumps(self.data), encoding="utf-8")
        return path

    def check(self):
        return kuicalc.check(self.write())

    def one(self, check, case="E", segment=None, support="F1"):
        key = (support, case, check, segment)
        (found,) = (
            row for row in self.check().checks if (row.support, row.case, row.check, row.segment) == key
        )
        return found

    def findings(self, check):
        return [row for row in self.check().checks if row.check == check]

    def not_ok(self):
        return {row.check for row in self.check().checks if row.verdict != "ok"}

    def problems(self):
        with pytest.raises(kuicalc.InputError) as caught:
            self.check()
        return [problem.describe() for problem in caught.value.problems]


@pytest.fixture
def draft(tmp_path):
    return Draft(tmp_path)


@pytest.fixture
def serve():
    """Starts the real server on a free port of loopback."""
    running = []

    def serve(path, language="en"):
        server = Server(Workspace.at(path, language), 0, language)
        running.append((server, thread := threading.Thread(target=server.run, daemon=True)))
        thread.start()
        return server

    yield serve
    for server, thread in running:
        server.stop()
        thread.join(10)
