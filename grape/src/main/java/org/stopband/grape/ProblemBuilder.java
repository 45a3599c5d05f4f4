package org.stopband.grape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.problem.ControlledSystem;
import org.stopband.grape.internal.problem.Controls;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.SlewAtJoints;
import org.stopband.grape.internal.problem.TiedParts;
import org.stopband.grape.internal.problem.VariedPulse;
import org.stopband.pulse.Band;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.AddedTerm;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;

/**
 * Collects the parts of a {@link ControlProblem}. It needs a target, unless each member of its
 * ensemble has one. Bounds, ends, slew limits, magnitudes and guesses are about the signals, before
 * the {@link Hardware}, and have their unit. A builder is not safe to share between threads.
 */
public final class ProblemBuilder {

  private record PartTarget(PulseSequence part, Target target) {}

  private final PulseSequence template;

  /** Null if the template is flattened. */
  private final @Nullable List<PulseSequence> varied;

  private final Terms terms;
  private final SystemSpecs system;
  private final SignalSpecs signals;
  private final List<AddedTerm> addedTerms = new ArrayList<>();

  private final List<PartTarget> partTargets = new ArrayList<>();

  private final Map<String, CostFunction.WeightedPenalty> penalties = new LinkedHashMap<>();
  private Hardware hardware = Hardware.ideal();

  ProblemBuilder(
      PulseSequence template, @Nullable List<PulseSequence> varied, @Nullable LinearSystem linear) {
    this.template = varied == null ? template.flattened() : template;
    this.varied = varied;

    terms = PulseAccess.structure(this.template).terms();
    system = new SystemSpecs(terms, linear);
    if (varied != null) {
      TiedParts.check(template, varied);
    }
    signals = new SignalSpecs(terms, varied == null ? List.of(this.template) : varied);
  }

  /** Sets what the pulse should do. */
  public ProblemBuilder target(Target aim) {
    system.aimAt(aim);
    return this;
  }

  /**
   * Gives a part of the template a target of its own, where only some parts vary. Its error when it
   * runs alone, over the same ensemble and with the same decay, adds once to the target error.
   */
  public ProblemBuilder target(PulseSequence part, Target aim) {
    if (varied == null) {
      throw new IllegalArgumentException(
          "the template is flattened, so no part can have a target; name the parts that vary in ControlProblem.builder");
    }
    partTargets.add(new PartTarget(part, system.checked(aim)));
    return this;
  }

  /**
   * Lets later bounds, ends, limits, parametrizations and guesses concern only these of the parts
   * that vary. With none they concern all again, as at first.
   */
  public ProblemBuilder forParts(PulseSequence... parts) {
    signals.choose(List.of(parts));
    return this;
  }

  /**
   * Adds a term to the whole template, as {@link PulseSequence#withTerm} does. That method makes
   * new parts, so use this one where some parts vary.
   */
  public ProblemBuilder term(String name, Operator operator, Coefficient coefficient) {
    system.requireHamiltonian("terms");
    addedTerms.add(new AddedTerm(terms, name, operator, coefficient));
    return this;
  }

  /** Aims at {@link Target#gate}. */
  public ProblemBuilder gate(Operator gate) {
    return target(Target.gate(gate));
  }

  /** Aims at {@link Target#transfer}. */
  public ProblemBuilder transfer(Ket from, Ket to) {
    return target(Target.transfer(from, to));
  }

  /** Keeps a control from low to high. Either may be infinite. */
  public ProblemBuilder bounds(String control, double low, double high) {
    return bounds(control, new double[] {low}, new double[] {high});
  }

  /**
   * Bounds for each segment of the template, or of a part that varies. An array of one value holds
   * for all.
   */
  public ProblemBuilder bounds(String control, double[] low, double[] high) {
    signals.of(control).forEach(spec -> spec.bound(low, high));
    return this;
  }

  /** Pins the first and the last segment that have a length, whatever the guess has there. */
  public ProblemBuilder ends(String control, double first, double last) {
    signals.of(control).forEach(spec -> spec.pin(first, last));
    return this;
  }

  /**
   * Keeps |u[k+1] − u[k]| ≤ limit × (dt[k] + dt[k+1])/2 for neighbours among the segments that have
   * a length. The limit is above zero, and has the signal's unit per time.
   */
  public ProblemBuilder maxSlew(String control, double limit) {
    signals.of(control).forEach(spec -> spec.limitSlew(limit));
    return this;
  }

  /** Holds a control at its guess, in every start. */
  public ProblemBuilder fixed(String control) {
    signals.of(control).forEach(spec -> spec.fixed = true);
    return this;
  }

  /**
   * Keeps √(x² + y²) of two controls at or below a limit. They need the same kind of {@link
   * Parametrization}, and no bounds inside that circle other than 0.
   */
  public ProblemBuilder magnitude(String x, String y, double limit) {
    signals.limitMagnitude(x, y, limit);
    return this;
  }

  /** Sets how a control's signal follows from its parameters. */
  public ProblemBuilder parametrization(String control, Parametrization parametrization) {
    signals.parametrize(control, parametrization);
    return this;
  }

  /** Starts a control from this in place of the template's amplitudes. */
  public ProblemBuilder guess(String control, Guess guess) {
    signals.of(control).forEach(guess::assignTo);
    return this;
  }

  /**
   * Starts from the signals of an earlier solution, {@link Guess#resampled resampled} if need be.
   * Controls that it lacks, or that are {@link #fixed} by now, keep their guess. Where parts vary,
   * each takes the earlier part in its place, or all take the only one.
   */
  public ProblemBuilder guess(Solution earlier) {
    signals.guess(earlier);
    return this;
  }

