package org.stopband.jobs.internal.simulate;

import java.util.List;
import java.util.Map;
import org.stopband.dynamics.Integrator;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;

/** The keys of {@code simulate} that choose an ODE integrator. */
final class OdeKeys {
  static final List<String> KEYS = List.of("integrator", "rtol", "atol", "max_step");

  private OdeKeys() {}

  /** Reads the integrator, and notes its settings. */
  static Integrator read(Entry simulate, Values values, Map<String, Object> settings) {
    String name = simulate.option("integrator", "dormand-prince-853", "dormand-prince-54", "adams");
    double relative = simulate.get("rtol").map(values::real).orElse(1e-10);
    double absolute = simulate.get("atol").map(values::real).orElse(1e-12);
    Integrator plain =
        switch (name) {
          case "adams" -> Integrator.adams();
          case "dormand-prince-54" -> Integrator.dormandPrince54();
          default -> Integrator.dormandPrince853();
        };
    simulate
        .get("rtol")
        .ifPresent(entry -> entry.attempt(() -> plain.withTolerances(relative, 1e-12)));
    Integrator tolerant =
        simulate
            .get("atol")
            .orElse(simulate)
            .attempt(() -> plain.withTolerances(relative, absolute));
    settings.put("integrator", name);
    settings.put("rtol", relative);
    settings.put("atol", absolute);
    simulate.get("max_step").ifPresent(entry -> settings.put("max_step", values.real(entry)));
    return simulate
        .get("max_step")
        .map(entry -> entry.attempt(() -> tolerant.withMaxStep(values.real(entry))))
        .orElse(tolerant);
  }
}
