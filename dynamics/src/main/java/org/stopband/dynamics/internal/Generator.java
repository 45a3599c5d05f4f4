package org.stopband.dynamics.internal;

import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.internal.Curves.Curve;

/** G(t) = −iH(t) − ½ Σₖ Lₖ†Lₖ on one segment. Safe to share between threads. */
public final class Generator {
  public final Model model;

  /** All of G, unless the segment has curves. */
  public final MatrixAction constant;

  private final List<Curve> curves;
  private final List<MatrixAction> controls;

  /** The time at which the segment starts. */
  final double start;

  Generator(Model model, MatrixAction constant, List<Curve> curves, double start) {
    this.model = model;
    this.constant = constant;
    this.curves = curves;
    this.start = start;
    controls = curves.stream().map(curve -> model.control(curve.control())).toList();
  }

  /** out += G · in, at a time since the start of the segment. */
  public void addProduct(double offset, ComplexMatrix in, ComplexMatrix out) {
    constant.addProduct(1, in, out);
    for (int k = 0; k < controls.size(); k++) {
      controls.get(k).addProduct(curves.get(k).at(offset, start), in, out);
    }
  }
}
