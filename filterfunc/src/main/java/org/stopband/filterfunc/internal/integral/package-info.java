/** Integrals of spectra times filter functions, on a grid or adaptively. Not public API. */
@NullMarked
package org.stopband.filterfunc.internal.integral;

import org.jspecify.annotations.NullMarked;
