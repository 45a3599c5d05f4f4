package org.stopband.jobs.internal.scoring;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.ControlProblem;
import org.stopband.grape.ProblemBuilder;
import org.stopband.grape.Score;
import org.stopband.grape.Target;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.DecayKeys;
import org.stopband.jobs.internal.pulse.Hamiltonian;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/**
 * What a pulse is scored against: the {@code target}, over the {@code ensemble}, with any {@code
 * collapse} and {@code loss}; and which {@code infidelity} counts.
 */
public final class TargetKeys {
  /** What the noise is charged for. */
  public final InfidelityKey charged;

  /** The targets of those named pulses that have their own. */
  public final Map<String, Target> ofPulses = new LinkedHashMap<>();

  private final PulseModel model;
  private final Entry root;
  private final Hamiltonian hamiltonian;
  private final BuilderCalls calls = new BuilderCalls();
  private final TargetReader reader;
  private final EnsembleKeys ensemble;

  /** The targets that count. Only a job without any has none. */
  private final List<Entry> targets;

  /**
   * The problem on a pulse of one segment. It scores any pulse, and is made when it is first
   * needed.
   */
  private @Nullable ControlProblem scorer;

  private TargetKeys(PulseModel model) {
    this.model = model;
    root = model.root;
    hamiltonian = model.hamiltonian;
    reader = new TargetReader(model.values, hamiltonian, root.named("parameters").keySet());
    root.get("target")
        .ifPresent(
            entry -> {
              Target wanted = reader.read(entry);
              calls.add(entry.get("gate").orElse(entry), builder -> builder.target(wanted));
            });
    ensemble = new EnsembleKeys(model, calls);
    targets = ensemble.targets();
    if (hasTarget()) {
      addDecays(DecayKeys.of(model.job));
    }
    root.named("pulses")
        .forEach(
            (name, pulse) ->
                pulse
                    .get("target")
                    .ifPresent(
                        entry -> {
                          if (!hasTarget()) {
                            throw entry.error(
                                "its error adds to that of the whole sequence, so the job needs a target too");
                          }
                          ofPulses.put(name, reader.read(entry));
                        }));
    charged = InfidelityKey.read(model, targets);
    if (!calls.isEmpty()) {
      calls.applyTo(oneSegment());
    }
  }

  public static TargetKeys of(JobDocument job) {
    return job.part(TargetKeys.class, unread -> new TargetKeys(PulseModel.of(job)));
  }

  /** A target in any of its forms, on the job's system. */
  public Target read(Entry entry) {
    return reader.read(entry);
  }

  private void addDecays(DecayKeys decays) {
    decays.collapse.forEach(
        (name, decay) -> calls.add(decay.entry(), builder -> add(builder, name, decay, true)));
    decays.loss.forEach(
        (name, decay) -> calls.add(decay.entry(), builder -> add(builder, name, decay, false)));
  }

  private static ProblemBuilder add(
      ProblemBuilder builder, String name, DecayKeys.Decay decay, boolean refills) {
    Operator operator = decay.operator().assembled();
    if (decay.rate().isEmpty()) {
      return refills ? builder.collapse(name, operator) : builder.loss(name, operator);
    }
    Coefficient rate = decay.rate().get();
    return refills ? builder.collapse(name, operator, rate) : builder.loss(name, operator, rate);
  }

  /**
   * It has only the names of the job's operators. The identity has a trace, so that no global phase
   * seems out of reach.
   */
  private ProblemBuilder oneSegment() {
    if (hamiltonian.linear.isPresent()) {
      return ControlProblem.builder(hamiltonian.linear.get(), 1);
    }
    PulseBuilder pulse = hamiltonian.space().duration(1);
    Operator identity = Operator.identity(hamiltonian.dims);
    (hamiltonian.controls().isEmpty() ? List.of("none") : hamiltonian.controls())
        .forEach(name -> pulse.control(name, identity));
    if (!charged.isDefault()) {
      root.named("noise").keySet().forEach(name -> pulse.noise(name, identity));
    }
    return ControlProblem.builder(pulse.build());
  }

  /** The problem of a template, with all that this class reads. */
  public ProblemBuilder builder(PulseSequence template) {
    return applyTo(
        hamiltonian
            .linear
            .map(system -> ControlProblem.builder(system, template.durations()))
            .orElseGet(() -> ControlProblem.builder(template)));
  }

