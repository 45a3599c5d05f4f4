/**
 * Pulse sequences, spectra, noise models and frequency grids. Every value is immutable and safe to
 * share between threads. ħ = 1, frequencies are angular, and any consistent units work.
 */
@NullMarked
package org.stopband.pulse;

import org.jspecify.annotations.NullMarked;
