package org.stopband.dynamics.internal.trajectories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.dynamics.internal.equations.Dissipation;
import org.stopband.dynamics.internal.equations.Liouvillian;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.internal.Names;

/** The terms of a stochastic equation, and its steps. Safe to share between threads. */
public final class MeasurementScheme {
  private static final double MOST_STEPS = 1e8;

  /**
   * c = √η e^{−iφ} L at a rate of 1, the index of its collapse operator, and its row in the
   * records.
   */
  record Quadrature(MatrixAction operator, int decay, int row) {}

  /** The index of a collapse operator whose jumps are counted, and its row in the records. */
  record Counter(int operator, double efficiency, int row) {}

  final PropagatorCache propagators;
  final boolean milstein;
  final List<Detector> detectors;
  final List<Quadrature> quadratures = new ArrayList<>();
  final List<Counter> counters = new ArrayList<>();

  /** 1 − η, by collapse operator. */
  final double[] unseen;

  /** The steps of the whole pulse. */
  final int steps;

  private final List<MatrixAction> lossDampings;

  /** The names are those of the system's collapse operators. */
  public MeasurementScheme(
      PropagatorCache propagators,
      List<String> names,
      List<Detector> detectors,
      boolean milstein,
      Monitor monitor) {
    this.propagators = propagators;
    this.milstein = milstein;
    this.detectors = detectors;
    unseen = new double[names.size()];
    Arrays.fill(unseen, 1);
    int row = 0;
    for (Detector detector : detectors) {
      int index = Names.indexOf("collapse operator", names, detector.operator());
      unseen[index] -= detector.efficiency();
      if (detector.phases().isEmpty()) {
        counters.add(new Counter(index, detector.efficiency(), row++));
      }
      ComplexMatrix operator = propagators.system.dissipation.operators.get(index).dense();
      double root = Math.sqrt(detector.efficiency() / detector.rows());
      for (double phase : detector.phases()) {
        ComplexMatrix turned = operator.scaled(root * Math.cos(phase), -root * Math.sin(phase));
        quadratures.add(new Quadrature(new MatrixAction(turned), index, row++));
      }
    }
    lossDampings =
        propagators.system.dissipation.decays.stream()
            .filter(decay -> !decay.refills())
            .map(
                decay -> Liouvillian.damping(propagators.system.dimension, List.of(decay.matrix())))
            .toList();
    steps = checkedSteps(monitor);
  }

  private int checkedSteps(Monitor monitor) {
    double total = 0;
    int segment = -1;
    double speed = 0;
    for (Interval interval : propagators.intervals) {
      if (interval.length() > 0) {
        if (interval.segment() != segment) {
          monitor.check();
          segment = interval.segment();
          speed = speed(segment);
        }
        double count = (double) interval.steps(propagators.longestStep);
        double step = interval.length() / count;
        if (!(speed * step <= 1)) {
          throw tooLong(
              step,
              interval.start(),
              lossDampings.isEmpty()
                  ? "a collapse operator turns or decays within it"
                  : "a collapse or loss operator turns or decays within it",
              0.1 / speed);
        }
        total += count;
      }
    }
    if (total > MOST_STEPS) {
      throw new IllegalArgumentException(
          "a trajectory may take %s steps, but needs %s; use a longer step"
              .formatted(MOST_STEPS, total));
    }
    return (int) total;
  }

  /** The largest ‖[G, L]‖/‖L‖. A step sees L only at its start, and would alias a faster change. */
  private double speed(int segment) {
    MatrixAction generator = propagators.system.generator(segment, 0).effective();
    Dissipation dissipation = propagators.system.dissipation;
    double fastest = 0;
    for (int k = 0; k < dissipation.decays.size(); k++) {
      // Only L†L of a loss matters, and it does not turn with the phase of L.
      MatrixAction operator =
          dissipation.decays.get(k).refills()
              ? dissipation.operators.get(k)
              : lossDampings.get(k - unseen.length);
      double norm = operator.normBound;
      if (norm > 0 && dissipation.rate(k, segment) > 0) {
        ComplexMatrix commutator = generator.times(1, operator.dense());
        operator.addProduct(-1, generator.dense(), commutator);
        fastest = Math.max(fastest, new MatrixAction(commutator).normBound / norm);
      }
    }
    return fastest;
  }

  static IllegalArgumentException tooLong(double step, double time, String cause, double advice) {
    return new IllegalArgumentException(
        "the step %s is too long at t = %s: %s; use a step below %s"
            .formatted(step, time, cause, advice));
  }

  /** The times between the steps, from 0 to τ. */
  public double[] edges() {
    double[] edges = new double[steps + 1];
    int next = 0;
    for (Interval interval : propagators.intervals) {
      long count = interval.length() > 0 ? interval.steps(propagators.longestStep) : 0;
      for (int step = 0; step < count; step++) {
        edges[next++] = interval.start() + interval.length() * step / count;
      }
    }
    edges[steps] = propagators.system.duration();
    return edges;
  }
}
