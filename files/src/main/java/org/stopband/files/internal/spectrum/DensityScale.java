package org.stopband.files.internal.spectrum;

/** How a file writes the density of a spectrum. */
public enum DensityScale {
  POWER,
  /** Per √Hz. */
  AMPLITUDE,
  DECIBEL,
  LOG10,
  /** An oscillator's ℒ(f) in dBc/Hz. */
  PHASE_NOISE;

  public boolean isLogarithmic() {
    return this != POWER && this != AMPLITUDE;
  }
}
