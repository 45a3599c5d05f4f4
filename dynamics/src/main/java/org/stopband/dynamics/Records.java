package org.stopband.dynamics;

import java.util.Arrays;
import java.util.List;
import org.stopband.dynamics.internal.stochastic.Detector;
import org.stopband.pulse.internal.Names;

/** The currents of one trajectory, with the rows of its detectors one after another. */
final class Records {
  static final Records NONE = new Records(List.of(), new double[0], new double[0][]);

  private final List<Detector> detectors;
  private final double[] edges;
  private final double[][] currents;

  Records(List<Detector> detectors, double[] edges, double[][] currents) {
    this.detectors = detectors;
    this.edges = edges;
    this.currents = currents;
  }

  double[] edges() {
    return edges.clone();
  }

  double[][] of(String operator) {
    int index =
        Names.indexOf(
            "detected operator", detectors.stream().map(Detector::operator).toList(), operator);
    return Arrays.stream(currents)
        .skip(detectors.stream().limit(index).mapToInt(Detector::rows).sum())
        .limit(detectors.get(index).rows())
        .map(double[]::clone)
        .toArray(double[][]::new);
  }
}
