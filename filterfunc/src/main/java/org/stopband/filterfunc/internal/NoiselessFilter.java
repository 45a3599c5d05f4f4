package org.stopband.filterfunc.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.filterfunc.internal.transform.ErrorNorm;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;

/**
 * A pulse without noise sources has no F, so it is propagated only if its propagator is asked for.
 */
public final class NoiselessFilter implements SampledFilter {
  private final PulseSequence pulse;
  private @Nullable ComplexMatrix propagator;

  public NoiselessFilter(PulseSequence pulse) {
    this.pulse = pulse;
  }

  @Override
  public ErrorNorm.Overlap overlap(int a, int b) {
    throw new IndexOutOfBoundsException("the pulse has no noise source");
  }

  @Override
  public synchronized ComplexMatrix propagator() {
    if (propagator == null) {
      propagator = PropagatorTree.of(pulse).propagator;
    }
    return propagator;
  }

  @Override
  public Optional<Transform> whole() {
    return Optional.empty();
  }
}
