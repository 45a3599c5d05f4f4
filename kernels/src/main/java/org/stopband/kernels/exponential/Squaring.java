package org.stopband.kernels.exponential;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.stopband.kernels.DenseMatrix;

/** exp(2ⁿ A) from exp A − 1, by n squarings. An instance is the workspace of one thread. */
public final class Squaring<M extends DenseMatrix<M>> {
  /** Number k is exp(2ᵏ A). */
  public final Workspace<M> powers;

  private final Workspace<M> excesses;
  private final BiConsumer<M, M> square;

  /** {@code square} sets its second argument to the square of the first. */
  public Squaring(M shape, boolean keepsPowers, BiConsumer<M, M> square) {
    this.square = square;
    powers = new Workspace<>(shape, keepsPowers);
    excesses = new Workspace<>(shape, false);
  }

  /**
   * E = exp − 1 is squared as 2E + E², so that the slow parts of a stiff or far from normal matrix
   * are not rounded away against the 1. Once everything has decayed the 1 is what would round, and
   * the power itself is squared.
   *
   * @param correction may take rounding errors out of each E
   */
  public M exponential(M firstExcess, int squarings, Consumer<M> correction) {
    int done = 0;
    for (M excess = firstExcess; ; excess = excesses.get(done++)) {
      correction.accept(excess);
      powers.get(done).set(excess);
      powers.get(done).addIdentity();
      if (done == squarings || !powers.get(done).exceeds(0.5 / excess.rows)) {
        break;
      }
      square.accept(excess, excesses.get(done));
      excesses.get(done).add(2, excess);
    }
    for (; done < squarings; done++) {
      square.accept(powers.get(done), powers.get(done + 1));
    }
    return powers.get(squarings);
  }
}
