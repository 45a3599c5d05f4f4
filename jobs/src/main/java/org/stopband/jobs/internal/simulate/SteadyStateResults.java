package org.stopband.jobs.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stopband.dynamics.Expectations;
import org.stopband.dynamics.Simulation;
import org.stopband.dynamics.SteadyState;
import org.stopband.jobs.internal.output.ComplexArray;
import org.stopband.jobs.internal.output.Outcome;
import org.stopband.jobs.internal.output.Summary;
import org.stopband.jobs.internal.pulse.PulseResults;
import org.stopband.plotting.Plots;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Ket;
import org.stopband.quantum.Operator;

/**
 * The method {@code steady-state}: the state, its observables, and a correlation with its spectrum.
 * Also {@code periodic-steady-state}.
 */
final class SteadyStateResults {
  private SteadyStateResults() {}

  static void report(SimulationKeys keys, Simulation simulation, PulseResults results) {
    SteadyState steady =
        keys.hasInitial()
            ? keys.fromInitial(
                ket -> SteadyState.of(simulation, ket),
                density -> SteadyState.of(simulation, density))
            : SteadyState.of(simulation);
    Operator density = steady.density();
    Map<String, Object> values = new LinkedHashMap<>();
    keys.observed()
        .forEach((name, operator) -> values.put(name, operator.sparse().expectation(density)));
    for (int level = 0; keys.observed().isEmpty() && level < density.dimension(); level++) {
      values.put("p" + level, density.get(level, level).real());
    }
    results.values.put(
        "steady_state", Outcome.pair("expectation", values, "density", ComplexArray.of(density)));
    results.answer.table.add(List.of("", "steady state"));
    values.forEach(
        (name, value) ->
            results.answer.table.add(
                List.of(name, Summary.precise(keys.shown(name, (Double) value)))));
    keys.correlation.ifPresent(wanted -> correlate(steady, wanted, keys.delays(), results));
  }

  /** The observables over one period of the state that repeats. */
  static Expectations overPeriod(SimulationKeys keys, Simulation simulation, PulseResults results) {
    Operator start = periodicState(keys, simulation);
    results.values.put("periodic_state", ComplexArray.of(start));
    results.answer.notes.add("The pulse is one period, and this is the state that repeats.");
    return simulation.expectations(start);
  }

  static Operator periodicState(SimulationKeys keys, Simulation simulation) {
    return keys.hasInitial()
        ? SteadyState.periodic(simulation, keys.fromInitial(Ket::density, density -> density))
        : SteadyState.periodic(simulation);
  }

  private static void correlate(
      SteadyState steady, Correlation wanted, double[] delays, PulseResults results) {
    Complex[] values = steady.correlation(wanted.a().assembled(), wanted.b().assembled(), delays);
    List<String> names = List.of("delays", "re", "im");
    List<double[]> columns =
        List.of(delays, ComplexArray.part("re", values), ComplexArray.part("im", values));
    results.values.put(
        "correlation", Outcome.byName(names, key -> columns.get(names.indexOf(key))));
    results.tables.put("correlation.csv", () -> new Outcome.Columns(names, columns));
    results.answer.plot(
        "correlation",
        "The stationary correlation ⟨A(t) B(0)⟩.",
        () -> Plots.correlation(delays, values));
    results.answer.notes.add(
        "The correlation is in correlation.csv"
            + (wanted.omega().isEmpty() ? "." : ", and its spectrum in spectrum.csv."));
    if (!wanted.omega().isEmpty()) {
      double[] omega = wanted.omega().stream().mapToDouble(Double::doubleValue).toArray();
      double[] spectrum = steady.spectrum(wanted.a().assembled(), wanted.b().assembled(), omega);
      results.values.put("spectrum", Outcome.pair("omega", omega, "values", spectrum));
      results.answer.plot(
          "spectrum",
          "Its two-sided spectrum, without the delta line at ω = 0.",
          () -> Plots.correlationSpectrum(omega, spectrum));
      var table = new Outcome.Columns("omega", omega).and("spectrum", spectrum);
      results.tables.put("spectrum.csv", () -> table);
    }
  }
}
