package org.stopband.grape.internal.lbfgsb;

import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;

/**
 * The inner products of the pairs, from which both middle matrices are made.
 *
 * <p>They are brought up to date only on demand. A new pair costs O(memory × n), and a variable
 * that joins or leaves the active set O(memory²). Tables are indexed by the pairs' slots.
 */
final class PairProducts {
  /** A sum that subtraction shrinks below this share is formed afresh. */
  private static final double CANCELLATION = 1e-6;

  private final IterationState state;

  // sᵢ·sⱼ and sᵢ·yⱼ over all variables, for pair i no older than pair j.
  private final double[][] stepStep;
  private final double[][] stepChange;
  private long wholeStored;

  // Y_FᵀY_F and S_AᵀS_A, for i no older than j; and all of θL − S_FᵀY_F.
  private final double[][] freeChangeChange;
  private final double[][] activeStepStep;
  private final double[][] coupling;
  private final boolean[] wasFree;
  private long splitStored;

  private final int[] slots;
  private final int[] indices;
  private final double[] freeChange;
  private final double[] stepRow;
  private final double[] changeRow;
  private final double[] diagonalBefore;

  PairProducts(IterationState state) {
    this.state = state;
    int memory = state.memory();
    stepStep = new double[memory][memory];
    stepChange = new double[memory][memory];
    freeChangeChange = new double[memory][memory];
    activeStepStep = new double[memory][memory];
    coupling = new double[memory][memory];
    wasFree = new boolean[state.point.length];
    slots = new int[memory];
    indices = new int[state.point.length];
    freeChange = new double[state.point.length];
    stepRow = new double[memory];
    changeRow = new double[memory];
    diagonalBefore = new double[memory];
  }

  /** Sets matrix to M⁻¹ and factors it. False if that fails. */
  boolean factorWhole(MiddleMatrix matrix) {
    int pairs = locatePairs();
    for (int i = pairsKnownSince(wholeStored); i < pairs; i++) {
      for (int j = 0; j <= i; j++) {
        stepStep[slots[i]][slots[j]] = Vectors.dot(state.step(i), state.step(j));
        stepChange[slots[i]][slots[j]] = Vectors.dot(state.step(i), state.change(j));
      }
    }
    wholeStored = state.pairsStored;
    double inverseScale = 1 / state.scale;
    for (int i = 0; i < pairs; i++) {
      for (int j = 0; j < pairs; j++) {
        matrix.set(pairs + i, j, j < i ? stepChange[slots[i]][slots[j]] * inverseScale : 0);
      }
      for (int j = 0; j <= i; j++) {
        matrix.set(i, j, j == i ? -state.curvature(i) * inverseScale : 0);
        matrix.set(pairs + i, pairs + j, stepStep[slots[i]][slots[j]]);
      }
    }
    return matrix.factor(pairs);
  }

  /** Sets matrix to M⁻¹ − W_FᵀW_F and factors it. False if that fails. */
  boolean factorReduced(boolean[] free, MiddleMatrix matrix) {
    int pairs = locatePairs();
    int known = pairsKnownSince(splitStored);
    if (known > 0 && !followActiveSet(free, known)) {
      known = 0;
    }
    System.arraycopy(free, 0, wasFree, 0, free.length);
    for (int pair = known; pair < pairs; pair++) {
      formSplitProducts(pair);
    }
    splitStored = state.pairsStored;
    double inverseScale = 1 / state.scale;
    for (int i = 0; i < pairs; i++) {
      for (int j = 0; j < pairs; j++) {
        matrix.set(pairs + i, j, coupling[slots[i]][slots[j]] * inverseScale);
      }
      for (int j = 0; j <= i; j++) {
        double lead = freeChangeChange[slots[i]][slots[j]] * inverseScale;
        matrix.set(i, j, -(j == i ? lead + state.curvature(i) : lead) * inverseScale);
        matrix.set(pairs + i, pairs + j, activeStepStep[slots[i]][slots[j]]);
      }
    }
    return matrix.factor(pairs);
  }

