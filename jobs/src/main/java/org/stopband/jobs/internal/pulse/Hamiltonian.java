package org.stopband.jobs.internal.pulse;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stopband.grape.LinearSystem;
import org.stopband.jobs.JobException;
import org.stopband.jobs.internal.DenseLevels;
import org.stopband.jobs.internal.document.Parameters;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.IdealGates;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorSum;

/**
 * The operators that all pulses of a job share: {@code drift}, {@code control} and {@code noise}.
 */
public final class Hamiltonian {
  private static final List<String> OF_A_CONTROL =
      List.of(
          "operator",
          "amplitude",
          "bounds",
          "ends",
          "max_slew",
          "fixed",
          "guess",
          "parametrization",
          "transfer_function",
          "map",
          "idle");

  private record Term(Entry entry, OperatorSum operator) {}

  public final int[] dims;
  public final int[] subspace;
  public final TermKeys terms;
  final HardwareKeys hardwareKeys;

  /** With this, the operators of every pulse are zero. */
  public final Optional<LinearSystem> linear;

  private final Values values;
  private final SeriesReader series;
  private final Optional<OperatorSum> drift;
  private final Map<String, Term> controls = new LinkedHashMap<>();
  private final Map<String, Term> sources = new LinkedHashMap<>();

  /** What each listed pulse sends into the hardware. */
  private final IdentityHashMap<PulseSequence, Map<String, double[]>> signals =
      new IdentityHashMap<>();

  public Hamiltonian(Entry root, int[] dims, Values values, SeriesReader series) {
    this.dims = dims;
    this.values = values;
    this.series = series;
    int dimension = Dims.product(dims);
    subspace =
        root.get("subspace")
            .map(entry -> subspace(entry, values, dimension))
            .orElseGet(() -> IntStream.range(0, dimension).toArray());
    root.named("control").forEach((name, entry) -> Parameters.checkName(entry, name));
    root.named("control").values().forEach(entry -> entry.allowing(OF_A_CONTROL));
    hardwareKeys = new HardwareKeys(root, values);
    linear = GeneratorKey.read(root, values, dims);
    Function<Entry, OperatorSum> reader =
        entry ->
            linear.isPresent()
                ? OperatorSum.of(Operator.zero(dims))
                : TermKeys.constant(
                    entry,
                    root,
                    "put that factor into the coefficient of an entry of terms",
                    () -> values.hermitian(entry, dims));
    drift = root.get("drift").map(reader);
    terms = new TermKeys(root, values, dims, List.copyOf(root.named("control").keySet()));
    // A control that acts through a term or a rate needs no operator.
    Set<String> followed = DecayKeys.followedControls(root);
    terms.all.forEach(term -> followed.addAll(term.coefficient().controls()));
    root.named("control")
        .forEach(
            (name, entry) -> {
              if (!entry.has("operator") && !followed.contains(name) && root.has("terms")) {
                throw entry.error(
                    "the key 'operator' is missing, and no term or rate uses this control");
              }
              boolean bare = !entry.has("operator") && followed.contains(name);
              controls.put(
                  name,
                  new Term(
                      entry,
                      bare
                          ? OperatorSum.of(Operator.zero(dims))
                          : reader.apply(entry.require("operator"))));
            });
    root.named("noise")
        .forEach(
            (name, entry) -> {
              entry.allowing("operator", "sensitivity", "spectrum");
              sources.put(name, new Term(entry, values.hermitian(entry.require("operator"), dims)));
            });
  }

  private static int[] subspace(Entry entry, Values values, int dimension) {
    int[] levels =
        entry.items("a list of levels").stream()
            .mapToInt(level -> (int) values.whole(level, 0, dimension - 1))
            .toArray();
    return entry.attempt(() -> Dims.subspace(dimension, levels));
  }

  public List<String> controls() {
    return List.copyOf(controls.keySet());
  }

  /** A pulse {@code {dt, amplitude, sensitivity, gates}}, which messages call {@code label}. */
  PulseSequence listed(String label, Entry entry) {
    Map<String, Entry> amplitudes = entry.named("amplitude", "control", controls.keySet());
    double[] steps = series.durations(entry.require("dt"));
    Map<Integer, ComplexMatrix> gates = new HashMap<>();
    for (String key : entry.named("gates").keySet()) {
      Entry gate = entry.require("gates").require(key);
      int segment = key.matches("0|[1-9][0-9]{0,8}") ? Integer.parseInt(key) : steps.length;
      if (segment >= steps.length || steps[segment] != 0) {
        throw gate.error("the key must be the index, from 0, of a segment of zero length");
      }
      gates.put(segment, unitary(gate));
    }
    Map<String, double[]> sent = hardwareKeys.completed(read(amplitudes, steps), controls());
    PulseSequence plain =
        build(
            Optional.of(label),
            entry.require("dt"),
            steps,
            amplitudes(amplitudes.keySet(), sent),
            overrides(entry));
    PulseSequence pulse = gates.isEmpty() ? plain : IdealGates.inserted(plain, gates);
    signals.put(pulse, sent);
    return pulse;
  }

  /** The pulse of a job that has {@code dt}, before the transfer functions. */
  PulseSequence ownPulse(Entry dt) {
    double[] steps = series.durations(dt);
    Map<String, double[]> sent = hardwareKeys.completed(read(ownAmplitudes(), steps), controls());
    PulseSequence pulse =
        build(Optional.empty(), dt, steps, amplitudes(ownAmplitudes().keySet(), sent), Map.of());
    signals.put(pulse, sent);
    return pulse;
  }

