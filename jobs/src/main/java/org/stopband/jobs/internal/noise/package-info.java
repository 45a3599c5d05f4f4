/** A job's spectra and frequencies. */
@NullMarked
package org.stopband.jobs.internal.noise;

import org.jspecify.annotations.NullMarked;
