/** Measured spectra, and the units of time and frequency that they are converted between. */
@NullMarked
package org.stopband.files.internal.spectrum;

import org.jspecify.annotations.NullMarked;
