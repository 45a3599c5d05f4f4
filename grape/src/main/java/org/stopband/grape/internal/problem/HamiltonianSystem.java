package org.stopband.grape.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.Decay;
import org.stopband.dynamics.internal.linear.LinearModel;
import org.stopband.dynamics.internal.unitary.AssemblyFrames;
import org.stopband.dynamics.internal.unitary.PropagatorTree;
import org.stopband.grape.internal.cost.AssemblyFlow;
import org.stopband.grape.internal.cost.ClosedCost;
import org.stopband.grape.internal.cost.Cost;
import org.stopband.grape.internal.cost.Ensemble;
import org.stopband.grape.internal.cost.IsometryTarget;
import org.stopband.grape.internal.cost.LinearFlowCost;
import org.stopband.grape.internal.cost.LocalPhases;
import org.stopband.grape.internal.cost.MemberError;
import org.stopband.grape.internal.cost.PopulationCost;
import org.stopband.grape.internal.cost.QuantumTarget;
import org.stopband.grape.internal.cost.Readout;
import org.stopband.grape.internal.cost.TargetCost;
import org.stopband.grape.internal.cost.UnitaryCost;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.HermitianEigen;
import org.stopband.kernels.dense.Interleaved;
import org.stopband.kernels.sparse.SpectralRange;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** A quantum system: closed, or with collapse and loss operators. */
public final class HamiltonianSystem extends ControlledSystem {
  /**
   * A target on the system's space, and the local phases that it leaves free.
   *
   * @param doubts why a closed system cannot reach it
   */
  public record ResolvedTarget(
      QuantumTarget target, @Nullable LocalPhases phases, List<String> doubts) {}

  /**
   * Spreads only scale the variables, so a bound will do; but the checkpoints of jobs up to this
   * size hold variables on the exact scale.
   */
  private static final int MOST_LEVELS_OF_EXACT_SPREAD = 4096;

  /** Above this, one product of propagators takes seconds, so a sequence is scored on kets. */
  private static final int MOST_LEVELS_JOINED = 512;

  private final List<Decay> decays;

  /** By member. Members with one target share the object. */
  private final List<ResolvedTarget> targets;

  private final boolean refills;

  /** Of the eigenvalues of each operator that was asked about. */
  private final Map<OperatorMatrix, Double> spreads = new ConcurrentHashMap<>();

  public HamiltonianSystem(
      Terms terms, Ensemble ensemble, List<Decay> decays, List<ResolvedTarget> targets) {
    super(terms, ensemble);
    this.decays = decays;
    this.targets = targets;
    refills = decays.stream().anyMatch(Decay::refills);
    if (refills && targets.stream().anyMatch(HamiltonianSystem::countsPhase)) {
      throw new IllegalArgumentException(
          "a channel has no global phase, so a fixed phase does not go with collapse operators");
    }
  }

  private static boolean countsPhase(ResolvedTarget resolved) {
    return resolved.target instanceof IsometryTarget gate && gate.phaseCounts();
  }

  /** The same system with one target for all members. */
  public HamiltonianSystem aimingAt(ResolvedTarget target) {
    return new HamiltonianSystem(
        terms, ensemble, decays, Collections.nCopies(targets.size(), target));
  }

  @Override
  List<Decay> decays() {
    return decays;
  }

  /** Without collapse operators, loss needs only the kets that the target concerns. */
  @Override
  TargetCost targetCost(Assembly pulse) {
    boolean loses = !decays.stream().allMatch(Decay::refills);
    // Noise on the nominal system needs its eigenvalues anyway.
    boolean mayUseKets =
        ClosedCost.suits(pulse) && (pulse.terms().sources.isEmpty() || !ensemble.isNominal());
    IdentityHashMap<QuantumTarget, Readout> readouts = new IdentityHashMap<>();
    List<MemberError> errors = new ArrayList<>();
    for (Ensemble.Member member : ensemble.members) {
      ResolvedTarget own = targets.get(errors.size());
      if (decays.isEmpty()) {
        var unitary = new UnitaryCost(own.target, own.phases);
        errors.add(
            mayUseKets
                ? ClosedCost.of(
                    unitary,
                    pulse,
                    member.further(),
                    readouts.computeIfAbsent(own.target, target -> target.onKets(false)))
                : unitary);
        continue;
      }
      Readout readout =
          readouts.computeIfAbsent(
              own.target, target -> refills ? target.readout(loses) : target.onKets(true));
      Function<Segments, LinearModel> model =
          leaf ->
              refills
                  ? lindblad(leaf, member, null)
                  : LinearModel.schroedinger(leaf, member.further(), decays);
      errors.add(
          new LinearFlowCost(
              new AssemblyFlow(pulse, decays, readout.surcharge(), model),
              readout,
              own.phases,
              refills ? LinearFlowCost.Carried.DENSITIES : LinearFlowCost.Carried.LOSSY_KETS));
    }
    return TargetCost.cheapest(ensemble, errors, pulse);
  }

  private LinearModel lindblad(
      Segments leaf, Ensemble.Member member, @Nullable ComplexMatrix integrand) {
    return LinearModel.lindblad(leaf, member.drift(), decays, integrand);
  }

