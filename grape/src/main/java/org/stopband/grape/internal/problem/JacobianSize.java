package org.stopband.grape.internal.problem;

import java.util.Arrays;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.cost.PulseEvaluation;
import org.stopband.grape.internal.squares.NoiseModes;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Terms;

/** What an iteration on {@link LeastSquares} needs, in memory and in floating-point operations. */
final class JacobianSize {
  /** The bytes that a method chosen by default may take for each start. */
  static final double MODEST = 1e8;

  /** What diagonalising a segment and what the backward sweep cost, in products of its matrices. */
  private static final double DIAGONALIZING = 32;

  private static final double SWEEP = 8;

  /** The same for a source's share of the infidelity and its gradient, and for a column of J. */
  private static final double SOURCE = 100;

  private static final double COLUMN = 3;

  /** The operations for one entry of J on its way through hardware or a parametrisation. */
  private static final double CHAINING = 500;

  private final CostFunction costFunction;
  private final Terms terms;
  private final long members;
  private final double segments;
  private final double variables;
  private final double[] ofTarget;
  private final double[] ofNoise;
  private final double rows;
  private final double columns;

  JacobianSize(CostFunction costFunction) {
    this.costFunction = costFunction;
    terms = costFunction.varied.assembly.terms();
    members = costFunction.system.ensemble.weighed().count();
    segments = costFunction.varied.assembly.segmentCount();
    variables = Arrays.stream(costFunction.controls.scales).mapToDouble(row -> row.length).sum();
    ofTarget = costFunction.ofWhole.squares().orElseThrow().blockSizes();
    ofNoise = costFunction.noiseTerm == null ? new double[0] : costFunction.noiseTerm.blockSizes();
    rows = Arrays.stream(ofTarget).sum() + Arrays.stream(ofNoise).sum();
    columns = segments * terms.operators.size();
  }

  /**
   * Copies of J, its Gram matrix and the factor, the covariance of the noise, and the eigenvectors
   * of two pulses.
   */
  double bytes() {
    double covariance = ofNoise.length == 0 ? 0 : Math.pow(terms.sources.size() * segments, 2);
    return 8
        * (4 * rows * Math.max(columns, variables)
            + 2 * Math.pow(Math.min(rows, variables), 2)
            + covariance
            + 8 * segments * Math.pow(terms.dimension, 2));
  }

  /** Of the cost and its gradient alone, by their cheapest route at the guess. */
  double gradient() {
    double share;
    try {
      Assembly guess = costFunction.pulse(costFunction.controls.guess(false, new SplitMix(0)));
      share = costFunction.ofWhole.relativeWork(new PulseEvaluation(guess, false));
    } catch (NotFiniteException undefined) {
      // The start itself says what is wrong with its guess.
      share = 1;
    }
    return evaluation(share);
  }

  private double evaluation(double shareOfTarget) {
    return products(
        shareOfTarget * members * (DIAGONALIZING + SWEEP)
            + ofNoise.length * SOURCE * terms.sources.size());
  }

  double iteration() {

    double blocks =
        ofTarget.length + ofNoise.length * (4.0 + NoiseModes.PER_SOURCE) * terms.sources.size();
    double side = Math.min(rows, variables);
    return (members > 1 ? 2 : 1) * evaluation(1)
        + products(blocks * COLUMN * terms.operators.size())
        + side * side * (Math.max(rows, variables) + side)
        + (costFunction.isDirect() ? 0 : CHAINING * rows * columns);
  }

  /** A product of small matrices costs more than its operations. */
  private double products(double perSegment) {
    return 8
        * perSegment
        * segments
        * (Math.pow(terms.dimension, 3) + 4 * Math.pow(terms.dimension, 2) + 16);
  }
}
