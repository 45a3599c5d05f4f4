package org.stopband.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.internal.Embedding;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.Placement;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.Terms.Term;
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
  private static final Pattern INDEXED = Pattern.compile("(.*?)((?:_[0-9]{1,3})+)");

  private final int[] dims;
  private final int @Nullable [] subspace;

  private Register(int[] dims, int @Nullable [] subspace) {
    this.dims = dims;
    this.subspace = subspace;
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
    return together(List.of(placement("the pulse", pulse, subsystems)));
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
            "part "
                + k
                + " must come from place or sideBySide on a register with dims "
                + Arrays.toString(dims)
                + "; join pulses first, and then place them");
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
    return together(placements);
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
    return new Assembly(this, dims.length, grid).sequence();
  }

  Placement placement(String what, PulseSequence pulse, int[] subsystems) {
    var embedding = new Embedding(dims, subsystems);
    Dims.common(
        what + " on subsystems " + Arrays.toString(subsystems), embedding.dims, pulse.dims());
    return new Placement(
        pulse,
        embedding,
        renamed(pulse.controls(), subsystems),
        renamed(pulse.sources(), subsystems));
  }

  private Map<String, String> renamed(List<String> names, int[] subsystems) {
    Map<String, String> renamed = new HashMap<>();
    for (String name : names) {
      Matcher indexed = INDEXED.matcher(name);
      int[] own =
          indexed.matches()
              ? Arrays.stream(indexed.group(2).substring(1).split("_"))
                  .mapToInt(Integer::parseInt)
                  .toArray()
              : new int[0];
      if (own.length > 0 && Arrays.stream(own).allMatch(k -> k < subsystems.length)) {
        renamed.put(name, indexed.group(1) + suffix(Arrays.stream(own).map(k -> subsystems[k])));
      } else {
        renamed.put(
            name,
            subsystems.length == dims.length ? name : name + suffix(Arrays.stream(subsystems)));
      }
    }
    return renamed;
  }

  private static String suffix(IntStream subsystems) {
    return subsystems.mapToObj(k -> "_" + k).collect(Collectors.joining());
  }

  PulseSequence together(List<Placement> placements) {
    if (placements.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one pulse to run");
    }
    double duration =
        placements.stream()
            .mapToDouble(placement -> placement.pulse().duration())
            .max()
            .orElseThrow();
    List<Term> controls = new ArrayList<>();
    List<Term> sources = new ArrayList<>();
    List<Placement> padded = new ArrayList<>();
    for (Placement placement : placements) {
      Terms own = PulseAccess.structure(placement.pulse()).terms();
      Embedding embedding = placement.embedding();
      own.controls.forEach(
          term ->
              Terms.add(
                  Names.CONTROL,
                  controls,
                  new Term(placement.control(term.name()), embedding.embedded(term.matrix()))));
      own.sources.forEach(
          term ->
              Terms.add(
                  Names.SOURCE,
                  sources,
                  new Term(placement.source(term.name()), embedding.embedded(term.matrix()))));
      padded.add(placement.with(padded(placement.pulse(), placement.pulse(), duration)));
    }
    var terms =
        new Terms(
            dims, subspace != null ? subspace : productSubspace(placements), controls, sources);
    return new PulseSequence(new Structure.SideBySide(terms, List.copyOf(padded)));
  }

  /** The pulse, and then the system at rest until the duration is over. */
  static PulseSequence padded(PulseSequence pulse, PulseSequence system, double duration) {
    double gap = duration - pulse.duration();
    return gap > 1e-14 * duration ? pulse.then(system.idle(gap)) : pulse;
  }

  private int[] productSubspace(List<Placement> placements) {
    int[] votes = new int[Dims.product(dims)];
    for (Placement placement : placements) {
      for (int level : placement.pulse().subspace()) {
        for (int rest = 0; rest < placement.embedding().rest; rest++) {
          votes[placement.embedding().level(level, rest)]++;
        }
      }
    }
    return IntStream.range(0, votes.length)
        .filter(level -> votes[level] == placements.size())
        .toArray();
  }
}
