package org.stopband.pulse.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.Terms.Term;
import org.stopband.pulse.internal.register.Embedding;
import org.stopband.pulse.internal.register.Overlay;
import org.stopband.pulse.internal.register.Placement;
import org.stopband.pulse.internal.sensitivity.FixedSensitivity;
import org.stopband.pulse.internal.sensitivity.MappedSensitivity;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Gives every part of a sequence one more noise source. What was shared stays shared. Parts side by
 * side stay apart unless the source couples them or follows a control.
 */
public final class AddedNoise {
  private final Term term;
  private final Sensitivity law;
  private final IdentityHashMap<PulseSequence, PulseSequence> done = new IdentityHashMap<>();

  /**
   * The same source as the pulses on some subsystems see it, by its name there and those
   * subsystems.
   */
  private final Map<String, AddedNoise> local = new HashMap<>();

  public AddedNoise(Term term, Sensitivity law) {
    this.term = term;
    this.law = law;
  }

  public PulseSequence to(PulseSequence pulse) {
    PulseSequence known = done.get(pulse);
    if (known == null) {
      known = PulseAccess.pulse(rebuilt(pulse));
      done.put(pulse, known);
    }
    return known;
  }

  private Structure rebuilt(PulseSequence pulse) {
    Structure structure = PulseAccess.structure(pulse);
    Terms terms = structure.terms().withSource(term);
    if (structure instanceof Segments segments) {
      return withSource(segments, terms);
    }
    if (structure instanceof Structure.SideBySide beside) {
      return besideWithSource(beside, terms, pulse.duration());
    }
    if (structure instanceof Structure.Repetition repetition) {
      return new Structure.Repetition(terms, to(repetition.part()), repetition.count());
    }
    List<PulseSequence> parts = new ArrayList<>();
    for (PulseSequence part : pulse.parts()) {
      parts.add(to(part));
    }
    return new Structure.Concatenation(terms, List.copyOf(parts), false);
  }

  private Segments withSource(Segments segments, Terms terms) {
    List<Sensitivity> laws = new ArrayList<>(segments.laws);
    laws.add(
        new MappedSensitivity(
            law,
            segment -> segment,
            control -> terms.controlNames.contains(control) ? control : null));
    return segments.with(terms, laws);
  }

  private Structure besideWithSource(Structure.SideBySide beside, Terms terms, double duration) {
    int[] support = Embedding.support(terms.dims, term.matrix());
    List<Placement> placements = new ArrayList<>(beside.placements());
    if (support.length > 0
        && placements.stream()
            .noneMatch(
                placement -> Arrays.stream(support).anyMatch(placement.embedding()::covers))) {
      var free = new Embedding(terms.dims, support);
      placements.add(
          new Placement(
              PulseSequence.builder().dims(free.dims).duration(duration).build(),
              free,
              Map.of(),
              Map.of()));
    }
    for (int k = 0; k < placements.size() && law instanceof FixedSensitivity; k++) {
      ComplexMatrix small = placements.get(k).embedding().restricted(term.matrix());
      if (small != null) {
        placements.set(k, within(placements.get(k), small));
        return new Structure.SideBySide(terms, List.copyOf(placements));
      }
    }
    return withSource(Overlay.of(beside), terms);
  }

  private Placement within(Placement placement, ComplexMatrix small) {
    String own = term.name();
    while (placement.sources().containsKey(own)) {
      own += "'";
    }
    var inner = new Term(own, OperatorMatrix.of(small));
    Map<String, String> sources = new HashMap<>(placement.sources());
    sources.put(own, term.name());
    AddedNoise adder =
        local.computeIfAbsent(
            own + Arrays.toString(placement.embedding().subsystems),
            key -> new AddedNoise(inner, law));
    return new Placement(
        adder.to(placement.pulse()), placement.embedding(), placement.controls(), sources);
  }
}
