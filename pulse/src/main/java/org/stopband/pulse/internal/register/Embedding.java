package org.stopband.pulse.internal.register;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Subsystems;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Some subsystems of a register, in some order, and the map X → X ⊗ 1 from their space to the
 * whole.
 */
public final class Embedding {
  public final int[] subsystems;

  /** The levels of those subsystems. */
  public final int[] dims;

  /** The dimensions of the part, of the rest, and of the register. */
  public final int size;

  public final int rest;
  public final int whole;

  /** The register's level for level m of the part and level r of the rest, at m · rest + r. */
  private final int[] levels;

  private final int[] register;

  public Embedding(int[] register, int[] subsystems) {
    this.register = register;
    this.subsystems = Subsystems.checked(register, subsystems);
    dims = Subsystems.dims(register, subsystems);
    size = Dims.product(dims);
    whole = Dims.product(register);
    rest = whole / size;
    levels =
        Subsystems.offsets(
            register, Dims.joined(subsystems, Subsystems.rest(register, subsystems)));
  }

  /** The subsystems on which an operator differs from the identity, ascending. */
  public static int[] support(int[] register, ComplexMatrix operator) {
    return IntStream.range(0, register.length)
        .filter(
            k ->
                register.length == 1
                    || new Embedding(register, Subsystems.rest(register, new int[] {k}))
                            .restricted(operator)
                        == null)
        .toArray();
  }

  public boolean covers(int subsystem) {
    return Arrays.stream(subsystems).anyMatch(k -> k == subsystem);
  }

  public int level(int inPart, int inRest) {
    return levels[inPart * rest + inRest];
  }

  /** Where entry k of a matrix on the part goes, for one level of the rest. */
  public int entry(int inPart, int inRest) {
    return level(inPart / size, inRest) * whole + level(inPart % size, inRest);
  }

  public OperatorMatrix embedded(OperatorMatrix small) {
    return small.onSubsystems(subsystems, register);
  }

  public ComplexMatrix embedded(ComplexMatrix small) {
    Dims.requireOperatorRoom(whole);
    var large = new ComplexMatrix(whole, whole);
    for (int k = 0; k < small.re.length; k++) {
      for (int r = 0; r < rest; r++) {
        large.re[entry(k, r)] = small.re[k];
        large.im[entry(k, r)] = small.im[k];
      }
    }
    return large;
  }

  /** The X for which the operator is X ⊗ 1, if there is one. */
  public @Nullable ComplexMatrix restricted(ComplexMatrix large) {
    var small = new ComplexMatrix(size, size);
    for (int k = 0; k < small.re.length; k++) {
      small.re[k] = large.re[entry(k, 0)];
      small.im[k] = large.im[entry(k, 0)];
    }
    return embedded(small).plus(-1, large).largestPart() <= 1e-15 * large.largestPart()
        ? small
        : null;
  }
}
