package org.stopband.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.register.GridAssembly;
import org.stopband.pulse.internal.register.Placement;
import org.stopband.pulse.internal.register.RegisterLayout;
import org.stopband.quantum.internal.Dims;

/**
 * Subsystems on which smaller pulses are placed. Each placed pulse is still computed in its own
 * space.
 *
 * <p>Placing tells names apart by subsystem. On subsystem 2, {@code z} becomes {@code z_2}; on 2
 * and 3, {@code zz} becomes {@code zz_2_3}. A name that already ends in indices of its own pulse is
 * renumbered, so {@code z_1} of that two-qubit pulse becomes {@code z_3}: the same source as a
 * one-qubit pulse's {@code z} on subsystem 3. A pulse that fills the register keeps its other
 * names.
 *
 * <p>Placing changes no units, so the pulses must share theirs. Immutable, and safe to share
 * between threads.
 */
public final class Register {

  private final int[] dims;
  private final RegisterLayout layout;

  private Register(int[] dims, int @Nullable [] subspace) {
    this.dims = dims;
    layout = new RegisterLayout(dims, subspace);
  }

  /** Subsystems with these numbers of levels. */
  public static Register of(int... dims) {
    Dims.product(dims);
    return new Register(dims.clone(), null);
  }

  /**
   * Fixes the computational levels of the register. Otherwise they are the product of those of the
   * placed pulses and of all levels of the remaining subsystems, ascending.
   */
  public Register withSubspace(int... levels) {
    return new Register(dims, Dims.subspace(Dims.product(dims), levels));
  }

  /**
   * A pulse whose subsystem k is {@code subsystems[k]} here. Nothing acts on the others, noise
   * included.
   */
  public PulseSequence place(PulseSequence pulse, int... subsystems) {
    return layout.together(List.of(layout.placement("the pulse", pulse, subsystems)));
  }

  /**
   * Placed pulses that start together, on different subsystems and with any steps. One that ends
   * early {@link PulseSequence#idle idles} until the last has ended.
   */
  public PulseSequence sideBySide(PulseSequence... placed) {
    List<Placement> placements = new ArrayList<>();
    int[] owners = new int[dims.length];
    Arrays.fill(owners, -1);
    for (int k = 0; k < placed.length; k++) {
      if (!(PulseAccess.structure(placed[k]) instanceof Structure.SideBySide beside)
          || !Arrays.equals(placed[k].dims(), dims)) {
        throw new IllegalArgumentException(
            "part %s must come from place or sideBySide on a register with dims %s; join pulses first, and then place them"
                .formatted(k, Arrays.toString(dims)));
      }
      for (Placement placement : beside.placements()) {
        for (int subsystem : placement.embedding().subsystems) {
          if (owners[subsystem] >= 0) {
            throw new IllegalArgumentException(
                "parts " + owners[subsystem] + " and " + k + " overlap on subsystem " + subsystem);
          }
          owners[subsystem] = k;
        }
        placements.add(placement);
      }
    }
    return layout.together(placements);
  }

  /**
   * An algorithm from a grid with a row for each subsystem and a column for each step. A pulse on
   * several subsystems stands in each of their rows, and takes them in ascending order. A step
   * lasts as long as its longest pulse.
   *
   * <p>In an empty cell, or after a shorter pulse, a subsystem idles under the drift and noise of
   * its nearest earlier pulse of its own, or else of the next one.
   */
  public PulseSequence assemble(@Nullable PulseSequence[][] grid) {
    return new GridAssembly(layout, grid).sequence();
  }
}