  /** A closed system without variants keeps parts side by side in their own small spaces. */
  @Override
  public TargetCost.Errors errors(PulseSequence pulse) {
    if (!decays.isEmpty() || !ensemble.isNominal()) {
      return super.errors(pulse);
    }
    if (PulseAccess.structure(pulse) instanceof Segments segments) {
      return super.errors(PulseAccess.pulse(segments.withoutNoise()));
    }
    if (terms.dimension > MOST_LEVELS_JOINED
        && pulse.sources().isEmpty()
        && ClosedCost.areFew(targets.get(0).target.onKets(false), terms.dimension)) {
      return super.errors(pulse);
    }
    Dims.common("the pulse", terms.dims, pulse.dims());
    return new UnitaryCost(targets.get(0).target, targets.get(0).phases)
        .errors(PropagatorTree.of(pulse).propagator);
  }

  @Override
  public Cost population(Assembly pulse, int[] levels) {
    int[] distinct =
        Arrays.stream(levels)
            .map(level -> Arguments.within("a level", level, 0, terms.dimension - 1))
            .distinct()
            .toArray();
    List<Cost> byMember = new ArrayList<>();
    for (Ensemble.Member member : ensemble.members) {
      QuantumTarget target = targets.get(byMember.size()).target;
      Supplier<LinearFlowCost> onDensities =
          () -> {
            Dims.requireOperatorRoom(terms.dimension);
            return populationOfDensity(pulse, distinct, member, target.meanInput());
          };
      Optional<ComplexMatrix> kets =
          refills || pulse.duration() == 0 ? Optional.empty() : target.inputKets();
      byMember.add(
          kets.isEmpty()
              ? onDensities.get()
              : PopulationCost.of(
                  pulse, member.further(), decays, kets.get(), distinct, onDensities));
    }
    return ensemble.mean(false, byMember::get);
  }

  private LinearFlowCost populationOfDensity(
      Assembly pulse, int[] levels, Ensemble.Member member, ComplexMatrix initial) {
    if (initial.realTrace() < Matrices.TOLERANCE) {
      throw new IllegalArgumentException(
          "the target starts from a traceless matrix, which has no populations");
    }
    var projector = new ComplexMatrix(initial.rows, initial.rows);
    for (int level : levels) {
      projector.re[level * (initial.rows + 1)] = 1;
    }
    double duration = pulse.duration();
    Readout readout = Readout.ofTimeAverage(initial);
    // A leaf averages over its own duration, so it counts with its share of the whole.
    var flow =
        new AssemblyFlow(
            pulse,
            decays,
            readout.surcharge(),
            leaf ->
                lindblad(
                    leaf,
                    member,
                    projector.scaled(Arrays.stream(leaf.durations).sum() / duration, 0)));
    return new LinearFlowCost(flow, readout, null, LinearFlowCost.Carried.DENSITIES);
  }

  @Override
  public List<String> warnings(Assembly pulse) {
    List<String> warnings = new ArrayList<>();
    targets.stream()
        .flatMap(own -> own.doubts.stream())
        .filter(doubt -> decays.isEmpty())
        .distinct()
        .forEach(warnings::add);
    double[] byMember = new double[targets.size()];
    Arrays.setAll(
        byMember,
        member ->
            countsPhase(targets.get(member))
                ? highestOverlap(
                    (IsometryTarget) targets.get(member).target,
                    ensemble.pulseOf(member, pulse, false))
                : 1);
    double reach = ensemble.mean(byMember);
    if (Arrays.stream(byMember).anyMatch(overlap -> overlap < 1) && reach < 1 - 1e-14) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The target's global phase is out of reach: traceless controls cannot change det U, so Re tr(V†U)/d is at most %.4f and the error at least %.3g. Leave the phase free, or multiply the gate by one.",
              reach,
              1 - reach));
    }
    return warnings;
  }

  /**
   * The highest Re tr(V†U)/d that the determinant allows: cos(δ/d), for det V†U = exp(iδ). It is 1
   * if a control or a term has a trace, or if the gate leaves some levels free.
   */
  private double highestOverlap(IsometryTarget gate, Assembly pulse) {
    Assembly cheapest = pulse.isWorthJoining(1) ? pulse : pulse.flattened();
    if (gate.from().columns < terms.dimension
        || cheapest.terms().operators.stream()
            .map(Terms.Term::operator)
            .anyMatch(
                control ->
                    Math.abs(control.trace().real()) > Matrices.TOLERANCE * control.norm())) {
      return 1;
    }
    ComplexMatrix overlap =
        gate.to()
            .adjointTimes(new AssemblyFrames(cheapest).propagator(cheapest.root))
            .times(gate.from());
    var determinant = CommonOps_ZDRM.det(Interleaved.of(overlap));
    return Math.cos(Math.atan2(determinant.imaginary, determinant.real) / terms.dimension);
  }

  @Override
  double strength(Terms of, int operator) {
    OperatorMatrix matrix = of.operators.get(operator).operator();
    double spread = spread(matrix);
    // A multiple of the identity turns nothing, though it may set a phase or a sensitivity.
    return spread > 0 ? spread : matrix.largestPart();
  }

  @Override
  double driftRate(Segments pulse, int segment) {
    return spread(pulse.drifts.get(segment));
  }

  private double spread(OperatorMatrix matrix) {
    return spreads.computeIfAbsent(matrix, HamiltonianSystem::findSpread);
  }

  private static double findSpread(OperatorMatrix matrix) {
    if (matrix.isSparse()) {
      if (matrix.size > MOST_LEVELS_OF_EXACT_SPREAD) {
        return SpectralRange.bound(matrix.sparse()).width();
      }
      try {
        return SpectralRange.exact(matrix.sparse()).width();
      } catch (ArithmeticException clustered) {
        // The dense solver does not depend on gaps.
      }
    }
    return HermitianEigen.of(matrix.dense()).spread();
  }
}
