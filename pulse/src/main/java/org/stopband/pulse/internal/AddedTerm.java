package org.stopband.pulse.internal;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Terms.Term;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorAccess;

/**
 * Gives a sequence one more term, whose time counts from the start of the whole. Unless it depends
 * on time, what was shared stays shared. Otherwise each outermost part becomes one list of
 * segments.
 */
public final class AddedTerm {
  public final Coefficient law;
  private final Term term;

  /** For pulses under these terms, which must have the controls that the coefficient names. */
  public AddedTerm(Terms terms, String name, Operator operator, Coefficient law) {
    String what = "the operator of term '" + name + "'";
    Dims.common(what, terms.dims, operator.dims());
    Names.inContext(
        "the coefficient of term '" + name + "'",
        () -> law.controls().stream().map(terms::control).toList());
    term = new Term(name, OperatorAccess.hermitian(what, operator));
    this.law = law;
  }

  public PulseSequence to(PulseSequence pulse) {
    return to(pulse, new IdentityHashMap<>());
  }

  /** The same, with a record of what each part has become, which it reads and extends. */
  public PulseSequence to(PulseSequence pulse, IdentityHashMap<PulseSequence, PulseSequence> done) {
    PulseSequence known = done.get(pulse);
    if (known == null) {
      known = PulseAccess.pulse(rebuilt(pulse, done));
      done.put(pulse, known);
    }
    return known;
  }

  private Structure rebuilt(
      PulseSequence pulse, IdentityHashMap<PulseSequence, PulseSequence> done) {
    Structure structure = PulseAccess.structure(pulse);
    Terms terms = structure.terms().withModulated(term);
    if (structure instanceof Structure.Repetition repetition && !law.dependsOnTime()) {
      return new Structure.Repetition(terms, to(repetition.part(), done), repetition.count());
    }
    if (!(structure instanceof Structure.Concatenation)) {
      return to(Flattening.of(pulse), 0);
    }
    List<PulseSequence> parts = new ArrayList<>();
    var start = new RunningSum();
    for (PulseSequence part : pulse.parts()) {
      parts.add(
          law.dependsOnTime()
              ? PulseAccess.pulse(to(Flattening.of(part), start.value()))
              : to(part, done));
      start.add(part.duration());
    }
    return new Structure.Concatenation(terms, List.copyOf(parts), false);
  }

  /** Segments that begin at this time of the term's clock. */
  public Segments to(Segments segments, double start) {
    return segments.withTerm(
        term, CoefficientSeries.ofTerm(term.name(), law, segments.durations, start));
  }
}
