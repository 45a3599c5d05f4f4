/** The density behind a spectrum, and its estimates from tables and records. */
@NullMarked
package org.stopband.pulse.internal.spectrum;

import org.jspecify.annotations.NullMarked;
