package org.stopband.jobs.internal.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.stopband.jobs.internal.expression.Scope;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseBuilder;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;

/**
 * The operators that all pulses of a job share: {@code drift}, {@code control} and {@code noise}.
 */
final class Hamiltonian {
  private record Term(Entry entry, Operator operator) {}

  final int[] dims;
  final int[] subspace;
  private final SeriesReader series;
  private final Optional<Operator> drift;
  private final Map<String, Term> controls = new LinkedHashMap<>();
  private final Map<String, Term> sources = new LinkedHashMap<>();

  Hamiltonian(Entry root, int[] dims, Values values, SeriesReader series) {
    this.dims = dims;
    this.series = series;
    int dimension = Dims.product(dims);
    subspace =
        root.get("subspace")
            .map(entry -> subspace(entry, values, dimension))
            .orElseGet(() -> IntStream.range(0, dimension).toArray());
    drift = root.get("drift").map(entry -> values.hermitian(entry, dims));
    root.named("control")
        .forEach(
            (name, entry) -> {
              checkName(entry, name);
              entry.allowing("operator", "amplitude", "bounds");
              controls.put(
                  name, new Term(entry, values.hermitian(entry.require("operator"), dims)));
            });
    root.named("noise")
        .forEach(
            (name, entry) -> {
              entry.allowing("operator", "sensitivity", "spectrum");
              sources.put(name, new Term(entry, values.hermitian(entry.require("operator"), dims)));
            });
  }

  static void checkName(Entry entry, String name) {
    entry.attempt(
        () -> {
          Scope.checkName(name);
          return name;
        });
  }

  private static int[] subspace(Entry entry, Values values, int dimension) {
    int[] levels =
        entry.items("a list of levels").stream()
            .mapToInt(level -> (int) values.whole(level, 0, dimension - 1))
            .toArray();
    return entry.attempt(() -> Dims.subspace(dimension, levels));
  }

  /**
   * A pulse {@code {dt, amplitude, sensitivity}}. A sensitivity that it leaves out is the job's.
   */
  PulseSequence pulse(Entry entry) {
    entry.allowing("dt", "amplitude", "sensitivity");
    return pulse(
        entry.require("dt"),
        known(entry.named("amplitude"), "control", controls.keySet()),
        known(entry.named("sensitivity"), "noise source", sources.keySet()));
  }

  /** The pulse of a job that has {@code dt}. */
  PulseSequence ownPulse(Entry dt) {
    return pulse(dt, ownAmplitudes(), Map.of());
  }

  /** Each {@code control.NAME.amplitude}. */
  Map<String, Entry> ownAmplitudes() {
    Map<String, Entry> amplitudes = new LinkedHashMap<>();
    controls.forEach(
        (name, term) ->
            term.entry.get("amplitude").ifPresent(entry -> amplitudes.put(name, entry)));
    return amplitudes;
  }

  private PulseSequence pulse(
      Entry dt, Map<String, Entry> amplitudes, Map<String, Entry> sensitivities) {
    double[] steps = series.durations(dt);
    PulseBuilder builder = dt.attempt(() -> space().durations(steps));
    drift.ifPresent(builder::drift);
    controls.forEach(
        (name, term) -> {
          double[] amplitude =
              Optional.ofNullable(amplitudes.get(name))
                  .map(entry -> series.series(entry, steps))
                  .orElse(new double[1]);
          term.entry.attempt(() -> builder.control(name, term.operator, amplitude));
        });
    sources.forEach(
        (name, term) ->
            addSource(
                builder,
                name,
                term,
                Optional.ofNullable(sensitivities.get(name))
                    .or(() -> term.entry.get("sensitivity")),
                steps));
    return dt.attempt(builder::build);
  }

  PulseBuilder space() {
    return PulseSequence.builder().dims(dims).subspace(subspace);
  }

  private void addSource(
      PulseBuilder builder, String name, Term term, Optional<Entry> sensitivity, double[] steps) {
    List<String> followed =
        sensitivity
            .map(entry -> SeriesReader.controlsIn(entry, controls.keySet()))
            .orElse(List.of());
    if (followed.isEmpty()) {
      double[] fixed =
          sensitivity.map(entry -> series.series(entry, steps)).orElse(new double[] {1});
      term.entry.attempt(() -> builder.noise(name, term.operator, fixed));
      return;
    }
    Entry entry = sensitivity.orElseThrow();
    // Building evaluates the expression, so a value that is not finite is laid at this entry.
    entry.attempt(
        () ->
            builder.noise(name, term.operator, series.sensitivity(entry, steps, followed)).build());
  }

  private static Map<String, Entry> known(
      Map<String, Entry> entries, String kind, Set<String> names) {
    entries.forEach(
        (name, entry) -> {
          if (!names.contains(name)) {
            throw entry.error(Entry.unknown(kind, name, names));
          }
        });
    return entries;
  }
}
