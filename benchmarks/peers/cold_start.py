"""What `stopband analyze jobs/cold-start.yaml --json` does, as a user's script."""

import json

import filter_functions as ff
import numpy as np

x, y, z = ff.util.paulis[1:] / 2
pulse = ff.PulseSequence([[x, [0, np.pi]], [y, [np.pi / 2, 0]]], [[z, [1, 1]]], [1, 1])
omega = np.geomspace(1e-2 * np.pi, 20 * np.pi, 300)
result = {
    "infidelity": {"total": float(ff.infidelity(pulse, 1e-2 / omega, omega).sum())},
    "omega": omega.tolist(),
    "filter_function": pulse.get_filter_function(omega)[0, 0].real.tolist(),
}
print(json.dumps(result))
