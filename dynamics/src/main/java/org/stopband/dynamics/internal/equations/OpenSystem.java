package org.stopband.dynamics.internal.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.internal.AmplitudeCurves;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;

/**
 * A list of segments with its collapse operators, from which every solver takes its {@link
 * Generator}. Safe to share between threads.
 */
public final class OpenSystem {
  public final AmplitudeCurves curves;
  public final Segments segments;
  public final int dimension;
  public final Liouvillian dissipator;

  /** −iAⱼ, by control. */
  private final Map<String, MatrixAction> controls = new HashMap<>();

  public OpenSystem(AmplitudeCurves curves, List<ComplexMatrix> collapse) {
    this.curves = curves;
    segments = curves.segments;
    Terms terms = segments.terms();
    dimension = terms.dimension;
    dissipator = Liouvillian.dissipator(dimension, collapse);
    for (String name : terms.controlNames) {
      ComplexMatrix control = terms.controls.get(terms.control(name)).matrix();
      controls.put(name, Liouvillian.commutator(control).effective());
    }
  }

  public double duration() {
    return curves.times[segments.count()];
  }

  /** With a clock that starts this far into the segment. */
  public Generator generator(int segment, double skipped) {
    var own = curves.curves.get(segment);
    return new Generator(
        dissipator.plus(curves.constantPart(segment)),
        own,
        own.stream().map(curve -> controls.get(curve.control())).toList(),
        curves.times[segment],
        skipped);
  }

  /** The generator under another, constant Hamiltonian. */
  public Generator generator(ComplexMatrix hamiltonian) {
    return new Generator(dissipator.plus(hamiltonian), List.of(), List.of(), 0, 0);
  }
}
