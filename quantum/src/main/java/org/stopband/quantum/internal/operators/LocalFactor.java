package org.stopband.quantum.internal.operators;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.stopband.quantum.Operator;

/**
 * An operator on some subsystems of a space, and the identity on all others.
 *
 * @param subsystems ascending
 * @param matrix its dims are the levels of those subsystems
 */
public record LocalFactor(List<Integer> subsystems, Operator matrix) {
  /** From distinct subsystems in any order, which is that of the matrix's dims. */
  static LocalFactor of(int[] subsystems, Operator matrix) {
    List<Integer> given = Arrays.stream(subsystems).boxed().toList();
    List<Integer> ascending = given.stream().sorted().toList();
    int[] order = ascending.stream().mapToInt(given::indexOf).toArray();
    return new LocalFactor(ascending, given.equals(ascending) ? matrix : matrix.reordered(order));
  }

  LocalFactor map(UnaryOperator<Operator> change) {
    return new LocalFactor(subsystems, change.apply(matrix));
  }

  /** This factor with each subsystem k as {@code place(k)}. */
  LocalFactor moved(IntUnaryOperator place) {
    return of(subsystems.stream().mapToInt(place::applyAsInt).toArray(), matrix);
  }

  /** The product, on the subsystems of both. */
  LocalFactor times(LocalFactor right, int[] dims) {
    List<Integer> both =
        Stream.concat(subsystems.stream(), right.subsystems.stream()).distinct().sorted().toList();
    return new LocalFactor(both, on(both, dims).times(right.on(both, dims)));
  }

  private Operator on(List<Integer> more, int[] dims) {
    return more.equals(subsystems)
        ? matrix
        : matrix.onSubsystems(
            subsystems.stream().mapToInt(more::indexOf).toArray(),
            more.stream().mapToInt(k -> dims[k]).toArray());
  }
}
