package org.stopband.jobs.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.dynamics.ContinuousMeasurement;
import org.stopband.dynamics.Expectations;
import org.stopband.dynamics.QuantumJumps;
import org.stopband.dynamics.Sampling;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.Trajectory;
import org.stopband.jobs.internal.read.Detectors;
import org.stopband.jobs.internal.read.Dynamics;

/** Runs quantum jumps or a continuous measurement, and reports the trajectories that were kept. */
final class Unravellings {
  private Unravellings() {}

  static Expectations solve(Dynamics dynamics, Simulation simulation, Results results) {
    Sampling sampling = dynamics.samplingWithRecords();
    if (dynamics.detectors().isEmpty()) {
      QuantumJumps jumps =
          dynamics.fromInitial(
              ket -> QuantumJumps.of(simulation, ket, sampling),
              density -> QuantumJumps.of(simulation, density, sampling));
      report(jumps.trajectories(), List.of(), results);
      return jumps.expectations();
    }
    Detectors detectors = dynamics.detectors().orElseThrow();
    ContinuousMeasurement measurement =
        dynamics.fromInitial(
            ket -> ContinuousMeasurement.of(simulation, ket, detectors.detection(), sampling),
            density ->
                ContinuousMeasurement.of(simulation, density, detectors.detection(), sampling));
    report(measurement.trajectories(), detectors.watched(), results);
    return measurement.expectations();
  }

  private static void report(List<Trajectory> kept, List<String> watched, Results results) {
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
        Results.byName(trajectory.expectations().names(), trajectory.expectations()::values));
    parts.put(
        "jumps",
        trajectory.jumps().stream()
            .map(
                jump ->
                    Results.byName(
                        List.of("time", "operator"),
                        key -> key.equals("time") ? jump.time() : jump.operator()))
            .toList());
    parts.put("record", Results.byName(watched, trajectory::record));
    return parts;
  }
}