  /** The tables follow from the pairs, but formed afresh they would round differently. */
  Snapshot save() {
    var saved =
        new Snapshot()
            .put("whole stored", (double) wholeStored)
            .put("split stored", (double) splitStored)
            .put(
                "free",
                IntStream.range(0, wasFree.length).mapToDouble(k -> wasFree[k] ? 1 : 0).toArray());
    tables().forEach(saved::put);
    return saved;
  }

  void restore(Snapshot saved) {
    wholeStored = (long) saved.number("whole stored");
    splitStored = (long) saved.number("split stored");
    double[] free = new double[wasFree.length];
    saved.copy("free", free);
    for (int variable = 0; variable < free.length; variable++) {
      wasFree[variable] = free[variable] != 0;
    }
    tables().forEach(saved::copy);
  }

  private Map<String, double[][]> tables() {
    return Map.of(
        "step step",
        stepStep,
        "step change",
        stepChange,
        "free change change",
        freeChangeChange,
        "active step step",
        activeStepStep,
        "coupling",
        coupling);
  }

  private int locatePairs() {
    for (int pair = 0; pair < state.pairs; pair++) {
      slots[pair] = state.slot(pair);
    }
    return state.pairs;
  }

  /** How many of the pairs in use were there already when that many had been stored. */
  private int pairsKnownSince(long stored) {
    return (int) Math.max(0, state.pairs - (state.pairsStored - stored));
  }

  /** Corrects the known pairs' products. False if they must, or had better, be formed afresh. */
  private boolean followActiveSet(boolean[] free, int known) {
    int switched = 0;
    for (int variable = 0; variable < free.length; variable++) {
      if (free[variable] != wasFree[variable]) {
        indices[switched++] = variable;
      }
    }
    if (switched > free.length / 2) {
      return false;
    }
    for (int i = 0; i < known; i++) {
      diagonalBefore[i] = freeChangeChange[slots[i]][slots[i]];
    }
    for (int k = 0; k < switched; k++) {
      transfer(indices[k], free[indices[k]] ? -1 : 1, known);
    }
    for (int i = 0; i < known; i++) {
      double diagonal = freeChangeChange[slots[i]][slots[i]] + state.scale * state.curvature(i);
      if (!(diagonal > CANCELLATION * diagonalBefore[i])) {
        return false;
      }
    }
    return true;
  }

  /** Moves a variable's terms from the free sums to the active ones (sign 1) or back (−1). */
  private void transfer(int variable, double sign, int known) {
    for (int i = 0; i < known; i++) {
      stepRow[slots[i]] = state.step(i)[variable];
      changeRow[slots[i]] = state.change(i)[variable];
    }
    // Whole rows are quicker than their triangles, and the surplus entries are never read.
    for (int i = 0; i < known; i++) {
      int slot = slots[i];
      DenseMatrix.add(freeChangeChange[slot], -sign * changeRow[slot], changeRow);
      DenseMatrix.add(activeStepStep[slot], sign * stepRow[slot], stepRow);
      DenseMatrix.add(coupling[slot], sign * stepRow[slot], changeRow);
    }
  }

  /** Forms the products of a pair with itself and all older ones. */
  private void formSplitProducts(int pair) {
    double[] step = state.step(pair);
    double[] change = state.change(pair);
    int movedActive = 0;
    for (int variable = 0; variable < step.length; variable++) {
      freeChange[variable] = wasFree[variable] ? change[variable] : 0;
      if (!wasFree[variable] && step[variable] != 0) {
        indices[movedActive++] = variable;
      }
    }
    int slot = slots[pair];
    for (int older = 0; older <= pair; older++) {
      double[] olderStep = state.step(older);
      double[] olderChange = state.change(older);
      double withStep = 0;
      double withChange = 0;
      for (int k = 0; k < movedActive; k++) {
        int variable = indices[k];
        withStep += step[variable] * olderStep[variable];
        withChange += step[variable] * olderChange[variable];
      }
      activeStepStep[slot][slots[older]] = withStep;
      freeChangeChange[slot][slots[older]] = Vectors.dot(freeChange, olderChange);
      // The coupling is S_AᵀY_A below the diagonal, and −S_FᵀY_F on and above it.
      coupling[slot][slots[older]] = withChange;
      coupling[slots[older]][slot] = -Vectors.dot(olderStep, freeChange);
    }
  }
}
