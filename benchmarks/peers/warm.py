"""Prints the milliseconds that the Python package needs for one job: warm.py JOB.

Where the package has several routes to the result, the fastest counts. Reading the job is not
timed. The first word of the job's name says what to compute.
"""

import functools
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from workload import SCALARS, Workload, evaluate

Route = Callable[[], Any]


def timed(route: Route) -> float:
    start = time.perf_counter()
    route()
    return time.perf_counter() - start


def fastest(*routes: Route) -> float:
    """Tries each route, and repeats the best up to five times or three seconds."""
    first, best = min((timed(route), index) for index, route in enumerate(routes))
    return min([first] + [timed(routes[best]) for _ in range(min(5, int(3 / first)))])


def pulse_builder(part: Workload, amplitudes: dict[str, Any]) -> Route:
    """Each call gives a fresh pulse, with nothing cached."""
    import filter_functions as ff

    job, ones, basis = part.job, np.ones(len(part.dt)), ff.Basis.ggm(part.dimension)
    control = [
        [part.operator(term["operator"]), part.series(amplitudes.get(name, 0)), name]
        for name, term in job["control"].items()
    ]
    if "drift" in job:
        control.append([part.operator(job["drift"]), ones, "drift"])
    noise = [[part.operator(term["operator"]), ones, name] for name, term in job["noise"].items()]
    return lambda: ff.PulseSequence(control, noise, part.dt, basis)


def sequence(work: Workload) -> float:
    import filter_functions as ff

    parts = {name: Workload(work.job | pulse) for name, pulse in work.job["pulses"].items()}
    builders = {
        name: pulse_builder(part, part.job.get("amplitude", {})) for name, part in parts.items()
    }
    omega = next(iter(parts.values())).omega

    def concatenated() -> None:
        gates = {name: build() for name, build in builders.items()}
        for gate in gates.values():
            gate.cache_control_matrix(omega)
        ff.concatenate([gates[name] for name in work.job["sequence"]]).get_filter_function(omega)

    return fastest(concatenated)


def noise(task: str, work: Workload) -> float:
    import filter_functions as ff

    controls, omega, spectra = work.job["control"], work.omega, work.spectra()
    build = pulse_builder(work, {name: term["amplitude"] for name, term in controls.items()})

    def in_hilbert_space() -> None:
        p = build()
        operators = ff.numeric.calculate_noise_operators_from_scratch(
            p.eigvals, p.eigvecs, p.propagators, omega, p.n_opers, p.n_coeffs, p.dt
        )
        (abs(operators) ** 2).sum(axis=(2, 3))

    routes: dict[str, list[Route]] = {
        "filter": [lambda: build().get_filter_function(omega), in_hilbert_space],
        "gradient": [
            lambda: ff.gradient.infidelity_derivative(build(), spectra, omega, list(controls))
        ],
        "process": [lambda: ff.error_transfer_matrix(build(), spectra, omega, second_order=True)],
    }
    return fastest(*routes[task])


def qobj(work: Workload, text: str) -> Any:
    import qutip

    return qutip.Qobj(work.operator(text))


def optimize(work: Workload) -> float:
    """The median over the seeds 0, 1 and 2."""
    from qutip.control.pulseoptim import optimize_pulse_unitary

    job = work.job
    controls = [qobj(work, term["operator"]) for term in job["control"].values()]
    problem = qobj(work, job["drift"]), controls, qobj(work, "Id")
    target = qobj(work, job["target"]["gate"])
    # QuTiP's error is 1 - |overlap|, which is not squared.
    goal = 1 - np.sqrt(1 - evaluate(job["optimize"]["goal"]))

    def solve(seed: int) -> None:
        np.random.seed(seed)
        optimize_pulse_unitary(
            *problem, target, tau=work.dt, fid_err_targ=goal, max_iter=5000, max_wall_time=600
        )

    return float(np.median([timed(functools.partial(solve, seed)) for seed in range(3)]))


def simulate(work: Workload) -> float:
    import qutip

    job, settings = work.job, work.job["simulate"]
    hamiltonian = [qobj(work, job["drift"])]
    for term in job["control"].values():
        shape = eval("lambda t, _: " + term["amplitude"].replace("^", "**"), dict(SCALARS))
        hamiltonian.append([qobj(work, term["operator"]), shape])
    arguments = (
        hamiltonian,
        qutip.Qobj(evaluate(settings["initial"])),
        np.linspace(0, work.dt.sum(), int(settings["times"]["points"])),
        [qobj(work, text) for text in job["collapse"].values()],
        [qobj(work, text) for text in settings["observe"].values()],
    )
    options = qutip.Options(rtol=float(settings["rtol"]), atol=float(settings["atol"]))
    return fastest(lambda: qutip.mesolve(*arguments, options=options))


def seconds(path: Path) -> float:
    task, work = path.stem.split("-")[0], Workload.read(path)
    if task == "optimize":
        return optimize(work)
    if task == "simulate":
        return simulate(work)
    return sequence(work) if "sequence" in work.job else noise(task, work)


if __name__ == "__main__":
    print(1e3 * seconds(Path(sys.argv[1])))
