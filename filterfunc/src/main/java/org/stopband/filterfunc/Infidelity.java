package org.stopband.filterfunc;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.stopband.pulse.internal.Names;

/**
 * The entanglement infidelity that noise causes, to leading order:
 *
 * <pre>I = (1/d) Σₐ ∫ dω/2π Sₐ(ω) Fₐ(ω)</pre>
 *
 * <p>Here d counts the computational levels. Without leakage, the average gate infidelity is d/(d +
 * 1) times this. Leading order holds while I is far below 1. Immutable.
 */
public final class Infidelity {
  /** What one source contributes. */
  record Share(double total, double leakage, double uncertainty) {}

  private final List<String> sources;
  private final List<Share> shares;
  private final double minFrequency;
  private final double maxFrequency;

  Infidelity(Map<String, Share> shares, double minFrequency, double maxFrequency) {
    this.sources = List.copyOf(shares.keySet());
    this.shares = List.copyOf(shares.values());
    this.minFrequency = minFrequency;
    this.maxFrequency = maxFrequency;
  }

  /** The sources that have a spectrum, in the pulse's order. */
  public List<String> sources() {
    return sources;
  }

  /** The infidelity from all sources, leakage included. */
  public double total() {
    return sum(Share::total);
  }

  /** The infidelity from one source, leakage included. */
  public double bySource(String source) {
    return share(source).total;
  }

  /** The part of {@link #total} that is leakage out of the subspace. */
  public double leakage() {
    return sum(Share::leakage);
  }

  /** The part of {@link #bySource} that is leakage out of the subspace. */
  public double leakage(String source) {
    return share(source).leakage;
  }

  /**
   * An estimate of the integration error of {@link #total}. On a grid it is how much the result
   * moves when every other frequency is left out, so it cannot see a passband that the grid misses.
   */
  public double uncertainty() {
    return sum(Share::uncertainty);
  }

  /** The lower end of the band. Slower noise is not counted. */
  public double minFrequency() {
    return minFrequency;
  }

  /** The upper end of the band. Faster noise is not counted. */
  public double maxFrequency() {
    return maxFrequency;
  }

  private Share share(String source) {
    return shares.get(Names.indexOf("spectrum for", sources, source));
  }

  private double sum(ToDoubleFunction<Share> part) {
    return shares.stream().mapToDouble(part).sum();
  }

  @Override
  public String toString() {
    return "Infidelity " + total() + " ± " + uncertainty() + " from " + sources;
  }
}
