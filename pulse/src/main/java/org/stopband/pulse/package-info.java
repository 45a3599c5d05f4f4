/** Pulse sequences, spectra, noise models and frequency grids. */
@NullMarked
package org.stopband.pulse;

import org.jspecify.annotations.NullMarked;
