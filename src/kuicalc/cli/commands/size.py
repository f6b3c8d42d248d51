"""The options of `kuicalc size`."""

from pathlib import Path
from typing import Annotated

import typer

from kuicalc.api.messages import Language
from kuicalc.cli.options import Shared


def add_to(app: typer.Typer, shared: Shared) -> None:
    @app.command(
        help=shared.say(
            "すべての検定が OK となり、施工できる杭を選定します。", "Find piles that pass and can be built."
        )
    )
    def size(
        project: Annotated[Path, shared.project],
        out: Annotated[
            Path | None,
            shared.option(
                "--out", "結果を新しいプロジェクトに保存します。", "Save the result as a new project.", "FILE"
            ),
        ] = None,
        target: Annotated[
            str | None,
            shared.option(
                "--target",
                "検定比の上限。既定は 0.95。",
                "The largest ratio to allow. By default 0.95.",
                "RATIO",
            ),
        ] = None,
        types: Annotated[
            str | None,
            shared.option(
                "--types",
                "支点をこの数以下の杭符号にまとめ直します。",
                "Group the supports afresh, into at most so many pile types.",
                "N",
            ),
        ] = None,
        diameters: Annotated[
            str | None,
            shared.option(
                "--diameters", "杭径の種類の上限。", "The most diameters that the types may have.", "N"
            ),
        ] = None,
        methods: Annotated[
            list[str] | None,
            shared.option(
                "--method",
                "この工法で選定します。複数指定するか all とすると、工法を比較します。",
                "Size on this pile method. Give several, or all, to compare them.",
                "NAME",
            ),
        ] = None,
        as_json: Annotated[bool, shared.json] = False,
        lang: Annotated[Language | None, shared.lang] = None,
    ) -> None:
        from kuicalc.cli import size

        options = {"target_ratio": target, "max_types": types, "max_diameters": diameters}
        named = {"pile_methods": (methods and ",".join(methods)) or None}
        raise typer.Exit(
            size.run(project, out, options | named, as_json, lang or shared.chosen, shared.language)
        )
