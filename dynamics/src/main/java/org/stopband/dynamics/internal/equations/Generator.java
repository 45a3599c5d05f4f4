package org.stopband.dynamics.internal.equations;

import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.internal.AmplitudeCurves.Curve;

/**
 * The generator on one segment: G(t) = −iH(t) − ½ Σₖ Lₖ†Lₖ, and the Lₖ. Safe to share between
 * threads.
 *
 * @param constant all of it, unless the segment has curves
 * @param controls −iA for the control of each curve
 * @param start the time at which the segment starts
 * @param skipped how far into the segment the clock of {@link #addProduct} starts
 */
public record Generator(
    Liouvillian constant,
    List<Curve> curves,
    List<MatrixAction> controls,
    double start,
    double skipped) {
  /** The constant part of G. */
  public MatrixAction effective() {
    return constant.effective();
  }

  /** out += G · in, at a time on its clock. */
  void addProduct(double offset, ComplexMatrix in, ComplexMatrix out) {
    effective().addProduct(1, in, out);
    for (int k = 0; k < controls.size(); k++) {
      controls.get(k).addProduct(curves.get(k).at(skipped + offset, start), in, out);
    }
  }
}
