package org.stopband.grape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.problem.ControlledSystem;
import org.stopband.grape.internal.problem.HamiltonianSystem;
import org.stopband.grape.internal.problem.HamiltonianSystem.ResolvedTarget;
import org.stopband.grape.internal.problem.NoiseTerm;
import org.stopband.grape.internal.problem.VariedPulse;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * What a {@link ProblemBuilder} was told about the system: its targets, variants, decay and noise.
 */
final class SystemSpecs {
  private record Noise(NoiseModel model, FrequencyRule rule) {}

  boolean chargesStates;
  boolean chargesMembers;

  private final Terms terms;
  private final @Nullable LinearSystem linear;
  private final List<Decay> decays = new ArrayList<>();
  private final List<Ensemble.Member> members = new ArrayList<>();
  private final List<Optional<Target>> memberTargets = new ArrayList<>();
  private final Map<Target, ResolvedTarget> resolved = new HashMap<>();
  private @Nullable Noise noise;
  private @Nullable Target target;

  SystemSpecs(Terms terms, @Nullable LinearSystem linear) {
    this.terms = terms;
    this.linear = linear;
  }

  void aimAt(Target aim) {
    if (target != null) {
      throw new IllegalArgumentException("the problem already has a target");
    }
    target = checked(aim);
  }

  void addNoise(NoiseModel model, FrequencyRule rule) {
    requireHamiltonian("noise");
    if (noise != null) {
      throw new IllegalArgumentException(
          "the problem already has noise; put all sources into one NoiseModel");
    }
    model.sources().forEach(terms::source);
    noise = new Noise(model, rule);
  }

  void add(EnsembleMember member) {
    member.scales.keySet().forEach(terms::control);
    Operator drift = member.drift == null ? Operator.zero(terms.dims) : member.drift;
    String what = "a member's drift";
    Dims.common(what, terms.dims, drift.dims());
    Optional<Target> own = Optional.ofNullable(member.target).map(this::checked);
    members.add(
        new Ensemble.Member(
            member.weight,
            linear == null
                ? OperatorAccess.hermitian(what, drift)
                : OperatorMatrix.of(linear.generator(what, drift)),
            member.scales));
    memberTargets.add(own);
  }

  /** By member. */
  List<Target> targets() {
    return (members.isEmpty() ? List.of(Optional.<Target>empty()) : memberTargets)
        .stream().map(own -> own.orElseGet(this::sharedTarget)).toList();
  }

  Ensemble ensemble() {
    if (!members.isEmpty() && members.stream().allMatch(member -> member.weight() == 0)) {
      throw new IllegalArgumentException("an ensemble needs a member whose weight is above zero");
    }
    return new Ensemble(members.isEmpty() ? List.of(Ensemble.Member.nominal(terms)) : members);
  }

  Target checked(Target aim) {
    if (linear == null) {
      resolve(aim);
    } else {
      linear.check(aim.columns());
    }
    return aim;
  }

  private ResolvedTarget resolve(Target aim) {
    return resolved.computeIfAbsent(aim, own -> own.on(terms));
  }

  void addDecay(String name, Operator operator, @Nullable Coefficient rate, boolean refills) {
    var decay = new Decay(name, OperatorAccess.matrix(operator), null, refills);
    String label = decay.label();
    requireHamiltonian(Decay.kind(refills) + "s");
    Dims.common(label, terms.dims, operator.dims());
    if (rate != null) {
      Names.inContext(
          "the rate of " + label, () -> rate.controls().stream().map(terms::control).toList());
    }
    if (decays.stream()
        .anyMatch(earlier -> earlier.refills() == refills && earlier.name().equals(name))) {
      throw new IllegalArgumentException("there is already a " + label);
    }
    decays.add(rate == null ? decay : decay.at(rate));
  }

  private Target sharedTarget() {
    if (target == null) {
      throw new IllegalArgumentException("a control problem needs a target, such as a gate");
    }
    return target;
  }

  ControlledSystem controlled(Ensemble ensemble, List<Target> targets) {
    return linear == null
        ? new HamiltonianSystem(
            terms, ensemble, List.copyOf(decays), targets.stream().map(this::resolve).toList())
        : linear.controlled(terms, ensemble, targets.stream().map(Target::columns).toList());
  }

  @Nullable NoiseTerm noiseTerm(VariedPulse pulse, Ensemble ensemble, List<Target> targets) {
    if (noise == null && (chargesStates || chargesMembers)) {
      throw new IllegalArgumentException(
          "the problem says which infidelity counts, but has no noise");
    }
    if (chargesMembers && members.isEmpty()) {
      throw new IllegalArgumentException(
          "noise should count on the members of an ensemble, but there are none");
    }
    if (chargesStates && !chargesMembers && target == null) {
      throw new IllegalArgumentException(
          "the state infidelity of the nominal system needs a target of the problem's own; or count the noise on the members");
    }
    List<Target> states =
        !chargesStates ? List.of() : chargesMembers ? targets : List.of(sharedTarget());
    return noise == null
        ? null
        : new NoiseTerm(
            pulse.assembly,
            noise.model,
            noise.rule,
            chargesMembers ? ensemble : new Ensemble(List.of(Ensemble.Member.nominal(terms))),
            states.stream().map(own -> resolve(own).target()).toList());
  }

  void requireHamiltonian(String option) {
    if (linear != null) {
      throw new IllegalArgumentException("a linear system takes no " + option);
    }
  }
}
