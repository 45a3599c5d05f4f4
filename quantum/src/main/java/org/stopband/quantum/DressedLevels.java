package org.stopband.quantum;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.SortOrder;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.dressed.MatchedEigenvectors;

/**
 * The eigenstates of a drift, labelled as the bare levels that they come from. Each bare level has
 * one of them, such that the sum of the squared overlaps is greatest, and its overlap is real and
 * positive. Where eigenvalues coincide, to 1e-12 of the largest, the states are the basis of their
 * space that is nearest to its bare levels. So a diagonal drift leaves every level as it is.
 *
 * <p>The energies have the units of the drift. Immutable, and safe to share between threads.
 */
public final class DressedLevels {
  /** Below this, a state has less than twice as much of its own bare level as of all others. */
  private static final double DOUBTFUL = 2.0 / 3;

  private static final int MOST_NAMED = 4;

  private final Operator vectors;
  private final double[] energies;

  private DressedLevels(Operator drift) {
    var matched = new MatchedEigenvectors(Matrices.hermitian("the drift", drift));
    vectors = new Operator(matched.vectors, drift.dims());
    energies = matched.values;
  }

  /** The levels of a Hermitian drift. */
  public static DressedLevels of(Operator drift) {
    return new DressedLevels(drift);
  }

  /** The unitary W, whose column k is dressed level k in the bare levels. */
  public Operator vectors() {
    return vectors;
  }

  /** The eigenvalue of each level, in the order of the labels. */
  public double[] energies() {
    return energies.clone();
  }

  /** |⟨bare k|dressed k⟩|² for each level k. */
  public double[] overlaps() {
    return IntStream.range(0, energies.length)
        .mapToDouble(k -> Math.min(1, Math.pow(vectors.get(k, k).real(), 2)))
        .toArray();
  }

  /** W†AW: an operator that is written in the bare levels, as a matrix between the dressed ones. */
  public Operator express(Operator bare) {
    int[] dims = Dims.common("the operator", vectors.dims(), bare.dims());
    ComplexMatrix dressed = bare.dense().conjugatedBy(vectors.dense());
    return new Operator(bare.equals(bare.adjoint()) ? dressed.hermitianPart() : dressed, dims);
  }

  /** Names the levels whose {@link #overlaps overlap} is below 2/3, as it is near a resonance. */
  public List<String> warnings() {
    double[] overlaps = overlaps();
    int[] doubtful =
        Arrays.stream(SortOrder.of(overlaps.length, k -> overlaps[k]))
            .filter(k -> overlaps[k] < DOUBTFUL)
            .toArray();
    if (doubtful.length == 0) {
      return List.of();
    }
    String worst =
        Arrays.stream(doubtful)
            .limit(MOST_NAMED)
            .mapToObj(
                k ->
                    String.format(
                        Locale.ROOT,
                        "%s has %.0f%%",
                        Ket.basisState(overlaps.length, k).withDims(vectors.dims()),
                        100 * overlaps[k]))
            .collect(Collectors.joining(", "));
    return List.of(
        "The drift mixes some levels so strongly that their dressed labels are doubtful. Of its own bare level, "
            + worst
            + (doubtful.length > MOST_NAMED
                ? ", and " + (doubtful.length - MOST_NAMED) + " more have below two thirds."
                : "."));
  }
}
