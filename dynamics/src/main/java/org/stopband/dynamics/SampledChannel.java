package org.stopband.dynamics;

import org.stopband.dynamics.internal.simulation.Averages;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.internal.Matrices;

/**
 * The mean of sampled unitaries, as a channel.
 *
 * <p>It has no units. Immutable, and safe to share between threads.
 */
public final class SampledChannel {
  private final Basis basis;
  private final double[] mean;
  private final double[] errors;
  private final int samples;

  /** From the averages of transfer matrices, by rows. */
  SampledChannel(Basis basis, Averages averages) {
    this.basis = basis;
    mean = averages.mean;
    errors = averages.standardErrors();
    samples = averages.count();
  }

  /** The mean channel. */
  public Channel channel() {
    return Channel.ofTransferMatrix(transferMatrix(), basis);
  }

  /** tr(Cᵢ E(Cⱼ)) of the mean channel E, in the default basis. */
  public double[][] transferMatrix() {
    return Matrices.rows(mean, basis.size());
  }

  /** The standard error of each entry of {@link #transferMatrix}. */
  public double[][] standardErrors() {
    return Matrices.rows(errors, basis.size());
  }

  /** How many samples were averaged, which after a cancellation is fewer than asked. */
  public int samples() {
    return samples;
  }
}
