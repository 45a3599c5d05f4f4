"""Writes the tests' binary files with NumPy and SciPy. Run it in resources/arrays."""

import numpy as np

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
