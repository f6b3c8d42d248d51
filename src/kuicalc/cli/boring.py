"""`kuicalc boring`."""

from collections.abc import Iterator
from pathlib import Path

from kuicalc.api.boring import boring_of
from kuicalc.cli import output
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Block, Bullets, Heading, Paragraph
from kuicalc.files.borings.delivery import Delivery, is_delivery, read_alone
from kuicalc.files.borings.log import BoringLog
from kuicalc.files.reader import Files
from kuicalc.files.saving import is_same_file
from kuicalc.reports.ground import layer_blocks, spt_table


def run(
    names: list[str], soil_tests: Path | None, out: Path | None, as_json: bool, language: Language
) -> int:
    if out is not None:
        from kuicalc.reports import boring_files

        with output.reporting_errors(language, as_json):
            if out.suffix.lower() not in boring_files.ENDINGS or any(
                is_same_file(out, Path(name)) for name in names
            ):
                endings = ", ".join(boring_files.ENDINGS)
                message = Text(
                    f"{endings} のいずれかで終わる名前を指定してください。",
                    f"Give a name that ends in one of {endings}.",
                )
                raise InputError([Problem(message, "--out", str(out))])
    logs: dict[str, BoringLog] = {}
    status, files = output.ALL_WELL, Files()
    for file, log in _read_all(files, names, soil_tests):
        if isinstance(log, InputError):
            status = output.BAD_INPUT
            output.show_problems(log, language)
            if as_json:
                output.print_json({"file": file, "error": output.describe(log, language)})
            continue
        logs[log.name if log.name and log.name not in logs else file] = log
        if as_json:
            output.print_json(boring_of(file, log, language).to_dict())
        elif out is None:
            output.show(_blocks(file, log), language)
    if out is not None and logs:
        with output.reporting_errors(language):
            boring_files.save_logs(logs, files.hashes, out, language)
        output.tell_saved([out], language)
        if out.suffix.lower() in (".csv", ".xlsx"):
            output.show(
                [Paragraph(boring_files.TABLE_NOTE), Bullets(next(iter(logs.values())).warnings)],
                language,
                as_error=True,
            )
    return status


def _read_all(
    files: Files, names: list[str], soil_tests: Path | None
) -> Iterator[tuple[str, BoringLog | InputError]]:
    for name in names:
        try:
            delivery = Delivery(Path(name)) if is_delivery(Path(name)) else None
        except InputError as error:
            yield name, error
            continue
        for file in map(str, delivery.logs) if delivery else [name]:
            try:
                yield (
                    file,
                    delivery.read(files, Path(file))
                    if delivery and not soil_tests
                    else read_alone(files, Path(file), soil_tests),
                )
            except InputError as error:
                yield file, error


def _blocks(file: str, log: BoringLog) -> Iterator[Block]:
    yield Heading(1, f"{log.name} ({file})" if log.name else file)
    if log.soil_tests:
        yield Paragraph(Text("土質試験：", "Soil tests: ") + str(log.soil_tests))
    yield from layer_blocks(log.profile)
    if log.profile.tests:
        yield Heading(2, Text("標準貫入試験", "Standard penetration tests"))
        yield spt_table(log.profile)
    if log.warnings:
        yield Heading(2, Text("注意", "Warnings"))
        yield Bullets(log.warnings)
    yield Paragraph("")
