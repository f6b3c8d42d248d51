"""`kuicalc boring`."""

from collections.abc import Iterator
from pathlib import Path

from kuicalc.api.boring import boring_of
from kuicalc.cli import output
from kuicalc.errors import InputError
from kuicalc.inputs.boring_log import BoringLog, read_log_alone
from kuicalc.report.document import Block, Bullets, Heading, Paragraph
from kuicalc.report.ground import layer_blocks, spt_table
from kuicalc.text import Language, Text


def run(files: list[str], soil_tests: Path | None, as_json: bool, language: Language) -> int:
    status = output.ALL_WELL
    for file in files:
        try:
            log = read_log_alone(Path(file), soil_tests)
        except InputError as error:
            status = output.BAD_INPUT
            output.show_problems(error, language)
            if as_json:
                output.print_json({"file": file, "error": output.describe(error, language)})
            continue
        if as_json:
            output.print_json(boring_of(file, log, language).to_dict())
        else:
            output.show(_blocks(file, log), language)
    return status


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
