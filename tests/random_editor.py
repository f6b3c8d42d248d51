"""A user who edits a job at random through the page's routes, and knows what each edit should leave."""

import copy
from itertools import count

from exports import CROSSINGS, force, ss7_tables, ss7_text

TABLES = ("beams", "moments", "offsets")
IMPORTED = ("L", "L+Ex")


def ss7_file(scale):
    """SS7's results with two cases, whose forces are scaled."""
    tables, title = ss7_tables(), "支持力検討用軸力表"
    header, _, start, *rows = tables[title]
    forces = [",".join(str(imported_force(x, y, case, scale)) for case in IMPORTED) for x, y in CROSSINGS]
    rows = [",".join([*row.split(",")[:5], own, "<RE>"]) for row, own in zip(rows, forces, strict=True)]
    return {
        "result.csv": ss7_text(tables | {title: [header, ",,,,," + ",".join(IMPORTED), start, *rows]}).encode(
            "cp932"
        )
    }


def imported_force(x, y, case, scale):
    return round(scale * force(x, y, case), 1)


def with_name(value, old, new):
    """A draft with a name changed wherever it occurs, as a key or a value. No two things here share a name."""
    if isinstance(value, dict):
        return {with_name(key, old, new): with_name(part, old, new) for key, part in value.items()}
    if isinstance(value, list):
        return [with_name(part, old, new) for part in value]
    return new if value == old else f"case:{new}" if value == f"case:{old}" else value


def as_text(*rows):
    return "\r\n".join("\t".join(map(str, row)) for row in rows)


