"""Executes notebooks on the Java kernel, and fails if a cell does."""

import argparse
import asyncio
import logging
import re
import sys
import tempfile
import time
from pathlib import Path
from typing import IO, Any

import nbformat
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

FOLDER = Path(__file__).resolve().parent.parent
CELL_SECONDS = 600
# Now and then the kernel never answers its first request. Later tries allow for a busy machine.
START_SECONDS = (10, 10, 20, 20, 40, 60)
COLOURS = re.compile(r"\x1b\[[0-9;]*m")


class Failure(Exception):
    """A notebook did not run. The message says why."""


def find(name: str) -> list[Path]:
    """The notebook at this path, or else ours that have this in their names."""
    if name.endswith(".ipynb") and Path(name).is_file():
        return [Path(name)]
    ours = sorted(FOLDER.glob("*.ipynb"))
    found = [path for path in ours if name in path.name]
    if not found:
        names = ", ".join(path.stem for path in ours)
        raise argparse.ArgumentTypeError(f"no notebook is named like '{name}'; there are {names}")
    return found


async def run_cells(notebook: Any, manager: Any, connection: Any) -> None:
    client = NotebookClient(notebook, km=manager, timeout=CELL_SECONDS, record_timing=False)
    client.kc = connection
    for index, cell in enumerate(notebook.cells):
        try:
            await client.async_execute_cell(cell, index, client.code_cells_executed + 1)
        except CellExecutionError as error:
            lines = (line.rstrip() for out in cell.outputs for line in out.get("traceback", []))
            message = COLOURS.sub("", "\n".join(lines))
            raise Failure(f"cell [{client.code_cells_executed}]\n{message}") from error
        except (RuntimeError, TimeoutError) as error:
            raise Failure(f"cell [{client.code_cells_executed}]\n{error}") from error


async def attempt(notebook: Any, folder: Path, seconds: int, log: IO[str]) -> bool:
    """Runs the cells on a new kernel. False if that hangs before the first of them."""
    manager = AsyncKernelManager(kernel_name="stopband", ip="127.0.0.1")
    await manager.start_kernel(cwd=str(folder), stdout=log, stderr=log)
    connection = manager.client()
    try:
        connection.start_channels()
        connection.allow_stdin = False
        try:
            await connection.wait_for_ready(timeout=seconds)
        except RuntimeError as error:
            if await manager.is_alive():
                return False
            log.seek(0)
            raise Failure(f"the kernel ended as it started:\n{log.read()}") from error
        await run_cells(notebook, manager, connection)
        return True
    finally:
        connection.stop_channels()
        await manager.shutdown_kernel(now=True)


def execute(notebook: Any, folder: Path) -> None:
    for seconds in START_SECONDS:
        with tempfile.TemporaryFile("w+", errors="replace") as log:
            if asyncio.run(attempt(notebook, folder, seconds, log)):
                return
        print(f"the kernel did not answer in {seconds} s; starting another", file=sys.stderr)
    raise Failure(f"no kernel answered in {len(START_SECONDS)} tries")


def join_streams(outputs: list[Any]) -> list[Any]:
    """The kernel sends each piece of a printf by itself."""
    joined: list[Any] = []
    for output in outputs:
        if joined and "name" in output and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


def run(path: Path, update: bool) -> None:
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError, nbformat.ValidationError) as error:
        raise Failure(f"cannot read it: {error}") from error
    execute(notebook, path.resolve().parent)
    if update:
        notebook.metadata.get("language_info", {}).pop("version", None)
        for cell in notebook.cells:
            if "outputs" in cell:
                cell.outputs = join_streams(cell.outputs)
        partial = path.with_name(path.name + ".partial")
        nbformat.write(notebook, partial)
        partial.replace(path)


def main() -> int:
    parser = argparse.ArgumentParser(prog="notebooks/run", description=__doc__)
    parser.add_argument("--update", action="store_true", help="store the new outputs")
    parser.add_argument(
        "names", nargs="*", type=find, metavar="NAME", help="a path, or part of a name; default all"
    )
    arguments = parser.parse_args()
    logging.disable()  # nbclient would report each failure a second time.
    failures = 0
    for path in dict.fromkeys(path for found in arguments.names or [find("")] for path in found):
        started = time.monotonic()
        try:
            run(path, arguments.update)
            print(f"ok: {path.name} ({time.monotonic() - started:.0f} s)", flush=True)
        except Failure as failure:
            print(f"FAILED: {path.name}: {failure}", file=sys.stderr)
            failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
