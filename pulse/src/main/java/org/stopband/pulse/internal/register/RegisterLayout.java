package org.stopband.pulse.internal.register;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Structure;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.Terms.Term;
import org.stopband.quantum.internal.Dims;

/**
 * The subsystems of a register, and how pulses and their names are placed on them.
 *
 * @param subspace the computational levels, or null for those that follow from the placed pulses
 */
@SuppressWarnings("ArrayRecordComponent")
public record RegisterLayout(int[] dims, int @Nullable [] subspace) {
  private static final Pattern INDEXED = Pattern.compile("(.*?)((?:_[0-9]{1,3})+)");

  public Placement placement(String what, PulseSequence pulse, int[] subsystems) {
    var embedding = new Embedding(dims, subsystems);
    Dims.common(
        what + " on subsystems " + Arrays.toString(subsystems), embedding.dims, pulse.dims());
    return new Placement(
        pulse,
        embedding,
        renamed(
            Stream.concat(pulse.controls().stream(), pulse.termNames().stream()).toList(),
            subsystems),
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

  public PulseSequence together(List<Placement> placements) {
    if (placements.isEmpty()) {
      throw new IllegalArgumentException("there must be at least one pulse to run");
    }
    double duration = Placement.longest(placements);
    List<Term> controls = new ArrayList<>();
    List<Term> modulated = new ArrayList<>();
    List<Term> sources = new ArrayList<>();
    List<Placement> padded = new ArrayList<>();
    for (Placement placement : placements) {
      Terms own = PulseAccess.structure(placement.pulse()).terms();
      Embedding embedding = placement.embedding();
      for (Term term : own.controls) {
        String name = placement.control(term.name());
        Terms.add(Names.CONTROL, controls, new Term(name, embedding.embedded(term.operator())));
      }
      for (Term term : own.modulated) {
        String name = placement.control(term.name());
        Terms.add(Names.TERM, modulated, new Term(name, embedding.embedded(term.operator())));
      }
      for (Term term : own.sources) {
        String name = placement.source(term.name());
        Terms.add(Names.SOURCE, sources, new Term(name, embedding.embedded(term.operator())));
      }
      padded.add(placement.with(padded(placement.pulse(), placement.pulse(), duration)));
    }
    var terms =
        new Terms(
            dims,
            subspace != null ? subspace : productSubspace(placements),
            controls,
            modulated,
            sources);
    return PulseAccess.pulse(new Structure.SideBySide(terms, List.copyOf(padded)));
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
