"""Designs a gate with Stopband from Python, and checks the result with NumPy alone.

Run it with a Python that has NumPy and JPype. On Debian, after `apt install python3-jpype`:

    /usr/bin/python3 examples/from_python.py
"""

import subprocess
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Matrix = NDArray[np.complex128]

X: Matrix = np.array([[0, 1], [1, 0]], dtype=complex)
Y: Matrix = np.array([[0, -1j], [1j, 0]])
Z: Matrix = np.array([[1, 0], [0, -1]], dtype=complex)


def start_java() -> Any:
    """Starts a JVM with Stopband, building it if need be, and returns the package org.stopband."""
    launcher = Path(__file__).resolve().parent.parent / "stopband"
    jars = subprocess.check_output([launcher, "classpath"], text=True).strip().split(":")
    if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        jars.append("/usr/share/java/org.jpype.jar")  # Debian's JPype does not look for it there.
    jpype.startJVM(
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",  # for the vector kernels
        "-Djava.awt.headless=true",
        classpath=jars,
    )
    return jpype.JPackage("org").stopband


def doubles(values: Reals) -> Any:
    """A double[] or a double[][]. The copy lets strided views and integers through."""
    return jpype.JArray.of(np.ascontiguousarray(values, dtype=np.float64))


def to_operator(matrix: Matrix) -> Any:
    operator = jpype.JClass("org.stopband.quantum.Operator")
    return operator.of(doubles(matrix.real), doubles(matrix.imag))


def to_matrix(operator: Any) -> Matrix:
    return np.asarray(np.array(operator.real()) + 1j * np.array(operator.imaginary()))


def reference(steps: Reals, x: Reals, y: Reals, omega: Reals) -> tuple[Matrix, Reals]:
    """The propagator of H = (x X + y Y)/2, and F(ω) for noise on Z/2 by quadrature in time."""
    nodes, weights = np.polynomial.legendre.leggauss(16)  # type: ignore[no-untyped-call]
    propagator: Matrix = np.eye(2, dtype=complex)
    transform = np.zeros((len(omega), 2, 2), dtype=complex)
    for start, step, u, v in zip(np.cumsum(steps) - steps, steps, x, y):
        energies, vectors = np.linalg.eigh((u * X + v * Y) / 2)
        coefficients = vectors.conj().T @ propagator
        for time, weight in zip((nodes + 1) * step / 2, weights * step / 2):
            now = vectors * np.exp(-1j * energies * time) @ coefficients
            phases = np.exp(1j * omega * (start + time))
            transform += weight * phases[:, None, None] * (now.conj().T @ (Z / 2) @ now)
        propagator = vectors * np.exp(-1j * energies * step) @ coefficients
    return propagator, np.sum(np.abs(transform) ** 2, axis=(1, 2))


def main() -> None:
    stopband = start_java()
    pulses = stopband.pulse

    # A complex target that is not symmetric, so that a transpose or a conjugate would show.
    target: Matrix = np.array([[1, -1j], [1, 1j]]) / np.sqrt(2)
    steps = np.linspace(0.05, 0.15, 20)
    omega = np.geomspace(1e-2, 50, 200)

    # The amplitudes and the sensitivity are given, or else JPype would pass an empty list of them.
    template = (
        pulses.PulseSequence.builder()
        .durations(doubles(steps))
        .control("x", to_operator(X / 2), 0.0)
        .control("y", to_operator(Y / 2), 0.0)
        .noise("dephasing", to_operator(Z / 2), 1.0)
        .build()
    )
    noise = pulses.NoiseModel.of("dephasing", pulses.Spectrum.powerLaw(1e-3, 1))
    problem = (
        stopband.grape.ControlProblem.builder(template)
        .gate(to_operator(target))
        .magnitude("x", "y", 4 * np.pi)
        .noise(noise, pulses.Band.above(1e-4))
        .build()
    )
    grape = stopband.grape.Grape.defaults().withRandomStarts(2).withMaxIterations(200)
    pulse = grape.solve(problem).pulse()

    x, y = np.array(pulse.amplitudes("x")), np.array(pulse.amplitudes("y"))
    propagator = to_matrix(stopband.dynamics.Evolution.of(pulse).propagator())
    grid = pulses.Frequencies.of(doubles(omega))
    values = np.array(stopband.filterfunc.FilterFunction.of(pulse, grid).values("dephasing"))

    expected_propagator, expected_values = reference(steps, x, y, omega)
    gate_error = 1 - abs(np.trace(target.conj().T @ expected_propagator) / 2) ** 2
    np.testing.assert_allclose(propagator, expected_propagator, rtol=0, atol=1e-12)
    np.testing.assert_allclose(values, expected_values, rtol=1e-9)
    np.testing.assert_array_less(gate_error, 1e-6)
    print(f"NumPy confirms the propagator and {len(omega)} values of the filter function.")
    print(f"Without noise the gate errs by {gate_error:.1e}.")
    print(f"At ω = {omega[0]} it has F = {values[0]:.1e}, and a wait {steps.sum() ** 2 / 2:.1f}.")


if __name__ == "__main__":
    main()
