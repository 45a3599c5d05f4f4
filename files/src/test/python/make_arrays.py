"""Writes the tests' files with NumPy, SciPy and QuTiP. Run it in resources/arrays."""

import numpy as np
import qutip
import scipy.io
import scipy.sparse
from qutip.control import pulseoptim

np.savez(
    "written.npz",
    real=0.1,
    long=-(2**63),
    int=7,
    flag=True,
    text="Ω𝜔",
    blank="",
    texts=["a", "bcd"],
    none=np.array([], dtype=str),
    **{"a.b/Δ": [[1.0, 2, 3], [4, 5, 6]]},
    complex=[1 + 3j, 2 - 4j],
    empty=np.zeros((0, 2)),
)

MATRIX = np.array([[1, 2], [3, 4], [5, 0]])
OPERATOR = np.array([[1, 2 - 0.5j], [-3j, 0]])
TYPES = "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split()

for version in 1, 2, 3:
    with open(f"version{version}.npy", "wb") as out:
        np.lib.format.write_array(out, MATRIX.astype(float), (version, 0))
np.save("operator.npy", np.asfortranarray(OPERATOR))
np.save("objects.npy", np.array([{"a": 1}]))
fields = [("t", "<f4"), ("note", "U3"), ("Ω", ">i2"), ("stamp", "<i8"), ("pair", "f8", 2)]
np.save(
    "records.npy",
    np.array(
        [(0.5, "a", -7, 2**53 + 1, (1, 2)), (1.5, "bcd", 300, 0, (3, 4))],
        np.dtype(fields, align=True),
    ),
)
np.savez_compressed(
    "types.npz",
    **{order + name: MATRIX.astype(order + name) for order in "<>" for name in TYPES},
    fortran=np.asfortranarray(MATRIX),
    flags=[True, False],
    scalar=2.5,
    row=[[1, 2, 3]],
    stacked=np.asfortranarray(MATRIX[:, None, :]),
    halves=np.array([2**-24, 2**-14, -0.333251953125, 65504], "f2"),
    signed=np.array([-(2**63), -1, 2**53]),
    bytes=np.array([255], "u1"),
    unsigned=np.array([2**64 - 2048], "u8"),
    rounded=np.array([2**64 - 1], "u8"),
    cube=np.zeros((2, 2, 2)),
    gap=[1, np.nan],
    dates=np.array(["2020-01-01"], "M8[D]"),
)
F, S = np.array([1.0, 10, 100, 1000]), np.array([8, 4, 2, 1.0])
np.savez("spectrum.npz", S=S, f=F, rows=[F, S], columns=np.transpose([F, S]))

VARIABLES = {
    "matrix": MATRIX.astype(float),
    "single": MATRIX.astype("f4"),
    "small": MATRIX.astype("i1"),
    "row": [[1.0, 2, 3]],
    "column": [[1.0], [2], [3]],
    "flags": np.array([True, False]),
    "unsigned": np.array([2**64 - 2048], "u8"),
    "rounded": np.array([2**53 + 1]),
    "H": OPERATOR,
    "sparse": scipy.sparse.csc_matrix(OPERATOR),
    "run": {"note": "text", "pulse": {"ux": [1.0, 2, 3]}},
    "cells": np.array([1, "a"], dtype=object),
    "vast": scipy.sparse.csc_matrix((2 * 10**9, 2)),
}
scipy.io.savemat("plain.mat", VARIABLES)
scipy.io.savemat("compressed.mat", VARIABLES, do_compression=True)
scipy.io.savemat("single.mat", {"H": OPERATOR})
scipy.io.savemat("version4.mat", {"matrix": MATRIX}, format="4")
np.savetxt("operator.txt", OPERATOR)

X, Y, Z, ONE = qutip.sigmax(), qutip.sigmay(), qutip.sigmaz(), qutip.qeye(2)
# QuTiP's own equal steps are float32.
STEPS = np.full(7, 1 / 7)
optimizer = pulseoptim.create_pulse_optimizer(0.3 * Z, [Y, X], ONE, X, tau=STEPS, dyn_type="UNIT")
dynamics = optimizer.dynamics
dynamics.initialize_controls(np.random.default_rng(1).normal(size=(7, 2)).round(4))
dynamics.save_amps("qutip.txt")
dynamics.save_amps("qutip-untimed.txt", times="exclude")
dynamics.compute_evolution()
np.save("qutip-propagator.npy", dynamics.full_evo.full())
