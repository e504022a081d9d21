"""Takes a command's options to its output: on the terminal, in a file, or as a picture."""

import shutil
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import holoseries as hs
from holoseries.api.arguments import frame_of
from holoseries.api.face import model_of
from holoseries.api.output.growth_plot import growth_picture
from holoseries.api.output.plot import picture
from holoseries.cli import batch, commands, screen
from holoseries.cli.arguments.values import read_start
from holoseries.cli.files import write_whole
from holoseries.cli.output import formats
from holoseries.cli.processes import Clock
from holoseries.cli.progress import Progress


def _plot(options: Namespace, clock: Clock) -> None:
    with clock.paused(), suppress(ImportError):  # `picture` says what is missing.
        import_module("matplotlib.figure")
    file_type = Path(options.output).suffix[1:].lower()
    if options.growth:
        start = read_start(options.start)
        series = model_of(hs.series(options.source, options.at, start, options.x, options.y))
        drawn = growth_picture(series, 60 if options.n is None else options.n, file_type)
    else:
        curve = model_of(hs.Curve(options.source, options.x, options.y))
        frame = frame_of(curve.x, options.at, curve.y)
        terms = 6 if options.n is None else options.n
        drawn = picture(curve, frame, terms, options.radius, file_type)
    write_whole(options.output, [drawn])


def _print(pieces: Iterable[str], progress: Progress) -> None:
    try:
        for piece in pieces:
            progress.write(piece, sys.stdout)
    except hs.HoloseriesError:
        progress.write("\n" * progress.is_within_a_line, sys.stdout)
        raise


def _answer(options: Namespace, progress: Progress) -> Iterator[str]:
    if options.command == "show" and options.format == "text" and not options.full:
        is_terminal = not options.output and sys.stdout.isatty()
        columns = shutil.get_terminal_size().columns if is_terminal else None
        with commands.terms_pointed_to_guess(options):
            yield from screen.pieces(options, columns)
        return
    is_report = options.command == "show" or (options.command == "guess" and not options.kind)
    results = formats.with_readings_noted(commands.results(options), progress.note)
    yield from formats.pieces(results, options.format, is_report)


def run(options: Namespace, clock: Clock) -> None:
    with Progress().running() as progress, commands.setting(options, progress.note):
        if options.command == "batch":
            batch.run(options, progress, clock)
        elif options.command == "plot":
            _plot(options, clock)
        elif options.output:
            write_whole(options.output, (piece.encode() for piece in _answer(options, progress)))
        else:
            _print(_answer(options, progress), progress)
