package org.stopband.dynamics.internal.unitary;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.LaneSimd;
import org.stopband.kernels.simd.LaneSimd.Adjoint;
import org.stopband.kernels.simd.LaneSimd.Output;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.SphericalBessel;

/**
 * The Legendre coefficients of U† X U on each segment of a batch, for operators X. The first, times
 * Δt, is ∫ U† X U dt. An instance is the workspace of one thread.
 */
public final class ToggledMoments {
  private final Eigenframes frames;
  private final LaneSimd kernels;
  private final @Nullable MatrixLanes basis;
  private final MatrixLanes one;
  private final MatrixLanes other;
  private final MatrixLanes paired;
  private final MatrixLanes series;
  private final MatrixLanes halfway;
  private final MatrixLanes turnedFrame;
  private final SphericalBessel bessel;
  private final double[] ones;
  private final double[] angles;
  private final double[][] table;
  private int batch;

  /**
   * The coefficients below this order, in the basis of the columns of a unitary if one is given.
   */
  public ToggledMoments(Eigenframes frames, int orders, @Nullable ComplexMatrix basis) {
    this.frames = frames;
    int lanes = frames.batches.lanes;
    kernels = frames.simd.lanes();
    this.basis = basis == null ? null : MatrixLanes.of(basis, lanes);
    one = frames.frames[0].blank(1);
    other = one.blank(1);
    paired = one.blank((orders + 1) / 2);
    halfway = orders <= 2 ? one : one.blank(paired.count);
    series = one.blank(2 * paired.count);
    turnedFrame = one.blank(basis == null ? 0 : 1);
    ones = new double[lanes];
    Arrays.fill(ones, 1);
    angles = new double[frames.dimension * (frames.dimension - 1) / 2 * lanes];
    bessel = new SphericalBessel(frames.simd, angles.length);
    table = new double[orders][angles.length];
  }

  public void select(int next) {
    batch = next;
    frames.pairAngles(batch, ones, angles);
    bessel.fill(table.length, 1, angles, table);
    if (basis != null) {
      kernels.multiply(1, frames.frames[batch], basis, Adjoint.NONE, Output.SET, turnedFrame);
    }
  }

  /**
   * By order, packed in the real planes, until the next call. The operator stands in every lane.
   * With one order it may be X + iY, and then the second matrix is the coefficient of Y.
   */
  public MatrixLanes of(MatrixLanes operator) {
    MatrixLanes vectors = frames.vectors[batch];
    MatrixLanes toggling = basis == null ? frames.frames[batch] : turnedFrame;
    kernels.multiply(1, operator, vectors, Adjoint.NONE, Output.SET, one);
    kernels.multiply(1, vectors, one, Adjoint.LEFT, Output.SET, other);
    kernels.expand(table.length, other, table, paired);
    kernels.multiply(paired.count, paired, toggling, Adjoint.NONE, Output.SET, halfway);
    kernels.multiply(paired.count, toggling, halfway, Adjoint.LEFT, Output.SET, paired);
    kernels.separate(paired.count, paired, series);
    return series;
  }
}
