"""Reads as much of the job format as the benchmarks use. It calls eval: trusted files only."""

import functools
import re
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from numpy.typing import NDArray

Array = NDArray[Any]

FUNCTIONS = "sqrt exp log sin cos tan tanh abs".split()
SCALARS = {name: getattr(np, name) for name in FUNCTIONS} | {"pi": np.pi, "i": 1j}
PAULI: dict[str, Array] = {
    "X": np.array([[0, 1], [1, 0]]),
    "Y": np.array([[0, -1j], [1j, 0]]),
    "Z": np.diag([1, -1]),
}


def evaluate(text: Any, **names: Any) -> Any:
    if isinstance(text, list):
        return np.array([evaluate(item, **names) for item in text])
    return eval(str(text).replace("^", "**"), {"__builtins__": {}}, SCALARS | names)


class Workload:
    def __init__(self, job: dict[str, Any]) -> None:
        self.job = job
        self.dims = [int(levels) for levels in job["dims"]]
        self.dimension = int(np.prod(self.dims))

    @staticmethod
    def read(path: Path) -> "Workload":
        # BaseLoader keeps every scalar as text, since any may be an expression.
        return Workload(yaml.load(path.read_text(), yaml.BaseLoader))

    def operator(self, text: str) -> Array:
        names: dict[str, Any] = {"dag": lambda matrix: matrix.H}
        for word in re.findall(r"[A-Za-z]\w*", text):
            if (matrix := self.symbol(word)) is not None:
                names[word] = np.matrix(matrix)
        return np.asarray(evaluate(text, **names), dtype=complex)

    def symbol(self, word: str) -> Array | None:
        if site := re.fullmatch(r"([XYZan])(\d+)", word):
            kind, index = site[1], int(site[2])
            lower = np.diag(np.sqrt(np.arange(1, self.dims[index])), 1)
            factors = [np.eye(levels) for levels in self.dims]
            factors[index] = (PAULI | {"a": lower, "n": lower.T @ lower})[kind]
            return functools.reduce(np.kron, factors)
        identity = np.eye(self.dimension)
        whole: dict[str, Array] = {
            "Id": identity,
            "QFT": np.fft.ifft(identity, norm="ortho"),
            "CNOT": np.eye(4)[[0, 1, 3, 2]],
        }
        return (PAULI | whole).get(word)

    @functools.cached_property
    def dt(self) -> Array:
        steps = self.job["dt"]
        if isinstance(steps, list):
            return np.asarray(evaluate(steps), dtype=float)
        segments = int(steps["segments"])
        return np.full(segments, float(evaluate(steps["duration"])) / segments)

    @functools.cached_property
    def omega(self) -> Array:
        grid = self.job["omega"]
        low = float(evaluate(grid.get("min", 2e-2 * np.pi / self.dt.sum())))
        high = float(evaluate(grid.get("max", 20 * np.pi / self.dt.min())))
        if grid.get("spacing") == "linear":
            return np.linspace(low, high, int(grid["points"]))
        return np.geomspace(low, high, int(grid["points"]))

    def series(self, text: Any) -> Array:
        """The values at the middle of each segment."""
        return np.full(len(self.dt), evaluate(text, t=np.cumsum(self.dt) - self.dt / 2), float)

    def spectra(self) -> Array:
        sources = self.job["noise"].values()
        values = [evaluate(source["spectrum"], omega=self.omega) for source in sources]
        return np.array([np.full(len(self.omega), value) for value in values])
