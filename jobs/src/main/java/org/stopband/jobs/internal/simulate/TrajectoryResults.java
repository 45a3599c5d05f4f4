package org.stopband.jobs.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.dynamics.ContinuousMeasurement;
import org.stopband.dynamics.Expectations;
import org.stopband.dynamics.QuantumJumps;
import org.stopband.dynamics.Sampling;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.Trajectory;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.pulse.PulseResults;

/** Runs quantum jumps or a continuous measurement, and reports the trajectories that were kept. */
final class TrajectoryResults {
  private TrajectoryResults() {}

  static Expectations solve(SimulationKeys keys, Simulation simulation, PulseResults results) {
    Sampling sampling = keys.samplingWithRecords();
    if (keys.detectors.isEmpty()) {
      QuantumJumps jumps =
          keys.fromInitial(
              ket -> QuantumJumps.of(simulation, ket, sampling),
              density -> QuantumJumps.of(simulation, density, sampling));
      report(jumps.trajectories(), List.of(), results);
      return jumps.expectations();
    }
    Detectors detectors = keys.detectors.orElseThrow();
    ContinuousMeasurement measurement =
        keys.fromInitial(
            ket -> ContinuousMeasurement.of(simulation, ket, detectors.detection, sampling),
            density ->
                ContinuousMeasurement.of(simulation, density, detectors.detection, sampling));
    report(measurement.trajectories(), detectors.watched, results);
    return measurement.expectations();
  }

  private static void report(List<Trajectory> kept, List<String> watched, PulseResults results) {
    if (kept.isEmpty()) {
      return;
    }
    if (!watched.isEmpty()) {
      results.values.put("record_edges", kept.get(0).recordEdges());
    }
    results.values.put(
        "trajectories", kept.stream().map(trajectory -> describe(trajectory, watched)).toList());
  }

  private static Map<String, Object> describe(Trajectory trajectory, List<String> watched) {
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put(
        "expectation",
        Outcome.byName(trajectory.expectations().names(), trajectory.expectations()::values));
    parts.put(
        "jumps",
        trajectory.jumps().stream()
            .map(jump -> Outcome.pair("time", jump.time(), "operator", jump.operator()))
            .toList());
    parts.put("record", Outcome.byName(watched, trajectory::record));
    return parts;
  }
}
