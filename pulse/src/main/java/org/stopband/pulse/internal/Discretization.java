package org.stopband.pulse.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.GaussLegendre;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.pulse.internal.AmplitudeCurves.Curve;
import org.stopband.pulse.internal.features.Stretch;

/**
 * Cuts curves into pieces on which their means can stand for them.
 *
 * <p>Let Wⱼ(t) be the integral of uⱼ minus its mean since the start of a piece. Integrating by
 * parts, the propagator then errs by at most Σⱼ |Wⱼ| ‖Aⱼ‖ inside the piece, and by Σⱼ ∫ |Wⱼ| ‖[H,
 * Aⱼ]‖ dt after it. Each kind of error gets half of the accuracy, and the second is shared out by
 * length. Where features cut the segments, half of it goes to the stretches in equal parts, since a
 * narrow feature needs far more than its length.
 */
public final class Discretization {
  private static final int NODES = 8;
  private static final GaussLegendre RULE = GaussLegendre.of(NODES);

  private final AmplitudeCurves curves;
  private final Terms terms;
  private final double accuracy;

  /** The spectral norm of each control's operator. */
  private final double[] norms;

  private final AmplitudeCurves.Pieces accepted;
  private final long stretches;
  private int count;
  private Stretch stretch = new Stretch(0, 0, 0, 0);

  /** For the current segment: a bound on ‖[H, Aⱼ]‖ of its constant part, by curve. */
  private double[] commutators = new double[0];

  private Discretization(AmplitudeCurves curves, double accuracy) {
    this.curves = curves;
    this.accuracy = accuracy;
    terms = curves.segments.terms();
    norms =
        terms.controls.stream()
            .map(control -> HermitianEigen.of(control.matrix()).values)
            .mapToDouble(values -> Math.max(-values[0], values[values.length - 1]))
            .toArray();
    accepted = curves.new Pieces();
    stretches = curves.stretchCount();
  }

  public static Segments of(AmplitudeCurves curves, double accuracy) {
    var pieces = new Discretization(curves, accuracy);
    for (int segment = 0; segment < curves.segments.count(); segment++) {
      pieces.addSegment(segment);
    }
    return pieces.accepted.build();
  }

  private void addSegment(int segment) {
    ComplexMatrix constant = curves.constantPart(segment).dense();
    commutators =
        curves.curves.get(segment).stream()
            .map(curve -> terms.controls.get(terms.control(curve.control())).matrix())
            .mapToDouble(
                operator -> constant.times(operator).plus(-1, operator.times(constant)).norm())
            .toArray();

    for (Stretch next : curves.stretches(segment)) {
      stretch = next;
      double length = stretch.length();
      divide(
          segment,
          stretch.start(),
          length,
          length == 0 ? 1 : Math.max(1, Math.ceil(length / stretch.step())));
    }
  }

  private void divide(int segment, double start, double length, double pieces) {
    if (count + pieces > Flattening.MOST_SEGMENTS) {
      throw new IllegalArgumentException(
          "an accuracy of %s needs more than %s segments, near t = %s; ask for less"
              .formatted(accuracy, Flattening.MOST_SEGMENTS, curves.times[segment] + start));
    }
    for (int piece = 0; piece < pieces; piece++) {
      addPiece(segment, start + length * piece / pieces, length / pieces);
    }
  }

  private void addPiece(int segment, double start, double length) {
    List<Curve> own = curves.curves.get(segment);
    double[][] values =
        own.stream()
            .map(
                curve ->
                    Arrays.stream(RULE.nodes)
                        .map(
                            x ->
                                curve.at(
                                    stretch.inside(start + length * (1 + x) / 2),
                                    curves.times[segment]))
                        .toArray())
            .toArray(double[][]::new);
    double[] means = Arrays.stream(values).mapToDouble(Discretization::mean).toArray();
    double excess = length == 0 ? 0 : excess(segment, start, length, values, means);
    if (excess > 1) {
      if (length < 1e-15 * curves.times[curves.segments.count()]) {
        throw new IllegalArgumentException(
            "no segment is short enough for the amplitudes near t = %s; they may diverge there"
                .formatted(curves.times[segment] + start));
      }
      // Both errors fall as the square of the length.
      divide(segment, start, length, Math.min(16, Math.ceil(1.02 * Math.sqrt(excess))));
      return;
    }
    accepted.add(segment, length, means);
    count++;
  }

  /** The larger of the two errors of a piece, over what it is allowed. */
  private double excess(
      int segment, double start, double length, double[][] values, double[] means) {
    List<Curve> own = curves.curves.get(segment);
    double[] rates = new double[own.size()];
    Arrays.setAll(
        rates,
        k ->
            norms[terms.control(own.get(k).control())]
                * Arrays.stream(values[k]).map(Math::abs).max().orElseThrow());
    double inside = 0;
    double after = 0;
    for (int k = 0; k < own.size(); k++) {
      double norm = norms[terms.control(own.get(k).control())];
      double wander = length / 2 * largestIntegral(values[k], means[k]);
      double unseen =
          length
              * (1 + RULE.nodes[0])
              / 2
              * missAtEnds(own.get(k), start, length, curves.times[segment], values[k]);
      // A jump beside an end spoils the mean itself. There are few, so each gets a fixed small
      // share.
      inside += (wander + 100 * unseen) * norm;
      after += wander * (commutators[k] + 2 * norm * (Arrays.stream(rates).sum() - rates[k]));
    }
    return 2 * Math.max(inside, after * sharedTime()) / accuracy;
  }

  /** The length of a piece over its share of the error that accumulates. */
  private double sharedTime() {
    double duration = curves.times[curves.segments.count()];
    return stretches == curves.segments.count()
        ? duration
        : 2 * Math.min(duration, (double) stretches * stretch.length());
  }

  private static double mean(double[] values) {
    return IntStream.range(0, NODES).mapToDouble(q -> RULE.weights[q] * values[q] / 2).sum();
  }

  private static double largestIntegral(double[] values, double mean) {
    double largest = 0;
    for (int q = 0; q < NODES; q++) {
      double integral = 0;
      for (int r = 0; r < NODES; r++) {
        integral += RULE.integration[q * NODES + r] * (values[r] - mean);
      }
      largest = Math.max(largest, Math.abs(integral));
    }
    return largest;
  }

  /** How far the curve, just inside each end, is from the polynomial through its nodes. */
  private double missAtEnds(
      Curve curve, double start, double length, double origin, double[] values) {
    double left = curve.at(stretch.inside(start + 1e-9 * length), origin);
    double right = curve.at(stretch.inside(start + length - 1e-9 * length), origin);
    for (int k = 0; k < NODES * NODES; k++) {
      double term = RULE.projection[k] * values[k % NODES];
      left -= k / NODES % 2 == 0 ? term : -term;
      right -= term;
    }
    return Math.abs(left) + Math.abs(right);
  }
}
