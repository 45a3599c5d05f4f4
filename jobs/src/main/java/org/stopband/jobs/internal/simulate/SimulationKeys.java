package org.stopband.jobs.internal.simulate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.Integrator;
import org.stopband.dynamics.Sampling;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.internal.simulation.InitialStates;
import org.stopband.jobs.internal.document.JobDocument;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.DecayKeys;
import org.stopband.jobs.internal.pulse.PulseModel;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.jobs.internal.pulse.Pulses;
import org.stopband.jobs.internal.sampling.CoarseSampling;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.AmplitudeCurves;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.operators.OperatorSum;

/** The key {@code simulate}, and the simulation that it makes of a job. */
public final class SimulationKeys {

  private final Entry root;
  private final Entry simulate;
  private final Values values;
  private final Pulses pulses;
  final Method method;
  private final DecayKeys decays;
  private final Map<String, OperatorSum> observed = new LinkedHashMap<>();
  private final Optional<Operator> density;
  private final Ket ket;
  private final Integrator integrator;
  public final Sampling sampling;
  public final Optional<Detectors> detectors;
  public final Optional<Correlation> correlation;
  private @Nullable SmoothPulse smooth;
  private final TimesKey times;
  private final Map<String, Object> settings = new LinkedHashMap<>();

  private SimulationKeys(PulseModel model) {
    root = model.root;
    values = model.values;
    pulses = model.pulses;
    PulseSequence pulse = pulses.whole();
    int[] dims = pulse.dims();
    simulate = root.orEmpty("simulate").allowing(Method.KEYS);
    decays = DecayKeys.of(model.job);
    simulate
        .named("observe")
        .forEach((name, entry) -> observed.put(name, values.hermitian(entry, dims)));
    if (isContinuous() && pulses.hasHardware()) {
      throw simulate
          .require("sampling")
          .error(
              "hardware gives constant segments, so sampling must be piecewise; raise its oversampling instead");
    }
    method = Method.read(simulate, isContinuous());
    settings.put("method", method.word());
    settings.put("sampling", isContinuous() ? "continuous" : "piecewise");
    density =
        simulate
            .get("initial")
            .filter(Values::isDensity)
            .map(entry -> density(entry.allowing("density").require("density"), dims));
    ket =
        simulate
            .get("initial")
            .filter(entry -> !Values.isDensity(entry))
            .map(entry -> values.ket(entry, dims))
            .orElseGet(() -> Ket.basisState(pulse.dimension(), 0));
    times = new TimesKey(simulate, values, isStationary() ? Double.MAX_VALUE : pulse.duration());
    integrator =
        OdeKeys.read(
            simulate, values, method.integrates(isContinuous()) ? settings : new LinkedHashMap<>());
    sampling = Sampling.of(samples()).withSeed(seed());
    samplingWithRecords();
    detectors =
        Optional.of(simulate)
            .filter(entry -> method.measures())
            .map(entry -> new Detectors(entry, method.word(), values, decays.collapse.keySet()));
    detectors.ifPresent(given -> settings.putAll(given.settings()));
    correlation = simulate.get("correlation").map(entry -> Correlation.read(entry, values, dims));
  }

  public static SimulationKeys of(JobDocument job) {
    return job.part(SimulationKeys.class, unread -> new SimulationKeys(PulseModel.of(job)));
  }

  /** The same, for a simulation, which a job with a linear generator cannot have. */
  public static SimulationKeys toSimulate(JobDocument job) {
    if (PulseModel.of(job).hamiltonian.linear.isPresent()) {
      throw job.root()
          .require("generator")
          .error("simulate needs a Hamiltonian; analyze gives the propagator of this system");
    }
    return of(job);
  }

  private boolean isContinuous() {
    return simulate.option("sampling", "piecewise", "continuous").equals("continuous");
  }

  private Operator density(Entry entry, int[] dims) {
    Operator operator = values.matrix(entry, dims);
    entry.attempt(() -> InitialStates.checked(operator, dims));
    return operator;
  }

  private int samples() {
    return values.count(simulate, "samples", 2, Integer.MAX_VALUE, 1000);
  }

  /** Warns if a run has fewer samples than the job asked for. */
  public void checkSamples(int taken, Outcome outcome) {
    if (taken < samples()) {
      outcome.warnings.add(
          "The run was cancelled after " + taken + " of " + samples() + " samples.");
    }
  }

