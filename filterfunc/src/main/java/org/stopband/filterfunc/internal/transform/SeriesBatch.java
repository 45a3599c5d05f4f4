package org.stopband.filterfunc.internal.transform;

import java.util.Arrays;
import org.stopband.kernels.simd.LaneSimd;
import org.stopband.kernels.simd.LaneSimd.Adjoint;
import org.stopband.kernels.simd.LaneSimd.Output;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SphericalBessel;

/**
 * One batch of segments on the Legendre route. In a segment's eigenbasis the noise operator is Bₘₙ
 * exp(iθx), with θ = (Eₘ − Eₙ) Δt/2 and x from −1 to 1, and exp(iθx) = Σₚ (2p+1) iᵖ jₚ(θ) Pₚ(x).
 *
 * <p>An instance is the workspace of one thread.
 */
public final class SeriesBatch {
  private static final int QUBIT_PARTS = 3;

  /** In the place of j₀, j₁ and j₂, these give those three matrices. */
  private static final double[][] QUBIT_FUNCTIONS = new double[QUBIT_PARTS][Simd.LANES];

  static {
    Arrays.fill(QUBIT_FUNCTIONS[1], 1);
    Arrays.fill(QUBIT_FUNCTIONS[2], 1);
  }

  /** By lane: 1 and Δt, or 0 for a segment that does not take this route. */
  public final double[] active;

  public final double[] steps;

  private final TogglingFrame frame;
  private final LaneSimd kernels;
  private final MatrixLanes[] inLab;
  private final MatrixLanes operator;
  private final MatrixLanes scratch;
  private final SphericalBessel bessel;
  private final double[] angles;
  private final double[][] table;
  private final double[] weights;

  /** Made when first needed. */
  private MatrixLanes series;

  private MatrixLanes halfway;
  private MatrixLanes paired;
  private MatrixLanes qubitParts;

  private int batch;
  private int tableTerms;

  public SeriesBatch(TogglingFrame frame) {
    this.frame = frame;
    kernels = frame.simd.lanes();
    active = new double[frame.lanes];
    steps = new double[frame.lanes];
    inLab = new MatrixLanes[frame.sources];
    Arrays.setAll(inLab, source -> MatrixLanes.of(frame.operators[source], frame.lanes));
    operator = new MatrixLanes(frame.size, frame.lanes, 1);
    scratch = operator.blank(1);
    series = operator.blank(0);
    halfway = series;
    paired = series;
    qubitParts = series;
    weights = new double[frame.lanes];
    angles = new double[frame.size * (frame.size - 1) / 2 * frame.lanes];
    bessel = new SphericalBessel(frame.simd, angles.length);
    table = new double[frame.mostTerms][angles.length];
  }

  public void select(int next) {
    batch = next;
    tableTerms = 0;
    for (int lane = 0; lane < frame.lanes; lane++) {
      int segment = segment(lane);
      active[lane] = frame.hasSeries(segment) ? 1 : 0;
      steps[lane] = frame.hasSeries(segment) ? 2 * frame.frames.halfStep(segment) : 0;
    }
  }

  public int segment(int lane) {
    return frame.frames.batches.segment(batch, lane);
  }

  /** Writes a source's sensitivity times a factor for each lane. */
  public void sensitivities(int source, double[] factors, double[] out) {
    frame.frames.batches.gather(batch, frame.frames.segments.sensitivities[source], out, 0);
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] *= factors[lane];
    }
  }

  /** Bₐ in each eigenbasis, until the next call. */
  public MatrixLanes operator(int source) {
    MatrixLanes vectors = frame.frames.vectors[batch];
    kernels.multiply(1, inLab[source], vectors, Adjoint.NONE, Output.SET, scratch);
    kernels.multiply(1, vectors, scratch, Adjoint.LEFT, Output.SET, operator);
    return operator;
  }

  /**
   * The Legendre coefficients of U† Bₐ U, without the sensitivity: packed, in the real planes,
   * until the next call.
   */
  public MatrixLanes coefficients(int source, int terms) {
    reserve(frame.mostTerms);
    if (tableTerms != terms) {
      frame.frames.pairAngles(batch, active, angles);
      bessel.fill(terms, 1, angles, table);
      tableTerms = terms;
    }
    if (frame.size == 2 && terms > QUBIT_PARTS) {
      return ofQubit(source, terms);
    }
    return toggled(operator(source), terms, table, series);
  }

  private void reserve(int terms) {
    if (series.count < terms) {
      series = operator.blank(terms + terms % 2);
      halfway = operator.blank(series.count / 2);
      paired = operator.blank(series.count / 2);
    }
  }

  /** The coefficients that follow if these functions take the place of the jₚ. */
  MatrixLanes coefficients(MatrixLanes inEigenbasis, int terms, double[][] functions) {
    reserve(terms);
    return toggled(inEigenbasis, terms, functions, series);
  }

  private MatrixLanes toggled(
      MatrixLanes inEigenbasis, int terms, double[][] functions, MatrixLanes out) {
    MatrixLanes toggling = frame.frames.frames[batch];
    int pairs = (terms + 1) / 2;
    kernels.expand(terms, inEigenbasis, functions, paired);
    kernels.multiply(pairs, paired, toggling, Adjoint.NONE, Output.SET, halfway);
    kernels.multiply(pairs, toggling, halfway, Adjoint.LEFT, Output.SET, paired);
    kernels.separate(pairs, paired, out);
    return out;
  }

  /**
   * A qubit has one angle, so its series is made of three matrices: at rest, with sin θx and with
   * cos θx.
   */
  private MatrixLanes ofQubit(int source, int terms) {
    if (qubitParts.count == 0) {
      qubitParts = operator.blank(QUBIT_PARTS + 1);
    }
    toggled(operator(source), QUBIT_PARTS, QUBIT_FUNCTIONS, qubitParts);
    for (int p = 0; p < terms; p++) {
      // The parts come with the factors 3 and −5 of their places in a series.
      double scale = SphericalBessel.factor(p) / ((p & 1) == 0 ? -5.0 : 3.0);
      for (int lane = 0; lane < frame.lanes; lane++) {
        weights[lane] = scale * table[p][lane];
      }
      frame.simd.combine(
          frame.area,
          frame.lanes,
          weights,
          qubitParts.entries(2 - (p & 1)),
          QUBIT_FUNCTIONS[p == 0 ? 1 : 0],
          qubitParts.entries(0),
          series.entries(p));
    }
    return series;
  }
}
