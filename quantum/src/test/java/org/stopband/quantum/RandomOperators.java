package org.stopband.quantum;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.quantum.internal.Dims;

/** Seeded operators with no symmetry that could hide a transpose or a conjugate. */
final class RandomOperators {
  private final Random random;
  private final int[] dims;

  RandomOperators(long seed, int... dims) {
    this.random = new Random(seed);
    this.dims = dims.clone();
  }

  Operator general() {
    return Operator.of(gaussian(), gaussian()).withDims(dims);
  }

  Operator hermitian() {
    Operator operator = general();
    return operator.plus(operator.adjoint());
  }

  Operator unitary() {
    return hermitian().times(Complex.I).exp();
  }

  /** Aₖ S^(−1/2) with S = Σ A†A, which preserve the trace. */
  List<Operator> kraus(int count) {
    List<Operator> raw = Stream.generate(this::general).limit(count).toList();
    Eigensystem sum =
        raw.stream()
            .map(operator -> operator.adjoint().times(operator))
            .reduce(Operator.zero(dims), Operator::plus)
            .eigensystem();
    double[] roots = Arrays.stream(sum.values()).map(value -> 1 / Math.sqrt(value)).toArray();
    Operator factor = sum.vectors().times(Operator.diagonal(roots)).times(sum.vectors().adjoint());
    return raw.stream().map(operator -> operator.times(factor)).toList();
  }

  /** The default basis, rotated and reversed, so that the identity comes last. */
  Basis basis() {
    Basis plain = Basis.defaultFor(dims);
    Operator frame = unitary();
    return Basis.of(
        IntStream.range(0, plain.size())
            .mapToObj(k -> frame.times(plain.get(plain.size() - 1 - k)).times(frame.adjoint()))
            .toList());
  }

  private double[][] gaussian() {
    int dimension = Dims.product(dims);
    double[][] rows = new double[dimension][dimension];
    for (double[] row : rows) {
      Arrays.setAll(row, column -> random.nextGaussian());
    }
    return rows;
  }
}