  /** The seed of whatever is sampled. */
  public long seed() {
    return simulate.get("seed").map(values::seed).orElse(0L);
  }

  public Map<String, OperatorSum> observed() {
    return Collections.unmodifiableMap(observed);
  }

  /** An observable's value for the summary, which is 0 if it may be rounding alone. */
  double shown(String name, double value) {
    return Summary.unlessRounding(value, size(name));
  }

  /** The root mean square of an observable's eigenvalues, or 1 for a population. */
  double size(String name) {
    OperatorSum operator = observed.get(name);
    return operator == null ? 1 : operator.sparse().norm() / Math.sqrt(operator.levels());
  }

  public boolean hasInitial() {
    return simulate.has("initial");
  }

  public boolean isOpen() {
    return !decays.collapse.isEmpty();
  }

  boolean hasLoss() {
    return !decays.loss.isEmpty();
  }

  /** The sampling, with the trajectories that {@code keep} asks for. */
  public Sampling samplingWithRecords() {
    return simulate
        .get("keep")
        .map(
            entry ->
                entry.attempt(
                    () -> sampling.withKept((int) values.whole(entry, 0, Integer.MAX_VALUE))))
        .orElse(sampling);
  }

  /** Whether the job names no observable, so that every population is reported. */
  boolean observesLevels() {
    return observed.isEmpty();
  }

  /** About how many numbers the expectation values are. */
  public double outputSize() {
    return (double) times.count()
        * (observed.isEmpty() ? pulses.whole().dimension() : observed.size());
  }

  /** Solves from the job's initial state, whichever kind it is. */
  public <T> T fromInitial(Function<Ket, T> ofKet, Function<Operator, T> ofDensity) {
    return density.map(ofDensity).orElseGet(() -> ofKet.apply(ket));
  }

  private synchronized SmoothPulse smooth() {
    if (smooth == null) {
      smooth = SmoothAmplitudes.of(root, simulate.require("sampling"), values, pulses);
    }
    return smooth;
  }

  /** The amplitudes that the solver follows, to draw and tabulate. */
  public PulseSequence shownPulse() {
    return isContinuous()
        ? PulseAccess.pulse(AmplitudeCurves.of(smooth()).outline())
        : pulses.whole();
  }

  /** The pulse, the collapse and loss operators, the observables and the times. */
  public Simulation simulation() {
    return isContinuous() ? completed(Simulation.of(smooth())) : simulation(pulses.whole());
  }

  /** The same for the job's pulse on other segments. */
  Simulation simulation(PulseSequence pulse) {
    return completed(Simulation.of(pulse));
  }

  private Simulation completed(Simulation bare) {
    Simulation simulation = decays.addLoss(decays.addCollapse(times.given(bare, isStationary())));
    for (Map.Entry<String, OperatorSum> operator : observed.entrySet()) {
      simulation = simulation.withObservable(operator.getKey(), operator.getValue().assembled());
    }
    return method.integrates(isContinuous()) ? simulation.withIntegrator(integrator) : simulation;
  }

  public boolean isStationary() {
    return method == Method.STEADY_STATE;
  }

  /** The delays of a stationary correlation, which may be longer than the pulse. */
  public double[] delays() {
    return times.listed.orElseGet(() -> simulation().times());
  }

  /**
   * Warns of what a simulation holds constant or may have missed, although the job writes it as a
   * function.
   */
  void checkSampling(PulseResults results) {
    boolean noisy = method == Method.NOISE_MONTE_CARLO;
    if (isContinuous()) {
      results.warnings.addAll(
          new SamplingWarnings(root, pulses).ofContinuous(smooth(), decays, noisy));
    } else {
      CoarseSampling.ofSimulation(
          results, new ObservableYardstick(this, results), noisy, !isStationary());
    }
  }

  /** What an analysis, which is always piecewise, does not follow although the job asks for it. */
  public List<String> samplingWarningsOfAnalysis() {
    return isContinuous() ? new SamplingWarnings(root, pulses).ofPiecewise() : List.of();
  }

  public Map<String, Object> settings() {
    return new LinkedHashMap<>(settings);
  }

  /** The keys that the job gives and its method has no use for. */
  public List<String> unusedKeys() {
    return simulate.named().keySet().stream()
        .filter(key -> !method.uses(key, isContinuous()))
        .toList();
  }
}
