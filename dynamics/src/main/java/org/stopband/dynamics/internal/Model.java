package org.stopband.dynamics.internal;

import java.util.List;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.sparse.MatrixAction;
import org.stopband.pulse.internal.Curves;
import org.stopband.pulse.internal.Segments;

/**
 * A list of segments with its collapse operators Lₖ, from which every solver takes its generator G
 * = −iH − ½ Σₖ Lₖ†Lₖ. Safe to share between threads.
 */
public final class Model {
  public final Curves curves;
  public final Segments segments;
  public final int dimension;
  public final List<MatrixAction> collapse;

  /** −½ Σₖ Lₖ†Lₖ. */
  private final ComplexMatrix damping;

  /** −iAⱼ, by control. */
  private final List<MatrixAction> controls;

  public Model(Curves curves, List<ComplexMatrix> collapse) {
    this.curves = curves;
    segments = curves.segments;
    dimension = segments.terms().dimension;
    this.collapse = collapse.stream().map(MatrixAction::new).toList();
    damping = new ComplexMatrix(dimension, dimension);
    for (ComplexMatrix operator : collapse) {
      new MatrixAction(operator.adjoint()).addProduct(-0.5, operator, damping);
    }
    controls =
        segments.terms().controls.stream()
            .map(control -> new MatrixAction(control.matrix().scaled(0, -1)))
            .toList();
  }

  public double duration() {
    return curves.times[segments.count()];
  }

  public Generator generator(int segment) {
    return new Generator(
        this,
        constant(curves.constantPart(segment)),
        curves.curves.get(segment),
        curves.times[segment]);
  }

  /** The generator under another, constant Hamiltonian, such as one with sampled noise added. */
  public Generator generator(ComplexMatrix hamiltonian) {
    return new Generator(this, constant(hamiltonian), List.of(), 0);
  }

  private MatrixAction constant(ComplexMatrix hamiltonian) {
    return new MatrixAction(damping.plus(1, hamiltonian.scaled(0, -1)));
  }

  MatrixAction control(String name) {
    return controls.get(segments.terms().control(name));
  }
}