  /** Passes the signals through transfer functions and maps. Every cost sees what comes out. */
  public ProblemBuilder hardware(Hardware replacement) {
    if (varied != null && !replacement.equals(Hardware.ideal())) {
      throw new IllegalArgumentException(
          "hardware acts on one list of segments, so it does not go with parts that are tied; a term can stand for a map");
    }
    hardware = replacement;
    return this;
  }

  /** Adds the infidelity under this noise over all frequencies. 1/f noise needs a {@link Band}. */
  public ProblemBuilder noise(NoiseModel model) {
    return noise(model, Band.all());
  }

  /**
   * Adds the {@link org.stopband.filterfunc.Infidelity} under this noise to the error. It is that
   * of the whole gate on the nominal system, unless {@link #stateInfidelity} or {@link
   * #noiseOnMembers} say otherwise, and without dissipation. Over a {@link Band}, the optimiser
   * picks its own frequencies, checks them against the adaptive integral as it goes, and reports
   * the latter. On a grid it sees nothing between or beyond the points.
   */
  public ProblemBuilder noise(NoiseModel model, FrequencyRule rule) {
    system.addNoise(model, rule);
    return this;
  }

  /**
   * Charges noise only as the target's initial states feel it, and not the whole gate. That is the
   * mean of their {@link org.stopband.filterfunc.Infidelity#ofState state infidelities}; or, if
   * they share a phase, the infidelity of the subspace that they span.
   */
  public ProblemBuilder stateInfidelity() {
    system.chargesStates = true;
    return this;
  }

  /** Charges noise as the weighted mean over the ensemble, and not on the nominal system. */
  public ProblemBuilder noiseOnMembers() {
    system.chargesMembers = true;
    return this;
  }

  /** Adds a Lindblad operator, with the root of its rate. The target error then includes it. */
  public ProblemBuilder collapse(String name, Operator operator) {
    system.addDecay(name, operator, null, true);
    return this;
  }

  /**
   * Adds the Lindblad operator √rate × operator. The rate follows the amplitudes after the hardware
   * and the time since the start of the whole pulse. An optimiser steps back from where it is
   * negative.
   */
  public ProblemBuilder collapse(String name, Operator operator, Coefficient rate) {
    system.addDecay(name, operator, Objects.requireNonNull(rate), true);
    return this;
  }

  /**
   * Adds −(i/2) L†L to the Hamiltonian: what decays is gone, as an atom that leaves its trap is.
   * Unlike a collapse operator, this needs no density matrix. L includes the root of its rate.
   */
  public ProblemBuilder loss(String name, Operator operator) {
    system.addDecay(name, operator, null, false);
    return this;
  }

  /** The same for L = √rate × operator, with a rate as a collapse operator has. */
  public ProblemBuilder loss(String name, Operator operator, Coefficient rate) {
    system.addDecay(name, operator, Objects.requireNonNull(rate), false);
    return this;
  }

  /**
   * Adds a member to the ensemble. The target error is the weighted mean over the members, among
   * which the {@link EnsembleMember#nominal nominal} system is only if you add it.
   */
  public ProblemBuilder member(EnsembleMember member) {
    system.add(member);
    return this;
  }

  /** Adds weight × a penalty to the cost. One of weight 0 is only reported. */
  public ProblemBuilder penalty(String name, double weight, Penalty penalty) {
    if (name.isBlank() || penalties.containsKey(name) || CostFunction.RESERVED.contains(name)) {
      throw new IllegalArgumentException(
          "a penalty needs a name of its own, other than %s, but got '%s'"
              .formatted(String.join(" and ", CostFunction.RESERVED), name));
    }
    Arguments.notNegative("the weight of penalty '" + name + "'", weight);
    penalties.put(
        name, new CostFunction.WeightedPenalty(weight, penalty.hasGradient, penalty.cost));
    return this;
  }

  /**
   * Checks that the parts fit together, and makes the problem. Later calls do not change that one.
   */
  public ControlProblem build() {
    List<Target> targets = system.targets();
    if (terms.controls.isEmpty()) {
      throw new IllegalArgumentException("a control problem needs at least one control to vary");
    }
    if (template.duration() == 0) {
      throw new IllegalArgumentException("a control problem needs a duration above zero");
    }
    Ensemble ensemble = system.ensemble();
    signals.check();
    PulseSequence whole = template;
    for (AddedTerm term : addedTerms) {
      whole = term.to(whole);
    }
    VariedPulse pulse =
        varied == null
            ? new VariedPulse(Flattening.of(whole), hardware.path(Flattening.of(whole)))
            : new VariedPulse(
                new TiedParts(template, varied, List.copyOf(addedTerms)), hardware::path);
    ControlledSystem controlled = system.controlled(ensemble, targets);
    List<CostFunction.PartTarget> ofParts =
        partTargets.stream()
            .map(
                own ->
                    new CostFunction.PartTarget(
                        Objects.requireNonNull(pulse.ties).assembly(own.part),
                        system.controlled(
                            ensemble, Collections.nCopies(targets.size(), own.target))))
            .toList();
    List<String> atJoints = SlewAtJoints.impose(pulse.assembly, signals.rows);
    var controls = new Controls(pulse, signals.rows, signals.magnitudes, controlled);
    return new ControlProblem(
        whole,
        atJoints,
        new CostFunction(
            controlled,
            ofParts,
            pulse,
            controls,
            system.noiseTerm(pulse, ensemble, targets),
            penalties));
  }
}
