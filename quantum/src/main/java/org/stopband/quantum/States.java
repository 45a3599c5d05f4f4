package org.stopband.quantum;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.dense.DenseEntries;

/**
 * Named and random states. A pure one is a {@link Ket}, and a mixed one an {@link Operator}.
 *
 * <p>States have no units, and angles are in radians. Stateless, so any thread may call it. A
 * random generator is used on the calling thread alone.
 */
public final class States {
  /** As many as a ket's arrays can hold. */
  private static final int MOST_QUBITS = 30;

  private States() {}

  /** Φ⁺, Φ⁻, Ψ⁺ or Ψ⁻ for the index 0 to 3: (|00⟩ ± |11⟩)/√2, then (|01⟩ ± |10⟩)/√2. */
  public static Ket bell(int index) {
    boolean parallel = Arguments.within("the index of a Bell state", index, 0, 3) < 2;
    return Ket.of(parallel ? "00" : "01")
        .plus(Ket.of(parallel ? "11" : "10").times(index % 2 == 0 ? 1 : -1))
        .normalized();
  }

  /** Σₖ |kk⟩/√d on two subsystems of d levels. */
  public static Ket maximallyEntangled(int levels) {
    return equalSum(
        new int[] {levels, levels}, IntStream.range(0, levels).map(k -> k * (levels + 1)));
  }

  /** (|0…0⟩ + |1…1⟩)/√2. */
  public static Ket ghz(int qubits) {
    return equalSum(qubits(qubits), IntStream.of(0, (1 << qubits) - 1));
  }

  /** (|10…0⟩ + |01…0⟩ + … + |0…01⟩)/√n. */
  public static Ket w(int qubits) {
    return equalSum(qubits(qubits), IntStream.range(0, qubits).map(k -> 1 << k));
  }

  private static int[] qubits(int count) {
    Arguments.within("the number of qubits", count, 1, MOST_QUBITS);
    return IntStream.generate(() -> 2).limit(count).toArray();
  }

  private static Ket equalSum(int[] dims, IntStream levels) {
    var column = new ComplexMatrix(Dims.ketSize(dims), 1);
    levels.forEach(level -> column.re[level] = 1);
    return new Ket(column, dims).normalized();
  }

  /** 1/d. */
  public static Operator maximallyMixed(int... dims) {
    return Operator.identity(dims).times(1.0 / Dims.product(dims));
  }

  /**
   * The state of two d-level systems that is invariant under U ⊗ U, with this weight on the
   * antisymmetric subspace. It is entangled above ½; for qubits the weight is that of the singlet.
   */
  public static Operator werner(int levels, double antisymmetric) {
    Arguments.probability("the weight of a Werner state", antisymmetric);
    Arguments.within("the number of levels", levels, 2, Integer.MAX_VALUE);
    Operator identity = Operator.identity(levels, levels);
    Operator swap = Gates.swap(levels);
    return identity
        .minus(swap)
        .times(antisymmetric / (levels * (levels - 1.0)))
        .plus(identity.plus(swap).times((1 - antisymmetric) / (levels * (levels + 1.0))));
  }

  /**
   * The state that is invariant under U ⊗ Ū, with this fidelity to {@link #maximallyEntangled}. It
   * is entangled above 1/d.
   */
  public static Operator isotropic(int levels, double fidelity) {
    Arguments.probability("the fidelity of an isotropic state", fidelity);
    Arguments.within("the number of levels", levels, 2, Integer.MAX_VALUE);
    Operator pure = maximallyEntangled(levels).density();
    Operator rest = Operator.identity(levels, levels).minus(pure);
    return pure.times(fidelity).plus(rest.times((1 - fidelity) / (pure.dimension() - 1)));
  }

  /** |n⟩ of an oscillator that is cut off after this many levels. */
  public static Ket fock(int levels, int number) {
    return Ket.basisState(levels, number);
  }

  /** |α⟩ ∝ Σ αⁿ/√n! |n⟩, cut off and normalised again. Choose levels well above |α|² + 5|α|. */
  public static Ket coherent(int levels, Complex alpha) {
    var column = new ComplexMatrix(Dims.ketSize(new int[] {levels}), 1);
    Arguments.finite("the magnitude of α", alpha.abs());
    // Outward from the largest amplitude, so that none overflows.
    int peak = (int) Math.min(levels - 1, alpha.abs() * alpha.abs());
    column.re[peak] = 1;
    for (int n = peak + 1; n < levels; n++) {
      column.re[n] = column.re[n - 1] * alpha.abs() / Math.sqrt(n);
    }
    for (int n = peak; n > 0; n--) {
      column.re[n - 1] = column.re[n] * Math.sqrt(n) / alpha.abs();
    }
    for (int n = 0; n < levels; n++) {
      column.scaleRow(n, Math.cos(n * alpha.phase()), Math.sin(n * alpha.phase()));
    }
    return new Ket(column, levels).normalized();
  }