  /** Tells a builder all that this class reads. The noise itself is left to the caller. */
  public ProblemBuilder applyTo(ProblemBuilder builder) {
    if (!hasTarget()) {
      throw root.error("optimize needs a target: {gate: …} or {from: […], to: […]}");
    }
    return charged.applyTo(calls.applyTo(builder));
  }

  private synchronized ControlProblem scorer() {
    if (scorer == null) {
      ProblemBuilder builder = calls.applyTo(oneSegment());
      if (!hasTarget()) {
        // The members' noise does not depend on the gate, but a problem needs one.
        builder.gate(Operator.identity(hamiltonian.subspace.length));
      }
      if (!charged.isDefault()) {
        charged.applyTo(builder).noise(model.noise.model(), model.noise.rule());
      }
      scorer = place().attempt(builder::build);
    }
    return scorer;
  }

  private Entry place() {
    return root.get("target").orElseGet(() -> root.require("ensemble"));
  }

  /** Whether the job has a target, or each of its members has one. */
  public boolean hasTarget() {
    return !targets.isEmpty();
  }

  /** How a pulse fares against the job's target, if it has one. */
  public Optional<Score> score(PulseSequence any) {
    return hasTarget() ? Optional.of(place().attempt(() -> scorer().score(any))) : Optional.empty();
  }

  /** The error of each named pulse that has a target, given what has become of the job's pulses. */
  Map<String, Double> errorsOfPulses(UnaryOperator<PulseSequence> current) {
    Map<String, Double> errors = new LinkedHashMap<>();
    ofPulses.forEach(
        (name, aim) -> {
          PulseSequence pulse =
              current.apply(Objects.requireNonNull(model.pulses.named().get(name)));
          errors.put(
              name,
              root.require("pulses")
                  .require(name)
                  .require("target")
                  .attempt(() -> scorer().score(pulse, aim).error()));
        });
    return errors;
  }

  /**
   * The infidelity that the job charges, unless that is the default: of the nominal system's gate.
   */
  public Optional<Infidelity> infidelity(PulseSequence any) {
    return charged.isDefault() ? Optional.empty() : scorer().infidelity(any);
  }

  /** Why no pulse at all can reach the target. An optimiser's own warnings include these. */
  public List<String> warnings() {
    return hasTarget() ? scorer().warnings() : List.of();
  }

  /** What the summary should say of how the errors are counted. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (targets.stream().anyMatch(TargetReader::leavesPhasesFree)) {
      notes.add(
          "The phases of the transfers are free, so their superpositions may go wrong; phase: common counts those too.");
    }
    if (ensemble.hasOwnTargets()) {
      notes.add("A member with a target of its own is held to that one.");
    }
    if (!root.named("loss").isEmpty()) {
      notes.add(
          !hasTarget()
              ? "These errors leave out the loss, which simulate includes."
              : "The %s includes the loss%s"
                  .formatted(
                      label(),
                      model.noise.model().sources().isEmpty()
                          ? "."
                          : ", but the infidelity from noise does not."));
    }
    if (root.has("loss") && targets.stream().anyMatch(TargetReader::isExpectation)) {
      notes.add(
          "What is lost adds 0 to an expectation value, so choose an observable for which 0 is a miss.");
    }
    if (!charged.isDefault()) {
      notes.add(charged.note());
    }
    return notes;
  }

  /** Where a target starts, if that is one pure state. */
  public Optional<Ket> initialState() {
    return root.get("target")
        .flatMap(entry -> entry.get("from"))
        .filter(from -> !Values.isDensity(from) && hamiltonian.linear.isEmpty())
        .map(from -> model.values.ket(from, hamiltonian.dims));
  }

  /** What the summary calls the target error. */
  public String label() {
    boolean gates = targets.stream().allMatch(entry -> entry.has("gate"));
    boolean states =
        hamiltonian.linear.isEmpty()
            && targets.stream().allMatch(entry -> entry.has("transfers") || entry.has("to"));
    return (gates ? "gate" : states ? "state" : "target") + " error";
  }

  /**
   * Below this, the target error may be rounding alone. Only that of a closed system is a sum of
   * squares.
   */
  public double rounding() {
    return root.has("collapse") || root.has("loss") || label().startsWith("target")
        ? Summary.ROUNDING
        : Summary.SQUARED_ROUNDING;
  }

  /** The highest error among the members that have a weight. */
  public double worstMember(Score score) {
    return ensemble.worst(score.byMember());
  }

  public boolean hasEnsemble() {
    return root.has("ensemble");
  }

  public boolean isOpen() {
    return !root.named("collapse").isEmpty();
  }
}
