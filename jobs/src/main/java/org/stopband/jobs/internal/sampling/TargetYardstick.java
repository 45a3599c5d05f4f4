package org.stopband.jobs.internal.sampling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.stopband.dynamics.Evolution;
import org.stopband.dynamics.Simulation;
import org.stopband.grape.internal.signal.Bounds;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.DecayKeys;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.scoring.TargetKeys;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.quantum.Ket;
import org.stopband.quantum.internal.Matrices;

/** The target error, and the propagator up to its phase. */
final class TargetYardstick implements Yardstick {
  /** The change of the propagator or of the target error that always matters. */
  private static final double LARGE = 0.01;

  /**
   * A smaller change of the target error matters if it exceeds both this share of it and the floor.
   */
  private static final double SHARE = 0.1;

  private static final double FLOOR = 1e-7;

  /** Above this, one state stands for the propagator, at d² for a segment in place of d³. */
  private static final int MOST_DENSE_LEVELS = 32;

  private final PulseModel model;
  private final TargetKeys target;
  private final PulseSequence scored;
  private final OptionalDouble reported;

  /** With the target error that is reported for a pulse; without one, the target plays no part. */
  TargetYardstick(PulseModel model, PulseSequence scored, OptionalDouble reported) {
    this.model = model;
    this.scored = scored;
    this.reported = reported;
    target = TargetKeys.of(model.job);
  }

  private static double allowed(double error) {
    return Math.min(LARGE, Math.max(FLOOR, SHARE * Math.abs(error)));
  }

  /**
   * The change of the evolution that can move an error so far, since that is a squared distance.
   */
  private static double angle(double error) {
    return Math.sqrt(Math.abs(error) + allowed(error)) - Math.sqrt(Math.abs(error));
  }

  private double negligible() {
    return reported.isPresent() ? angle(reported.getAsDouble()) : LARGE;
  }

  @Override
  public boolean listsRepeats() {
    return reported.isPresent() && (model.root.has("collapse") || model.root.has("loss"));
  }

  @Override
  public boolean settles(Bounds bounds) {
    // A generator need not conserve any norm, so nothing bounds what it makes of a departure.
    return model.hamiltonian.linear.isPresent()
        ? bounds.relative() < 1e-7
        : bounds.angle() <= negligible()
            && bounds.ofRates()
                <= reported.stream().map(TargetYardstick::allowed).findFirst().orElse(LARGE);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public List<Change> compare(
      PulseSequence coarse, PulseSequence fine, Bounds bounds, boolean thorough) {
    List<Change> changes = new ArrayList<>();
    if (settles(bounds)) {
      return changes;
    }
    double distance = distance(image(coarse), image(fine));
    boolean decided =
        distance > LARGE
            || (distance <= negligible() / 2 && bounds.ofRates() == 0 && !target.hasEnsemble());
    if (reported.isPresent() && (thorough || !decided)) {
      double before =
          coarse == scored ? reported.getAsDouble() : target.score(coarse).orElseThrow().error();
      double after = target.score(fine).orElseThrow().error();
      double smaller = Math.min(Math.abs(before), Math.abs(after));
      if (Math.abs(after - before) > allowed(smaller)) {
        changes.add(
            new Change(
                "the %s from %s to %s"
                    .formatted(
                        target.label(),
                        Summary.error(before, target.rounding()),
                        Summary.error(after, target.rounding())),
                (Math.sqrt(smaller + Math.abs(after - before)) - Math.sqrt(smaller))
                    / angle(smaller),
                false));
      }
    }
    if (distance > LARGE) {
      changes.add(
          new Change(
              "the %s by %s"
                  .formatted(
                      start().isPresent() ? "final state" : "propagator",
                      Summary.scientific(distance)),
              distance / LARGE,
              false));
    }
    return changes;
  }

  private Optional<Ket> start() {
    return reported.isPresent() ? target.initialState() : Optional.empty();
  }

  /** What a pulse makes of the target's initial state, or else of the computational levels. */
  private ComplexMatrix image(PulseSequence pulse) {
    if (model.hamiltonian.linear.isPresent()) {
      return Matrices.of(model.hamiltonian.linear.get().propagator(pulse));
    }

    // The propagator of a long train comes from those of its parts, and is reported without loss.
    boolean isTrain =
        pulse.segmentCount() > Math.max(100, pulse.dimension()) * listedSegments(pulse);
    if (isTrain || (pulse.dimension() <= MOST_DENSE_LEVELS && !model.root.has("loss"))) {
      return Matrices.of(Evolution.of(pulse).propagator()).times(columns(pulse));
    }
    Simulation simulation =
        DecayKeys.of(model.job).addLoss(Simulation.of(pulse)).withTimes(pulse.duration());
    if (pulse.dimension() <= MOST_DENSE_LEVELS) {
      return Matrices.of(simulation.propagator()).times(columns(pulse));
    }
    Ket probe = start().orElseGet(() -> mixture(pulse));
    return Matrices.of(simulation.kets(probe).get(0));
  }

  private ComplexMatrix columns(PulseSequence pulse) {
    return start()
        .map(Matrices::of)
        .orElseGet(() -> Matrices.isometry(pulse.dimension(), pulse.subspace()));
  }

  /** A seeded superposition of the computational levels. */
  private static Ket mixture(PulseSequence pulse) {
    var random = new Random(0);
    double[][] parts = new double[2][pulse.dimension()];
    for (double[] part : parts) {
      for (int level : pulse.subspace()) {
        part[level] = random.nextDouble(-1, 1);
      }
    }
    return Ket.of(parts[0], parts[1]).normalized().withDims(pulse.dims());
  }

  /** The segments of a pulse, with a part that recurs counted once. */
  private static long listedSegments(PulseSequence pulse) {
    Set<PulseSequence> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<PulseSequence> open = new ArrayDeque<>(List.of(pulse));
    long count = 0;
    while (!open.isEmpty()) {
      PulseSequence part = open.pop();
      List<PulseSequence> parts = PulseAccess.structure(part).children();
      count += parts.isEmpty() ? part.segmentCount() : 0;
      parts.stream().filter(seen::add).forEach(open::push);
    }
    return count;
  }

  /**
   * ‖B − exp(iφ) A‖ at the best phase, over the norm of an isometry, or of A if a generator made
   * it.
   */
  private double distance(ComplexMatrix a, ComplexMatrix b) {
    double phase = Math.atan2(a.imaginaryInner(b), a.realInner(b));
    return b.plus(-1, a.scaled(Math.cos(phase), Math.sin(phase))).norm()
        / (model.hamiltonian.linear.isPresent() ? a.norm() : Math.sqrt(a.columns));
  }
}