class RandomEditor:
    """Each action changes the project on the server, and makes the same change to `expected` by its own means."""

    def __init__(self, page, random):
        self.page, self.random, self._serial = page, random, count(1)
        self.expected = self.seen()
        self._past, self._future = [], []

    def seen(self):
        """The server's draft, with the rows of its tables wherever they are kept."""
        draft = self.page.draft
        return draft | {
            "data": draft["data"]
            | {key: self.page.get(f"table/{key}").json() for key in TABLES if key in draft["data"]}
        }

    def do(self, action):
        before = copy.deepcopy(self.expected)
        getattr(self, action)()
        if action not in ("undo", "redo") and self.expected != before:
            self._past, self._future = [*self._past, before], []
        assert self.seen() == self.expected, action

    def _edit(self, change):
        assert "error" not in self.page.edit(change)
        change(self.expected["data"], self.expected["loads"])

    def _set(self, path, value):
        def change(data, loads):
            table = data | {"loads": loads} if len(path) > 1 else data
            for part in path[:-1]:
                table = table[part]
            table[path[-1]] = value

        self._edit(change)

    def _any(self, group):
        return self.random.choice([*self.expected["data"][group]])

    def _row(self):
        return self.random.randrange(len(self.expected["loads"]))

    def _some(self, rows):
        """The numbers of some rows but not all, as a sorted and filtered table shows them."""
        return self.random.sample(range(len(rows)), self.random.randint(1, len(rows) - 1))

    def _new_name(self):
        return f"{self.random.choice(['N', '名', 'a b'])}{next(self._serial)}"

    def edit_title(self):
        self._set(["title"], f"Job {next(self._serial)}")

    def edit_force(self):
        self._set(["loads", self._row(), f"case:{self._any('cases')}"], self.random.randint(500, 1300))

    def edit_shear(self):
        name = self.random.choice(
            [n for n, case in self.expected["data"]["cases"].items() if case["term"] != "long"]
        )
        self._set(["cases", name, "shear_kn"], self.random.randint(100, 900))

    def edit_pile(self):
        key, values = self.random.choice([("wall_mm", (9, 14, 16, 19)), ("length_m", (14, 17, 22, 25))])
        self._set(["piles", self._any("piles"), "segments", 0, key], self.random.choice(values))

    def edit_ground(self):
        self._set(
            ["borings", self._any("borings"), "layers", self.random.randrange(2), "n"],
            self.random.randint(4, 40),
        )

    def assign(self):
        key = self.random.choice(["pile", "boring"])
        self._set(["loads", self._row(), key], self._any(f"{key}s"))

    def rename_support(self):
        at, new = self._row(), self._new_name()
        assert "error" not in self.page.edit(lambda _, loads: loads[at].update(support=new))
        self.expected = with_name(self.expected, self.expected["loads"][at]["support"], new)

    def rename(self):
        group = self.random.choice(
            [g for g in ("cases", "borings", "piles", "caps") if g in self.expected["data"]]
        )
        old, new = self._any(group), self._new_name()
        assert self.page.act("rename", {"group": group, "name": old, "to": new}).is_success
        self.expected = with_name(self.expected, old, new)

    def paste_loads(self):
        loads, case = self.expected["loads"], self._any("cases")
        forces = {at: self.random.randint(500, 1300) for at in self._some(loads)}
        text = as_text(["符号", case], *([loads[at]["support"], f"{kn:,}"] for at, kn in forces.items()))
        shown = self.page.post("paste/loads", json={"text": text, "choices": {}}).json()
        assert shown["faults"] == []
        self._send(shown["draft"])
        for at, kn in forces.items():
            loads[at][f"case:{case}"] = kn

    def paste_layers(self):
        layers = self.expected["data"]["borings"][name := self._any("borings")]["layers"]
        shown = self.random.sample(range(len(layers)), len(layers))
        for layer in layers:
            layer["n"] = self.random.randint(4, 40)
        rows = self._pasted(
            ["borings", name, "layers"], shown, ["N 値"], *([layers[at]["n"]] for at in shown)
        )
        self.page.edit(lambda data, _: data["borings"][name].update(layers=rows))

    def paste_beams(self):
        beams = self.expected["data"]["beams"]
        self.page.edit(
            lambda data, _: data.update(beams=beams)
        )  # as the page brings in a table from its file
        shown = self._some(beams)
        for at in shown:
            beams[at]["depth_mm"] += 50
        keys = ["from", "to", "depth_mm"]
        rows = self._pasted(
            ["beams"], shown, keys, *([beams[at][key] for key in keys] for at in reversed(shown))
        )
        self.page.edit(lambda data, _: data.update(beams=rows))

    def _pasted(self, path, shown, *rows):
        answer = self.page.act("paste/list", {"text": as_text(*rows), "path": path, "shown": shown})
        return answer.json()["updated"]["rows"]

    def _send(self, draft):
        assert self.page.put("project", json={**draft, "field": "", "base": self.page.revision}).is_success

    def import_revision(self):
        """It brings the file's forces, and leaves the engineer's names, piles and ground."""
        scale, old = self.random.uniform(0.8, 1.3), self.expected
        assert self.page.upload("building", ss7_file(scale)).is_success
        self.expected = new = self.seen()
        for key in ("title", "borings", "offsets"):
            assert new["data"][key] == old["data"][key]
        assert {name: new["data"]["piles"][name] for name in old["data"]["piles"]} == old["data"]["piles"]
        for was, row, (x, y) in zip(old["loads"], new["loads"], CROSSINGS, strict=True):
            assert [row[key] for key in ("support", "pile", "boring")] == [
                was[key] for key in ("support", "pile", "boring")
            ]
            assert [row[f"case:{case}"] for case in IMPORTED] == [
                imported_force(x, y, c, scale) for c in IMPORTED
            ]

    def undo(self):
        self._step("undo", self._past, self._future)

    def redo(self):
        self._step("redo", self._future, self._past)

    def _step(self, way, source, target):
        if source:
            assert self.page.step(way).is_success
            target.append(self.expected)
            self.expected = source.pop()

    def save_as(self):
        assert self.page.save(name=f"copy-{next(self._serial)}").is_success