  private Map<String, double[]> amplitudes(Set<String> given, Map<String, double[]> sent) {
    Map<String, double[]> amplitudes = hardwareKeys.mapped(sent);
    // Messages tell an absent amplitude from a zero one.
    amplitudes
        .entrySet()
        .removeIf(control -> !given.contains(control.getKey()) && control.getValue()[0] == 0);
    return amplitudes;
  }

  /** The signals of a pulse that lists its segments. */
  Optional<Map<String, double[]>> signals(PulseSequence pulse) {
    return Optional.ofNullable(signals.get(pulse));
  }

  /** These amplitudes, under the {@code sensitivity} of an entry and otherwise the job's. */
  PulseSequence pulse(String label, Entry entry, double[] steps, Map<String, double[]> amplitudes) {
    return build(Optional.of(label), entry, steps, amplitudes, overrides(entry));
  }

  /** The system from which the pulses and waits of an entry are made. */
  PulseSequence atRest(Entry entry) {
    Map<String, Entry> overrides = overrides(entry);
    sources.forEach(
        (name, term) -> {
          Optional<Entry> own = Optional.ofNullable(overrides.get(name));
          if (own.or(() -> term.entry.get("sensitivity"))
              .filter(SeriesReader::varies)
              .isPresent()) {
            throw own.orElse(entry)
                .error(
                    "this pulse makes its own segments, so the sensitivity of '"
                        + name
                        + "' cannot be a list or depend on t; give the pulse a sensitivity that is a number or follows the controls");
          }
        });
    return build(Optional.empty(), entry, new double[] {1}, Map.of(), overrides);
  }

  /** One segment of zero length. */
  PulseSequence nothing() {
    PulseBuilder builder = space().duration(0);
    drift.ifPresent(sum -> builder.drift(sum.assembled()));
    controls.forEach((name, term) -> builder.control(name, term.operator.assembled()));
    sources.forEach((name, term) -> builder.noise(name, term.operator.assembled(), 0));
    return builder.build();
  }

  PulseSequence gate(Entry operator) {
    return IdealGates.inserted(nothing(), Map.of(0, unitary(operator)));
  }

  /** An operator on the computational levels, as a target is; or else on all levels. */
  private ComplexMatrix unitary(Entry entry) {
    int dimension = Dims.product(dims);
    Operator gate;
    try {
      gate =
          values
              .labelled()
              .matrix(entry, subspace.length == dimension ? dims : new int[] {subspace.length});
    } catch (JobException notOnSubspace) {
      gate = values.labelled().matrix(entry, dims);
    }
    Operator given = gate;
    int[] levels =
        gate.dimension() == subspace.length ? subspace : IntStream.range(0, dimension).toArray();
    return entry.attempt(
        () -> {
          DenseLevels.require("an ideal gate", dimension);
          return IdealGates.extended(given, levels, dimension);
        });
  }

  /** Each {@code control.NAME.amplitude}. */
  Map<String, Entry> ownAmplitudes() {
    Map<String, Entry> amplitudes = new LinkedHashMap<>();
    controls.forEach(
        (name, term) ->
            term.entry.get("amplitude").ifPresent(entry -> amplitudes.put(name, entry)));
    return amplitudes;
  }

  private Map<String, Entry> overrides(Entry pulse) {
    return pulse.named("sensitivity", "noise source", sources.keySet());
  }

  private Map<String, double[]> read(Map<String, Entry> amplitudes, double[] steps) {
    Map<String, double[]> read = new HashMap<>();
    amplitudes.forEach((name, entry) -> read.put(name, series.series(entry, steps)));
    return read;
  }

  private PulseSequence build(
      Optional<String> label,
      Entry timing,
      double[] steps,
      Map<String, double[]> amplitudes,
      Map<String, Entry> overrides) {
    PulseBuilder builder = timing.attempt(() -> space().durations(steps));
    drift.ifPresent(sum -> builder.drift(sum.assembled()));
    for (var control : controls.entrySet()) {
      Term term = control.getValue();
      double[] amplitude = amplitudes.getOrDefault(control.getKey(), new double[1]);
      term.entry.attempt(
          () -> builder.control(control.getKey(), term.operator.assembled(), amplitude));
    }
    sources.forEach(
        (name, term) -> {
          Optional<Entry> own = Optional.ofNullable(overrides.get(name));
          Optional<Entry> law = own.or(() -> term.entry.get("sensitivity"));
          if (law.isPresent() && !SeriesReader.controlsIn(law.get(), controls.keySet()).isEmpty()) {
            addFollowing(builder, name, term, law.get(), steps, amplitudes.keySet());
          } else {
            Optional<String> borrower = label.filter(unused -> own.isEmpty());
            double[] fixed =
                law.map(entry -> series.series(entry, steps, borrower)).orElse(new double[] {1});
            term.entry.attempt(() -> builder.noise(name, term.operator.assembled(), fixed));
          }
        });
    return timing.attempt(builder::build);
  }

  public PulseBuilder space() {
    return PulseSequence.builder().dims(dims).subspace(subspace);
  }

  private void addFollowing(
      PulseBuilder builder, String name, Term term, Entry law, double[] steps, Set<String> given) {
    List<String> followed = SeriesReader.controlsIn(law, controls.keySet());
    law.attempt(
        () ->
            builder.noise(
                name, term.operator.assembled(), series.sensitivity(law, steps, followed)));
    try {
      // Building evaluates the expression, so a value that is not finite is laid at this entry.
      builder.build();
    } catch (NotFiniteException refused) {
      String advice =
          "; the amplitude of '%s' is absent, and an absent amplitude is taken as 0, so a first guess for it would help";
      var absent = followed.stream().filter(control -> !given.contains(control)).findFirst();
      throw law.error(refused.getMessage() + absent.map(advice::formatted).orElse(""));
    }
  }
}