  /** An oscillator's thermal state, ∝ (n̄/(1 + n̄))ⁿ, cut off and normalised again. */
  public static Operator thermal(int levels, double meanNumber) {
    double ratio = Arguments.notNegative("the mean number", meanNumber) / (1 + meanNumber);
    Operator weights = Ladder.band(levels, 0, level -> Math.pow(ratio, level));
    return weights.times(1 / weights.trace().real());
  }

  /** exp(−βH)/Z, for an inverse temperature in the inverse unit of H. It may be infinite. */
  public static Operator thermal(Operator hamiltonian, double beta) {
    Arguments.notNegative("the inverse temperature", Math.min(beta, Double.MAX_VALUE));
    HermitianEigen eigen = HermitianEigen.of(Matrices.hermitian("the Hamiltonian", hamiltonian));
    double rounding = Matrices.rounding(eigen.values);
    double ground = eigen.values[0];
    ComplexMatrix weights =
        eigen.apply(level -> level - ground <= rounding ? 1 : Math.exp(-beta * (level - ground)));
    return new Operator(
        weights.hermitianPart().scaled(1 / weights.realTrace(), 0), hamiltonian.dims());
  }

  /** A qubit's states along +x, −x, +y, −y, +z and −z. */
  public static List<Ket> axes() {
    return Stream.of("+", "-", "r", "l", "0", "1").map(Ket::of).toList();
  }

  /** cos(θ/2)|0⟩ + exp(iφ) sin(θ/2)|1⟩. */
  public static Ket qubit(double theta, double phi) {
    return Ket.of("0")
        .times(Math.cos(Arguments.finite("θ", theta) / 2))
        .plus(Ket.of("1").times(Complex.polar(Math.sin(theta / 2), Arguments.finite("φ", phi))));
  }

  /** (1 + xX + yY + zZ)/2, for a vector of length at most 1. */
  public static Operator ofBlochVector(double x, double y, double z) {
    double length = Math.sqrt(x * x + y * y + z * z);
    if (!(length <= 1 + Matrices.TOLERANCE)) {
      throw new IllegalArgumentException(
          "a Bloch vector must have a length of at most 1, but has " + length);
    }
    return Pauli.I.plus(Pauli.X.times(x)).plus(Pauli.Y.times(y)).plus(Pauli.Z.times(z)).times(0.5);
  }

  /** ⟨X⟩, ⟨Y⟩ and ⟨Z⟩ of a qubit. */
  public static double[] blochVector(Operator density) {
    if (density.dimension() != 2) {
      throw Arguments.refusal(
          "a Bloch vector needs a state of 2 levels, but it has dims %s; reduce it to a qubit first",
          Arrays.toString(density.dims()));
    }
    Densities.checked("the state", density);
    return Stream.of(Pauli.X, Pauli.Y, Pauli.Z)
        .mapToDouble(pauli -> pauli.expectation(density))
        .toArray();
  }

  /** The same for a normalised ket. */
  public static double[] blochVector(Ket state) {
    Matrices.normalized("the state", state);
    return blochVector(state.density());
  }

  /** A ket from the Haar measure. */
  public static Ket randomKet(RandomGenerator random, int... dims) {
    return new Ket(DenseEntries.gaussian(random, Dims.ketSize(dims), 1), dims.clone()).normalized();
  }

  /**
   * What is left of a Haar-random ket without an environment of {@code rank} levels. A rank equal
   * to the dimension gives the Hilbert-Schmidt measure.
   */
  public static Operator randomDensity(RandomGenerator random, int rank, int... dims) {
    int dimension = Dims.operatorSize(dims);
    ComplexMatrix root =
        DenseEntries.gaussian(random, Arguments.within("the rank", rank, 1, dimension), dimension);
    return new Operator(
        root.adjointTimes(root).hermitianPart().scaled(1 / root.realInner(root), 0), dims.clone());
  }
}
