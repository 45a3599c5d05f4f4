package org.stopband.quantum;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.SingularDecomposition;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Densities;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.dense.DenseEntries;

/**
 * Entanglement across a cut, which has the listed subsystems on its first side and the rest on its
 * second. A state of two subsystems has only one cut, so its list may be left out.
 *
 * <p>Kets must be normalised, and are never turned into density operators. Logarithms are natural.
 *
 * <p>No measure has units, other than nats. Stateless, so any thread may call it.
 */
public final class Entanglement {
  private static final String STATE = "the state";

  private Entanglement() {}

  /**
   * The Schmidt decomposition. Its first states have the listed subsystems in the order given, and
   * its second states the rest in ascending order.
   */
  public static Schmidt<Ket> schmidt(Ket state, int... subsystems) {
    int[] dims = state.dims();
    int[] side = side(dims, subsystems);
    int[] firstDims = Subsystems.dims(dims, side);
    int[] secondDims = Subsystems.dims(dims, Subsystems.rest(dims, side));
    return new Schmidt<>(
        Subsystems.split(Matrices.normalized(STATE, state), dims, side),
        column -> new Ket(column, firstDims),
        column -> new Ket(column, secondDims));
  }

  /**
   * The Schmidt decomposition ψ(x₁, x₂)/‖ψ‖ = Σₖ sₖ fₖ(x₁) gₖ(x₂). Each mode has ∫ |f|² dx = 1 by
   * the trapezoidal rule. Between grid points it follows the polynomial through the six nearest,
   * and it refuses a point outside its grid.
   */
  public static Schmidt<DoubleFunction<Complex>> schmidt(SampledWaveFunction state) {
    return state.schmidt();
  }

  /** The von Neumann entropy of either side, in nats. */
  public static double entropy(Ket state, int... subsystems) {
    return schmidt(state, subsystems).entropy();
  }

  /** 1/tr ρ² for the state ρ of either side: the effective number of Schmidt terms. */
  public static double participationRatio(Ket state, int... subsystems) {
    return schmidt(state, subsystems).participationRatio();
  }

  /** √(2 (1 − tr ρ²)) for the state ρ of either side. For two qubits it equals Wootters'. */
  public static double concurrence(Ket state, int... subsystems) {
    return schmidt(state, subsystems).concurrence();
  }

  /**
   * Wootters' concurrence of two qubits, max(0, λ₀ − λ₁ − λ₂ − λ₃), where the λ² are the descending
   * eigenvalues of ρ (Y ⊗ Y) ρ* (Y ⊗ Y).
   */
  public static double concurrence(Operator density) {
    Dims.common("a state of two qubits", new int[] {2, 2}, density.dims());
    // With ρ = R† R the λ are the singular values of R (Y ⊗ Y) Rᵀ, so no root magnifies rounding.
    HermitianEigen eigen = Densities.eigen(STATE, density);
    ComplexMatrix root = eigen.vectors.adjoint();
    for (int k = 0; k < root.rows; k++) {
      root.scaleRow(k, Math.sqrt(eigen.values[k]), 0);
    }
    ComplexMatrix transpose = DenseEntries.conjugate(root.adjoint());
    ComplexMatrix flip = Matrices.of(Pauli.Y.tensor(Pauli.Y));
    double[] values = SingularDecomposition.of(root.times(flip).times(transpose)).values;
    return Math.max(0, Math.min(1, values[0] - values[1] - values[2] - values[3]));
  }

  /** The entanglement of formation in nats, which for a pure state is its {@link #entropy}. */
  public static double formation(Ket state, int... subsystems) {
    return entropy(state, subsystems);
  }

  /**
   * The entanglement of formation of two qubits, in nats: the binary entropy of (1 − √(1 − C²))/2
   * for the concurrence C.
   */
  public static double formation(Operator density) {
    double concurrence = concurrence(density);
    double square = concurrence * concurrence;
    double weight = square / (2 + 2 * Math.sqrt(1 - square));
    return weight == 0 ? 0 : -weight * Math.log(weight) - (1 - weight) * Math.log1p(-weight);
  }

  /** The {@link #negativity(Operator, int...) negativity} of a pure state. */
  public static double negativity(Ket state, int... subsystems) {
    return schmidt(state, subsystems).negativity();
  }

  /** (‖ρ^Γ‖₁ − 1)/2, where Γ transposes the listed subsystems: ½ for a Bell state. */
  public static double negativity(Operator density, int... subsystems) {
    int[] side = side(density.dims(), subsystems);
    var checked = new Operator(Densities.checked(STATE, density), density.dims());
    double[] values = checked.partialTranspose(side).eigensystem().values();
    double rounding = Matrices.rounding(values);
    return Arrays.stream(values).filter(value -> value < -rounding).map(Math::abs).sum();
  }

  /**
   * The {@link #logarithmicNegativity(Operator, int...) logarithmic negativity} of a pure state.
   */
  public static double logarithmicNegativity(Ket state, int... subsystems) {
    return schmidt(state, subsystems).logarithmicNegativity();
  }

  /** ln ‖ρ^Γ‖₁ in nats, where Γ transposes the listed subsystems: ln 2 for a Bell state. */
  public static double logarithmicNegativity(Operator density, int... subsystems) {
    return Math.log1p(2 * negativity(density, subsystems));
  }

  /** The first side of a cut that has subsystems on both. */
  private static int[] side(int[] dims, int[] subsystems) {
    if (dims.length < 2) {
      throw Arguments.refusal(
          "entanglement needs at least two subsystems, but the state has dims %s; divide it with withDims",
          Arrays.toString(dims));
    }
    if (subsystems.length == 0 && dims.length == 2) {
      return new int[] {0};
    }
    if (subsystems.length == 0 || Subsystems.checked(dims, subsystems).length == dims.length) {
      throw Arguments.refusal(
          "one side of a cut must list some but not all of the %s subsystems, but is %s",
          dims.length, Arrays.toString(subsystems));
    }
    return subsystems;
  }
}
